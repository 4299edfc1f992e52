package qtide.profiles;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GridTest {
  private final Grid split = Grid.of(new double[] {0, 2, 10}, new double[] {2, 5, 12});

  private static String show(Grid grid) {
    var spans = new ArrayList<String>();
    for (int i = 0; i < grid.size(); i++) {
      spans.add(Decimals.format(grid.start(i)) + "-" + Decimals.format(grid.end(i)));
    }
    return String.join(" ", spans);
  }

  @Test
  void findsTheIntervalOfATime() {
    assertEquals(1, split.gaps());
    assertArrayEquals(
        new int[] {-1, 0, 1, -1, 2, -1},
        IntStream.of(-1, 0, 2, 5, 10, 12).map(split::intervalAt).toArray());
  }

  @Test
  void resamplesAfreshAfterEachGap() {
    assertEquals("0-3 3-5 10-12", show(split.resample(3)));
    assertEquals(0.3, Grid.uniform(0, 1, 0.1).start(3));
    assertEquals(10, Grid.uniform(0, 1, 0.1).size());
  }

  @Test
  void cutsToASpan() {
    assertEquals("1-2 2-5 10-11", show(split.between(1, 11)));
    assertEquals("0-2 2-5 10-12", show(split));
    assertFalse(split.overlaps(5, 10));
    assertTrue(split.overlaps(4, 6));
  }

  @Test
  void refusesOverlapsAndUselessSteps() {
    assertThrows(InputException.class, () -> Grid.of(new double[] {0, 1}, new double[] {2, 3}));
    assertThrows(InputException.class, () -> Grid.span(1, 1));
    assertThrows(InputException.class, () -> split.resample(0));
    assertThrows(InputException.class, () -> split.resample(1e-9));
  }
}
