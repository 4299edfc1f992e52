package qtide.planning.internal.staffing;

import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import qtide.exact.stationary.StationaryLaw;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.internal.figures.SteadyMeasures;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Slack;
import qtide.planning.internal.operation.OnePool;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.TimeLaw;

/** Staffs each interval by Erlang C or A, as if it were alone and had lasted for ever. */
public final class ErlangPlan {
  private static final int CHUNK = 512;

  private ErlangPlan() {}

  /**
   * The parts of agents for each interval. Times are taken as exponential, and nobody redials,
   * balks or is blocked. Erlang C also ignores patience.
   */
  static int[] agents(
      Brief brief, Settings settings, boolean withPatience, Centre centre, Grid grid) {
    int[] agents = new int[grid.size()];
    InOrder.run(
        (grid.size() + CHUNK - 1) / CHUNK,
        settings.threads(),
        chunk ->
            staffChunk(
                brief.inEveryInterval(),
                settings,
                withPatience,
                centre,
                grid,
                chunk * CHUNK,
                agents),
        done -> {});
    return agents;
  }

  /** One queue's parts of agents, at the speed of the first group that its calls try. */
  public static int[] agents(Objective objective, int queue, boolean withPatience) {
    Brief alone = Brief.alone(objective, queue);
    return agents(
        alone.with(SeparatePools.stable(alone.targets())),
        objective.settingsOf(queue),
        withPatience,
        inFirstGroup(objective.operation(), queue),
        objective.operation().grid());
  }

  /** A queue at that speed. A station's calls are its flow at rest. */
  public static Centre inFirstGroup(Operation operation, int queue) {
    return OnePool.slowed(
        operation.withFlows().queue(queue).centre(),
        operation.centre().serving(operation.queue(queue)).get(0));
  }

  /** The parts of agents in each cell, with each queue staffed alone in its first group. */
  public static int[] byCell(Objective objective, boolean withPatience) {
    Operation operation = objective.operation();
    int[] cells = new int[operation.cells()];
    for (int queue = 0; queue < operation.queues(); queue++) {
      if (operation.queue(queue).isAmple()) {
        continue;
      }
      int first =
          operation.grid().size()
              * operation.centre().indexOfGroup(operation.queue(queue).groups().get(0));
      int[] own = agents(objective, queue, withPatience);
      for (int i = 0; i < own.length; i++) {
        cells[first + i] += own[i];
      }
    }
    return cells;
  }

  private static int[] staffChunk(
      Brief brief,
      Settings settings,
      boolean withPatience,
      Centre centre,
      Grid grid,
      int first,
      int[] agents) {
    CallQueue queue = centre.queue();
    double margin = 1;
    for (int i = first; i < Math.min(agents.length, first + CHUNK); i++) {
      double rate = queue.arrivalRate().average(grid.start(i), grid.end(i));
      double handleTime = perCall(queue.meanHandleTime(), queue, grid, i);
      double patience =
          withPatience ? perCall(queue.meanPatience(), queue, grid, i) : Double.POSITIVE_INFINITY;
      double load = rate * handleTime;
      agents[i] = brief.leastParts();
      double servers = perCall(centre.serversPerAgent(), queue, grid, i) / brief.parts();
      if (rate > 0) {
        var steady =
            SteadyQueue.of(rate, 1, TimeLaw.exponential(handleTime), TimeLaw.exponential(patience));
        Targets targets = Slack.attainable(brief.targets(), handleTime);
        int guess = (int) Math.ceil((load + margin * Math.sqrt(load)) / servers);
        IntToDoubleFunction slack =
            n -> slack(steady.withAgents(n * servers), targets, settings.answerWithin());
        agents[i] =
            Fewest.passing(
                    slack,
                    guess,
                    1,
                    Math.min(brief.mostParts(), Math.max(1, agents[i])),
                    brief.mostParts())
                .orElse(brief.mostParts());
        margin = Math.max(0, Math.min(4, ((agents[i] - 0.5) * servers - load) / Math.sqrt(load)));
      }
    }
    return agents;
  }

  private static double slack(SteadyQueue queue, Targets targets, double threshold) {
    if (!queue.losesCallers() && !queue.isUnderloaded()) {
      return Double.NEGATIVE_INFINITY;
    }
    SteadyState state = StationaryLaw.EXACT.solve(queue, Thresholds.answeringWithin(threshold));
    ToDoubleFunction<Measure> figures =
        measure ->
            measure == Measure.CALLS ? 1 : state.get(SteadyMeasures.of(measure).orElseThrow());
    return Slack.least(targets, figures);
  }

  /** A mean time, averaged over an interval's calls, or over the interval if it has none. */
  public static double perCall(Piecewise mean, CallQueue queue, Grid grid, int interval) {
    double from = grid.start(interval);
    double to = grid.end(interval);
    double calls = queue.arrivalRate().integral(from, to);
    if (calls == 0 || mean.nextBreak(from) >= to) {
      return mean.average(from, to);
    }
    double sum = 0;
    for (double time = from; time < to; time = mean.nextBreak(time)) {
      double share = queue.arrivalRate().integral(time, Math.min(to, mean.nextBreak(time))) / calls;
      sum += share > 0 ? share * mean.at(time) : 0;
    }
    return sum;
  }
}
