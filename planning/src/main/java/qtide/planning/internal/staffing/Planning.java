package qtide.planning.internal.staffing;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Targets;
import qtide.planning.internal.day.Days;
import qtide.planning.internal.day.MixedRun;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.engine.Engines;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.ComputationException;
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
  private static final double DRAFT_TOLERANCE = 1e-4;

  private final Settings settings;
  private final Brief brief;
  private final Centre centre;
  private final Grid written;

  /** The written intervals, after those from which callers can carry over into them. */
  private final Grid grid;

  /** A centre with its planned agents, and what they deliver. */
  public record Staffed(Centre centre, DayFigures figures) {}

  public Planning(Settings settings, Brief brief, Centre centre, Grid written) {
    this.settings = settings;
    this.brief = brief;
    this.centre = settings.appliedTo(centre);
    this.written = written;
    grid = withLeadIn();
  }

  /** Settings that skip the long waits, unless a target needs them. */
  public static Settings lean(Settings settings, Targets targets) {
    return targets.bounds().containsKey(Measure.ASA) ? settings : settings.ignoringLongWaits();
  }

  /** Each interval staffed alone, by Erlang A if {@code withPatience} and otherwise by Erlang C. */
  public Staffed byErlang(boolean withPatience) {
    Centre staffed =
        staffed(ErlangPlan.agents(brief, settings, withPatience, centre.queue(), grid));
    return evaluate(judge(staffed), staffed);
  }

  /** The fewest agents that meet the targets on the time-varying queue. */
  public Staffed bySearch() {
    int[] guess = ErlangPlan.agents(brief, settings, true, centre.queue(), grid);
    Centre guessed = staffed(guess);
    ChainEngine judge = judge(guessed);
    Settings searcher = lean(judge.settings(), brief.targets());
    var done = new AtomicInteger();
    Days.Work<int[]> work =
        (run, first, last) -> {
          int[] agents = Arrays.copyOfRange(guess, first, last);
          Settings today = first == 0 ? searcher : searcher.startingFrom(Map.of());
          MixedRun closing = searchDay(today, guessed, grid.slice(first, last), agents, run);
          settings.report(Math.min(1, (double) done.addAndGet(last - first) / grid.size()));
          return new Days.Done<>(agents, closing);
        };
    int[] agents = new int[grid.size()];
    int next = 0;
    for (int[] day : Days.run(searcher, new Problem(guessed, grid, grid.from()), work)) {
      System.arraycopy(day, 0, agents, next, day.length);
      next += day.length;
    }
    return evaluate(judge, staffed(agents));
  }

  private MixedRun searchDay(Settings judge, Centre guessed, Grid day, int[] agents, MixedRun run) {
    Brief attainable = brief.attainable(centre.queue().meanHandleTime().at(day.from()));
    // The draft is only a first guess, so it may start empty whatever the day before left.
    Method limit = judge.method() == Method.EXACT ? Method.SKEW : judge.method();
    var drafter =
        new ChainEngine(
            judge.withMethod(limit).withTolerance(DRAFT_TOLERANCE).startingFrom(judge.initial()));
    int[] draft = agents.clone();
    try {
      var trials =
          new Trials(
              drafter,
              guessed,
              day,
              attainable.targets(),
              draft,
              drafter.start(guessed, day.from()));
      new StaffingSearch(trials, brief.least(), brief.most()).draft(2);
      System.arraycopy(draft, 0, agents, 0, agents.length);
    } catch (ComputationException e) {
      if (limit == judge.method()) {
        throw e;
      }
    }
    var trials =
        new Trials(new ChainEngine(judge), guessed, day, attainable.targets(), agents, run);
    new StaffingSearch(trials, brief.least(), brief.most()).settle();
    return trials.closingRun();
  }

  private ChainEngine judge(Centre staffed) {
    double hours = 0;
    for (int i = 0; i < grid.size() && settings.axis().isClock(); i++) {
      hours += grid.length(i) / 3600;
    }
    double seconds =
        Math.min(MAX_EXACT_SECONDS, EXACT_SECONDS + EXACT_SECONDS_PER_OPEN_HOUR * hours);
    return Engines.ofChain(
        settings.withProgress(done -> {}), seconds, new Problem(staffed, grid, grid.from()));
  }

  private Grid withLeadIn() {
    if (settings.history().isEmpty()) {
      return written;
    }
    Grid all = settings.history().get().followedBy(written);
    int first = 0;
    for (int opening : Days.firstIntervals(centre.queue(), all)) {
      first = opening <= all.size() - written.size() ? opening : first;
    }
    return all.slice(first, all.size());
  }

  private Centre staffed(int[] agents) {
    return centre.withAgents(Trials.staffing(grid, agents, 0, agents.length));
  }

  private Staffed evaluate(ChainEngine judge, Centre staffed) {
    return new Staffed(staffed, judge.solve(new Problem(staffed, written, grid.from())));
  }
}
