package qtide.planning;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.QueueChain;

/**
 * One day's staffing, open to change, and whether each interval meets the targets under it. A
 * verdict is kept for as long as the agents that it depends on stay the same. Not thread-safe.
 */
final class Trials {
  /** Fewer callers than this, in expectation, need no agent to stay for them. */
  static final double FEW_CALLERS = 0.1;

  /** No wait is followed through more intervals than this. */
  private static final int MAX_AHEAD = 100;

  private final Forecaster settings;
  private final CallQueue queue;
  private final Grid grid;
  private final Targets targets;
  private final int[] agents;
  private final boolean opensSteady;
  private final double reach;

  /** The state in which each interval starts; right up to index {@link #valid}. */
  private final Opening[] path;

  private int valid;

  private static final class Opening {
    final MixedRun run;
    final double present;
    final Map<IntBuffer, Boolean> verdicts = new HashMap<>();
    final Map<Integer, Opening> nextByAgents = new HashMap<>();

    Opening(MixedRun run, double present) {
      this.run = run;
      this.present = present;
    }
  }

  /**
   * Takes over {@code agents}, one for each interval of the day's grid.
   *
   * @param settings with a steady start only if this is the first day
   */
  Trials(
      Forecaster settings, CallQueue queue, Grid day, Targets targets, int[] agents, MixedRun run) {
    this.settings = settings;
    this.queue = queue;
    this.grid = day;
    this.targets = targets;
    this.agents = agents;
    opensSteady = settings.startsSteady();
    boolean countsLongWaits = targets.bounds().containsKey(Measure.ASA);
    boolean countsShortWaits = targets.bounds().containsKey(Measure.SERVICE_LEVEL);
    reach =
        countsLongWaits ? Double.POSITIVE_INFINITY : countsShortWaits ? settings.answerWithin() : 0;
    path = new Opening[day.size() + 1];
    path[0] = new Opening(run, settings.initial().getOrDefault(QueueChain.SYSTEM, 0.0));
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

  /** Whether the agents of a later interval can decide an earlier one's verdict. */
  boolean affects(int later, int earlier) {
    return later - earlier <= MAX_AHEAD && grid.start(later) - grid.end(earlier) < reach;
  }

  boolean meets(int interval) {
    Opening opening = opening(interval);
    int last = interval;
    while (last + 1 < size() && affects(last + 1, interval)) {
      last++;
    }
    IntBuffer key = IntBuffer.wrap(Arrays.copyOfRange(agents, interval, last + 1));
    Boolean verdict = opening.verdicts.get(key);
    if (verdict == null) {
      verdict = judge(opening, interval, last);
      opening.verdicts.put(key, verdict);
    }
    return verdict;
  }

  /** Frees what was kept for other numbers of agents in an interval. */
  void forgetAlternatives(int interval) {
    opening(interval).nextByAgents.keySet().retainAll(Set.of(agents[interval]));
  }

  /** The run at the end of the day. */
  MixedRun closingRun() {
    return opening(size()).run;
  }

  private Opening opening(int interval) {
    for (; valid < interval; valid++) {
      if (!path[valid].nextByAgents.containsKey(agents[valid])) {
        path[valid].verdicts.clear();
        boolean unused = meets(valid);
      }
      path[valid + 1] = Objects.requireNonNull(path[valid].nextByAgents.get(agents[valid]));
    }
    return path[interval];
  }

  private boolean judge(Opening opening, int interval, int last) {
    Piecewise staffing = staffing(grid, agents, Math.max(0, interval - 1), last + 1);
    CallQueue staffed = queue.withAgents(staffing);
    boolean settles = interval == 0 && opensSteady;
    boolean stable = !settles || Beginning.isStable(staffed, grid.from());
    MixedRun run =
        settles && stable
            ? MixedRun.start(settings, staffed, grid.from())
            : opening.run.fork(staffing);
    Interval result = run.advance(grid.start(interval), grid.end(interval));
    opening.nextByAgents.putIfAbsent(agents[interval], new Opening(run, result.meanSystem));
    boolean strands =
        result.calls == 0
            && (result.meanQueue >= FEW_CALLERS
                || losesLeftovers(opening, result)
                || (agents[interval] == 0 && opening.present >= FEW_CALLERS));
    return stable && !strands && targets.missedBy(result::get).isEmpty();
  }

  private boolean losesLeftovers(Opening opening, Interval result) {
    Double cap = targets.bounds().get(Measure.ABANDON_RATE);
    return cap != null
        && result.abandoned > Math.max(FEW_CALLERS, cap * (opening.present + result.offered));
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
