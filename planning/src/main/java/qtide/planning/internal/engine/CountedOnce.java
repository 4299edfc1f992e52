package qtide.planning.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import qtide.planning.internal.day.Problem;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/**
 * Counts every caller once where calls are interrupted. One who is answered, sent back and then
 * hangs up has abandoned, and one who is waiting again at closing is left over. Such callers are
 * taken off the answers of the intervals before the drop.
 */
record CountedOnce(
    Problem problem, List<IntervalTotals> intervals, Map<Integer, IntervalTotals> closings) {
  /** Calls that began more than this many handle times before a drop are over. */
  private static final double LONGEST_CALL = 20;

  void correct() {
    Grid grid = problem.grid();
    Piecewise agents = problem.centre().servers().agents();
    // Going back in time, these are the callers sent back from here on, less those resumed.
    double unresumed = 0;
    for (int i = grid.size() - 1; i >= 0; i--) {
      IntervalTotals closed = closings.get(i);
      if (closed != null && endsDay(i)) {
        closed.add(Count.ANSWERED, -unresumed(closed));
        unresumed = 0;
      } else if (closed != null) {
        unresumed = takeOff(unresumed + unresumed(closed), i);
      }
      IntervalTotals interval = intervals.get(i);
      unresumed += unresumed(interval);
      if (i == 0 || endsDay(i - 1)) {
        // Those who resume with no drop before were left over from the day before, and count now.
        interval.add(Count.ANSWERED, -Math.min(unresumed, interval.get(Count.ANSWERED)));
      } else if (interval.get(Count.SENT_BACK) > 0) {
        boolean onlyAtStart = agents.nextBreak(grid.start(i)) >= grid.end(i);
        unresumed = takeOff(unresumed, onlyAtStart ? i - 1 : i);
      }
    }
  }

  private static double unresumed(IntervalTotals totals) {
    return totals.get(Count.SENT_BACK) - totals.get(Count.RESUMED);
  }

  /** Calls that are put aside at closing go on at the next opening, as if there were no night. */
  private boolean endsDay(int interval) {
    IntervalTotals closed = closings.get(interval);
    return closed != null && (closed.get(Count.SENT_BACK) == 0 || interval + 1 == intervals.size());
  }

  /**
   * Shares callers among the intervals up to {@code last}, in proportion to their calls that would
   * still be in progress at its end. Returns those who belong to an earlier drop.
   */
  private double takeOff(double callers, int last) {
    if (callers <= 0) {
      return callers;
    }
    Grid grid = problem.grid();
    double handleTime = problem.centre().queue().meanHandleTime().at(grid.start(last));
    int first = last;
    while (first > 0
        && !endsDay(first - 1)
        && grid.end(last) - grid.start(first) < LONGEST_CALL * handleTime) {
      first--;
    }
    double[] inProgress = new double[last - first + 1];
    for (int i = first; i <= last; i++) {
      double length = grid.length(i) / handleTime;
      double lasting =
          Math.exp((grid.end(i) - grid.end(last)) / handleTime) * -Math.expm1(-length) / length;
      inProgress[i - first] = intervals.get(i).get(Count.ANSWERED) * lasting;
    }
    double total = Arrays.stream(inProgress).sum();
    double left = callers;
    for (int i = first; i <= last && total > 0; i++) {
      double taken =
          Math.min(intervals.get(i).get(Count.ANSWERED), callers * inProgress[i - first] / total);
      intervals.get(i).add(Count.ANSWERED, -taken);
      left -= taken;
    }
    return left;
  }
}
