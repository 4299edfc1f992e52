package qtide.planning.internal.staffing;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import qtide.planning.internal.day.MixedRun;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.objective.WholeDays;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;

/**
 * Staffs a long span one window at a time, so that a year of rows around the clock takes no more
 * memory than a few weeks. Each window looks some way into the next, and hands its callers on.
 */
final class WindowSearch {
  /** A window has at least this many intervals of its own. */
  private static final int WINDOW = 750;

  private WindowSearch() {}

  /** As {@link SpanSearch}: leaves the plan in {@code agents}, and returns the run at the end. */
  static MixedRun run(
      Settings settings,
      Span span,
      Brief brief,
      int[] agents,
      MixedRun opening,
      DoubleConsumer progress) {
    Grid grid = span.grid();
    double wait = span.allowedWait(brief.inEveryInterval().targets(), settings.answerWithin());
    // A day with an overall target is never cut.
    var cuts =
        new TreeSet<>(
            brief.targets().overallServiceLevel().isPresent()
                ? WholeDays.firsts(span.problem().shown(), settings.axis())
                : IntStream.rangeClosed(0, grid.size()).boxed().toList());
    MixedRun run = opening;
    int[] reliedOn = {};
    for (int first = 0; ; ) {
      int last = cutFrom(cuts, first + WINDOW);
      int felt = feltUntil(grid, last, wait);
      int seen = cutFrom(cuts, feltUntil(grid, felt, wait) + 2);
      seen = grid.size() - seen < WINDOW / 2 ? grid.size() : seen;
      int[] window = Arrays.copyOfRange(agents, first, seen);
      Settings own = first == 0 ? settings : settings.startingFrom(Map.of());
      double from = first;
      MixedRun closing =
          new SpanSearch(
                  new ChainEngine(own),
                  span.slice(first, seen),
                  brief,
                  window,
                  run,
                  share -> progress.accept((from + share * window.length) / grid.size()))
              .run();
      for (int i = 0; i < window.length; i++) {
        agents[first + i] = Math.max(window[i], i < reliedOn.length ? reliedOn[i] : 0);
      }
      if (seen == grid.size()) {
        return closing;
      }
      // The callers who wait at the cut count on these agents, and the next window cannot see them.
      reliedOn = Arrays.copyOfRange(agents, last, felt);
      run = through(span, agents, first, last, own, run);
      first = last;
    }
  }

  private static int cutFrom(NavigableSet<Integer> cuts, int least) {
    return Objects.requireNonNull(cuts.ceiling(Math.min(least, cuts.last())));
  }

  /** The end of the intervals that a caller of those before a cut may still be waiting in. */
  private static int feltUntil(Grid grid, int cut, double wait) {
    int last = Math.min(grid.size(), cut + 1);
    while (last < grid.size() && grid.start(last) - grid.end(cut - 1) < wait) {
      last++;
    }
    return last;
  }

  private static MixedRun through(
      Span span, int[] agents, int first, int last, Settings settings, MixedRun opening) {
    Piecewise staffing = span.staffing(agents, Math.max(0, first - 1), last);
    MixedRun run =
        settings.startsSteady()
            ? new ChainEngine(settings)
                .start(span.centre().withAgents(staffing), span.grid().from())
            : opening.fork(staffing);
    run.advance(span.grid().start(last - 1), span.grid().end(last - 1));
    return run;
  }
}
