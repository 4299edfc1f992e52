package qtide.limits.fluid;

import java.util.List;
import qtide.limits.fluid.internal.FluidRun;
import qtide.limits.fluid.internal.FluidWaits;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.CallQueue.Start;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.IntervalMeasure;
import qtide.ratefunctions.queue.internal.Figure;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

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
  private final List<IntervalTotals> intervals;

  private FluidDay(Grid grid, List<IntervalTotals> intervals) {
    this.grid = grid;
    this.intervals = intervals;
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
    var waits = new FluidWaits(answerWithin);
    return new FluidDay(grid, FluidRun.follow(Centre.of(queue), grid, start, waits).intervals());
  }

  public Grid grid() {
    return grid;
  }

  /** One value for each interval; NaN where it is undefined, as all variances are. */
  public double[] values(IntervalMeasure measure) {
    return intervals.stream().mapToDouble(Figure.behind(measure)::of).toArray();
  }

  /**
   * How long the first fluid that has never been answered has waited, at the end of each interval.
   */
  public double[] headOfLineWaits() {
    return intervals.stream().mapToDouble(Level.HEAD_WAIT::of).toArray();
  }
}
