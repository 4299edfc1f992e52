package qtide.planning.internal.staffing;

import qtide.profiles.Grid;
import qtide.ratefunctions.queue.CallQueue;

/** The agents that would be busy if nobody had to wait : the mean of the infinite-server queue. */
final class OfferedLoad {
  private OfferedLoad() {}

  /** Each interval's load, averaged over a window as long as callers may wait. */
  static double[] of(Span span, double wait) {
    Grid grid = span.grid();
    CallQueue queue = span.centre().queue();
    // Up to each interval: the work that arrives, and the open time.
    double[] work = new double[grid.size() + 1];
    double[] time = new double[grid.size() + 1];
    double busy = 0;
    for (int i = 0; i < grid.size(); i++) {
      double handleTime = ErlangPlan.perCall(queue.meanHandleTime(), queue, grid, i);
      double offered =
          queue.arrivalRate().average(grid.start(i), grid.end(i))
              * handleTime
              / span.centre().serversPerAgent().at(grid.start(i));
      // Opening at the first load keeps a plan level where the load is.
      busy = i == 0 || grid.hasGapBefore(i) ? offered : busy;
      double settled = -Math.expm1(-grid.length(i) / handleTime);
      work[i + 1] = work[i] + offered * grid.length(i) + (busy - offered) * settled * handleTime;
      time[i + 1] = time[i] + grid.length(i);
      busy += (offered - busy) * settled;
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
}
