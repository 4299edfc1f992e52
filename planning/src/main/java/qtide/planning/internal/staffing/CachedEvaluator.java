package qtide.planning.internal.staffing;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.internal.day.MixedRun;
import qtide.planning.internal.day.Opening;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Prices;
import qtide.planning.internal.objective.Slack;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/**
 * A span's staffing, open to change, and what each interval comes to under it. A result is kept for
 * as long as the agents that it depends on stay the same. Not thread-safe.
 */
final class CachedEvaluator {
  /** A wait with no bound is followed through this many intervals. */
  private static final int MAX_AHEAD = 100;

  /** Two runs whose moments differ by less than this, in callers, have the same future. */
  private static final double ALIKE = 1e-3;

  /** The relative error that a forecast's quadrature allows itself at the default tolerance. */
  private static final double QUADRATURE_ERROR = 1e-4;

  private static final List<Level> MOMENTS =
      List.of(Level.MEAN_SYSTEM, Level.MEAN_QUEUE, Level.MEAN_ORBIT);

  private final ChainEngine engine;
  private final Span span;
  private final Grid grid;
  private final Targets targets;
  private final int[] agents;

  /** How long after an interval the agents still decide its figures. */
  private final double reach;

  /** The state in which each interval starts; right up to index {@link #valid}. */
  private final Checkpoint[] path;

  private int valid;
  private boolean clearsLeftovers = true;

  /** A path and its agents that later trials may rejoin; empty until one is kept. */
  private Checkpoint[] keptPath = {};

  private int[] keptAgents = {};
  private long solved;

  /**
   * One interval under some agents.
   *
   * @param slack how far it is from missing a target; negative if it misses one
   * @param time the agents' time in it, with overtime, and the price of the closed time before it,
   *     and after it if it is the last
   */
  record Trial(double slack, double time, IntervalTotals totals) {}

  private static final class Checkpoint {
    final MixedRun run;
    final IntervalTotals before;
    final Map<IntBuffer, Trial> trials = new HashMap<>();
    final Map<Integer, Checkpoint> nextByAgents = new HashMap<>();

    Checkpoint(MixedRun run, IntervalTotals before) {
      this.run = run;
      this.before = before;
    }

    double present() {
      return before.get(Level.MEAN_SYSTEM);
    }
  }

  /**
   * Takes over {@code agents}, which has the parts of agents for each interval.
   *
   * @param engine with a steady start only if this is the first span
   */
  CachedEvaluator(ChainEngine engine, Span span, Targets targets, int[] agents, MixedRun run) {
    this.engine = engine;
    this.span = span;
    this.targets = targets;
    this.agents = agents;
    grid = span.grid();
    reach = reach(span.centre(), targets, engine.settings().answerWithin());
    var start = new IntervalTotals();
    start.set(Level.MEAN_SYSTEM, engine.settings().initial().getOrDefault(QueueChain.SYSTEM, 0.0));
    path = new Checkpoint[grid.size() + 1];
    path[0] = new Checkpoint(run, start);
  }

  private static double reach(Centre centre, Targets targets, double threshold) {
    boolean hasLevel = Objective.hasLevel(targets);
    if (targets.bounds().containsKey(Measure.ASA)
        || (hasLevel && centre.serviceLevelRule() == ServiceLevelRule.ANSWERED)) {
      return Double.POSITIVE_INFINITY;
    }
    double shortAbandon =
        centre.serviceLevelRule().countsShortAbandons() ? centre.shortAbandon(threshold) : 0;
    return hasLevel ? Math.max(threshold, shortAbandon) : 0;
  }

  /**
   * Lets an interval with no calls pass its queue on, as slow work and very short intervals must.
   */
  CachedEvaluator passingLeftoversOn() {
    clearsLeftovers = false;
    return this;
  }

  Span span() {
    return span;
  }

  int size() {
    return agents.length;
  }

  int agents(int interval) {
    return agents[interval];
  }

  /** How many times an interval has been solved. */
  long solved() {
    return solved;
  }

  void set(int interval, int count) {
    valid = count == agents[interval] ? valid : Math.min(valid, interval);
    agents[interval] = count;
  }

  /** Whether the agents of a later interval can decide an earlier one's figures. */
  boolean affects(int later, int earlier) {
    return reach == Double.POSITIVE_INFINITY
        ? later - earlier <= MAX_AHEAD
        : grid.start(later) - grid.end(earlier) < reach;
  }

  boolean meets(int interval) {
    return slack(interval) >= 0;
  }

  double slack(int interval) {
    return trial(interval).slack;
  }

  Trial trial(int interval) {
    Checkpoint opening = opening(interval);
    int last = interval;
    while (last + 1 < size() && affects(last + 1, interval)) {
      last++;
    }
    IntBuffer key = IntBuffer.wrap(Arrays.copyOfRange(agents, interval, last + 1));
    Trial trial = opening.trials.get(key);
    if (trial == null) {
      trial = solve(opening, interval, last);
      opening.trials.put(key, trial);
    }
    return trial;
  }

  /** Frees what was kept for other numbers of agents in an interval. */
  void forgetAlternatives(int interval) {
    opening(interval).nextByAgents.keySet().retainAll(Set.of(agents[interval]));
  }

  /**
   * Lets later trials rejoin the present path once their difference from it has died out. A change
   * then costs only the intervals that feel it, and slacks may be off by about 1e-4.
   */
  void keepPath() {
    for (int i = 0; i < size(); i++) {
      forgetAlternatives(i);
    }
    opening(size());
    keptPath = path.clone();
    keptAgents = agents.clone();
  }

  /** The run at the end of the span. */
  MixedRun closingRun() {
    return opening(size()).run;
  }

  private Checkpoint opening(int interval) {
    for (; valid < interval; valid++) {
      if (!path[valid].nextByAgents.containsKey(agents[valid])) {
        path[valid].trials.clear();
        Trial unused = trial(valid);
      }
      path[valid + 1] = Objects.requireNonNull(path[valid].nextByAgents.get(agents[valid]));
    }
    return path[interval];
  }

  private Trial solve(Checkpoint opening, int interval, int last) {
    solved++;
    Piecewise staffing = span.staffing(agents, Math.max(0, interval - 1), last + 1);
    Centre staffed = span.centre().withAgents(staffing);
    boolean settles = interval == 0 && engine.settings().startsSteady();
    boolean stable = !settles || Opening.isStable(staffed, grid.from());
    MixedRun run =
        settles && stable ? engine.start(staffed, grid.from()) : opening.run.fork(staffing);
    IntervalTotals closed =
        interval > 0 && grid.hasGapBefore(interval) && span.problem().closesAfter(interval - 1)
            ? run.closeUntil(grid.start(interval))
            : null;
    IntervalTotals totals = run.advance(grid.start(interval), grid.end(interval)).totals();
    opening.nextByAgents.putIfAbsent(agents[interval], checkpoint(interval, run, totals));
    double slack =
        stable && !strands(opening, interval, totals)
            ? Slack.least(
                targets,
                measure ->
                    atWorst(
                        measure,
                        ForecastColumns.figure(measure, staffed.serviceLevelRule()).of(totals)))
            : Double.NEGATIVE_INFINITY;
    Prices prices = span.prices();
    double time = totals.get(Count.STAFFED_TIME) + totals.get(Count.OVERTIME);
    time +=
        closed == null ? 0 : prices.closing(grid.end(interval - 1), opening.before, closed, false);
    time += interval + 1 == size() ? prices.closing(grid.to(), totals, workLeft(totals), true) : 0;
    return new Trial(slack, time, totals);
  }

  /**
   * A plan is reported by another rule of quadrature than its trials take, and must hold by both.
   */
  private double atWorst(Measure measure, double value) {
    double error = engine.settings().needsLongWaits() ? 0 : QUADRATURE_ERROR;
    return switch (measure) {
      case SERVICE_LEVEL -> value - error * (1 - value);
      case P_WAIT -> Math.min(1, value + error * value);
      default -> value;
    };
  }

  /** The closed time after the last interval, if all who are left were served. */
  private IntervalTotals workLeft(IntervalTotals last) {
    var closed = new IntervalTotals();
    closed.set(Count.BUSY_TIME, last.get(Level.MEAN_SYSTEM) * span.prices().work(grid.to()));
    closed.set(Level.MEAN_QUEUE, 0);
    return closed;
  }

  private Checkpoint checkpoint(int interval, MixedRun run, IntervalTotals totals) {
    if (keptPath.length == 0 || keptAgents[interval] != agents[interval]) {
      return new Checkpoint(run, totals);
    }
    Checkpoint kept = keptPath[interval + 1];
    boolean differs =
        Math.abs(
                Math.sqrt(kept.before.get(Level.VAR_SYSTEM))
                    - Math.sqrt(totals.get(Level.VAR_SYSTEM)))
            > ALIKE;
    for (Level moment : MOMENTS) {
      differs |= Math.abs(kept.before.get(moment) - totals.get(moment)) > ALIKE;
    }
    return differs ? new Checkpoint(run, totals) : kept;
  }

  /** Whether an interval leaves callers to whom no target applies without an agent. */
  private boolean strands(Checkpoint opening, int interval, IntervalTotals totals) {
    boolean isUnstaffed = agents[interval] == 0;
    if (totals.get(Count.CALLS) > 0) {
      return isUnstaffed && (clearsLeftovers || interval + 1 == size());
    }
    if (!clearsLeftovers) {
      return losesLeftovers(opening, totals)
          || (isUnstaffed
              && interval + 1 == size()
              && totals.get(Level.MEAN_SYSTEM) >= Slack.FEW_CALLERS);
    }
    // Agents who finish their calls leave only those who were waiting.
    boolean finishes = span.centre().shiftEnd() == ShiftEnd.FINISH && interval > 0;
    double leftovers = finishes ? opening.before.get(Level.MEAN_QUEUE) : opening.present();
    return totals.get(Level.MEAN_QUEUE) >= Slack.FEW_CALLERS
        || losesLeftovers(opening, totals)
        || (isUnstaffed && leftovers >= Slack.FEW_CALLERS);
  }

  private boolean losesLeftovers(Checkpoint opening, IntervalTotals totals) {
    Double cap = targets.bounds().get(Measure.ABANDON_RATE);
    return cap != null
        && totals.get(Count.ABANDONED)
            > Math.max(Slack.FEW_CALLERS, cap * (opening.present() + totals.get(Count.OFFERED)));
  }
}
