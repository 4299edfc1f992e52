package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ClosedTime;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.ShiftEnd;

/** What holds under every mix of a centre's rules, on seeded random days. */
class CentreRulesTest {
  private static final int ROWS = 5;
  private static final double LENGTH = 3;
  private static final Grid GRID = Grid.uniform(0, ROWS * LENGTH, LENGTH);

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  private static Centre randomCentre(long seed) {
    var random = new Random(new Random(seed).nextLong());
    CallQueue queue =
        Queues.of(
            Queues.steps(LENGTH, random.doubles(ROWS, 1, 9).toArray()),
            Queues.steps(LENGTH, random.ints(ROWS, 0, 10).asDoubleStream().toArray()),
            random.nextInt(4) == 0 ? Queues.NEVER : random.nextDouble(0.3, 3));
    Centre.Builder centre =
        Centre.builder(random.nextInt(5) == 0 ? queue.withRedials(new Redials(0.4, 1)) : queue)
            .shiftEnd(oneOf(random, ShiftEnd.values()))
            .closed(oneOf(random, ClosedTime.values()))
            .serviceLevelRule(oneOf(random, ServiceLevelRule.values()))
            .balk(random.nextBoolean() ? 0 : random.nextDouble(0.4))
            .concurrency(Piecewise.constant(random.nextInt(3) == 0 ? 2 : 1));
    return (random.nextBoolean() ? centre : centre.lines(random.nextInt(16, 24))).build();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyCallerIsCountedOnce(int seed) {
    Centre centre = randomCentre(seed);
    for (Method method :
        List.of(Method.EXACT, Method.SKEW, Method.ADJUSTED, Method.STANDARD, Method.SIMULATE)) {
      for (Grid grid : List.of(GRID, GRID.resample(LENGTH / 3))) {
        Forecast day = Queues.by(method).withReplications(20).forecast(centre, grid);
        double blocked = centre.limitsLines() ? day.total(Measure.BLOCKED) : 0;
        double waiting = day.get(Measure.MEAN_QUEUE, grid.size() - 1);
        assertEquals(
            day.total(Measure.OFFERED),
            day.total(Measure.ANSWERED) + day.total(Measure.ABANDONED) + blocked + waiting,
            1e-3,
            method + " in " + grid.size() + " rows");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aForecastOfAPlanRepeatsIt(int seed) {
    Centre centre = randomCentre(seed);
    Forecaster exact = Queues.by(Method.EXACT);
    Plan plan = Planner.of(exact, Targets.NONE.withServiceLevel(0.7)).search(centre, GRID);
    assertEquals(List.of(), plan.missed());
    int[] agents = IntStream.range(0, ROWS).map(plan::agents).toArray();
    Forecast again = exact.forecast(centre.withAgents(Queues.staffing(GRID, agents)), GRID);
    for (int i = 0; i < ROWS; i++) {
      for (Measure measure : List.of(Measure.SERVICE_LEVEL, Measure.ABANDONED, Measure.OVERTIME)) {
        assertEquals(plan.forecast().get(measure, i), again.get(measure, i), 1e-6, measure.label());
      }
    }
  }

  @Test
  void aWholeDayTargetCostsLessThanOneForEveryInterval() {
    Centre centre = steadyShifts();
    Plan each = plan(centre, Targets.NONE.withServiceLevel(0.8));
    Plan whole = plan(centre, Targets.NONE.withOverallServiceLevel(0.8).withServiceLevel(0.6));
    assertTrue(whole.forecast().serviceLevel() >= 0.8);
    assertEquals(List.of(), whole.missed());
    assertTrue(whole.forecast().allTime() < each.forecast().allTime());
  }

  @Test
  void fractionalNeedsJustMeetTheTarget() {
    Targets targets = Targets.NONE.withServiceLevel(0.8);
    Centre centre = steadyShifts();
    Plan plan = Planner.of(Queues.by(Method.EXACT), targets).inFractions().search(centre, GRID);
    for (int i = 0; i < ROWS; i++) {
      double level = plan.forecast().get(Measure.SERVICE_LEVEL, i);
      assertTrue(level >= 0.8 && level < 0.81, "row " + i + " reaches " + level);
    }
    assertTrue(plan.forecast().staffedTime() < plan(centre, targets).forecast().staffedTime());
  }

  @Test
  void overtimeIsOneHandleTimeForEachBusyLeaver() {
    // Twenty agents are all but never full, so a Poisson 5 are busy, and half of them leave.
    CallQueue queue = Queues.of(Piecewise.constant(5), Queues.steps(30, 20, 10), Queues.NEVER);
    Centre centre = Centre.builder(queue).shiftEnd(ShiftEnd.FINISH).build();
    Forecast day = Queues.by(Method.EXACT).forecast(centre, Grid.span(0, 60).resample(30));
    assertEquals(0, day.get(Measure.OVERTIME, 0));
    assertEquals(2.5, day.get(Measure.OVERTIME, 1), 1e-5);
  }

  private static Centre steadyShifts() {
    CallQueue queue = Queues.of(Queues.steps(LENGTH, 4, 12, 20, 14, 3), Piecewise.constant(0), 2);
    return Centre.builder(queue).shiftEnd(ShiftEnd.FINISH).build();
  }

  private static Plan plan(Centre centre, Targets targets) {
    return Planner.of(Queues.by(Method.EXACT), targets).search(centre, GRID);
  }

  private static <T> T oneOf(Random random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
