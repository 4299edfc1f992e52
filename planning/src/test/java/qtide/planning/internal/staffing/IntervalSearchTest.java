package qtide.planning.internal.staffing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
}
