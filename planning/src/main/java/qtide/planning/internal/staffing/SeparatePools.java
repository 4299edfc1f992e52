package qtide.planning.internal.staffing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Targets;
import qtide.planning.internal.chains.Solvers;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.objective.Bounds;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Slack;
import qtide.planning.internal.operation.OnePool;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Settings;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;

/**
 * Each queue staffed alone. Its agents are those of the cheapest group that serves it alone, or, if
 * it has none, agents of ordinary speed at a cost of 1.
 *
 * @param agents by queue and then by interval
 * @param staffedTime of all the pools
 * @param cost of that time and the overtime, for each unit of time
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record SeparatePools(int[][] agents, double staffedTime, double cost) {
  private static final Comparator<AgentGroup> BY_COST_OF_A_CALL =
      Comparator.comparingDouble(group -> group.cost() * group.slowdown());

  static SeparatePools of(Objective objective) {
    Operation operation = objective.operation();
    int[][] agents = new int[operation.queues()][0];
    double[] times = new double[agents.length];
    double[] costs = new double[agents.length];
    InOrder.each(
        agents.length,
        objective.settings().threads(),
        queue -> {
          CallType type = operation.queue(queue);
          AgentGroup own =
              operation.centre().serving(type).stream()
                  .filter(group -> group.skills().size() == 1)
                  .min(BY_COST_OF_A_CALL)
                  .orElse(AgentGroup.of("", List.of()));
          Settings settings = objective.settingsOf(queue).withThreads(1).withProgress(done -> {});
          boolean steps = Solvers.isStepwise(settings.method());
          DayFigures plan =
              new PoolStaffing(
                      Objective.lean(
                              steps ? settings : settings.withMethod(Method.AUTO),
                              objective.targets())
                          .unchecked(),
                      new Brief(stable(objective.alone(queue)), 0, Bounds.MOST_AGENTS, 1),
                      OnePool.slowed(type.centre(), own),
                      operation.grid())
                  .bySearch()
                  .figures();
          agents[queue] =
              plan.intervals().stream()
                  .mapToInt(row -> (int) Math.rint(row.get(Level.AGENTS)))
                  .toArray();
          times[queue] = plan.open().get(Count.STAFFED_TIME);
          costs[queue] = own.cost() * (times[queue] + plan.open().get(Count.OVERTIME));
        });
    return new SeparatePools(agents, Arrays.stream(times).sum(), Arrays.stream(costs).sum());
  }

  /**
   * The targets that a queue can meet alone. One that has none is still kept from growing for ever.
   */
  static Targets stable(Targets targets) {
    Targets own = Slack.only(targets, measure -> measure != Measure.STAY_LEVEL);
    return own.isEmpty() ? Targets.NONE.withAtMost(Measure.OCCUPANCY, 0.95) : own;
  }

  /**
   * Each pool's agents by cell, in the groups that take its calls most cheaply and still have room.
   */
  int[] draft(Objective objective) {
    Operation operation = objective.operation();
    int size = operation.grid().size();
    int[] cells = new int[operation.cells()];
    for (int queue = 0; queue < operation.queues(); queue++) {
      int[] unplaced = agents[queue].clone();
      for (AgentGroup group :
          operation.centre().serving(operation.queue(queue)).stream()
              .sorted(BY_COST_OF_A_CALL)
              .toList()) {
        int number = operation.centre().indexOfGroup(group.name());
        for (int i = 0; i < size; i++) {
          int placed =
              Math.min(unplaced[i], objective.boundsOf(number).most() - cells[number * size + i]);
          cells[number * size + i] += placed;
          unplaced[i] -= placed;
        }
      }
    }
    Arrays.setAll(cells, cell -> Math.max(objective.boundsOf(cell / size).least(), cells[cell]));
    return cells;
  }
}
