package qtide.planning.backtest.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Targets;
import qtide.planning.centre.SkillSettings;
import qtide.planning.internal.skills.SeparatePools;
import qtide.planning.internal.skills.SkillBrief;
import qtide.planning.internal.staffing.Brief;
import qtide.planning.skills.SkillForecast;
import qtide.planning.skills.SkillPlan;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * Queues that share groups of agents. Erlang C staffs each alone, in the first group that it tries.
 */
public record SharedQueues(SkillSettings centre, List<Profile> histories) implements Operation {
  private SkillCentre unstaffed(List<Profile> queues) {
    return centre.centre(queues, Profile::grid);
  }

  @Override
  public List<Targets> targets(Forecaster settings) {
    SkillBrief brief = centre.planner(settings).brief(unstaffed(histories));
    return IntStream.range(0, histories.size()).mapToObj(brief::alone).toList();
  }

  @Override
  public double reach(List<Profile> expected, Forecaster settings) {
    return unstaffed(expected).calls().stream()
        .mapToDouble(
            type -> SingleQueue.reach(type.centre(), type.answerWithin(settings.answerWithin())))
        .max()
        .orElseThrow();
  }

  @Override
  public Staffing plan(List<Profile> expected, Forecaster settings) {
    SkillPlan plan = centre.planner(settings).search(unstaffed(expected));
    Forecast promise = plan.forecast().together();
    return new Staffing(
        plan.forecast().centre().groups().stream().map(AgentGroup::agents).toList(),
        promise.figures().intervals(),
        promise.method(),
        plan.meetsTargets(),
        List.of());
  }

  @Override
  public Staffing erlangC(List<Profile> expected, Forecaster settings) {
    SkillCentre queues = unstaffed(expected);
    SkillBrief brief = centre.planner(settings).brief(queues);
    Grid grid = queues.hours();
    double[][] agents = new double[queues.groups().size()][grid.size()];
    List<IntervalTotals> promised =
        Stream.generate(IntervalTotals::new).limit(grid.size()).toList();
    for (int queue = 0; queue < expected.size(); queue++) {
      CallType type = queues.calls().get(queue);
      AgentGroup first = queues.serving(type).get(0);
      Staffing alone =
          ErlangPromise.of(
              new Brief(brief.alone(queue), 0, Brief.MOST_AGENTS, 1),
              settings.answeringWithin(type.answerWithin(settings.answerWithin())),
              SeparatePools.slowed(type.centre(), first),
              grid);
      for (int i = 0; i < grid.size(); i++) {
        agents[queues.indexOfGroup(first.name())][i] += alone.agents().get(0).at(grid.start(i));
        promised.get(i).add(1, alone.promised().get(i));
      }
    }
    return new Staffing(
        Arrays.stream(agents).map(group -> Rows.steps(grid, i -> group[i])).toList(),
        promised,
        "erlang-c",
        true,
        List.of());
  }

  @Override
  public List<Forecast> replay(List<Profile> counted, List<Piecewise> agents, Forecaster settings) {
    SkillCentre queues = unstaffed(counted);
    SkillForecast day =
        SkillForecast.of(
            settings, queues.withAgents(group -> agents.get(queues.indexOfGroup(group.name()))));
    return queues.calls().stream().map(type -> day.queue(type.name())).toList();
  }

  @Override
  public boolean isFractional(Forecaster settings) {
    return false;
  }
}
