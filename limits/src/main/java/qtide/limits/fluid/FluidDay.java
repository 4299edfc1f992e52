package qtide.limits.fluid;

import java.util.Arrays;
import java.util.List;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.CallQueue.Start;
import qtide.ratefunctions.queue.IntervalMeasure;

/**
 * The fluid model's measures for each interval of a grid; see section 5.1 of Dai and He (2012).
 *
 * <p>The model is extended as the simulator is. When staffing drops, the latest fluid to arrive
 * goes back to the head of the queue with its remaining work and fresh patience. Fluid that
 * abandons may redial. The queue runs through gaps, and after the end until the measured fluid is
 * gone.
 */
public final class FluidDay {
  private final Grid grid;
  private final List<Totals> intervals;
  private final boolean hasServiceLevel;

  private FluidDay(Grid grid, List<Totals> intervals, boolean hasServiceLevel) {
    this.grid = grid;
    this.intervals = intervals;
    this.hasServiceLevel = hasServiceLevel;
  }

  /**
   * Solves the model in steps of a fortieth of a handle time. The error is a few parts in ten
   * thousand, except that a batch with a deterministic handle time ends up to a step late.
   *
   * @param start at or before the start of the grid
   * @param answerWithin the threshold of the service level; NaN for none
   */
  public static FluidDay solve(CallQueue queue, Grid grid, Start start, double answerWithin) {
    if (start.time() > grid.from()) {
      throw new InputException("the fluid model cannot start after its first interval does");
    }
    if (answerWithin < 0) {
      throw new InputException("the time to answer within must not be negative");
    }
    return new FluidDay(
        grid, new FluidRun(queue, start, answerWithin).follow(grid), !Double.isNaN(answerWithin));
  }

  public Grid grid() {
    return grid;
  }

  /** One value for each interval; NaN where it is undefined, as all variances are. */
  public double[] values(IntervalMeasure measure) {
    double[] values = new double[grid.size()];
    Arrays.setAll(
        values, interval -> value(measure, intervals.get(interval), grid.length(interval)));
    return values;
  }

  /**
   * How long the first fluid that has never been answered has waited, at the end of each interval.
   */
  public double[] headOfLineWaits() {
    return intervals.stream().mapToDouble(totals -> totals.headOfLineWait).toArray();
  }

  private double value(IntervalMeasure measure, Totals totals, double length) {
    return switch (measure) {
      case MEAN_SYSTEM -> totals.system;
      case MEAN_ORBIT -> totals.orbit;
      case MEAN_QUEUE -> totals.queue;
      case VAR_SYSTEM, VAR_ORBIT, COV_SYSTEM_ORBIT, VAR_QUEUE -> Double.NaN;
      case OFFERED -> totals.offered;
      case ANSWERED -> totals.answered;
      case ABANDONED -> totals.abandoned;
      case ABANDON_RATE -> ratio(totals.abandoned, totals.offered);
      case AVG_QUEUE -> totals.queueTime / length;
      case BUSY_TIME -> totals.busyTime;
      case P_WAIT -> Math.max(0, 1 - ratio(totals.servedAtOnce, totals.firstAttempts));
      case SERVICE_LEVEL ->
          hasServiceLevel
              ? Math.min(1, ratio(totals.servedInTime, totals.firstAttempts))
              : Double.NaN;
      case ASA -> ratio(totals.servedWait, totals.served);
    };
  }

  private static double ratio(double part, double whole) {
    return whole > 0 ? part / whole : Double.NaN;
  }
}
