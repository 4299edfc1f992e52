package qtide.planning.internal.staffing;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.internal.day.MixedRun;
import qtide.planning.internal.day.Opening;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/**
 * One day's staffing, open to change, and each interval's slack under it. A slack is kept for as
 * long as the agents that it depends on stay the same. Not thread-safe.
 */
final class Trials {

  /** No wait is followed through more intervals than this. */
  private static final int MAX_AHEAD = 100;

  private final ChainEngine engine;
  private final Centre centre;
  private final Grid grid;
  private final Targets targets;
  private final int[] agents;
  private final boolean opensSteady;
  private final double reach;

  /** The state in which each interval starts; right up to index {@link #valid}. */
  private final Checkpoint[] path;

  private int valid;

  private static final class Checkpoint {
    final MixedRun run;
    final double present;
    final Map<IntBuffer, Double> slacks = new HashMap<>();
    final Map<Integer, Checkpoint> nextByAgents = new HashMap<>();

    Checkpoint(MixedRun run, double present) {
      this.run = run;
      this.present = present;
    }
  }

  /**
   * Takes over {@code agents}, one for each interval of the day's grid.
   *
   * @param engine with a steady start only if this is the first day
   */
  Trials(ChainEngine engine, Centre centre, Grid day, Targets targets, int[] agents, MixedRun run) {
    Settings settings = engine.settings();
    this.engine = engine;
    this.centre = centre;
    this.grid = day;
    this.targets = targets;
    this.agents = agents;
    opensSteady = settings.startsSteady();
    boolean countsLongWaits = targets.bounds().containsKey(Measure.ASA);
    boolean countsShortWaits = targets.bounds().containsKey(Measure.SERVICE_LEVEL);
    reach =
        countsLongWaits ? Double.POSITIVE_INFINITY : countsShortWaits ? settings.answerWithin() : 0;
    path = new Checkpoint[day.size() + 1];
    path[0] = new Checkpoint(run, settings.initial().getOrDefault(QueueChain.SYSTEM, 0.0));
  }

  int size() {
    return agents.length;
  }

  int agents(int interval) {
    return agents[interval];
  }

  void set(int interval, int count) {
    valid = count == agents[interval] ? valid : Math.min(valid, interval);
    agents[interval] = count;
  }

  /** Whether the agents of a later interval can decide an earlier one's slack. */
  boolean affects(int later, int earlier) {
    return later - earlier <= MAX_AHEAD && grid.start(later) - grid.end(earlier) < reach;
  }

  boolean meets(int interval) {
    return slack(interval) >= 0;
  }

  /** How far an interval is from missing a target; negative if it misses one. */
  double slack(int interval) {
    Checkpoint opening = opening(interval);
    int last = interval;
    while (last + 1 < size() && affects(last + 1, interval)) {
      last++;
    }
    IntBuffer key = IntBuffer.wrap(Arrays.copyOfRange(agents, interval, last + 1));
    Double slack = opening.slacks.get(key);
    if (slack == null) {
      slack = judge(opening, interval, last);
      opening.slacks.put(key, slack);
    }
    return slack;
  }

  /** Frees what was kept for other numbers of agents in an interval. */
  void forgetAlternatives(int interval) {
    opening(interval).nextByAgents.keySet().retainAll(Set.of(agents[interval]));
  }

  /** The run at the end of the day. */
  MixedRun closingRun() {
    return opening(size()).run;
  }

  private Checkpoint opening(int interval) {
    for (; valid < interval; valid++) {
      if (!path[valid].nextByAgents.containsKey(agents[valid])) {
        path[valid].slacks.clear();
        boolean unused = meets(valid);
      }
      path[valid + 1] = Objects.requireNonNull(path[valid].nextByAgents.get(agents[valid]));
    }
    return path[interval];
  }

  private double judge(Checkpoint opening, int interval, int last) {
    Piecewise staffing = staffing(grid, agents, Math.max(0, interval - 1), last + 1);
    Centre staffed = centre.withAgents(staffing);
    boolean settles = interval == 0 && opensSteady;
    boolean stable = !settles || Opening.isStable(staffed, grid.from());
    MixedRun run =
        settles && stable ? engine.start(staffed, grid.from()) : opening.run.fork(staffing);
    IntervalTotals result = run.advance(grid.start(interval), grid.end(interval)).totals();
    opening.nextByAgents.putIfAbsent(
        agents[interval], new Checkpoint(run, result.get(Level.MEAN_SYSTEM)));
    boolean strands =
        result.get(Count.CALLS) == 0
            && (result.get(Level.MEAN_QUEUE) >= Slack.FEW_CALLERS
                || losesLeftovers(opening, result)
                || (agents[interval] == 0 && opening.present >= Slack.FEW_CALLERS));
    return stable && !strands
        ? Slack.least(targets, measure -> ForecastColumns.figure(measure).of(result))
        : Double.NEGATIVE_INFINITY;
  }

  private boolean losesLeftovers(Checkpoint opening, IntervalTotals result) {
    Double cap = targets.bounds().get(Measure.ABANDON_RATE);
    return cap != null
        && result.get(Count.ABANDONED)
            > Math.max(Slack.FEW_CALLERS, cap * (opening.present + result.get(Count.OFFERED)));
  }

  /** The agents of the intervals from {@code first} up to {@code last}, as a function of time. */
  static Piecewise staffing(Grid grid, int[] agents, int first, int last) {
    double[] starts = new double[last - first];
    double[] values = new double[last - first];
    for (int i = first; i < last; i++) {
      starts[i - first] = grid.start(i);
      values[i - first] = agents[i];
    }
    return Piecewise.steps(starts, values);
  }
}
