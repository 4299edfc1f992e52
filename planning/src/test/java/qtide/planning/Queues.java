package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.Set;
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

  static void assertPossible(Forecast day, String context) {
    for (int i = 0; i < day.grid().size(); i++) {
      for (Measure measure : Measure.values()) {
        double value = day.get(measure, i);
        boolean isShare =
            Set.of(Measure.OCCUPANCY, Measure.P_WAIT, Measure.SERVICE_LEVEL).contains(measure);
        boolean impossible =
            (value < 0 && measure != Measure.COV_SYSTEM_ORBIT)
                || Double.isInfinite(value)
                || (isShare && value > 1);
        assertFalse(impossible, context + ": " + measure + " is " + value + " in interval " + i);
      }
      boolean open = day.get(Measure.CALLS, i) > 0;
      assertFalse(
          Double.isNaN(
              day.get(Measure.MEAN_SYSTEM, i)
                  + day.get(Measure.ABANDONED, i)
                  + (open ? day.get(Measure.P_WAIT, i) : 0)),
          context);
    }
  }
}
