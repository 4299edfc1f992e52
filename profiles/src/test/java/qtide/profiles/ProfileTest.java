package qtide.profiles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.profiles.Reading.profile;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ProfileTest {
  @Test
  void aGapHasNoArrivalsAndKeepsTheLastAgents() {
    Profile profile = profile("start,end,calls,agents / 0,2,10,3 / 5,6,4,8");
    assertEquals(5, profile.arrivalRate().at(1));
    assertEquals(0, profile.arrivalRate().at(3));
    assertEquals(14, profile.arrivalRate().integral(0, 100));
    assertEquals(3, profile.column("agents").at(3));
    assertEquals(8, profile.column("agents").at(100));
  }

  @Test
  void aLinearRateRunsToTheNextRow() {
    Piecewise rate = profile("start,arrival_rate / 0,10 / 2,20").linearArrivalRate();
    assertEquals(15, rate.at(1));
    assertEquals(20, rate.at(3));
    assertEquals(0, rate.at(4));
  }

  @Test
  void tiltedCallsKeepTheirCountsAndStayAboveZero() {
    var random = new Random(3);
    double[] edges = new double[201];
    for (int i = 1; i < edges.length; i++) {
      edges[i] = edges[i - 1] + 1 + random.nextInt(9);
    }
    Grid grid = Grid.of(Arrays.copyOf(edges, 200), Arrays.copyOfRange(edges, 1, 201));
    double[] calls = random.doubles(200).map(u -> u < 0.2 ? 0 : 100 * u).toArray();
    Piecewise rate = Profile.of(TimeAxis.MODEL, grid).with("calls", calls).linearArrivalRate();
    for (int i = 0; i < grid.size(); i++) {
      assertEquals(calls[i], rate.integral(grid.start(i), grid.end(i)), 1e-9);
      assertTrue(Math.min(rate.at(grid.start(i)), rate.before(grid.end(i))) >= -1e-9);
    }
  }

  @Test
  void refusesAColumnThatIsAbsentOrOfAnotherLength() {
    Profile profile = Profile.of(TimeAxis.MODEL, Grid.span(0, 1));
    assertThrows(InputException.class, () -> profile.column("agents"));
    assertThrows(InputException.class, () -> profile.with("agents", 1, 2));
  }
}
