package qtide.planning.internal.staffing;

import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import qtide.exact.stationary.StationaryLaw;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.internal.figures.SteadyMeasures;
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
  public static int[] agents(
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
      double servers = perCall(centre.concurrency(), queue, grid, i) / brief.parts();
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
