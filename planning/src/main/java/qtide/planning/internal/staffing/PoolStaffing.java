package qtide.planning.internal.staffing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import qtide.planning.internal.day.Days;
import qtide.planning.internal.day.MixedRun;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.Engines;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.operation.Evaluator;
import qtide.planning.internal.settings.Progress;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.Centre;

/** Staffs one pool on a method that steps through time, so that each trial solves one interval. */
final class PoolStaffing {

  private final Settings settings;
  private final Brief brief;
  private final Centre centre;
  private final int written;

  /** The written intervals, after those from which callers can carry over into them. */
  private final Span all;

  /** A centre with its planned agents, and what they deliver. */
  record Staffed(Centre centre, DayFigures figures) {}

  PoolStaffing(Settings settings, Brief brief, Centre centre, Grid grid) {
    this.settings = settings;
    this.brief = brief;
    this.centre = centre;
    written = grid.size();
    Grid whole = settings.history().map(history -> history.followedBy(grid)).orElse(grid);
    var span = new Span(Problem.of(this.centre, whole), brief.parts());
    int first = 0;
    for (int opening : span.firsts(brief, settings)) {
      first = opening <= whole.size() - written ? opening : first;
    }
    all = span.slice(first, whole.size());
  }

  /** Each interval staffed alone, by Erlang A if {@code withPatience} and otherwise by Erlang C. */
  Staffed byErlang(boolean withPatience) {
    int[] agents = ErlangPlan.agents(brief, settings, withPatience, all.centre(), all.grid());
    return evaluate(judge(staffed(agents)), agents);
  }

  /** The cheapest plan that is found to meet the targets on the time-varying queue. */
  Staffed bySearch() {
    Brief useful = brief.within(centre);
    int[] guess = ErlangPlan.agents(useful, settings, true, all.centre(), all.grid());
    var guessed = new Span(staffed(guess), brief.parts());
    Settings judge = judge(guessed.problem());
    Settings searcher = Objective.lean(judge, List.of(brief.targets()));
    var progress = new Progress(settings, all.size());
    Days.Work<int[]> work =
        (run, first, last) -> {
          int[] agents = Arrays.copyOfRange(guess, first, last);
          Settings today = first == 0 ? searcher : searcher.startingFrom(Map.of());
          DoubleConsumer part = progress.part(last - first);
          MixedRun closing =
              WindowSearch.run(today, guessed.slice(first, last), useful, agents, run, part);
          part.accept(1);
          return new Days.Done<>(agents, closing);
        };
    List<int[]> spans =
        Days.run(searcher, guessed.problem(), guessed.firsts(brief, settings), work);
    return evaluate(judge, spans.stream().flatMapToInt(Arrays::stream).toArray());
  }

  private Problem staffed(int[] agents) {
    return all.problem().withCentre(all.staffed(agents));
  }

  private Settings judge(Problem staffed) {
    return Evaluator.judge(settings.withProgress(done -> {}), staffed);
  }

  private Staffed evaluate(Settings judge, int[] agents) {
    Grid real = all.problem().shown();
    Centre inRealTime =
        new Span(new Problem(centre, real, real.from(), real), brief.parts()).staffed(agents);
    return new Staffed(
        inRealTime, Engines.solve(judge, staffed(agents).from(all.size() - written)));
  }
}
