package qtide.planning.steady;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.TimeLaw;

/**
 * The stationary models are what the time-varying chain and its limits come to under a constant
 * profile.
 */
class SpecialCasesTest {
  private static final Steady STEADY = Steady.with(Thresholds.answeringWithin(0.1));

  private static SteadyQueue erlangA(double rate, double agents) {
    return SteadyQueue.of(rate, agents, TimeLaw.exponential(1), TimeLaw.exponential(2));
  }

  private static void assertTendsTo(
      SteadyMethod stationary, Method method, SteadyQueue queue, List<String> measures) {
    Forecast fromEmpty =
        Forecaster.using(method)
            .answeringWithin(0.1)
            .forecast(queue.asProfile(), Grid.uniform(0, 60, 10));
    SteadyState rest = STEADY.solve(stationary, queue).state();
    for (String name : measures) {
      double expected = rest.get(SteadyMeasure.valueOf(name));
      assertEquals(expected, fromEmpty.get(Measure.valueOf(name), 5), 1e-5 * expected, name);
    }
  }

  @ParameterizedTest
  @CsvSource({"9,10", "55,50", "12,10.4"})
  void theExactForecastTendsToErlangA(double rate, double agents) {
    assertTendsTo(
        SteadyMethod.EXACT,
        Method.EXACT,
        erlangA(rate, agents),
        List.of(
            "MEAN_SYSTEM",
            "VAR_SYSTEM",
            "MEAN_QUEUE",
            "VAR_QUEUE",
            "ABANDON_RATE",
            "OCCUPANCY",
            "P_WAIT",
            "SERVICE_LEVEL",
            "ASA"));
  }

  @Test
  void theStandardLimitInOverloadTendsToDga() {
    assertTendsTo(
        SteadyMethod.DGA,
        Method.STANDARD,
        erlangA(120, 100),
        List.of("MEAN_SYSTEM", "VAR_SYSTEM", "MEAN_QUEUE", "VAR_QUEUE"));
  }

  /**
   * The 20 calls a unit that are not served leave for good, and they are a quarter of those who
   * abandon.
   */
  @Test
  void theRestPointWithRedialsBalancesItsFlows() {
    SteadyState rest =
        STEADY
            .solve(SteadyMethod.STANDARD, erlangA(120, 100).withRedials(new Redials(0.75, 5)))
            .state();
    assertEquals(80 * 2, rest.get(SteadyMeasure.MEAN_QUEUE), 1e-3);
    assertEquals(60 * 5, rest.get(SteadyMeasure.MEAN_ORBIT), 1e-3);
    assertEquals(80.0 / 180, rest.get(SteadyMeasure.ABANDON_RATE), 1e-6);
  }

  @Test
  void theSimulatorWithRedialsAgreesWithTheExactChain() {
    SteadyQueue queue = erlangA(6, 5).withRedials(new Redials(0.5, 3));
    SteadyState exact = STEADY.solve(SteadyMethod.EXACT, queue).state();
    SteadyState simulated = STEADY.solve(SteadyMethod.SIMULATE, queue).state();
    for (SteadyMeasure measure :
        List.of(
            SteadyMeasure.SERVICE_LEVEL,
            SteadyMeasure.ASA,
            SteadyMeasure.MEAN_WAIT,
            SteadyMeasure.ABANDON_RATE,
            SteadyMeasure.VAR_ORBIT)) {
      assertEquals(
          exact.get(measure),
          simulated.get(measure),
          4 * simulated.standardError(measure),
          measure.label());
    }
    assertEquals(
        exact.get(SteadyMeasure.MEAN_SYSTEM), exact.systemLaw().orElseThrow().meanAbove(0), 1e-5);
  }
}
