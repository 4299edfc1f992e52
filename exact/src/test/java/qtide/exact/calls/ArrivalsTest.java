package qtide.exact.calls;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.times.TimeLaw;

class ArrivalsTest {
  private static final Grid ROWS = Grid.uniform(0, 30, 10);

  /** The staffing changes within the first and last rows, which cuts them into pieces. */
  private static Centre.Builder centre(double... rates) {
    return Centre.builder(
        CallQueue.of(
            Piecewise.steps(new double[] {0, 10, 20}, rates),
            Piecewise.steps(new double[] {0, 3, 27}, new double[] {50, 60, 70}),
            TimeLaw.exponential(0.1),
            TimeLaw.never()));
  }

  private static List<Double> times(CallSimulator simulator, long seed) {
    List<Double> times = new ArrayList<>();
    simulator.log(seed, call -> times.add(call.arrival()));
    return times;
  }

  @Test
  void aReplayGivesEachRowItsCountAtUniformTimes() {
    var simulator =
        CallSimulator.of(centre(0.7, 0, 2.3).volumeCv(0.5).build(), ROWS).replayingCounts();
    var lastRow = new PairMoments();
    for (int seed = 0; seed < 400; seed++) {
      int[] counts = new int[3];
      for (double time : times(simulator, seed)) {
        counts[ROWS.intervalAt(time)]++;
        if (time >= 20) {
          lastRow.add(time, time);
        }
      }
      assertArrayEquals(new int[] {7, 0, 23}, counts);
    }
    assertEquals(25, lastRow.meanOfX().value(), 0.1);
    assertEquals(100.0 / 12, lastRow.covariance().value(), 0.25);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25, 0.7, 1, 4})
  void renewalsHaveTheRightMeanFromTheStartAndTheirScvInTheLongRun(double scv) {
    var simulator = CallSimulator.of(centre(0.05, 5, 15).arrivalScv(scv).build(), ROWS);
    var early = new PairMoments();
    var all = new PairMoments();
    for (int seed = 0; seed < 1500; seed++) {
      List<Double> times = times(simulator, seed);
      early.add((double) times.stream().filter(time -> time < 10).count(), 0);
      all.add(times.size(), times.size());
    }
    assertEquals(0.5, early.meanOfX().value(), 0.07);
    assertEquals(scv, all.covariance().value() / 200.5, 0.12 * scv + 0.002);
  }
}
