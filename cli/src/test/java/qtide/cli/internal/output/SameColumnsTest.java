package qtide.cli.internal.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import qtide.profiles.Table;

class SameColumnsTest {
  @Test
  void aColumnThatOnlyAnotherTableHasIsEmpty() {
    var tables = new SameColumns();
    tables.add(Table.builder().numbers("mean", new double[] {1}).build());
    tables.add(
        Table.builder().numbers("mean", new double[] {2}).numbers("se", new double[] {3}).build());
    List<Table> aligned = tables.aligned();
    assertArrayEquals(new double[] {1}, aligned.get(0).numbers("mean"));
    assertArrayEquals(new double[] {Double.NaN}, aligned.get(0).numbers("se"));
    assertArrayEquals(new double[] {3}, aligned.get(1).numbers("se"));
  }
}
