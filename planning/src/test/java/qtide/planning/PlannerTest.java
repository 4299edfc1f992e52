package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.Redials;

class PlannerTest {
  private static final Forecaster EXACT = Queues.by(Method.EXACT);
  private static final Targets EIGHTY = Targets.NONE.withServiceLevel(0.8);

  /** Judged by fresh forecasts, not by the search's own verdicts. */
  static void assertMetAndMinimal(Forecaster exact, Plan plan, CallQueue queue) {
    Grid grid = plan.forecast().grid();
    int[] agents = IntStream.range(0, grid.size()).map(plan::agents).toArray();
    IntPredicate meetsWithOneLessAt =
        spared -> {
          int[] trial = agents.clone();
          Arrays.setAll(trial, i -> agents[i] - (i == spared ? 1 : 0));
          Forecast day = exact.forecast(queue.withAgents(Queues.staffing(grid, trial)), grid);
          return new Plan(day, Centre.of(queue), plan.targets(), false).missed().isEmpty();
        };
    assertTrue(meetsWithOneLessAt.test(-1), Arrays.toString(agents));
    for (int i = 0; i < agents.length; i++) {
      assertFalse(
          agents[i] > 0 && meetsWithOneLessAt.test(i),
          "interval " + i + " of " + Arrays.toString(agents));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"small", "long calls", "redials", "closed hours", "no patience"})
  void everyIntervalIsMetAndNoAgentIsSpare(String kind) {
    List<Targets> mixes =
        List.of(
            EIGHTY,
            EIGHTY.withAtMost(Measure.ABANDON_RATE, 0.03).withAtMost(Measure.OCCUPANCY, 0.8),
            Targets.NONE.withAtMost(Measure.ASA, 0.15),
            Targets.NONE.withAtMost(Measure.P_WAIT, 0.3));
    var random = new Random(kind.hashCode());
    for (Targets targets : mixes) {
      double length = kind.startsWith("long") ? 0.4 : 3;
      double[] starts =
          IntStream.range(0, 6)
              .mapToDouble(
                  i -> i * length + (kind.equals("closed hours") ? i / 2 * (i < 4 ? 2 : 40) : 0))
              .toArray();
      Grid grid =
          Grid.of(
              starts,
              IntStream.range(0, 6).mapToDouble(i -> starts[i] + length * (1 - 1e-12)).toArray());
      double[] rates =
          random.doubles(6).map(u -> (kind.equals("small") ? 2 : 14) * (0.1 + u)).toArray();
      Profile rows =
          Profile.of(
                  TimeAxis.MODEL,
                  kind.equals("closed hours") ? grid : Grid.uniform(0, 6 * length, length))
              .with("arrival_rate", rates);
      CallQueue queue =
          Queues.of(
                  rows.arrivalRate(),
                  Piecewise.constant(0),
                  kind.equals("no patience") ? Queues.NEVER : 2)
              .withRedials(kind.equals("redials") ? new Redials(0.7, 1) : Redials.NONE);
      Forecaster settings = EXACT;
      assertMetAndMinimal(
          settings, Planner.of(settings, targets).search(queue, rows.grid()), queue);
    }
  }

  @Test
  void anIntervalWithNoCallsIsStaffedOnlyForLeftoverCallers() {
    CallQueue queue = Queues.of(Queues.steps(4, 0, 20, 0), Piecewise.constant(0), Queues.NEVER);
    Grid grid = Grid.uniform(0, 28, 4);
    Plan plan = Planner.of(EXACT, EIGHTY).search(queue, grid);
    assertEquals(0, plan.agents(0));
    assertTrue(plan.agents(2) > 0);
    assertEquals(0, plan.agents(6));
    assertEquals(
        2, Planner.of(EXACT, EIGHTY).withAgentsBetween(2, 99).search(queue, grid).agents(6));
  }

  @Test
  void aCapLeavesOnlyTheIntervalsThatNoPlanCouldMeet() {
    CallQueue queue = Queues.of(Queues.steps(1, 10, 16, 16, 5, 40, 5), Piecewise.constant(0), 3);
    Grid grid = Grid.uniform(0, 6, 1);
    for (int cap = 14; cap < 20; cap++) {
      Plan plan = Planner.of(EXACT, EIGHTY).withAgentsBetween(0, cap).search(queue, grid);
      var atCap =
          new Plan(
              EXACT.forecast(queue.withAgents(Piecewise.constant(cap)), grid),
              Centre.of(queue),
              EIGHTY,
              false);
      assertEquals(atCap.missed(), plan.missed());
      assertTrue(plan.missed().contains(4));
    }
  }

  @Test
  void aSteadyStartUnderAConstantLoadNeedsErlangCsAgents() {
    Forecaster settings = EXACT.answeringWithin(20 / 180.0).startingSteady();
    Plan plan =
        Planner.of(settings, Targets.NONE.withServiceLevel(0.85))
            .search(Queues.constant(10, 0, Queues.NEVER), Grid.span(0, 10));
    assertEquals(14, plan.agents(0));
    assertEquals(20, plan.scheduled(0, 0.3));
  }

  @Test
  void shrinkageIsNotRoundedUpByBinaryArithmetic() {
    Plan plan =
        Planner.of(EXACT, EIGHTY)
            .withAgentsBetween(21, 21)
            .erlangC(Queues.constant(1, 0, 1), Grid.span(0, 1));
    assertEquals(30, plan.scheduled(0, 0.3));
  }

  @Test
  void aSpanOfManyWindowsIsMetAcrossTheirCuts() {
    double[] rates = new Random(5).doubles(1700).map(u -> 1 + 5 * u).toArray();
    CallQueue queue = Queues.of(Queues.steps(1, rates), Piecewise.constant(0), 2);
    Grid grid = Grid.uniform(0, rates.length, 1);
    Planner planner = Planner.of(EXACT.answeringWithin(0.3), EIGHTY).skippingAsa();
    Plan plan = planner.search(queue, grid);
    assertEquals(List.of(), plan.missed());
    assertTrue(
        plan.forecast().staffedTime() < planner.erlangA(queue, grid).forecast().staffedTime());
  }
}
