package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.planning.Measure.ANSWERED;
import static qtide.planning.Measure.ASA;
import static qtide.planning.Measure.MEAN_QUEUE;
import static qtide.planning.Measure.MEAN_SYSTEM;
import static qtide.planning.Measure.OCCUPANCY;
import static qtide.planning.Measure.P_WAIT;
import static qtide.planning.Measure.SERVICE_LEVEL;
import static qtide.planning.Measure.VAR_QUEUE;
import static qtide.planning.Measure.VAR_SYSTEM;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.times.TimeLaw;

/** The places where moment equations break, each with an answer that is known. */
class HardCasesTest {
  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "ADJUSTED", "SKEW", "EXACT"})
  void patienceEqualToHandleTimeIsPoissonWhateverTheAgents(Method method) {
    Forecast day =
        Queues.by(method)
            .forecast(
                Queues.of(Piecewise.constant(40), Queues.steps(1, 50, 0, 20.5), 1),
                Grid.uniform(0, 3, 1));
    for (int i = 0; i < 3; i++) {
      assertEquals(40 * (1 - Math.exp(-1 - i)), day.get(MEAN_SYSTEM, i), 1e-6);
      assertEquals(40 * (1 - Math.exp(-1 - i)), day.get(VAR_SYSTEM, i), 1e-6);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ADJUSTED", "SKEW"})
  void aStartOnTheKinkWithNoVarianceIsNearExact(Method method) {
    CallQueue queue = Queues.constant(100, 100, 0.5);
    Map<String, Double> full = Map.of("system", 100.0);
    Forecast limit = Queues.by(method).startingFrom(full).forecast(queue, Grid.span(0, 1));
    Forecast exact = Queues.by(Method.EXACT).startingFrom(full).forecast(queue, Grid.span(0, 1));
    assertEquals(exact.get(MEAN_SYSTEM, 0), limit.get(MEAN_SYSTEM, 0), 0.1);
    assertEquals(exact.get(VAR_SYSTEM, 0), limit.get(VAR_SYSTEM, 0), 1);
  }

  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "ADJUSTED", "SKEW", "EXACT"})
  void noAgentsServeNobody(Method method) {
    Forecast day = Queues.by(method).forecast(Queues.constant(0.5, 0, 4), Grid.span(0, 2));
    assertEquals(2 * (1 - Math.exp(-0.5)), day.get(MEAN_QUEUE, 0), 1e-7);
    assertEquals(2 * (1 - Math.exp(-0.5)), day.get(MEAN_SYSTEM, 0), 1e-7);
    assertEquals(0, day.get(ANSWERED, 0));
    assertEquals(1, day.get(P_WAIT, 0), 1e-6);
    assertEquals(0, day.get(SERVICE_LEVEL, 0), 1e-6);
    assertEquals(Double.NaN, day.get(ASA, 0));
    assertEquals(Double.NaN, day.get(OCCUPANCY, 0));
  }

  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "ADJUSTED", "SKEW", "EXACT"})
  void aBacklogDrainsThroughTheNightWithoutGoingNegative(Method method) {
    for (double agents : new double[] {0.3, 1, 2, 5}) {
      for (double patience : new double[] {0.05, 20, Queues.NEVER}) {
        CallQueue queue =
            Queues.of(Queues.steps(10, 4 * agents, 0), Piecewise.constant(agents), patience);
        Forecast day = Queues.by(method).forecast(queue, Grid.uniform(0, 300, 2));
        Queues.assertPossible(day, queue, 0.05, agents + " agents, patience " + patience);
        assertEquals(method.label(), day.method());
        assertEquals(0, day.get(MEAN_SYSTEM, 149), 1e-3, agents + " agents, patience " + patience);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "ADJUSTED", "SKEW", "EXACT"})
  void resultsAreContinuousInTheAgents(Method method) {
    for (double agents : new double[] {1e-7, 1, 6}) {
      Forecast fewer =
          Queues.by(method).forecast(Queues.constant(5, agents - 1e-7, 2), Grid.span(0, 5));
      Forecast more =
          Queues.by(method).forecast(Queues.constant(5, agents + 1e-7, 2), Grid.span(0, 5));
      for (Measure measure : List.of(MEAN_SYSTEM, VAR_QUEUE, ANSWERED, P_WAIT, SERVICE_LEVEL)) {
        assertEquals(fewer.get(measure, 0), more.get(measure, 0), 1e-4, measure + " at " + agents);
      }
    }
  }

  /** The queue grows by 50 a unit, and a caller who finds k waiting needs k + 1 completions. */
  @ParameterizedTest
  @EnumSource(names = {"STANDARD", "ADJUSTED", "SKEW", "EXACT"})
  void overloadWithoutAbandonmentHasATransientAnswer(Method method) {
    Forecast day =
        Queues.by(method)
            .startingFrom(Map.of("system", 300.0))
            .forecast(Queues.constant(150, 100, Queues.NEVER), Grid.uniform(0, 40, 20));
    assertEquals(2300, day.get(MEAN_SYSTEM, 1), 1e-4);
    assertEquals(10_000, day.get(VAR_SYSTEM, 1), 1e-2);
    assertEquals(17.01, day.get(ASA, 1), 0.01);
    assertThrows(
        InputException.class,
        () ->
            Queues.by(method)
                .startingSteady()
                .forecast(Queues.constant(150, 100, Queues.NEVER), Grid.span(0, 1)));
  }

  @Test
  void skewSaysWhenItIsHeldInBounds() {
    CallQueue emptying = Queues.of(Queues.steps(10, 4, 0), Piecewise.constant(1), Queues.NEVER);
    assertTrue(
        Queues.by(Method.SKEW)
            .forecast(emptying, Grid.uniform(0, 100, 2))
            .warnings()
            .toString()
            .contains("valid range"));
    assertEquals(
        List.of(),
        Queues.by(Method.SKEW)
            .forecast(Queues.constant(200, 205, 2), Grid.uniform(0, 20, 2))
            .warnings());
  }

  @Test
  void autoIsExactUntilThatIsSlowAndExactIsRefusedWhenItIsHopeless() {
    Grid day = Grid.uniform(0, 220, 4);
    assertEquals(
        "exact", Queues.by(Method.AUTO).forecast(Queues.constant(290, 300, 2), day).method());
    CallQueue huge = Queues.constant(1e5, 1e5, 2).withRedials(new Redials(0.5, 3));
    assertEquals("skew", Queues.by(Method.AUTO).forecast(huge, day).method());
    String message =
        String.valueOf(
            assertThrows(InputException.class, () -> Queues.by(Method.EXACT).forecast(huge, day))
                .getMessage());
    assertTrue(message.contains("states") && message.contains("skew"), message);
  }

  @Test
  void callersLostInAClosureAreNotTakenFromLaterAnswers() {
    CallQueue queue = Queues.of(Queues.steps(10, 40, 0, 5), Queues.steps(10, 50, 0, 30), 0.5);
    assertEquals(
        50,
        Queues.by(Method.EXACT).forecast(queue, Grid.uniform(0, 30, 10)).get(ANSWERED, 2),
        1e-3);
  }

  @Test
  void figuresThatCannotBeTrustedAreFlagged() {
    Grid grid = Grid.span(0, 10);
    assertTrue(
        Queues.by(Method.ADJUSTED)
            .forecast(Queues.constant(8, 5, 1e-3), grid)
            .warnings()
            .toString()
            .contains("adjusted may be wrong"));
    var fixed =
        CallQueue.of(
            Piecewise.constant(8),
            Piecewise.constant(3),
            TimeLaw.exponential(1),
            TimeLaw.deterministic(0.5));
    assertTrue(
        Queues.by(Method.AUTO).forecast(fixed, grid).warnings().toString().contains("rough"));
  }

  @Test
  void aSimulatedChainWarmsUpForAsLongAsTheChainNeeds() {
    Chain chain = QueueChain.of(Queues.constant(0.8, 1, Queues.NEVER), TimeAxis.MODEL);
    Table end =
        Queues.by(Method.SIMULATE)
            .withReplications(1000)
            .startingSteady()
            .forecast(chain, Grid.span(0, 1))
            .table();
    assertEquals(4, end.numbers("mean_system")[0], 4 * end.numbers("se_mean_system")[0]);
  }
}
