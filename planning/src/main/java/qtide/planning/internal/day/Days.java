package qtide.planning.internal.day;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.queue.CallQueue;

/**
 * Works through a grid day by day, where a day ends at a long gap. Days are done in parallel as if
 * each began empty, and one that did not is done again, so the thread count changes nothing.
 */
public final class Days {
  /** A gap shorter than this many handle times cannot leave the system empty. */
  private static final double SHORTEST_NIGHT = 16;

  private Days() {}

  /** What is done with each day. It may be called twice for one, and from any thread. */
  public interface Work<T> {
    /** Takes a run at or before the day's start, through the intervals from first up to last. */
    Done<T> on(MixedRun run, int first, int last);
  }

  /** A day's result, and the run at its end. */
  public record Done<T>(T result, MixedRun run) {}

  private record Day<T>(Done<T> done, boolean endsEmpty) {}

  public static <T> List<T> run(Settings settings, Problem problem, Work<T> work) {
    return run(settings, problem, firstIntervals(problem.centre().queue(), problem.grid()), work);
  }

  /** As {@link #run(Settings, Problem, Work)}, with only some of the {@link #firstIntervals}. */
  public static <T> List<T> run(
      Settings settings, Problem problem, List<Integer> firsts, Work<T> work) {
    return run(
        settings,
        Stations.of(settings, problem.centre()),
        problem.grid(),
        problem.start(),
        firsts,
        work);
  }

  /** As {@link #run(Settings, Problem, List, Work)}, for any stations that close. */
  public static <T> List<T> run(
      Settings settings,
      Stations stations,
      Grid grid,
      double start,
      List<Integer> firsts,
      Work<T> work) {

    Settings share = settings.withThreads(Math.max(1, settings.threads() / (firsts.size() - 1)));
    Settings fromEmpty = share.startingFrom(Map.of());
    var volumes = new VolumeFactors(stations.largest(), settings.isDraft());
    var days = new ArrayList<Day<T>>();
    InOrder.run(
        firsts.size() - 1,
        settings.threads(),
        day -> {
          double opening = day == 0 ? start : grid.start(firsts.get(day));
          MixedRun run = MixedRun.start(day == 0 ? share : fromEmpty, stations, volumes, opening);
          return through(run, grid, firsts, day, work);
        },
        guess -> {
          int day = days.size();
          boolean holds = day == 0 || days.get(day - 1).endsEmpty;
          days.add(holds ? guess : through(days.get(day - 1).done.run, grid, firsts, day, work));
        });
    var results = new ArrayList<T>();
    for (Day<T> day : days) {
      results.add(day.done.result);
    }
    return results;
  }

  private static <T> Day<T> through(
      MixedRun run, Grid grid, List<Integer> firsts, int day, Work<T> work) {
    int last = firsts.get(day + 1);
    Done<T> done = work.on(run, firsts.get(day), last);
    return new Day<>(done, last == grid.size() || done.run.skipTo(grid.start(last)));
  }

  /** The first interval of each day, and then the number of intervals. */
  public static List<Integer> firstIntervals(CallQueue queue, Grid grid) {
    var firsts = new ArrayList<>(List.of(0));
    for (int i = 1; i < grid.size(); i++) {
      double gap = grid.start(i) - grid.end(i - 1);
      if (gap > 0 && gap > SHORTEST_NIGHT * queue.meanHandleTime().at(grid.end(i - 1))) {
        firsts.add(i);
      }
    }
    firsts.add(grid.size());
    return firsts;
  }
}
