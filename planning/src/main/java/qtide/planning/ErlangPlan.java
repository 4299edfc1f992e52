package qtide.planning;

import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import qtide.exact.stationary.StationaryLaw;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.TimeLaw;

/** Staffs each interval by Erlang C or A, as if it were alone and had lasted for ever. */
final class ErlangPlan {
  private static final int CHUNK = 512;

  private ErlangPlan() {}

  /** Times are taken as exponential, and nobody redials. Erlang C also ignores patience. */
  static int[] agents(Planner planner, boolean withPatience, CallQueue queue, Grid grid) {
    int[] agents = new int[grid.size()];
    InOrder.run(
        (grid.size() + CHUNK - 1) / CHUNK,
        planner.settings().threads(),
        chunk -> staffChunk(planner, withPatience, queue, grid, chunk * CHUNK, agents),
        done -> {});
    return agents;
  }

  private static int[] staffChunk(
      Planner planner, boolean withPatience, CallQueue queue, Grid grid, int first, int[] agents) {
    double margin = 1;
    for (int i = first; i < Math.min(agents.length, first + CHUNK); i++) {
      double rate = queue.arrivalRate().average(grid.start(i), grid.end(i));
      double handleTime = perCall(queue.meanHandleTime(), queue, grid, i);
      double patience =
          withPatience ? perCall(queue.meanPatience(), queue, grid, i) : Double.POSITIVE_INFINITY;
      double load = rate * handleTime;
      agents[i] = planner.fewestAgents();
      if (rate > 0) {
        var steady =
            SteadyQueue.of(rate, 1, TimeLaw.exponential(handleTime), TimeLaw.exponential(patience));
        Targets targets = planner.targets().attainable(handleTime);
        int guess = (int) Math.ceil(load + margin * Math.sqrt(load));
        IntPredicate meets =
            n -> meets(steady.withAgents(n), targets, planner.settings().answerWithin());
        agents[i] =
            Fewest.passing(
                meets,
                guess,
                Math.min(planner.mostAgents(), Math.max(1, agents[i])),
                planner.mostAgents());
        margin = Math.max(0, Math.min(4, (agents[i] - 0.5 - load) / Math.sqrt(load)));
      }
    }
    return agents;
  }

  private static boolean meets(SteadyQueue queue, Targets targets, double threshold) {
    if (!queue.losesCallers() && !queue.isUnderloaded()) {
      return false;
    }
    SteadyState state = StationaryLaw.EXACT.solve(queue, Thresholds.answeringWithin(threshold));
    ToDoubleFunction<Measure> figures =
        measure -> measure == Measure.CALLS ? 1 : state.get(SteadyMeasure.valueOf(measure.name()));
    return targets.missedBy(figures).isEmpty();
  }

  /** A mean time, averaged over an interval's calls, or over the interval if it has none. */
  static double perCall(Piecewise mean, CallQueue queue, Grid grid, int interval) {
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
