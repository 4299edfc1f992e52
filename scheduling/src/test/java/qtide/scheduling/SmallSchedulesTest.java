package qtide.scheduling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Planner;
import qtide.planning.Targets;
import qtide.planning.skills.SkillForecast;
import qtide.planning.skills.SkillPlanner;
import qtide.planning.skills.SkillTargets;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;
import qtide.ratefunctions.times.TimeLaw;

/** Holds the schedulers to {@link AllSchedules}. */
class SmallSchedulesTest {
  private static final int HOURS = 5;
  private static final Grid DAY = Grid.uniform(0, HOURS, 1);
  private static final Forecaster EXACT =
      Forecaster.using(Method.EXACT).answeringWithin(0.1).withThreads(1);
  private static final Forecaster AUTO =
      Forecaster.using(Method.AUTO).answeringWithin(0.1).withThreads(1);
  private static final Targets EIGHTY = Targets.NONE.withServiceLevel(0.8);

  private static final List<Shift> SHIFTS =
      List.of(
          Shift.builder("long", 4).add(new Shift.Break(1, 1, 2, false)).least(1).build(),
          Shift.builder("short", 2).cost(1.15).most(5).build());

  /** Its calls come at random rates, times a share. */
  private static Centre queue(long seed, double share) {
    double[] rates = new Random(seed).doubles(HOURS, 1, 6).map(rate -> share * rate).toArray();
    Piecewise arrivals = Profile.of(TimeAxis.MODEL, DAY).with("arrival_rate", rates).arrivalRate();
    CallQueue queue =
        CallQueue.of(
            arrivals, Piecewise.constant(0), TimeLaw.exponential(0.3), TimeLaw.exponential(0.5));
    return Centre.builder(queue).shiftEnd(ShiftEnd.FINISH).build();
  }

  private static Forecast forecast(Centre centre, IntToDoubleFunction agents) {
    double[] starts = IntStream.range(0, HOURS).mapToDouble(DAY::start).toArray();
    return EXACT.forecast(
        centre.withAgents(
            Piecewise.steps(starts, IntStream.range(0, HOURS).mapToDouble(agents).toArray())),
        DAY);
  }

  private static boolean meetsTarget(Forecast day) {
    return IntStream.range(0, HOURS).allMatch(i -> day.get(Measure.SERVICE_LEVEL, i) >= 0.8);
  }

  /** The least cost, with overtime at the mean cost of a paid hour, of all that meet the target. */
  private static double optimum(Centre centre, double shrinkage, double budget) {
    double least = Double.POSITIVE_INFINITY;
    for (AllSchedules.Staffing each : AllSchedules.within(budget, SHIFTS, HOURS)) {
      if (each.cost() < least && !each.people().contains(0)) {
        Forecast day = forecast(centre, i -> (1 - shrinkage) * each.people().get(i));
        // No break is paid, so the paid hours are those at work.
        double hours = each.people().stream().mapToInt(Integer::intValue).sum();
        least =
            meetsTarget(day) ? Math.min(least, each.cost() * (1 + day.overtime() / hours)) : least;
      }
    }
    return least;
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "3, 0.25"})
  void oneQueueGetsTheOptimum(long seed, double shrinkage) {
    Centre centre = queue(seed, 1 - shrinkage);
    Schedule found =
        Scheduler.of(Planner.of(EXACT, EIGHTY), SHIFTS)
            .withShrinkage(shrinkage)
            .search(centre, DAY);
    assertEquals(optimum(centre, shrinkage, found.cost()), found.cost(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void erlangsNeedsGetTheCheapestCover(long seed) {
    Schedule found = Scheduler.of(Planner.of(EXACT, EIGHTY), SHIFTS).erlangC(queue(seed, 1), DAY);
    double paid = found.assignments().cost();
    assertEquals(AllSchedules.cheapestCover(paid, SHIFTS, HOURS, found::need), paid, 1e-9);
  }

  /** Two like queues and one group are one queue, whose optimum the exact method gives. */
  private static SkillSchedule onePool(long seed) {
    return schedule(
        new SkillCentre(
            List.of(
                CallType.of("a", queue(seed, 0.5), DAY, "all"),
                CallType.of("b", queue(seed, 0.5), DAY, "all")),
            List.of(AgentGroup.of("all", List.of(List.of("a", "b"))))),
        SHIFTS);
  }

  private static SkillSchedule schedule(SkillCentre centre, List<Shift> shifts) {
    SkillPlanner planner = SkillPlanner.of(AUTO, SkillTargets.forEach(centre, EIGHTY));
    return SkillScheduler.of(planner, shifts).search(centre);
  }

  /** The agents that the rows of a group put to work, which the schedule's plan must also show. */
  private static double atWork(SkillSchedule found, String group, int hour) {
    double people =
        found.assignments().all().stream()
            .filter(row -> row.group().orElseThrow().equals(group))
            .filter(
                row ->
                    row.start() <= hour
                        && hour < row.end()
                        && !row.breaks().contains((double) hour))
            .mapToInt(Assignment::count)
            .sum();
    assertEquals(people, found.plan().forecast().agents(group, hour));
    return people;
  }

  /** The cost of covering each group's needs alone. */
  private static double covers(SkillSchedule found, List<Shift> shifts) {
    SkillForecast needs = found.needs().forecast();
    return needs.centre().groups().stream()
        .mapToDouble(
            group ->
                group.cost()
                    * AllSchedules.cheapestCover(
                        24, shifts, HOURS, i -> needs.agents(group.name(), i)))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 3})
  void aPoolMeetsItsTargetForNoMoreThanTheCheapestCover(long seed) {
    SkillSchedule found = onePool(seed);
    assertTrue(meetsTarget(forecast(queue(seed, 1), hour -> atWork(found, "all", hour))));
    assertTrue(found.assignments().cost() <= covers(found, SHIFTS) + 1e-9);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 3})
  void aPoolGetsTheOptimumOfOneQueue(long seed) {
    double cost = onePool(seed).cost();
    assertEquals(optimum(queue(seed, 1), 0, cost), cost, 1e-6);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void sharedAgentsMeetTheTargetsForNoMoreThanTheCheapestCovers(long seed) {
    var centre =
        new SkillCentre(
            List.of(
                CallType.of("a", queue(seed, 1), DAY, "junior", "senior"),
                CallType.of("b", queue(seed + 10, 0.5), DAY, "senior")),
            List.of(
                AgentGroup.of("junior", List.of(List.of("a"))),
                AgentGroup.of("senior", List.of(List.of("b"), List.of("a"))).withCost(1.2)));
    List<Shift> shifts =
        List.of(Shift.builder("long", 3).build(), Shift.builder("short", 2).cost(1.15).build());
    SkillSchedule found = schedule(centre, shifts);
    double[] starts = IntStream.range(0, HOURS).mapToDouble(DAY::start).toArray();
    SkillCentre staffed =
        centre.withAgents(
            group ->
                Piecewise.steps(
                    starts,
                    IntStream.range(0, HOURS)
                        .mapToDouble(hour -> atWork(found, group.name(), hour))
                        .toArray()));
    SkillForecast fresh = SkillForecast.of(AUTO.withSeed(99).withReplications(20_000), staffed);
    for (String queue : List.of("a", "b")) {
      for (int hour = 0; hour < HOURS; hour++) {
        Forecast day = fresh.queue(queue);
        assertTrue(
            day.get(Measure.SERVICE_LEVEL, hour)
                    + 3 * day.standardError(Measure.SERVICE_LEVEL, hour)
                >= 0.8,
            queue + " " + hour);
      }
    }
    assertTrue(found.assignments().cost() <= covers(found, shifts) + 1e-9);
  }
}
