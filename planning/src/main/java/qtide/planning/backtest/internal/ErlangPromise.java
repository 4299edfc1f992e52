package qtide.planning.backtest.internal;

import java.util.List;
import java.util.stream.Stream;
import qtide.exact.stationary.StationaryLaw;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.staffing.ErlangPlan;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.TimeLaw;

/**
 * Erlang C's agents for each queue alone, and what a planner who trusts that formula expects of
 * them.
 */
final class ErlangPromise {
  private ErlangPromise() {}

  static Promise of(Objective objective) {
    Operation operation = objective.operation();
    Grid grid = operation.grid();
    List<IntervalTotals> promised =
        Stream.generate(IntervalTotals::new).limit(grid.size()).toList();
    for (int queue = 0; queue < operation.queues(); queue++) {
      if (operation.queue(queue).isAmple()) {
        continue;
      }
      int[] parts = ErlangPlan.agents(objective, queue, false);
      Centre staffed =
          ErlangPlan.inFirstGroup(operation, queue)
              .withAgents(Steps.over(grid, i -> (double) parts[i] / objective.parts()));
      for (int i = 0; i < grid.size(); i++) {
        promised
            .get(i)
            .add(1, promise(staffed, grid, i, objective.settingsOf(queue).answerWithin()));
      }
    }
    for (int i = 0; operation.isNetwork() && i < grid.size(); i++) {
      // A station's flow is what the formula takes as its calls, but only those from outside were
      // forecast.
      int row = i;
      promised
          .get(i)
          .set(
              Count.CALLS,
              operation.centre().calls().stream()
                  .mapToDouble(
                      type ->
                          type.centre()
                              .queue()
                              .arrivalRate()
                              .integral(grid.start(row), grid.end(row)))
                  .sum());
    }
    int[] cells = ErlangPlan.byCell(objective, false);
    return new Promise(
        operation
            .staffed(cell -> (double) cells[cell] / objective.parts())
            .centre()
            .groups()
            .stream()
            .map(AgentGroup::agents)
            .toList(),
        promised,
        "erlang-c",
        true,
        List.of());
  }

  private static IntervalTotals promise(Centre centre, Grid grid, int interval, double threshold) {
    var totals = new IntervalTotals();
    totals.setLoad(centre, grid.start(interval), grid.end(interval));
    double calls = totals.get(Count.CALLS);
    if (calls == 0) {
      return totals;
    }
    List.of(Count.OFFERED, Count.FIRST_ATTEMPTS, Count.SERVED).forEach(n -> totals.set(n, calls));
    double handleTime =
        ErlangPlan.perCall(centre.queue().meanHandleTime(), centre.queue(), grid, interval);
    double servers = totals.get(Level.SERVERS);
    double rate = calls / grid.length(interval);
    double occupancy = rate * handleTime / servers;
    totals.set(Count.BUSY_TIME, Math.min(1, occupancy) * totals.get(Count.STAFFED_TIME));
    if (!(occupancy < 1)) {
      // A cap on agents has left an overload, in which the formula has everybody wait for ever.
      totals.set(Count.DELAYED, calls);
      totals.set(Count.WAIT, Double.NaN);
      return totals;
    }
    SteadyState state =
        StationaryLaw.EXACT.solve(
            SteadyQueue.of(
                rate,
                servers,
                TimeLaw.exponential(handleTime),
                TimeLaw.exponential(Double.POSITIVE_INFINITY)),
            Thresholds.answeringWithin(threshold));
    totals.set(Count.SERVED_IN_TIME, calls * state.get(SteadyMeasure.SERVICE_LEVEL));
    totals.set(Count.DELAYED, calls * state.get(SteadyMeasure.P_WAIT));
    totals.set(Count.WAIT, calls * state.get(SteadyMeasure.ASA));
    return totals;
  }
}
