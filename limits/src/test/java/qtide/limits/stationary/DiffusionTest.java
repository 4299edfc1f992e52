package qtide.limits.stationary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.ratefunctions.stationary.SteadyMeasure.ABANDON_RATE;
import static qtide.ratefunctions.stationary.SteadyMeasure.ASA;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_QUEUE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_SYSTEM;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_TAIL;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_WAIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.SERVICE_LEVEL;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_QUEUE;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_SYSTEM;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.SystemLaw;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.TimeLaw;

class DiffusionTest {
  private static SteadyState solve(double rate, String handle, String patience, double arrivalScv) {
    var queue =
        SteadyQueue.of(
            rate,
            100,
            TimeLaw.parse(handle, TimeAxis.MODEL),
            TimeLaw.parse(patience, TimeAxis.MODEL));
    return StationaryLimit.DIFFUSION_HAZARD.solve(
        queue.withArrivalScv(arrivalScv), new Thresholds(0.1, 0.05, 0.1, 110));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "95|none",
        "100|2",
        "100.0000001|0.05",
        "130|erlang:k=3,mean=1",
        "105|uniform:mean=0.1"
      })
  void finiteElementsOnTwoEqualPhasesGiveTheOnePhaseQuadrature(double rate, String patience) {
    SteadyState expected = solve(rate, "1", patience, 1);
    SteadyState actual = solve(rate, "hyperexp:p1=0.8,mean1=1,mean2=1.000001", patience, 1);
    for (SteadyMeasure measure :
        List.of(MEAN_QUEUE, VAR_SYSTEM, P_WAIT, ABANDON_RATE, SERVICE_LEVEL, ASA, P_TAIL)) {
      assertEquals(
          expected.get(measure),
          actual.get(measure),
          0.002 * expected.get(measure),
          measure.label());
    }
    assertEquals(List.of(), actual.warnings());
  }

  /**
   * With no queue to speak of, the variance is the load times 1 + (ca2 - 1) times the integral of
   * S^2.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"erlang:k=2,mean=1|0.625", "hyperexp:p1=0.5,mean1=0.5,mean2=1.5|0.4375"})
  void ampleAgentsGiveTheInfiniteServerVariance(String handle, double squaredSurvival) {
    SteadyState state = solve(20, handle, "none", 3);
    assertEquals(20, state.get(MEAN_SYSTEM), 1e-3);
    assertEquals(20 * (1 + 2 * squaredSurvival), state.get(VAR_SYSTEM), 0.01);
  }

  /**
   * A long queue spreads as a renewal count does, which depends on the handle time through its scv.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "deterministic:mean=2|1",
        "deterministic:mean=2|0.2",
        "uniform:mean=2|1",
        "erlang:k=3,mean=2|4",
        "lognormal:mean=2,scv=0.45|0.5"
      })
  void phasesWithANegativeRateKeepTheVarianceOfARegularTime(String handle, double arrivalScv) {
    TimeLaw law = TimeLaw.parse(handle, TimeAxis.MODEL);
    var queue = SteadyQueue.of(49, 100, law, TimeLaw.never()).withArrivalScv(arrivalScv);
    var diffusion =
        new TwoPhaseDiffusion(
            queue, TwoPhases.regular(law, arrivalScv), Abandonment.of(queue, true));
    assertEquals(-2 / (49 * (arrivalScv + law.scv())), diffusion.queueingLaw(1).slope(), 1e-12);
    assertTrue(
        4 * diffusion.halfVarianceX * diffusion.halfVarianceY > Math.pow(diffusion.covariance, 2));
  }

  /** Patience of 100,000 handle times strains the equations: the result is right, or it says so. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"uniform:mean=1|0.33333", "lognormal:mean=1,scv=3|3"})
  void aStiffQueueIsNeverSilentlyWrong(String handle, double scv) {
    SteadyState state = solve(100.5, handle, "1e5", 1);
    double error = Math.abs(state.get(VAR_QUEUE) / (1e5 * (100.5 + 100 * scv) / 2) - 1);
    assertTrue(
        error < 0.01 || state.warnings().toString().contains("did not settle"), "error " + error);
  }

  @Test
  void theDistributionHasTheMomentsOfTheResult() {
    SteadyState state = solve(103, "hyperexp:mean=1,scv=4", "2", 1);
    SystemLaw law = state.systemLaw().orElseThrow();
    assertEquals(state.get(MEAN_SYSTEM), law.meanAbove(0), 0.01);
    assertEquals(state.get(VAR_SYSTEM) + 1.0 / 12, law.varianceAbove(0), 0.01);
  }

  @Test
  void deterministicPatienceIsAWallThatBalancesTheFlows() {
    // Above the agents the density is exp(2 (lambda - n mu) x / variance), cut off at 20 * 120.
    SteadyState state = solve(120, "1", "deterministic:mean=20", 1);
    assertEquals(2400 - 220.0 / 40, state.get(MEAN_QUEUE), 1e-6);
    assertEquals(1.0 / 6, state.get(ABANDON_RATE), 1e-9);
    var queue = SteadyQueue.of(120, 100, TimeLaw.exponential(1), TimeLaw.deterministic(20));
    assertEquals(
        5.0 / 6,
        StationaryLimit.DIFFUSION_HAZARD
            .solve(queue, Thresholds.answeringWithin(20))
            .get(SERVICE_LEVEL),
        1e-6);
  }

  @Test
  void warnsOfAPoorFitAndOfAMeshThatDoesNotSettle() {
    assertTrue(
        solve(100, "lognormal:mean=1,scv=30", "2", 1)
            .warnings()
            .get(0)
            .endsWith("the fit is poor"));
    assertTrue(
        solve(90, "deterministic:mean=1", "3", 0).warnings().get(0).contains("did not settle"));
  }
}
