package qtide.planning.internal.day;

import qtide.planning.Method;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ClosedTime;

/**
 * What an engine is asked to solve. Where a backlog waits, its times are in {@link OpenTime}.
 *
 * @param grid the intervals that get figures
 * @param start when the run starts, which is before the grid if callers carry over into it
 * @param shown the same intervals in real time, for results and messages
 */
public record Problem(Centre centre, Grid grid, double start, Grid shown) {
  /** Starts with the first interval. */
  public static Problem of(Centre centre, Grid grid) {
    return of(centre, grid, centre.queue().meanHandleTime().min());
  }

  /** As {@link #of(Centre, Grid)}. Queues that give the same handle time here share one clock. */
  public static Problem of(Centre centre, Grid grid, double handleTime) {
    if (centre.closed() == ClosedTime.DRAIN || grid.gaps() == 0) {
      return new Problem(centre, grid, grid.from(), grid);
    }
    var clock = new OpenTime(grid, handleTime);
    return new Problem(clock.of(centre), clock.of(grid), grid.from(), grid);
  }

  /** Starts where the settings' history does, or at the last time in it that the queue is empty. */
  public static Problem of(Settings settings, Centre described, Grid grid) {
    Centre centre = settings.appliedTo(described);
    if (settings.history().isEmpty()) {
      return of(centre, grid);
    }
    Grid history = settings.history().get();
    Problem problem = of(centre, history.followedBy(grid)).from(history.size());
    if (settings.startsSteady()
        || !settings.initial().isEmpty()
        || centre.closed() == ClosedTime.WAIT) {
      return problem;
    }
    double start = history.from();
    Settings rough = settings.withMethod(Method.ADJUSTED);
    var run = QueueRun.start(rough, Stations.of(rough, centre), start);
    for (int i = 0; i < history.size(); i++) {
      double next = i + 1 < history.size() ? history.start(i + 1) : grid.from();
      if (next > history.end(i)) {
        run.skipTo(history.end(i));
        start = run.skipTo(next) ? next : start;
      }
    }
    return new Problem(centre, grid, start, grid);
  }

  /** The same run, with figures from one interval on. */
  public Problem from(int first) {
    return new Problem(
        centre, grid.slice(first, grid.size()), start, shown.slice(first, shown.size()));
  }

  /** Whether the gaps are the instants of open time, in which there are no agents. */
  public boolean isInOpenTime() {
    return grid.to() != shown.to();
  }

  public Problem withCentre(Centre other) {
    return new Problem(other, grid, start, shown);
  }

  /** Whether the centre closes after an interval: a gap or the end follows, and calls stop. */
  public boolean closesAfter(int interval) {
    Piecewise calls = centre.queue().arrivalRate();
    double end = grid.end(interval);
    if (interval + 1 == grid.size()) {
      return calls.at(end) == 0 && calls.slopeAt(end) == 0;
    }
    return grid.hasGapBefore(interval + 1) && calls.integral(end, grid.start(interval + 1)) == 0;
  }

  /**
   * A real time on the clock of {@link #grid}. Where that stops in closed time, it is the
   * reopening.
   */
  public double onItsClock(double time) {
    int i = shown.intervalAt(Math.nextDown(time));
    if (i >= 0) {
      return grid.end(i) - (shown.end(i) - time);
    }
    int next = 0;
    while (next + 1 < shown.size() && shown.start(next) < time) {
      next++;
    }
    return next > 0 && isInOpenTime()
        ? grid.start(next)
        : time - (shown.start(next) - grid.start(next));
  }
}
