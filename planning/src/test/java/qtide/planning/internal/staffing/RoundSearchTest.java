package qtide.planning.internal.staffing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Plan;
import qtide.planning.Planner;
import qtide.planning.Targets;
import qtide.planning.skills.SkillForecast;
import qtide.planning.skills.SkillPlan;
import qtide.planning.skills.SkillPlanner;
import qtide.planning.skills.SkillTargets;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;
import qtide.ratefunctions.times.TimeLaw;

class RoundSearchTest {
  private static final Grid DAY = Grid.uniform(0, 4, 2);
  private static final Forecaster EXACT =
      Forecaster.using(Method.EXACT).answeringWithin(0.2).withThreads(1);

  private static Centre queue(double first, double second) {
    return Centre.of(
        CallQueue.of(
            Piecewise.steps(new double[] {0, 2}, new double[] {first, second}),
            Piecewise.constant(0),
            TimeLaw.exponential(1),
            TimeLaw.exponential(2)));
  }

  private static Forecast forecast(Forecaster method, Centre queue, int first, int second) {
    return method.forecast(
        queue.withAgents(Piecewise.steps(new double[] {0, 2}, new double[] {first, second})), DAY);
  }

  /** Two pools with a target in common have no search by intervals. */
  @ParameterizedTest
  @CsvSource({"2, false", "5, false", "5, true"})
  void poolsWithACommonTargetComeWithinAnAgentOfEnumeration(double rate, boolean isWholeDay) {
    Centre a = queue(rate, 3);
    Centre b = queue(1, 2);
    var centre =
        new SkillCentre(
            List.of(CallType.of("a", a, DAY, "x"), CallType.of("b", b, DAY, "y")),
            List.of(
                AgentGroup.of("x", List.of(List.of("a"))),
                AgentGroup.of("y", List.of(List.of("b")))));
    Targets together =
        isWholeDay ? Targets.NONE.withOverallServiceLevel(0.8) : Targets.NONE.withServiceLevel(0.8);
    SkillPlan plan = SkillPlanner.of(EXACT, new SkillTargets(Map.of(), together)).search(centre);
    List<Forecast> ofA =
        IntStream.range(0, 49)
            .mapToObj(code -> forecast(EXACT, a, 1 + code % 7, 1 + code / 7))
            .toList();
    List<Forecast> ofB =
        IntStream.range(0, 25)
            .mapToObj(code -> forecast(EXACT, b, 1 + code % 5, 1 + code / 5))
            .toList();
    double least = Double.POSITIVE_INFINITY;
    for (Forecast x : ofA) {
      for (Forecast y : ofB) {
        double[] spare =
            IntStream.range(0, 2)
                .mapToDouble(
                    i ->
                        Stream.of(x, y)
                            .mapToDouble(
                                day ->
                                    day.get(Measure.CALLS, i)
                                        * (day.get(Measure.SERVICE_LEVEL, i) - 0.8))
                            .sum())
                .toArray();
        boolean holds = isWholeDay ? spare[0] + spare[1] >= 0 : Math.min(spare[0], spare[1]) >= 0;
        least = holds ? Math.min(least, x.staffedTime() + y.staffedTime()) : least;
      }
    }
    assertTrue(plan.meetsTargets());
    assertEquals(least + 1, plan.forecast().together().staffedTime(), 1 + 1e-9);
  }

  @ParameterizedTest
  @EnumSource(names = {"FLUID", "TGA"})
  void aMethodThatCannotStepLeavesNoAgentToSpare(Method method) {
    Forecaster judge = EXACT.withMethod(method);
    Centre queue = queue(60, 90);
    Plan plan =
        Planner.of(judge, Targets.NONE.withAtMost(Measure.ABANDON_RATE, 0.1)).search(queue, DAY);
    assertEquals(List.of(), plan.missed());
    for (int cut = 0; cut < 2; cut++) {
      Forecast fewer = forecast(judge, queue, plan.agents(0) - (1 - cut), plan.agents(1) - cut);
      assertTrue(
          Math.max(fewer.get(Measure.ABANDON_RATE, 0), fewer.get(Measure.ABANDON_RATE, 1)) > 0.1);
    }
  }

  @Test
  void aSimulatedPlanHoldsExactlyAndIsNearTheExactOne() {
    Targets targets = Targets.NONE.withServiceLevel(0.8);
    Plan plan = Planner.of(EXACT.withMethod(Method.SIMULATE), targets).search(queue(2, 5), DAY);
    Forecast judged = forecast(EXACT, queue(2, 5), plan.agents(0), plan.agents(1));
    assertTrue(
        Math.min(judged.get(Measure.SERVICE_LEVEL, 0), judged.get(Measure.SERVICE_LEVEL, 1))
            >= 0.8);
    assertEquals(
        Planner.of(EXACT, targets).search(queue(2, 5), DAY).forecast().staffedTime(),
        judged.staffedTime(),
        2);
  }

  /** The groups differ only in cost, so the best plan is that of one pool, in the cheapest. */
  @Test
  void pooledSlopesFindTheCheapestOfManyGroupsAndThePlanHoldsExactly() {
    Grid day = Grid.uniform(0, 40, 5);
    Centre queue = queue(50, 60);
    List<AgentGroup> groups =
        IntStream.range(0, 6)
            .mapToObj(k -> AgentGroup.of("g" + k, List.of(List.of("a"))).withCost(k == 4 ? 1 : 1.2))
            .toList();
    var centre =
        new SkillCentre(
            List.of(
                CallType.of(
                    "a", queue, day, groups.stream().map(AgentGroup::name).toArray(String[]::new))),
            groups);
    Targets targets = Targets.NONE.withServiceLevel(0.8);
    SkillForecast plan =
        SkillPlanner.of(
                EXACT.withMethod(Method.SIMULATE),
                new SkillTargets(Map.of("a", targets), Targets.NONE))
            .search(centre)
            .forecast();
    double[] totals =
        IntStream.range(0, day.size())
            .mapToDouble(
                i -> groups.stream().mapToDouble(group -> plan.agents(group.name(), i)).sum())
            .toArray();
    Forecast judged =
        EXACT.forecast(
            queue.withAgents(
                Piecewise.steps(
                    IntStream.range(0, day.size()).mapToDouble(day::start).toArray(), totals)),
            day);
    assertTrue(
        IntStream.range(0, day.size()).allMatch(i -> judged.get(Measure.SERVICE_LEVEL, i) >= 0.8));
    double least = Planner.of(EXACT, targets).search(queue, day).forecast().staffedTime();
    assertEquals(least, plan.staffedCost(), 0.02 * least);
  }
}
