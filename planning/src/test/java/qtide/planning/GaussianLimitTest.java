package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.planning.Measure.ABANDONED;
import static qtide.planning.Measure.ANSWERED;
import static qtide.planning.Measure.HEAD_WAIT;
import static qtide.planning.Measure.MEAN_QUEUE;
import static qtide.planning.Measure.MEAN_SYSTEM;
import static qtide.planning.Measure.OCCUPANCY;
import static qtide.planning.Measure.OFFERED;
import static qtide.planning.Measure.OVERTIME;
import static qtide.planning.Measure.VAR_HEAD_WAIT;
import static qtide.planning.Measure.VAR_QUEUE;
import static qtide.planning.Measure.VAR_SYSTEM;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import qtide.limits.stationary.StationaryLimit;
import qtide.planning.internal.figures.SteadyMeasures;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.TimeLaw;

/** The methods dga and tga. */
class GaussianLimitTest {
  private static final TimeLaw HANDLE = TimeLaw.exponential(1);

  private static void assertClose(double expected, double actual, double share, Object what) {
    double allowed = Double.isNaN(expected) ? 0 : share * Math.abs(expected) + 1e-5;
    assertEquals(expected, actual, allowed, what.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DGA | 120 | 1    | 2",
        "DGA | 105 | 4    | erlang:k=2,mean=2",
        "DGA | 150 | 0.25 | lognormal:mean=1,scv=2",
        "DGA | 130 | 2    | uniform:mean=1",
        "DGA | 110 | 0    | hyperexp:mean=3,scv=4",
        "DGA |  90 | 3    | erlang:k=2,mean=2",
        "DGA | 100 | 1    | 2",
        "TGA | 105 | 4    | erlang:k=2,mean=2",
        "TGA | 110 | 1    | 0.5"
      })
  void settlesToItsSteadyState(Method method, double rate, double scv, String patienceText) {
    TimeLaw patience = TimeLaw.parse(patienceText, TimeAxis.MODEL);
    SteadyState steady =
        StationaryLimit.valueOf(method.name())
            .solve(
                new SteadyQueue(
                    rate, scv, 100, HANDLE, patience, SteadyQueue.UNLIMITED, Redials.NONE),
                Thresholds.answeringWithin(0.1));
    var queue = CallQueue.of(Piecewise.constant(rate), Piecewise.constant(100), HANDLE, patience);
    Forecast day =
        Queues.by(method)
            .forecast(Centre.builder(queue).arrivalScv(scv).build(), Grid.uniform(0, 60, 20));
    int compared = 0;
    for (Measure measure : Measure.values()) {
      double expected = SteadyMeasures.of(measure).map(steady::get).orElse(Double.NaN);
      if (!Double.isNaN(expected)) {
        assertClose(expected, day.get(measure, 2), 1e-3, measure);
        compared++;
      }
    }
    assertTrue(compared >= 7, "only " + compared + " measures were compared");
    assertClose(
        steady.get(SteadyMeasure.MEAN_VIRTUAL_WAIT), day.get(HEAD_WAIT, 2), 1e-3, HEAD_WAIT);
    assertClose(
        steady.get(SteadyMeasure.VAR_VIRTUAL_WAIT), day.get(VAR_HEAD_WAIT, 2), 1e-3, VAR_HEAD_WAIT);
  }

  @Test
  void equalsStandardInOverload() {
    var queue =
        Queues.of(Queues.steps(2, 150, 190, 130, 170), Queues.steps(3, 100, 80, 110), 2)
            .withMeanPatience(Queues.steps(2.5, 2, 0.7, 3))
            .withMeanHandleTime(Queues.steps(4.5, 1, 1.3));
    assertEqualsStandard(Centre.of(queue), 160);
  }

  /** The agents drop and rise in both regimes and across them, and for a while there are none. */
  @ParameterizedTest
  @CsvSource({"INTERRUPT, 1, 2", "INTERRUPT, 3, 0.3", "FINISH, 0.25, 3", "FINISH, 1, Infinity"})
  void equalsStandardThroughChangesOfRegime(ShiftEnd rule, double scv, double patience) {
    var queue =
        Queues.of(
            Queues.steps(2, 60, 170, 20, 0, 90, 140),
            Queues.steps(1, 50, 40, 45, 30, 25, 80, 70, 0, 20, 60, 15, 50),
            patience);
    assertEqualsStandard(
        Centre.builder(queue)
            .concurrency(Piecewise.constant(2))
            .shiftEnd(rule)
            .arrivalScv(scv)
            .build(),
        0);
  }

  private static void assertEqualsStandard(Centre centre, double atFirst) {
    Grid grid = Grid.uniform(0, 12, 0.5);
    Map<String, Double> start = Map.of("system", atFirst);
    Forecast standard = Queues.by(Method.STANDARD).startingFrom(start).forecast(centre, grid);
    Forecast direct = Queues.by(Method.DGA).startingFrom(start).forecast(centre, grid);
    for (int i = 0; i < grid.size(); i++) {
      for (Measure measure : List.of(MEAN_SYSTEM, VAR_SYSTEM, VAR_QUEUE, OCCUPANCY, OVERTIME)) {
        assertClose(standard.get(measure, i), direct.get(measure, i), 1e-3, measure + " " + i);
      }
    }
  }

  /** The standard error of each simulated variance is 1.6%. */
  @Test
  void isWithinFivePercentOfSimulationUnderASinusoidalOverload() {
    double[] rates = new double[48];
    Arrays.setAll(rates, i -> 1000 * (1.3 + 0.2 * Math.sin((i + 0.5) / 8)));
    Piecewise arrivals = Queues.steps(1.0 / 8, rates);
    var truth = new PlainQueueSimulation(arrivals, 1000, 6, 8000);
    Forecast day =
        Queues.by(Method.DGA)
            .startingFrom(Map.of("system", 1000.0))
            .forecast(
                CallQueue.of(arrivals, Piecewise.constant(1000), HANDLE, TimeLaw.erlang(2, 1)),
                Grid.uniform(0, 6, 1));
    for (int i = 0; i < 6; i++) {
      assertEquals(1, day.get(VAR_SYSTEM, i) / truth.system[i].value(), 0.05);
      assertEquals(1, day.get(VAR_QUEUE, i) / truth.queue[i].value(), 0.05);
      assertEquals(1, day.get(VAR_HEAD_WAIT, i) / truth.headWait[i].value(), 0.05);
    }
  }

  /** With no agents, those sent back are binomial, and those who come are a thinned stream. */
  @Test
  void withNoAgentsEachCallerHoldsOnAlone() {
    var queue =
        CallQueue.of(
            Queues.steps(1e-9, 0, 100), Queues.steps(1e-9, 50, 0), HANDLE, TimeLaw.uniform(1));
    Forecast day =
        Queues.by(Method.TGA)
            .startingFrom(Map.of("system", 80.0))
            .forecast(Centre.builder(queue).arrivalScv(3).build(), Grid.span(0, 1));
    double lasting = 0.75;
    double lastingSquared = 7.0 / 12;
    assertClose(40 + 100 * lasting, day.get(MEAN_QUEUE, 0), 1e-4, MEAN_QUEUE);
    assertClose(20 + 100 * (lasting + 2 * lastingSquared), day.get(VAR_QUEUE, 0), 1e-4, VAR_QUEUE);
  }

  /** Where patience equals the handle time the number in system is Poisson, whatever the agents. */
  @Test
  void truncationFollowsTheExactQueueThroughCriticalLoad() {
    var queue = Queues.of(Queues.steps(3, 380, 420, 390), Piecewise.constant(400), 1);
    Grid grid = Grid.uniform(0, 9, 1);
    Map<String, Double> start = Map.of("system", 380.0);
    Forecast exact = Queues.by(Method.EXACT).startingFrom(start).forecast(queue, grid);
    Forecast truncated = Queues.by(Method.TGA).startingFrom(start).forecast(queue, grid);
    double waiting = 0;
    for (int i = 0; i < grid.size(); i++) {
      assertClose(exact.get(MEAN_QUEUE, i), truncated.get(MEAN_QUEUE, i), 0.03, MEAN_QUEUE);
      assertEquals(exact.get(OCCUPANCY, i), truncated.get(OCCUPANCY, i), 2e-4);
      assertEquals(exact.get(Measure.P_WAIT, i), truncated.get(Measure.P_WAIT, i), 0.015);
      waiting +=
          truncated.get(OFFERED, i) - truncated.get(ANSWERED, i) - truncated.get(ABANDONED, i);
      assertEquals(waiting, truncated.get(MEAN_QUEUE, i), 1e-6);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DGA", "TGA"})
  void warnsNearCriticalLoadAndOfFewAgents(Method method) {
    assertEquals("", warnings(method, 1300, 1000));
    assertEquals("", warnings(method, 1, 9));
    assertTrue(warnings(method, 990, 1000).contains("near critical"));
    assertTrue(warnings(method, 1010, 1000).contains("near critical"));
    assertTrue(warnings(method, 20, 3).contains("few agents"));
  }

  private static String warnings(Method method, double rate, double agents) {
    Forecaster steady = Queues.by(method).startingSteady();
    return String.join(
        "", steady.forecast(Queues.constant(rate, agents, 2), Grid.span(0, 1)).warnings());
  }

  @Test
  void refusesWhatTheTheoremLacksAndNamesAMethodThatHasIt() {
    CallQueue queue = Queues.constant(12, 10, 2);
    Piecewise ten = queue.agents();
    Map.of(
            "aht",
            Centre.of(CallQueue.of(ten, ten, TimeLaw.erlang(2, 1), HANDLE)),
            "deterministic",
            Centre.of(CallQueue.of(ten, ten, HANDLE, TimeLaw.deterministic(1))),
            "redial",
            Centre.of(queue.withRedials(new Redials(0.5, 1))),
            "volume",
            Centre.builder(queue).volumeCv(0.1).build(),
            "lines",
            Centre.builder(queue).lines(20).build())
        .forEach(
            (rule, centre) -> {
              String message =
                  assertThrows(
                          InputException.class,
                          () -> Queues.by(Method.TGA).forecast(centre, Grid.span(0, 1)))
                      .getMessage();
              assertTrue(message.matches("the method tga .*" + rule + ".*simulate can.*"), message);
            });
  }
}
