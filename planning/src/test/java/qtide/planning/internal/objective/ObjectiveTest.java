package qtide.planning.internal.objective;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Targets;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.operation.OperationFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;
import qtide.ratefunctions.times.TimeLaw;

/** Holds the objective to figures that are made up, so that each expected value is arithmetic. */
class ObjectiveTest {
  private static final Grid DAY = Grid.uniform(0, 3, 1);
  private static final Settings SETTINGS =
      Settings.DEFAULTS.withMethod(Method.EXACT).withAnswerWithin(0.1);
  private static final Targets EIGHTY = Targets.NONE.withServiceLevel(0.8);

  private static Centre.Builder centre() {
    return Centre.builder(
        CallQueue.of(
            Piecewise.constant(10),
            Piecewise.constant(0),
            TimeLaw.exponential(0.5),
            TimeLaw.never()));
  }

  private static Objective objective(Centre centre, Targets own, Targets together) {
    return Objective.of(
        Operation.of(centre, DAY),
        List.of(own, together),
        List.of(new Bounds(1, 9), new Bounds(2, 20)),
        1,
        SETTINGS);
  }

  /** Intervals of 10, 20 and 30 calls. Four callers wait at closing, and 3 of work follows it. */
  private static OperationFigures figures(double error, double... levels) {
    var rows = new ArrayList<IntervalTotals>();
    for (double level : levels) {
      var row = new IntervalTotals();
      double calls = 10.0 * (rows.size() + 1);
      List.of(Count.CALLS, Count.OFFERED, Count.FIRST_ATTEMPTS)
          .forEach(count -> row.set(count, calls));
      row.set(Count.SERVED_IN_TIME, calls * level);
      row.set(Count.OVERTIME, 0.25);
      Map.of(Level.MEAN_QUEUE, 4.0, Level.MEAN_SYSTEM, 7.0, Level.SERVERS, 5.0).forEach(row::set);
      rows.add(row);
    }
    var closed = new IntervalTotals();
    closed.set(Count.BUSY_TIME, 3);
    closed.set(Level.MEAN_QUEUE, 1);
    var day =
        new DayFigures(
            DAY,
            error > 0 ? SETTINGS.withMethod(Method.SIMULATE) : SETTINGS,
            "",
            ServiceLevelRule.OFFERED,
            rows,
            new TreeMap<>(Map.of(2, closed)),
            EnumSet.allOf(Measure.class),
            error > 0
                ? Map.of(Measure.SERVICE_LEVEL, new double[] {error, error, error})
                : Map.of(),
            new Remarks());
    return new OperationFigures(List.of(day), List.of(rows));
  }

  private static double logOdds(double share) {
    return Math.log(share / (1 - share));
  }

  @Test
  void aPriceHasOvertimeClosingAndDrops() {
    int[] people = {5, 7, 4};
    Objective finishing =
        objective(centre().shiftEnd(ShiftEnd.FINISH).build(), EIGHTY, Targets.NONE);
    OperationFigures day = figures(0, 0.9, 0.9, 0.9);
    // Beyond the overtime and the work: half of four waiting calls, and the one that nobody stays
    // for.
    double extra = 0.75 + 3 + (2 + 1) * 0.5;
    assertEquals(100 + 2 * extra, new Assessment(finishing, day, 0).price(100, 2, people), 1e-9);
    Objective cutting = objective(centre().build(), EIGHTY, Targets.NONE);
    assertEquals(extra + 3 * 0.05 * 0.5, new Assessment(cutting, day, 0).price(0, 1, people), 1e-9);
    // A cycle strands nobody, and with a quarter off the phones a waiting call costs twice.
    assertEquals(
        0.75 + 3 + 4 * 0.5,
        new Assessment(finishing.forShifts(0.25, true), day, 0).price(0, 1, people),
        1e-9);
  }

  @Test
  void aCycleDropsAtItsEndAndEachGroupOnItsOwn() {
    var two =
        new SkillCentre(
            List.of(CallType.of("a", centre().build(), DAY, "x", "y")),
            List.of(
                AgentGroup.of("x", List.of(List.of("a"))),
                AgentGroup.of("y", List.of(List.of("a")))));
    Objective asked =
        Objective.of(
            Operation.of(two),
            List.of(EIGHTY, Targets.NONE),
            Collections.nCopies(3, Bounds.NONE),
            1,
            SETTINGS);
    OperationFigures one = figures(0, 0.9, 0.9, 0.9);
    var day = new OperationFigures(one.queues(), Collections.nCopies(2, one.groups().get(0)));
    for (boolean isCyclic : List.of(false, true)) {
      var assessment = new Assessment(asked.forShifts(0, isCyclic), day, 0);
      double drops =
          assessment.price(0, 1, new int[] {1, 2, 4, 9, 2, 2}) - assessment.price(0, 1, new int[6]);
      assertEquals((isCyclic ? 3 + 7 : 7) * 0.05 * 0.5, drops, 1e-9);
    }
  }

  @Test
  void aQueueKeepsUpWhileFewerWaitThanCame() {
    var day =
        new Assessment(
            objective(centre().build(), EIGHTY, Targets.NONE), figures(0, 0.9, 0.9, 0.9), 0);
    assertEquals(Math.log(10.1 / (4 + 10.1 / 20)), day.get(day.goals().size(), 0), 1e-9);
  }

  @Test
  void aDropCostsTheRestOfTheCallsInProgress() {
    assertEquals(
        0.75 * 0.6 * 0.5,
        new Prices(centre().shiftEnd(ShiftEnd.FINISH).build(), 0.25).drop(1, 0.6),
        1e-12);
    assertEquals(
        0.25, new Prices(centre().concurrency(Piecewise.constant(2)).build(), 0).work(1), 1e-12);
  }

  @Test
  void aMarginIsInLogOddsLessItsCaution() {
    Objective asked = objective(centre().build(), EIGHTY, Targets.NONE);
    var exact = new Assessment(asked, figures(0, 0.9, 0.7, 0.81), 2);
    assertEquals(logOdds(0.9) - logOdds(0.8), exact.get(0, 0), 1e-9);
    assertEquals(
        List.of(false, true, false),
        IntStream.range(0, 3).mapToObj(i -> exact.misses(0, i)).toList());
    assertFalse(exact.meetsAll());
    assertEquals(0.6, exact.get(exact.busy(0), 1), 1e-12);
    var simulated = new Assessment(asked, figures(0.01, 0.9, 0.9, 0.815), 2);
    assertEquals(logOdds(0.88) - logOdds(0.8), simulated.get(0, 0), 1e-9);
    assertFalse(simulated.meetsAll());
    assertTrue(Sampling.toPass(simulated, 1).meetsAll());
    var narrow = new Assessment(asked, figures(0.01, 0.9, 0.9, 0.805), 2);
    assertFalse(Sampling.toPass(narrow, 4).meetsAll());
    assertTrue(Sampling.toPass(narrow, 5).meetsAll());
  }

  @Test
  void aWholeDayWeighsItsIntervalsByTheirCalls() {
    Objective asked =
        objective(centre().build(), Targets.NONE, Targets.NONE.withOverallServiceLevel(0.8));
    var day = new Assessment(asked, figures(0, 0.6, 0.75, 0.93), 0);
    assertEquals((6 + 15 + 27.9) / 60 - 0.8, day.surplus(0, 0), 1e-12);
    assertTrue(day.meetsAll());
    var noisy = new Assessment(asked, figures(0.02, 0.6, 0.75, 0.93), 1);
    assertEquals(0.015 - 1.5 * 0.02 * Math.sqrt(14) / 6, noisy.surplus(0, 0), 1e-12);
    assertTrue(noisy.misses(0, 1));
  }

  @Test
  void anOnlyQueueAndAnOnlyGroupTakeTheStricterOfTwo() {
    Objective asked =
        objective(
            centre().build(),
            EIGHTY.withAtMost(Measure.P_WAIT, 0.3).withOverallServiceLevel(0.85),
            Targets.NONE
                .withServiceLevel(0.9)
                .withAtMost(Measure.P_WAIT, 0.4)
                .withAtMost(Measure.ASA, 2)
                .withOverallServiceLevel(0.95));
    assertEquals(
        Map.of(Measure.SERVICE_LEVEL, 0.9, Measure.P_WAIT, 0.3, Measure.ASA, 2.0),
        asked.alone(0).bounds());
    assertEquals(0.95, asked.alone(0).overallServiceLevel().orElseThrow());
    assertEquals(new Bounds(2, 9), asked.boundsOf(0));
    assertEquals(
        List.of(1, 0, 3), IntStream.of(1, 5, 12).mapToObj(asked.boundsOf(0)::excess).toList());
  }

  /** The log-odds are a known parabola in an interval's own people, and linear in those before. */
  @Test
  void slopesRecoverAKnownFunction() {
    Objective asked = objective(centre().build(), EIGHTY, Targets.NONE);
    Function<int[], Assessment> assess =
        people ->
            new Assessment(
                asked,
                figures(
                    0,
                    IntStream.range(0, 3)
                        .mapToDouble(
                            i ->
                                Slack.share(
                                    0.9 * people[i]
                                        - 0.05 * people[i] * people[i]
                                        + (i > 0 ? 0.2 * people[i - 1] : 0)
                                        - 2))
                        .toArray()),
                0);
    int[] people = {4, 1, 5};
    var near =
        new Slopes(
            asked.operation(),
            people,
            assess.apply(people),
            assess,
            new Slopes.Reach(1, 0, false),
            1);
    for (int i = 1; i < 3; i++) {
      List<Slopes.Effect> effects = near.on(0, i);
      assertEquals(List.of(i - 1, i), effects.stream().map(Slopes.Effect::cell).toList());
      assertEquals(0.2, effects.get(0).slope(), 1e-6);
      assertEquals(0.9 - 0.1 * people[i], effects.get(1).slope(), 1e-6);
      assertEquals(-0.05, effects.get(1).bend(), 1e-6);
    }
    var atOnce =
        new Slopes(asked.operation(), people, assess.apply(people), assess, Slopes.Reach.NONE, 1);
    assertEquals(0.9 - 0.05 * 11 + 0.2, atOnce.on(0, 2).get(0).slope(), 1e-6);
  }
}
