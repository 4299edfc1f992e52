package qtide.planning.skills;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Targets;
import qtide.planning.sweep.PublishedCentre;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;
import qtide.ratefunctions.times.TimeLaw;

class SkillForecastTest {
  private static final Grid GRID = Grid.uniform(0, 6, 2);
  private static final Forecaster EXACT = Forecaster.using(Method.EXACT).answeringWithin(0.1);
  private static final Forecaster SIMULATE =
      EXACT.withMethod(Method.SIMULATE).withReplications(4000);
  private static final List<Measure> COMPARED =
      List.of(Measure.SERVICE_LEVEL, Measure.ASA, Measure.P_WAIT);

  private static Piecewise steps(double... values) {
    return Piecewise.steps(new double[] {0, 2, 4}, values);
  }

  private static Centre queue(double... rates) {
    Piecewise calls = Profile.of(TimeAxis.MODEL, GRID).with("arrival_rate", rates).arrivalRate();
    return Centre.builder(
            CallQueue.of(
                calls, Piecewise.constant(0), TimeLaw.exponential(1), TimeLaw.exponential(2)))
        .shiftEnd(ShiftEnd.FINISH)
        .build();
  }

  private static void assertGives(Forecast truth, SkillCentre centre, String queue) {
    Forecast exact = SkillForecast.of(EXACT.withMethod(Method.AUTO), centre).queue(queue);
    Forecast simulated = SkillForecast.of(SIMULATE, centre).queue(queue);
    assertEquals("exact", exact.method());
    for (Measure measure : COMPARED) {
      for (int i = 0; i < GRID.size(); i++) {
        assertEquals(truth.get(measure, i), exact.get(measure, i), 1e-9);
        assertEquals(
            truth.get(measure, i),
            simulated.get(measure, i),
            4 * simulated.standardError(measure, i));
      }
    }
  }

  @Test
  void disjointSkillsGiveTheSeparateQueues() {
    var centre =
        new SkillCentre(
            List.of(
                CallType.of("a", queue(6, 9, 4), GRID, "one"),
                CallType.of("b", queue(2, 2, 3), GRID, "two")),
            List.of(
                AgentGroup.of("one", List.of(List.of("a"))).withAgents(steps(7, 9, 5)),
                AgentGroup.of("two", List.of(List.of("b"))).withAgents(steps(3, 2, 4))));
    assertGives(EXACT.forecast(queue(6, 9, 4).withAgents(steps(7, 9, 5)), GRID), centre, "a");
    assertGives(EXACT.forecast(queue(2, 2, 3).withAgents(steps(3, 2, 4)), GRID), centre, "b");
  }

  @Test
  void oneSharedPoolGivesThePooledQueue() {
    var centre =
        new SkillCentre(
            List.of(
                CallType.of("a", queue(6, 9, 4), GRID, "all"),
                CallType.of("b", queue(2, 2, 3), GRID, "all")),
            List.of(AgentGroup.of("all", List.of(List.of("a", "b"))).withAgents(steps(9, 11, 7))));
    assertGives(EXACT.forecast(queue(8, 11, 7).withAgents(steps(9, 11, 7)), GRID), centre, "b");
  }

  /** Two agents at a load of 1.2 make 45% wait, and the mean time to the next free agent is 0.5. */
  @Test
  void twoPriorityClassesHaveCobhamsMeanWaits() {
    Grid day = Grid.span(0, 400);
    DoubleFunction<Centre> patient =
        rate ->
            Centre.of(
                CallQueue.of(
                    Piecewise.constant(rate),
                    Piecewise.constant(0),
                    TimeLaw.exponential(1),
                    TimeLaw.exponential(Double.POSITIVE_INFINITY)));
    var centre =
        new SkillCentre(
            List.of(
                CallType.of("high", patient.apply(0.5), day, "all"),
                CallType.of("low", patient.apply(0.7), day, "all")),
            List.of(
                AgentGroup.of("all", List.of(List.of("high"), List.of("low")))
                    .withAgents(Piecewise.constant(2))));
    SkillForecast found =
        SkillForecast.of(SIMULATE.withReplications(2000).startingSteady(), centre);
    Map.of("high", 0.225 / 0.75, "low", 0.225 / (0.75 * 0.4))
        .forEach(
            (name, wait) ->
                assertEquals(
                    wait,
                    found.queue(name).get(Measure.ASA, 0),
                    4 * found.queue(name).standardError(Measure.ASA, 0),
                    name));
  }

  private static SkillCentre sharing() {
    return new SkillCentre(
        List.of(
            CallType.of("a", queue(3, 5, 2), GRID, "one", "both"),
            CallType.of("b", queue(2, 2, 3), GRID, "both")),
        List.of(
            AgentGroup.of("one", List.of(List.of("a"))).withAgents(steps(2, 4, 1.5)),
            AgentGroup.of("both", List.of(List.of("b"), List.of("a")))
                .withCost(1.1)
                .withAgents(steps(4, 4, 4))));
  }

  @Test
  void everyCallerIsCountedOnceAtAnyThreadCount() {
    SkillForecast day = SkillForecast.of(SIMULATE.withThreads(1), sharing());
    IntervalTotals all = day.together().figures().all();
    assertEquals(all.get(Count.OFFERED), all.get(Count.ANSWERED) + all.get(Count.ABANDONED), 1e-9);
    assertArrayEquals(
        day.table().numbers("asa"),
        SkillForecast.of(SIMULATE.withThreads(3), sharing()).table().numbers("asa"));
  }

  @Test
  void aPlanHoldsOnOtherCallersAndCostsLessThanSeparatePools() {
    SkillPlanner planner =
        SkillPlanner.of(
            SIMULATE, SkillTargets.forEach(sharing(), Targets.NONE.withServiceLevel(0.8)));
    SkillPlan plan = planner.withAgentsBetween("one", 1, 2).search(sharing());
    assertTrue(
        planner
            .with(SIMULATE.withSeed(99).withReplications(30_000))
            .judge(plan.forecast().centre())
            .meetsTargets());
    assertTrue(plan.cost() < plan.separatePools().orElseThrow().cost());
    assertTrue(
        IntStream.range(0, 3)
            .allMatch(i -> Math.abs(plan.forecast().agents("one", i) - 1.5) == 0.5));
  }

  @Test
  void aWholeDayOfAllQueuesIsMet() {
    SkillPlan plan =
        SkillPlanner.of(
                SIMULATE, new SkillTargets(Map.of(), Targets.NONE.withOverallServiceLevel(0.8)))
            .search(sharing());
    assertEquals(0.82, plan.forecast().together().serviceLevel(), 0.02);
  }

  @Test
  void theResultThatContactCentersPublishesIsWithinItsIntervals() {
    Forecast day =
        SkillForecast.of(
                SIMULATE.answeringWithin(1 / 3.0).withReplications(2000), PublishedCentre.centre())
            .together();
    assertEquals(4297, day.figures().all().get(Count.ANSWERED), 27);
    assertEquals(910, day.abandoned(), 34);
    assertEquals(0.5015, day.serviceLevel(), 0.0075);
  }
}
