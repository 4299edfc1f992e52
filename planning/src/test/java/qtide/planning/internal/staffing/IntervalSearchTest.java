package qtide.planning.internal.staffing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Targets;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.times.TimeLaw;

class IntervalSearchTest {
  private static final Grid DAY = Grid.uniform(0, 6, 2);
  private static final Centre CENTRE =
      Centre.of(
          CallQueue.of(
              Piecewise.steps(new double[] {0, 2, 4}, new double[] {2, 5, 1}),
              Piecewise.constant(0),
              TimeLaw.exponential(1),
              TimeLaw.exponential(2)));
  private static final ChainEngine EXACT =
      new ChainEngine(Settings.DEFAULTS.withMethod(Method.EXACT).withAnswerWithin(0.2));

  private static final Span SPAN = new Span(Problem.of(CENTRE, DAY), 1);

  private static CachedEvaluator trials(int... agents) {
    return new CachedEvaluator(
        EXACT, SPAN, Targets.NONE.withServiceLevel(0.8), agents, EXACT.start(CENTRE, 0));
  }

  private static DayFigures forecast(int... agents) {
    return EXACT.solve(Problem.of(SPAN.staffed(agents), DAY));
  }

  private static boolean holds(int... agents) {
    DayFigures day = forecast(agents);
    return IntStream.range(0, 3).allMatch(i -> day.get(Measure.SERVICE_LEVEL, i) >= 0.8);
  }

  @Test
  void fromAnyGuessItReachesTheOptimumByEnumeration() {
    int best = Integer.MAX_VALUE;
    for (int code = 0; code < 5 * 5 * 5; code++) {
      int[] plan = {1 + code % 5, 4 + code / 5 % 5, 1 + code / 25};
      int cost = Arrays.stream(plan).sum();
      best = cost < best && holds(plan) ? cost : best;
    }
    for (int guess : new int[] {0, 4, 40}) {
      int[] plan = {guess, guess, guess};
      new IntervalSearch(trials(plan), 0, 100, done -> {}).settle(IntervalSearch.Draft.NONE);
      assertTrue(holds(plan));
      assertEquals(best, Arrays.stream(plan).sum(), Arrays.toString(plan));
    }
  }

  @Test
  void aKeptSlackIsThatOfAFreshForecast() {
    var random = new Random(5);
    int[] plan = {3, 6, 3};
    CachedEvaluator day = trials(plan);
    for (int change = 0; change < 25; change++) {
      day.set(random.nextInt(3), 2 + random.nextInt(4));
      int interval = random.nextInt(3);
      assertEquals(
          forecast(plan).get(Measure.SERVICE_LEVEL, interval) - 0.8, day.slack(interval), 1e-6);
    }
  }

  /** With many agents most trials of one fewer are skipped, so each is made here. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aLargePlanHoldsAndHasNoAgentToSpare(long seed) {
    var random = new Random(seed);
    Grid day = Grid.uniform(0, 12, 1.5);
    double[] starts = IntStream.range(0, day.size()).mapToDouble(day::start).toArray();
    Centre centre =
        Centre.of(
            CallQueue.of(
                Piecewise.steps(starts, random.doubles(starts.length, 40, 70).toArray()),
                Piecewise.constant(0),
                TimeLaw.exponential(1),
                TimeLaw.exponential(0.5 + 4 * random.nextDouble())));
    var span = new Span(Problem.of(centre, day), 1);
    var brief = new Brief(Targets.NONE.withServiceLevel(0.8), 0, 200, 1);
    DayFigures found = new PoolStaffing(EXACT.settings(), brief, centre, day).bySearch().figures();
    int[] plan =
        IntStream.range(0, day.size()).map(i -> (int) found.get(Measure.AGENTS, i)).toArray();
    for (int lowered = -1; lowered < plan.length; lowered++) {
      int[] agents = plan.clone();
      if (lowered >= 0) {
        agents[lowered]--;
      }
      DayFigures figures = EXACT.solve(Problem.of(span.staffed(agents), day));
      assertEquals(
          lowered < 0,
          IntStream.range(0, plan.length)
              .allMatch(i -> figures.get(Measure.SERVICE_LEVEL, i) >= 0.8),
          Arrays.toString(agents));
    }
  }

  @ParameterizedTest
  @EnumSource(ShiftEnd.class)
  void theMeanLawGivesTheFiguresOfAFullForecast(ShiftEnd shiftEnd) {
    Grid day = Grid.uniform(0, 9, 3);
    double[] starts = {0, 3, 6};
    Centre centre =
        Centre.builder(
                CallQueue.of(
                    Piecewise.steps(starts, new double[] {60, 45, 70}),
                    Piecewise.steps(starts, new double[] {58, 47.5, 72}),
                    TimeLaw.exponential(1),
                    TimeLaw.exponential(2)))
            .shiftEnd(shiftEnd)
            .balk(0.1)
            .build();
    DayFigures full =
        new ChainEngine(EXACT.settings().withTolerance(1e-13)).solve(Problem.of(centre, day));
    DayFigures lean =
        new ChainEngine(EXACT.settings().ignoringLongWaits()).solve(Problem.of(centre, day));
    for (int i = 0; i < day.size(); i++) {
      for (Measure measure : List.of(Measure.SERVICE_LEVEL, Measure.P_WAIT)) {
        assertEquals(full.get(measure, i), lean.get(measure, i), 1e-7);
      }
    }
  }
}
