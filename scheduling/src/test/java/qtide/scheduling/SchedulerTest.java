package qtide.scheduling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Plan;
import qtide.planning.Planner;
import qtide.planning.Targets;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.times.TimeLaw;

class SchedulerTest {
  private static final Forecaster EXACT =
      Forecaster.using(Method.EXACT).answeringWithin(0.1).withThreads(1);
  private static final Targets EIGHTY = Targets.NONE.withServiceLevel(0.8);

  private static Centre centre(Grid grid, double[] rates) {
    Piecewise arrivals = Profile.of(TimeAxis.MODEL, grid).with("arrival_rate", rates).arrivalRate();
    CallQueue queue =
        CallQueue.of(
            arrivals, Piecewise.constant(0), TimeLaw.exponential(0.4), TimeLaw.exponential(0.5));
    return Centre.builder(queue).shiftEnd(ShiftEnd.FINISH).build();
  }

  private static Forecast forecast(Centre centre, Grid grid, double[] agents) {
    double[] starts = IntStream.range(0, agents.length).mapToDouble(grid::start).toArray();
    return EXACT.forecast(centre.withAgents(Piecewise.steps(starts, agents)), grid);
  }

  /**
   * Shifts of 2 and 3 in four intervals have five starts, and each is tried with up to four people.
   */
  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "3, true", "4, true"})
  void aTinyScheduleIsTheOptimumByEnumeration(long seed, boolean overall) {
    Grid grid = Grid.uniform(0, 4, 1);
    Centre centre = centre(grid, new Random(seed).doubles(4, 1, 5).toArray());
    Targets targets =
        overall ? Targets.NONE.withOverallServiceLevel(0.8).withServiceLevel(0.5) : EIGHTY;
    List<Shift> shifts =
        List.of(Shift.builder("two", 2).build(), Shift.builder("three", 3).cost(0.9).build());
    Schedule found = Scheduler.of(Planner.of(EXACT, targets), shifts).search(centre, grid);

    double least = Double.POSITIVE_INFINITY;
    for (int code = 0; code < 3125; code++) {
      double[] agents = new double[4];
      double hours = 0;
      double paid = 0;
      for (int start = 0, rest = code; start < 5; start++, rest /= 5) {
        int length = start < 3 ? 2 : 3;
        for (int i = start % 3; i < start % 3 + length; i++) {
          agents[i] += rest % 5;
        }
        hours += length * (rest % 5);
        paid += length * (rest % 5) * (start < 3 ? 1 : 0.9);
      }
      if (paid <= found.cost() && Arrays.stream(agents).allMatch(count -> count > 0)) {
        var plan = new Plan(forecast(centre, grid, agents), centre, targets, false);
        if (plan.missed().isEmpty() && plan.missedDays().isEmpty()) {
          least = Math.min(least, paid * (1 + plan.forecast().overtime() / hours));
        }
      }
    }
    assertEquals(least, found.cost(), 1e-6);
    assertTrue(found.lowerBound().orElseThrow() <= least);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void everyRowKeepsItsRulesAndTheRowsMeetTheTarget(long seed) {
    var random = new Random(seed);
    Grid grid = Grid.uniform(0, 14, 1);
    Centre centre = centre(grid, random.doubles(14, 8, 25).toArray());
    boolean isCyclic = seed % 2 == 0;
    Shift full =
        Shift.builder("full", 8)
            .add(new Shift.Break(1, 1, 4, true))
            .add(new Shift.Break(1, 3, 6, false))
            .least(3)
            .build();
    Shift part = Shift.builder("part", 3).starts(0, 13, 1).most(6).cost(0.8).build();
    Scheduler once =
        Scheduler.of(Planner.of(EXACT, EIGHTY), List.of(full, part))
            .withShrinkage(0.2)
            .withEffort(0.1);
    Scheduler scheduler = isCyclic ? once.cyclic() : once;
    Schedule schedule = scheduler.search(centre, grid);

    double[] agents = new double[14];
    int parts = 0;
    for (Assignment row : schedule.assignments().all()) {
      assertTrue(isCyclic || row.end() <= 14);
      for (int k = 0; k < row.breaks().size(); k++) {
        Shift.Break rule = row.shift().breaks().get(k);
        double delay = row.breaks().get(k) - row.start();
        assertTrue(delay >= rule.from() && delay <= rule.to(), row.toString());
      }
      assertTrue(row.breaks().size() < 2 || row.breaks().get(0) < row.breaks().get(1));
      for (int time = (int) row.start(); time < row.end(); time++) {
        agents[time % 14] += row.breaks().contains((double) time) ? 0 : 0.8 * row.count();
      }
      parts += row.shift().equals(part) ? row.count() : 0;
    }
    assertTrue(parts <= 6 && schedule.assignments().count() - parts >= 3);
    // A cycle is judged as the middle one of three that are written out.
    int cycles = isCyclic ? 3 : 1;
    Grid all = Grid.uniform(0, 14 * cycles, 1);
    Centre repeated =
        centre(
            all,
            IntStream.range(0, all.size())
                .mapToDouble(i -> centre.queue().arrivalRate().at(i % 14))
                .toArray());
    Forecast again =
        forecast(
            repeated,
            all,
            IntStream.range(0, all.size())
                .mapToDouble(i -> Math.rint(10 * agents[i % 14]) / 10)
                .toArray());
    for (int i = 0; i < 14; i++) {
      double level = again.get(Measure.SERVICE_LEVEL, isCyclic ? 14 + i : i);
      assertEquals(level, schedule.plan().forecast().get(Measure.SERVICE_LEVEL, i), 1e-4);
      assertTrue(level >= 0.8, "interval " + i);
    }
    Schedule cover = scheduler.erlangC(centre, grid);
    assertTrue(schedule.cost() < cover.cost());
    assertTrue(IntStream.range(0, 14).allMatch(i -> cover.people(i) >= cover.need(i)));
    assertEquals(schedule.assignments().all(), scheduler.search(centre, grid).assignments().all());
  }

  @Test
  void aBacklogIsNotLeftForAfterClosing() {
    Grid grid = Grid.uniform(0, 8, 1);
    CallQueue mail =
        centre(grid, DoubleStream.generate(() -> 25).limit(8).toArray())
            .queue()
            .withMeanPatience(Piecewise.constant(Double.POSITIVE_INFINITY));
    Planner planner = Planner.of(EXACT.answeringWithin(24), EIGHTY);
    Schedule day =
        Scheduler.of(planner, List.of(Shift.builder("day", 8).build()))
            .withEffort(0.1)
            .search(Centre.of(mail), grid);
    assertEquals(80, day.assignments().paidHours(), 8);
  }
}
