package qtide.planning.internal.skills;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Targets;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.staffing.Brief;
import qtide.planning.internal.staffing.Planning;
import qtide.profiles.Grid;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * Each queue staffed alone, by the one-pool search. Its agents are those of the cheapest group that
 * serves it alone, or, if it has none, agents of ordinary speed at a cost of 1.
 *
 * @param agents by queue and then by interval
 * @param staffedTime of all the pools
 * @param cost of that time and the overtime, for each unit of time
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record SeparatePools(int[][] agents, double staffedTime, double cost) {
  public static SeparatePools of(SkillBrief brief) {
    SkillCentre centre = brief.centre();
    Grid grid = centre.hours();
    int[][] agents = new int[centre.calls().size()][0];
    double[] times = new double[agents.length];
    double[] costs = new double[agents.length];
    InOrder.each(
        agents.length,
        brief.settings().threads(),
        queue -> {
          CallType type = centre.calls().get(queue);
          AgentGroup own =
              centre.serving(type).stream()
                  .filter(group -> group.skills().size() == 1)
                  .min(BY_COST_OF_A_CALL)
                  .orElse(AgentGroup.of("", List.of()));
          DayFigures plan =
              search(
                  brief.settingsOf(type).withThreads(1),
                  brief.alone(queue),
                  slowed(type.centre(), own),
                  grid,
                  Bounds.NONE);
          agents[queue] = agentsOf(plan);
          times[queue] = plan.open().get(Count.STAFFED_TIME);
          costs[queue] = own.cost() * (times[queue] + plan.open().get(Count.OVERTIME));
        });
    return new SeparatePools(agents, Arrays.stream(times).sum(), Arrays.stream(costs).sum());
  }

  static final Comparator<AgentGroup> BY_COST_OF_A_CALL =
      Comparator.comparingDouble(group -> group.cost() * group.slowdown());

  public static Centre slowed(Centre queue, AgentGroup group) {
    return queue.withQueue(
        queue.queue().withMeanHandleTime(queue.queue().meanHandleTime().times(group.slowdown())));
  }

  /** One pool's plan. A queue that has no target at all is still kept from growing for ever. */
  static DayFigures search(
      Settings settings, Targets targets, Centre queue, Grid grid, Bounds bounds) {
    Targets asked = targets.isEmpty() ? Targets.NONE.withAtMost(Measure.OCCUPANCY, 0.95) : targets;
    Settings judge =
        Planning.lean(
                settings.method() == Method.SIMULATE ? settings.withMethod(Method.AUTO) : settings,
                asked)
            .withProgress(done -> {});
    return new Planning(judge, new Brief(asked, bounds.least(), bounds.most(), 1), queue, grid)
        .bySearch()
        .figures();
  }

  static int[] agentsOf(DayFigures plan) {
    return IntStream.range(0, plan.grid().size())
        .map(i -> (int) Math.rint(plan.get(Measure.AGENTS, i)))
        .toArray();
  }
}
