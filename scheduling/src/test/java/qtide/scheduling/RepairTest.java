package qtide.scheduling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.planning.Measure;
import qtide.planning.Planner;
import qtide.planning.Targets;

/** Holds repairs to a list of all that the rules allow. */
class RepairTest {
  private static final int HOURS = 7;
  private static final int NOW = 2;
  private static final List<Shift> SHIFTS =
      List.of(
          Shift.builder("long", 4)
              .add(new Shift.Break(1, 1, 2, false))
              .leeway(new Shift.Leeway(1, 1, Double.POSITIVE_INFINITY, 1.5))
              .build(),
          Shift.builder("short", 2)
              .cost(1.2)
              .most(5)
              .leeway(new Shift.Leeway(1, 0, 2, 1.25))
              .build());

  /** One person's day. The break is -1 if there is none. */
  private record Day(boolean isLong, int start, int end, int pause) {
    double cost() {
      return isLong
          ? end - start - 1 + 0.5 * Math.max(0, end - start - 4)
          : 1.2 * (2 + 1.25 * (end - start - 2));
    }
  }

  private static final List<Day> PUBLISHED =
      List.of(
          new Day(true, 0, 4, 1),
          new Day(true, 0, 4, 2),
          new Day(true, 1, 5, 2),
          new Day(true, 3, 7, 4),
          new Day(true, 3, 7, 5),
          new Day(false, 0, 2, -1),
          new Day(false, 2, 4, -1),
          new Day(false, 5, 7, -1));

  private record Outcome(List<Integer> people, double cost, int changes) {
    Outcome plus(Day day, int more) {
      return new Outcome(
          IntStream.range(0, HOURS)
              .mapToObj(
                  i -> people.get(i) + (day.start <= i && i < day.end && i != day.pause ? 1 : 0))
              .toList(),
          cost + day.cost(),
          changes + more);
    }
  }

  private static final Comparator<Outcome> BETTER =
      Comparator.<Outcome>comparingLong(one -> Math.round(100 * one.cost))
          .thenComparingInt(Outcome::changes);

  /** What the rules allow one person, with the changes that each takes. */
  private static Map<Day, Integer> ways(Day was) {
    var ways = new HashMap<Day, Integer>();
    int length = was.end - was.start;
    for (int start = 0; start + length <= HOURS; start++) {
      boolean mayStart =
          start == was.start || (!was.isLong && Math.min(start, was.start) >= NOW + 2);
      for (int end = Math.max(NOW, start + length - (was.isLong ? 1 : 0));
          mayStart && end <= Math.min(HOURS, start + length + 1);
          end++) {
        for (int pause = -1; pause < end; pause++) {
          if (pause == was.pause
              || (was.pause >= NOW && pause >= NOW && pause > start && pause <= start + 2)) {
            ways.put(
                new Day(was.isLong, start, end, pause),
                (start == was.start ? 0 : 1)
                    + (end - start == length ? 0 : 1)
                    + (pause == was.pause ? 0 : 1));
          }
        }
      }
    }
    return ways;
  }

  private static final List<Outcome> ALL = all();

  private static List<Outcome> all() {
    List<Outcome> outcomes = List.of(new Outcome(Collections.nCopies(HOURS, 0), 0, 0));
    for (int person = 0; person < PUBLISHED.size() + 2; person++) {
      Map<Day, Integer> ways =
          person < PUBLISHED.size()
              ? ways(PUBLISHED.get(person))
              : Map.of(new Day(false, 4, 6, -1), 1, new Day(false, 5, 7, -1), 1);
      var next = new HashMap<List<Integer>, Outcome>();
      for (Outcome before : outcomes) {
        ways.forEach(
            (day, changes) ->
                next.merge(
                    before.plus(day, changes).people,
                    before.plus(day, changes),
                    BinaryOperator.minBy(BETTER)));
        if (person >= PUBLISHED.size()) {
          next.merge(before.people, before, BinaryOperator.minBy(BETTER));
        }
      }
      outcomes = next.values().stream().sorted(BETTER).toList();
    }
    return outcomes;
  }

  private static Published published(SmallDay day) {
    String text =
        PUBLISHED.stream()
            .map(
                row ->
                    (row.isLong ? "long," : "short,")
                        + row.start
                        + ","
                        + row.end
                        + ","
                        + (row.pause < 0 ? "" : row.pause + "-" + (row.pause + 1)))
            .collect(Collectors.joining("\n", "shift,start,end,breaks\n", "\n"));
    return Published.of(
        ShiftsFile.readIfOne(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "shifts.csv")
            .orElseThrow(),
        day.profile,
        NOW);
  }

  private static Schedule repair(SmallDay day, Published published) {
    return SmallDay.scheduler(0.7, SHIFTS).keeping(published).search(day.centre, day.grid);
  }

  private static int changes(Schedule schedule) {
    return schedule.assignments().all().stream()
        .mapToInt(row -> row.count() * row.changes().size())
        .sum();
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 5})
  void aRepairIsTheCheapestWithTheFewestChanges(long seed) {
    var random = new Random(seed);
    var day =
        new SmallDay(
            DoubleStream.of(5, 8, 3, 6, 5, 6, 6)
                .map(rate -> rate * (0.6 + 0.6 * random.nextDouble()))
                .toArray());
    Outcome best =
        ALL.stream().filter(one -> day.lowest(one.people, NOW) >= 0.7).findFirst().orElseThrow();
    Schedule found = repair(day, published(day));
    assertFalse(found.before().orElseThrow().plan().missed().isEmpty());
    assertEquals(best.cost, found.assignments().cost(), 1e-9);
    assertEquals(best.changes, changes(found));
    assertKeepsTheRules(day, found);
    assertEquals(
        day.lowest(day.people(found), NOW),
        IntStream.range(0, HOURS - NOW)
            .mapToDouble(i -> found.plan().forecast().get(Measure.SERVICE_LEVEL, i))
            .min()
            .orElseThrow(),
        1e-5);
  }

  private static void assertKeepsTheRules(SmallDay day, Schedule found) {
    assertTrue(ALL.stream().anyMatch(one -> one.people.equals(day.people(found))));
    for (Assignment row : found.assignments().all()) {
      var is =
          new Day(
              row.shift().name().equals("long"),
              (int) row.start(),
              (int) row.end(),
              row.breaks().isEmpty() ? -1 : row.breaks().get(0).intValue());
      assertTrue(PUBLISHED.stream().anyMatch(was -> ways(was).containsKey(is)), is.toString());
      assertEquals(row.count() * is.cost(), row.cost(), 1e-9);
    }
  }

  @Test
  void aScheduleThatHoldsStandsThoughItCouldBeCheaper() {
    var day = new SmallDay(1, 1, 0.5, 1, 1, 1, 1);
    Schedule found = repair(day, published(day));
    assertEquals(0, changes(found));
    assertEquals(PUBLISHED.stream().mapToDouble(Day::cost).sum(), found.assignments().cost(), 1e-9);
  }

  @Test
  void sicknessAndTheQueueNowAreSeen() {
    var day = new SmallDay(2, 2, 2, 2, 2, 2, 2);
    assertEquals(0, changes(repair(day, published(day))));
    assertTrue(
        changes(
                repair(
                    day,
                    published(day)
                        .withAgents(
                            (group, agents) -> agents.map(count -> Math.max(0, count - 1)))))
            > 0);
    Planner backlog =
        Planner.of(
            SmallDay.EXACT.startingFrom(Map.of("system", 30.0)),
            Targets.NONE.withServiceLevel(0.7));
    assertTrue(
        changes(
                Scheduler.of(backlog, SHIFTS)
                    .withEffort(0.01)
                    .keeping(published(day).startingNow())
                    .search(day.centre, day.grid))
            > 0);
  }

  @Test
  void aTargetOutOfReachGetsAllTheHelpThatTheRulesAllow() {
    var day = new SmallDay(5, 8, 20, 4, 3, 4, 4);
    Schedule found = repair(day, published(day));
    assertKeepsTheRules(day, found);
    assertTrue(found.plan().missed().contains(0));
    assertEquals(
        ALL.stream().mapToInt(one -> one.people.get(NOW)).max().orElseThrow(),
        day.people(found).get(NOW));
  }
}
