package qtide.planning.internal.staffing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.internal.day.Days;
import qtide.planning.internal.day.MixedRun;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.engine.Engines;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Progress;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.Centre;

/** One centre's plan in the making: its intervals, its brief, and the engine that judges it. */
public final class Planning {
  /**
   * The estimated seconds of one exact forecast, up to which {@code auto} settles a plan exactly.
   */
  private static final double EXACT_SECONDS = 2;

  private static final double EXACT_SECONDS_PER_OPEN_HOUR = 0.01;
  private static final double MAX_EXACT_SECONDS = 20;

  private final Settings settings;
  private final Brief brief;
  private final Centre centre;
  private final int written;

  /** The written intervals, after those from which callers can carry over into them. */
  private final Span all;

  /** A centre with its planned agents, and what they deliver. */
  public record Staffed(Centre centre, DayFigures figures) {}

  public Planning(Settings settings, Brief brief, Centre centre, Grid grid) {
    this.settings = settings;
    this.brief = brief;
    this.centre = settings.appliedTo(centre);
    written = grid.size();
    Grid whole = settings.history().map(history -> history.followedBy(grid)).orElse(grid);
    var span = new Span(Problem.of(this.centre, whole), brief.parts());
    int first = 0;
    for (int opening : firsts(span, brief, settings)) {
      first = opening <= whole.size() - written ? opening : first;
    }
    all = span.slice(first, whole.size());
  }

  /** Settings that skip the long waits, unless a target needs them. */
  public static Settings lean(Settings settings, Targets targets) {
    return targets.bounds().containsKey(Measure.ASA) ? settings : settings.ignoringLongWaits();
  }

  /** Each interval staffed alone, by Erlang A if {@code withPatience} and otherwise by Erlang C. */
  public Staffed byErlang(boolean withPatience) {
    int[] agents = ErlangPlan.agents(brief, settings, withPatience, all.centre(), all.grid());
    return evaluate(judge(settings, staffed(agents)), agents);
  }

  /** The cheapest plan that is found to meet the targets on the time-varying queue. */
  public Staffed bySearch() {
    Brief useful = brief.within(centre);
    int[] guess = ErlangPlan.agents(useful, settings, true, all.centre(), all.grid());
    var guessed = new Span(staffed(guess), brief.parts());
    ChainEngine judge = judge(settings, guessed.problem());
    Settings searcher = lean(judge.settings(), brief.targets());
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
        Days.run(searcher, guessed.problem(), firsts(guessed, brief, settings), work);
    return evaluate(judge, spans.stream().flatMapToInt(Arrays::stream).toArray());
  }

  /**
   * The first interval of each span, and then the number of intervals. A night ends a span unless
   * callers may wait through it, or it lies within a day that has an overall target.
   */
  public static List<Integer> firsts(Span span, Brief brief, Settings settings) {
    Grid grid = span.grid();
    double wait = span.allowedWait(brief.inEveryInterval().targets(), settings.answerWithin());
    var firsts = new ArrayList<>(Days.firstIntervals(span.centre().queue(), grid));
    firsts.removeIf(i -> i > 0 && i < grid.size() && grid.start(i) - grid.end(i - 1) < wait);
    if (brief.targets().overallServiceLevel().isPresent()) {
      firsts.retainAll(new HashSet<>(WholeDays.firsts(span.problem().shown(), settings.axis())));
    }
    return firsts;
  }

  /** The engine by which plans like this one are judged. */
  public static ChainEngine judge(Settings settings, Problem staffed) {
    double hours = 0;
    for (int i = 0; i < staffed.grid().size() && settings.axis().isClock(); i++) {
      hours += staffed.grid().length(i) / 3600;
    }
    double seconds =
        Math.min(MAX_EXACT_SECONDS, EXACT_SECONDS + EXACT_SECONDS_PER_OPEN_HOUR * hours);
    return Engines.ofChain(settings.withProgress(done -> {}), seconds, staffed);
  }

  private Problem staffed(int[] agents) {
    return all.problem().withCentre(all.staffed(agents));
  }

  private Staffed evaluate(ChainEngine judge, int[] agents) {
    Grid real = all.problem().shown();
    Centre inRealTime =
        new Span(new Problem(centre, real, real.from(), real), brief.parts()).staffed(agents);
    return new Staffed(
        inRealTime, Engines.checked(judge).solve(staffed(agents).from(all.size() - written)));
  }
}
