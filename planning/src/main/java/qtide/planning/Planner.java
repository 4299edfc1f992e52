package qtide.planning;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.CallQueue;

/**
 * Finds the agents that each interval needs. The queue's own agents are ignored. Immutable.
 *
 * <p>A plan from {@link #search} is a local optimum: no single agent can be taken from any
 * interval. An interval with no calls keeps agents only until its leftover callers are answered.
 */
public final class Planner {
  private static final int MOST_AGENTS = 10_000_000;

  /**
   * The estimated seconds of one exact forecast, up to which {@code auto} settles a plan exactly.
   */
  private static final double EXACT_SECONDS = 2;

  private static final double EXACT_SECONDS_PER_OPEN_HOUR = 0.01;
  private static final double MAX_EXACT_SECONDS = 20;
  private static final double DRAFT_TOLERANCE = 1e-4;

  private final Forecaster settings;
  private final Targets targets;
  private final int fewest;
  private final int most;

  private Planner(Forecaster settings, Targets targets, int fewest, int most) {
    this.settings = settings;
    this.targets = targets;
    this.fewest = fewest;
    this.most = most;
  }

  /** Plans are judged by the settings' method, which must be auto, exact or one of the limits. */
  public static Planner of(Forecaster settings, Targets targets) {
    if (targets.bounds().isEmpty()) {
      throw new InputException("a plan needs at least one target, such as a service level");
    }
    if (settings.method() == Method.SIMULATE || settings.method() == Method.FLUID) {
      throw new InputException("a plan cannot be searched for by " + settings.method().label());
    }
    if (targets.bounds().containsKey(Measure.SERVICE_LEVEL)
        && Double.isNaN(settings.answerWithin())) {
      throw new InputException("in model time, a service level needs a time to answer within");
    }
    return new Planner(settings, targets, 0, MOST_AGENTS);
  }

  /** Keeps every interval's agents within bounds. */
  public Planner withAgentsBetween(int least, int utmost) {
    if (least < 0 || least > Math.min(utmost, MOST_AGENTS)) {
      throw new InputException(
          "the fewest agents, "
              + least
              + ", must be from 0 to the most, "
              + Math.min(utmost, MOST_AGENTS));
    }
    return new Planner(settings, targets, least, Math.min(utmost, MOST_AGENTS));
  }

  /** A quicker planner, whose plans leave {@code asa} undefined unless it is a target. */
  public Planner skippingAsa() {
    return new Planner(lean(settings), targets, fewest, most);
  }

  /** The fewest agents that meet the targets in every interval of the time-varying queue. */
  public Plan search(CallQueue queue, Grid grid) {
    if (targets.bounds().keySet().equals(Set.of(Measure.ABANDON_RATE))
        && queue.meanPatience().min() == Double.POSITIVE_INFINITY) {
      throw new InputException(
          "nobody hangs up, so a cap on abandonment alone needs no agents; give a patience");
    }
    Grid all = withLeadIn(queue, grid);
    int[] guess = ErlangPlan.agents(this, true, queue, all);
    CallQueue staffed = queue.withAgents(Trials.staffing(all, guess, 0, guess.length));
    Forecaster judge = judge(staffed, all);
    Forecaster searcher = lean(judge);
    var done = new AtomicInteger();
    Days.Work<int[]> work =
        (run, first, last) -> {
          int[] agents = Arrays.copyOfRange(guess, first, last);
          Forecaster today = first == 0 ? searcher : searcher.startingFrom(Map.of());
          MixedRun closing = searchDay(today, staffed, all.slice(first, last), agents, run);
          settings.report(Math.min(1, (double) done.addAndGet(last - first) / all.size()));
          return new Days.Done<>(agents, closing);
        };
    int[] agents = new int[all.size()];
    int next = 0;
    for (int[] day : Days.run(searcher, staffed, all, all.from(), work)) {
      System.arraycopy(day, 0, agents, next, day.length);
      next += day.length;
    }
    return evaluate(judge, queue, grid, all, agents);
  }

  /** Erlang C's agents for each interval alone, and how they fare on the time-varying queue. */
  public Plan erlangC(CallQueue queue, Grid grid) {
    return erlang(false, queue, grid);
  }

  /** As {@link #erlangC}, by Erlang A. */
  public Plan erlangA(CallQueue queue, Grid grid) {
    return erlang(true, queue, grid);
  }

  private Plan erlang(boolean withPatience, CallQueue queue, Grid grid) {
    Grid all = withLeadIn(queue, grid);
    int[] agents = ErlangPlan.agents(this, withPatience, queue, all);
    Forecaster judge = judge(queue.withAgents(Trials.staffing(all, agents, 0, agents.length)), all);
    return evaluate(judge, queue, grid, all, agents);
  }

  private MixedRun searchDay(
      Forecaster judge, CallQueue queue, Grid day, int[] agents, MixedRun run) {
    Targets attainable = targets.attainable(queue.meanHandleTime().at(day.from()));
    // The draft is only a first guess, so it may start empty whatever the day before left.
    Method limit = judge.method() == Method.EXACT ? Method.SKEW : judge.method();
    Forecaster drafter =
        judge.withMethod(limit).withTolerance(DRAFT_TOLERANCE).startingFrom(judge.initial());
    int[] draft = agents.clone();
    try {
      var trials =
          new Trials(
              drafter, queue, day, attainable, draft, MixedRun.start(drafter, queue, day.from()));
      new StaffingSearch(trials, fewest, most).draft(2);
      System.arraycopy(draft, 0, agents, 0, agents.length);
    } catch (ComputationException e) {
      if (limit == judge.method()) {
        throw e;
      }
    }
    var trials = new Trials(judge, queue, day, attainable, agents, run);
    new StaffingSearch(trials, fewest, most).settle();
    return trials.closingRun();
  }

  private Forecaster lean(Forecaster judge) {
    return targets.bounds().containsKey(Measure.ASA) ? judge : judge.ignoringLongWaits();
  }

  private Forecaster judge(CallQueue staffed, Grid grid) {
    double hours = 0;
    for (int i = 0; i < grid.size() && settings.axis().isClock(); i++) {
      hours += grid.length(i) / 3600;
    }
    double seconds =
        Math.min(MAX_EXACT_SECONDS, EXACT_SECONDS + EXACT_SECONDS_PER_OPEN_HOUR * hours);
    return SolvedForecast.resolve(settings, seconds, staffed, grid, grid.from())
        .withProgress(done -> {});
  }

  /** The grid, after the part of the history from which callers can carry over into it. */
  private Grid withLeadIn(CallQueue queue, Grid grid) {
    if (settings.history().isEmpty()) {
      return grid;
    }
    Grid all = settings.history().get().followedBy(grid);
    int first = 0;
    for (int opening : Days.firstIntervals(queue, all)) {
      first = opening <= all.size() - grid.size() ? opening : first;
    }
    return all.slice(first, all.size());
  }

  private Plan evaluate(Forecaster judge, CallQueue queue, Grid grid, Grid all, int[] agents) {
    CallQueue staffed = queue.withAgents(Trials.staffing(all, agents, 0, agents.length));
    return new Plan(SolvedForecast.run(judge, staffed, grid, all.from()), staffed, targets);
  }

  Forecaster settings() {
    return settings;
  }

  Targets targets() {
    return targets;
  }

  int fewestAgents() {
    return fewest;
  }

  int mostAgents() {
    return most;
  }
}
