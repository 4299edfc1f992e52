package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.planning.Measure.CALLS;
import static qtide.planning.Measure.MEAN_QUEUE;
import static qtide.planning.Measure.MEAN_SYSTEM;
import static qtide.planning.Measure.P_WAIT;
import static qtide.planning.Measure.SERVICE_LEVEL;
import static qtide.planning.Measure.VAR_QUEUE;
import static qtide.planning.Measure.VAR_SYSTEM;

import java.util.Arrays;
import java.util.stream.IntStream;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.times.TimeLaw;

/** Builds queues in model time, with a mean handle time of 1. */
final class Queues {
  static final double NEVER = Double.POSITIVE_INFINITY;

  private Queues() {}

  /** Each value holds for {@code length}, from time zero. */
  static Piecewise steps(double length, double... values) {
    double[] starts = new double[values.length];
    Arrays.setAll(starts, i -> i * length);
    return Piecewise.steps(starts, values);
  }

  static CallQueue of(Piecewise arrivals, Piecewise agents, double patience) {
    return CallQueue.of(arrivals, agents, TimeLaw.exponential(1), TimeLaw.exponential(patience));
  }

  static CallQueue constant(double arrivals, double agents, double patience) {
    return of(Piecewise.constant(arrivals), Piecewise.constant(agents), patience);
  }

  static Forecaster by(Method method) {
    return Forecaster.using(method).answeringWithin(0.1);
  }

  static Piecewise staffing(Grid grid, int[] agents) {
    return Piecewise.steps(
        IntStream.range(0, grid.size()).mapToDouble(grid::start).toArray(),
        Arrays.stream(agents).asDoubleStream().toArray());
  }

  /**
   * Checks relations between figures that are worked out apart, so that no clamp can make them
   * hold.
   *
   * @param room how far a figure may stray, in callers or as a share
   */
  static void assertPossible(Forecast day, CallQueue queue, double room, String context) {
    Grid grid = day.grid();
    for (int i = 0; i < grid.size(); i++) {
      String where = context + ", interval " + i + ": ";
      double busy = day.get(MEAN_SYSTEM, i) - day.get(MEAN_QUEUE, i);
      assertTrue(busy >= -room, where + "more wait than are present");
      assertTrue(
          busy <= queue.agents().before(grid.end(i)) + room,
          where + "more are served than there are agents");
      assertFalse(
          day.get(VAR_QUEUE, i) > day.get(VAR_SYSTEM, i) * (1 + room) + room,
          where + "the queue varies more than the system");
      if (day.get(CALLS, i) > 0) {
        assertTrue(
            day.get(SERVICE_LEVEL, i) >= 1 - day.get(P_WAIT, i) - 1e-6,
            where + "fewer are answered in time than at once");
      }
    }
  }
}
