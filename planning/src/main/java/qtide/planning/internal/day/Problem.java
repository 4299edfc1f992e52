package qtide.planning.internal.day;

import qtide.planning.Method;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.Centre;

/**
 * What an engine is asked to solve.
 *
 * @param grid the intervals that get figures
 * @param start when the run starts, which is before the grid if callers carry over into it
 */
public record Problem(Centre centre, Grid grid, double start) {
  /** Starts where the settings' history does, or at the last time in it that the queue is empty. */
  public static Problem of(Settings settings, Centre described, Grid grid) {
    Centre centre = settings.appliedTo(described);
    if (settings.history().isEmpty()) {
      return new Problem(centre, grid, grid.from());
    }
    Grid history = settings.history().get();
    double start = history.from();
    if (settings.startsSteady() || !settings.initial().isEmpty()) {
      return new Problem(centre, grid, start);
    }
    var run = QueueRun.start(settings.withMethod(Method.ADJUSTED), centre, start);
    for (int i = 0; i < history.size(); i++) {
      double next = i + 1 < history.size() ? history.start(i + 1) : grid.from();
      if (next > history.end(i)) {
        run.skipTo(history.end(i));
        start = run.skipTo(next) ? next : start;
      }
    }
    return new Problem(centre, grid, start);
  }
}
