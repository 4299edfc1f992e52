package qtide.planning.internal.staffing;

import qtide.profiles.Grid;
import qtide.ratefunctions.queue.CallQueue;

/** The agents that would be busy if nobody had to wait : the mean of the infinite-server queue. */
final class OfferedLoad {
  private OfferedLoad() {}

  /** Each interval's load, averaged over a window as long as callers may wait. */
  static double[] of(Span span, double wait) {
    Grid grid = span.grid();
    double[] lags = lags(span);
    // Up to each interval: the work that arrives, and the open time.
    double[] work = new double[grid.size() + 1];
    double[] time = new double[grid.size() + 1];
    for (int i = 0; i < grid.size(); i++) {
      work[i + 1] = work[i] + (atRest(span, i) + lags[i]) * grid.length(i);
      time[i + 1] = time[i] + grid.length(i);
    }
    double[] load = new double[grid.size()];
    for (int i = 0, first = 0, last = 0; i < load.length; i++) {
      while (first < i && grid.end(first) < grid.start(i) - wait / 2) {
        first++;
      }
      while (last < load.length && (last <= i || grid.start(last) < grid.end(i) + wait / 2)) {
        last++;
      }
      load[i] = Math.max(0, work[last] - work[first]) / (time[last] - time[first]);
    }
    return load;
  }

  /** By how much each interval's load exceeds the one that its own calls would bring at rest. */
  static double[] lags(Span span) {
    Grid grid = span.grid();
    double[] lags = new double[grid.size()];
    double busy = 0;
    for (int i = 0; i < grid.size(); i++) {
      double handleTimes = grid.length(i) / handleTime(span, i);
      double offered = atRest(span, i);
      // Opening at the first load keeps a plan level where the load is.
      busy = i == 0 || grid.hasGapBefore(i) ? offered : busy;
      double settled = -Math.expm1(-handleTimes);
      lags[i] = (busy - offered) * settled / handleTimes;
      busy += (offered - busy) * settled;
    }
    return lags;
  }

  private static double atRest(Span span, int i) {
    Grid grid = span.grid();
    return span.centre().queue().arrivalRate().average(grid.start(i), grid.end(i))
        * handleTime(span, i)
        / span.centre().serversPerAgent().at(grid.start(i));
  }

  private static double handleTime(Span span, int i) {
    CallQueue queue = span.centre().queue();
    return ErlangPlan.perCall(queue.meanHandleTime(), queue, span.grid(), i);
  }
}
