package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.planning.Measure.ABANDONED;
import static qtide.planning.Measure.ABANDON_RATE;
import static qtide.planning.Measure.ASA;
import static qtide.planning.Measure.AVG_QUEUE;
import static qtide.planning.Measure.MEAN_SYSTEM;
import static qtide.planning.Measure.P05_SYSTEM;
import static qtide.planning.Measure.P95_SYSTEM;
import static qtide.planning.Measure.P_WAIT;
import static qtide.planning.Measure.SERVICE_LEVEL;
import static qtide.planning.Measure.VAR_SYSTEM;

import java.util.List;
import org.hipparchus.distribution.discrete.PascalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.exact.stationary.StationaryLaw;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.TimeLaw;

class WaitsTest {
  private static void assertAgrees(Forecast solved, Forecast simulated, double slack) {
    for (int i = 0; i < solved.grid().size(); i++) {
      for (Measure measure :
          List.of(MEAN_SYSTEM, VAR_SYSTEM, ABANDONED, AVG_QUEUE, P_WAIT, SERVICE_LEVEL, ASA)) {
        double expected = simulated.get(measure, i);
        double allowed =
            4 * simulated.standardError(measure, i) + slack * Math.abs(expected) + 1e-3;
        assertEquals(expected, solved.get(measure, i), allowed, measure + " in interval " + i);
      }
    }
  }

  @Test
  void aSteadyStartGivesErlangC() {
    Forecast day =
        Forecaster.using(Method.EXACT)
            .answeringWithin(20 / 180.0)
            .startingSteady()
            .forecast(Queues.constant(10, 14, Queues.NEVER), Grid.span(0, 1));
    assertEquals(0.888350, day.get(SERVICE_LEVEL, 0), 1e-6);
    assertEquals(0.174132, day.get(P_WAIT, 0), 1e-6);
    assertEquals(7.836 / 180, day.get(ASA, 0), 1e-5);
  }

  /** With no bound on the wait, every caller is either answered in time or hangs up. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5, 1.5, 2.9})
  void nobodyIsBothAnsweredAndLostByAFractionOfAnAgent(double agents) {
    Centre centre = Centre.of(Queues.constant(2, agents, 0.3));
    for (double balk : new double[] {0, 0.4}) {
      Forecast day =
          Forecaster.using(Method.EXACT)
              .answeringWithin(100)
              .startingSteady()
              .forecast(centre.toBuilder().balk(balk).build(), Grid.span(0, 1));
      assertEquals(1, day.get(SERVICE_LEVEL, 0) + day.get(ABANDON_RATE, 0), 1e-7);
      assertTrue(day.get(P_WAIT, 0) >= day.get(ABANDON_RATE, 0));
    }
    SteadyState atRest =
        StationaryLaw.EXACT.solve(
            SteadyQueue.of(2, agents, TimeLaw.exponential(1), TimeLaw.exponential(0.3)),
            Thresholds.answeringWithin(100));
    assertEquals(
        1, atRest.get(SteadyMeasure.SERVICE_LEVEL) + atRest.get(SteadyMeasure.ABANDON_RATE), 1e-9);
  }

  /** Two agents appear at time 1, and the rare callers before that wait for them. */
  @Test
  void aCallerWaitsForAgentsWhoComeLater() {
    Forecast day =
        Queues.by(Method.EXACT)
            .forecast(
                Queues.of(Piecewise.constant(1e-4), Queues.steps(1, 0, 2), 2), Grid.span(0, 1));
    assertEquals(2 * (1 - Math.exp(-0.05)), day.get(SERVICE_LEVEL, 0), 1e-6);
    assertEquals(2 - 1 / Math.expm1(0.5), day.get(ASA, 0), 1e-5);
  }

  @Test
  void exactAgreesWithCallersSimulatedThroughJumpsAndAClosure() {
    CallQueue queue =
        Queues.of(Queues.steps(1, 0.5, 30, 30, 12, 0.5), Queues.steps(1, 3, 20, 0, 35, 6), 1.5)
            .withMeanHandleTime(Queues.steps(2, 1, 0.6, 1.2))
            .withRedials(new Redials(0.4, 1));
    Grid grid = Grid.uniform(0, 5, 1);
    Forecaster settings = Queues.by(Method.SIMULATE).answeringWithin(0.3).withReplications(20_000);
    assertAgrees(
        settings.withMethod(Method.EXACT).forecast(queue, grid), settings.forecast(queue, grid), 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, Queues.NEVER})
  void longQueuesAgreeWithSimulationAcrossStaffingChanges(double patience) {
    CallQueue queue =
        Queues.of(Queues.steps(2, 1500, 1500, 300), Queues.steps(2, 1000, 800, 1300), patience);
    Grid grid = Grid.uniform(0, 6, 1);
    Forecaster settings = Queues.by(Method.SIMULATE).answeringWithin(0.5).withReplications(400);
    assertAgrees(
        settings.withMethod(Method.SKEW).forecast(queue, grid),
        settings.forecast(queue, grid),
        0.005);
  }

  /** With unlimited agents the count is Poisson with a gamma mean: negative binomial. */
  @Test
  void anUncertainVolumeMakesTheCountNegativeBinomial() {
    Forecast day =
        Queues.by(Method.EXACT)
            .withVolumeCv(0.2)
            .forecast(Queues.constant(50, 1000, 1), Grid.span(0, 30));
    assertEquals(50, day.get(MEAN_SYSTEM, 0), 1e-6);
    assertEquals(50 + 100, day.get(VAR_SYSTEM, 0), 0.02);
    var law = new PascalDistribution(25, 1 / 3.0);
    assertEquals(law.inverseCumulativeProbability(0.05), day.get(P05_SYSTEM, 0));
    assertEquals(law.inverseCumulativeProbability(0.95), day.get(P95_SYSTEM, 0));
  }

  @Test
  void anUncertainVolumeWeightsTheServiceLevelByVolume() {
    Forecaster settings = Queues.by(Method.SIMULATE).withVolumeCv(0.25).withReplications(8000);
    CallQueue queue = Queues.constant(20, 23, 2);
    Grid grid = Grid.uniform(0, 8, 4);
    assertAgrees(
        settings.withMethod(Method.EXACT).forecast(queue, grid), settings.forecast(queue, grid), 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "erlang:k=2,mean=1",
        "uniform:mean=1",
        "deterministic:mean=0.5",
        "lognormal:mean=2,scv=2",
        "hyperexp:mean=1,scv=3"
      })
  void anyPatienceSettlesToItsExactStationaryQueue(String text) {
    TimeLaw patience = TimeLaw.parse(text, TimeAxis.MODEL);
    var steady = SteadyQueue.of(21, 20, TimeLaw.exponential(1), patience);
    SteadyState expected = StationaryLaw.EXACT.solve(steady, Thresholds.answeringWithin(0.1));
    Forecast day =
        Queues.by(Method.EXACT).startingSteady().forecast(steady.asProfile(), Grid.span(0, 1));
    assertEquals("exact-fitted", day.method());
    for (Measure measure : List.of(MEAN_SYSTEM, ABANDON_RATE, P_WAIT, SERVICE_LEVEL)) {
      double truth = expected.get(SteadyMeasure.valueOf(measure.name()));
      assertEquals(
          truth,
          day.get(measure, 0),
          measure == SERVICE_LEVEL ? 0.02 : 1e-3 * truth,
          measure.label());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"erlang:k=2,mean=1", "hyperexp:mean=1,scv=3"})
  void stagesGiveTheCountsOfAPhaseTypeHandleTime(String text) {
    var queue =
        CallQueue.of(
            Queues.steps(3, 8, 14),
            Piecewise.constant(10),
            TimeLaw.parse(text, TimeAxis.MODEL),
            TimeLaw.exponential(2));
    Grid grid = Grid.uniform(0, 6, 3);
    Forecast solved = Queues.by(Method.EXACT).forecast(queue, grid);
    Forecast simulated = Queues.by(Method.SIMULATE).withReplications(20_000).forecast(queue, grid);
    for (int i = 0; i < 2; i++) {
      for (Measure measure : List.of(MEAN_SYSTEM, VAR_SYSTEM, ABANDONED, P_WAIT)) {
        assertEquals(
            simulated.get(measure, i),
            solved.get(measure, i),
            4 * simulated.standardError(measure, i));
      }
      assertEquals(simulated.get(SERVICE_LEVEL, i), solved.get(SERVICE_LEVEL, i), 0.02);
    }
  }

  @Test
  void groupsOfLongCallsKeepTheAnswerOfTheFullChainThroughAClosure() {
    var queue =
        CallQueue.of(
            Queues.steps(4, 60, 100, 0),
            Queues.steps(4, 60, 90, 0),
            TimeLaw.lognormal(1, 3),
            TimeLaw.exponential(2));
    Grid grid = Grid.uniform(0, 12, 4);
    assertTrue(QueueChain.groupSize(queue) > 1);
    assertEquals(
        1,
        QueueChain.groupSize(queue.withAgents(Queues.steps(4, 60, 90, 3))),
        "three agents are no place for groups");
    Forecast full = Queues.by(Method.EXACT).forecast(queue, grid);
    Settings inGroups =
        Queues.by(Method.EXACT).settings().groupedExact(QueueChain.groupSize(queue));
    DayFigures grouped = new ChainEngine(inGroups).solve(Problem.of(Centre.of(queue), grid));
    for (int i = 0; i < 3; i++) {
      assertEquals(full.get(MEAN_SYSTEM, i), grouped.get(MEAN_SYSTEM, i), 0.3);
      assertEquals(full.get(SERVICE_LEVEL, i), grouped.get(SERVICE_LEVEL, i), 0.01);
    }
  }
}
