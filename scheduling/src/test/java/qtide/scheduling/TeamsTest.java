package qtide.scheduling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Planner;
import qtide.planning.Targets;
import qtide.profiles.CsvTableWriter;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.times.TimeLaw;
import qtide.scheduling.TourChecker.Kind;

class TeamsTest {
  private static final double HOUR = 3600;
  private static final LocalDate MONDAY = LocalDate.of(2026, 3, 2);
  private static final TimeAxis AXIS = TimeAxis.dated(MONDAY);
  private static final Forecaster EXACT =
      Forecaster.using(Method.EXACT).withAxis(AXIS).withThreads(1);
  private static final Grid WEEK = Grid.uniform(0, 168 * HOUR, HOUR);

  private static Centre centre(Grid grid, double... calls) {
    return Centre.builder(
            CallQueue.of(
                Profile.of(AXIS, grid).with("calls", calls).arrivalRate(),
                Piecewise.constant(0),
                TimeLaw.exponential(300),
                TimeLaw.exponential(300)))
        .shiftEnd(ShiftEnd.FINISH)
        .build();
  }

  private static Shift.Builder shift(Kind kind) {
    Shift.Builder shift = Shift.builder(kind.name(), kind.hours() * HOUR);
    kind.starts().forEach(hour -> shift.starts(hour * HOUR, hour * HOUR, 0));
    return kind.hasBreak() ? shift.add(new Shift.Break(HOUR, 2 * HOUR, 3 * HOUR, true)) : shift;
  }

  private static Team team(TourChecker rules) {
    return Team.builder(rules.team(), rules.kinds().stream().map(Kind::name).toList())
        .people(rules.people())
        .daysAWeek(rules.days())
        .minRest(rules.restHours() * HOUR)
        .daysOffTogether(rules.offTogether())
        .build();
  }

  private static Scheduler scheduler(double level, List<Shift> shifts, Team... teams) {
    return Scheduler.of(Planner.of(EXACT, Targets.NONE.withServiceLevel(level)), shifts)
        .withTeams(List.of(teams));
  }

  private static String csv(Schedule schedule) {
    var text = new StringBuilder();
    new CsvTableWriter(text).write(schedule.assignments().toursTable());
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void everyTourOfRandomTeamsKeepsItsRules(long seed) {
    var random = new SplittableRandom(seed);
    List<Kind> kinds =
        IntStream.range(0, 3)
            .mapToObj(
                k ->
                    new Kind(
                        "s" + k,
                        6 + random.nextInt(6),
                        random.ints(3, 8 * k, 8 * k + 8).boxed().toList(),
                        random.nextBoolean()))
            .toList();
    List<TourChecker> teams =
        IntStream.range(0, 2)
            .mapToObj(
                k ->
                    new TourChecker(
                        "t" + k,
                        3 + random.nextInt(6),
                        kinds.subList(k, 3),
                        3 + random.nextInt(3),
                        8 + random.nextInt(6),
                        random.nextBoolean()))
            .toList();
    Scheduler once =
        scheduler(
                0.8,
                Stream.concat(
                        kinds.stream().map(kind -> shift(kind).most(6).build()),
                        Stream.of(Shift.builder("bought", 4 * HOUR).cost(2).build()))
                    .toList(),
                team(teams.get(0)),
                team(teams.get(1)))
            .withEffort(0.002);
    Centre centre = centre(WEEK, random.doubles(168, 2, 12).toArray());
    boolean repeats = seed % 2 == 0;
    Schedule found = (repeats ? once.cyclic() : once).erlangA(centre, WEEK);
    teams.forEach(rules -> assertEquals(List.of(), rules.faults(csv(found), MONDAY, repeats)));
    assertTrue(IntStream.range(0, 168).allMatch(i -> found.people(i) >= found.need(i)));
  }

  @Test
  void theCheckerSeesABrokenRule() {
    var rules =
        new TourChecker("t", 1, List.of(new Kind("s", 8, List.of(6, 22), false)), 2, 11, true);
    String rows = "header\nt,ann,2026-03-02,s,06:00,14:00,\nt,ann,2026-03-08,s,22:00,06:00,\n";
    assertEquals(List.of(), rules.faults(rows, MONDAY, false));
    assertEquals(List.of("ann: rest"), rules.faults(rows, MONDAY, true));
    assertEquals(
        List.of("ann: days off"), rules.faults(rows.replace("03-08", "03-05"), MONDAY, false));
  }

  /** Three days, each of four hours from 08:00. */
  private static final Grid MORNINGS =
      Grid.uniform(8 * HOUR, 12 * HOUR, HOUR)
          .followedBy(Grid.uniform(32 * HOUR, 36 * HOUR, HOUR))
          .followedBy(Grid.uniform(56 * HOUR, 60 * HOUR, HOUR));

  private static final Kind TWO_HOURS = new Kind("two", 2, List.of(8, 9, 10), false);

  /**
   * The people in each hour, for all the ways in which some people can each work two of the days,
   * with 22 hours of rest.
   */
  private static Set<List<Integer>> allCovers(int people) {
    Set<List<Integer>> covers = Set.of(Collections.nCopies(12, 0));
    for (int person = 0; person < people; person++) {
      var more = new HashSet<List<Integer>>();
      for (List<Integer> cover : covers) {
        for (int one = 0; one < 12; one++) {
          for (int two = one / 4 * 4 + 4; two < 12 && one % 4 < 3; two++) {
            if (two % 4 < 3 && 24 * (two / 4 - one / 4) + two % 4 - one % 4 - 2 >= 22) {
              var next = new ArrayList<>(cover);
              IntStream.of(one, one + 1, two, two + 1)
                  .forEach(hour -> next.set(hour, next.get(hour) + 1));
              more.add(next);
            }
          }
        }
      }
      covers = more;
    }
    return covers;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void aSmallTeamServesAsWellAsTheBestOfAllItsTours(long seed) {
    double[] calls = new Random(seed).doubles(12, 0.5, 8).toArray();
    Centre centre = centre(MORNINGS, calls);
    var known = new HashMap<List<Integer>, double[]>();
    // The days share no callers, so each day's people are solved once.
    Function<List<Integer>, double[]> levels =
        cover ->
            IntStream.range(0, 3)
                .boxed()
                .flatMapToDouble(
                    day ->
                        Arrays.stream(
                            known.computeIfAbsent(
                                Stream.concat(
                                        Stream.of(day),
                                        cover.subList(4 * day, 4 * day + 4).stream())
                                    .toList(),
                                key -> {
                                  Grid hours = MORNINGS.slice(4 * day, 4 * day + 4);
                                  Forecast own =
                                      EXACT.forecast(
                                          centre.withAgents(Steps.over(hours, i -> key.get(i + 1))),
                                          hours);
                                  return IntStream.range(0, 4)
                                      .mapToDouble(i -> own.get(Measure.SERVICE_LEVEL, i))
                                      .toArray();
                                })))
                .toArray();
    double[] best =
        allCovers(5).stream()
            .filter(cover -> !cover.contains(0))
            .map(levels)
            .max(
                Comparator.<double[]>comparingLong(
                        each -> Math.round(1e4 * Arrays.stream(each).min().orElseThrow()))
                    .thenComparingDouble(each -> overall(each, calls)))
            .orElseThrow();

    var rules = new TourChecker("t", 5, List.of(TWO_HOURS), 2, 22, false);
    Schedule found =
        scheduler(0.4, List.of(shift(TWO_HOURS).build()), team(rules))
            .withEffort(0.3)
            .search(centre, MORNINGS);
    double[] ours = levels.apply(IntStream.range(0, 12).mapToObj(found::people).toList());
    assertEquals(List.of(), rules.faults(csv(found), MONDAY, false));
    assertEquals(
        Arrays.stream(best).min().orElseThrow(), Arrays.stream(ours).min().orElseThrow(), 1e-4);
    assertEquals(overall(best, calls), overall(ours, calls), 1e-4);
  }

  private static double overall(double[] levels, double[] calls) {
    return IntStream.range(0, levels.length).mapToDouble(i -> levels[i] * calls[i]).sum()
        / Arrays.stream(calls).sum();
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "false, 1", "true, 3"})
  void withAFixedHeadCountNoOneMoveRaisesTheWorstInterval(boolean asTeam, int size) {
    var day =
        new SmallDay(
            DoubleStream.of(20, 45, 60, 35, 30, 40, 25, 10).map(calls -> size * calls).toArray());
    int heads = 42 * size;
    Scheduler plain =
        SmallDay.scheduler(
                0.7,
                List.of(
                    asTeam
                        ? Shift.builder("s", 3).build()
                        : Shift.builder("s", 3).least(heads).most(heads).build()))
            .withEffort(0.1);
    Schedule found =
        plain
            .withTeams(
                asTeam ? List.of(Team.builder("t", List.of("s")).people(heads).build()) : List.of())
            .search(day.centre, day.grid);
    List<Integer> people = day.people(found);
    assertEquals(heads, found.assignments().count());
    for (Assignment row : found.assignments().all()) {
      for (int start = 0; start <= 5; start++) {
        var moved = new ArrayList<>(people);
        for (int hour = 0; hour < 3; hour++) {
          moved.set((int) row.start() + hour, moved.get((int) row.start() + hour) - 1);
          moved.set(start + hour, moved.get(start + hour) + 1);
        }
        assertTrue(
            day.lowest(moved, 0) <= day.lowest(people, 0) + 0.005, row.start() + " to " + start);
      }
    }
  }

  @Test
  void aShortTeamIsToldHowManyMoreWouldDo() {
    var day = new SmallDay(10, 20, 25, 20, 15, 10);
    IntFunction<Schedule> with =
        people ->
            SmallDay.scheduler(0.8, List.of(Shift.builder("s", 3).build()))
                .withTeams(List.of(Team.builder("t", List.of("s")).people(people).build()))
                .withEffort(0.05)
                .search(day.centre, day.grid);
    Schedule found = with.apply(12);
    int more = found.morePeople().get("t");
    assertFalse(found.plan().missed().isEmpty());
    assertTrue(day.lowest(day.people(with.apply(12 + more)), 0) >= 0.8);
    assertTrue(day.lowest(day.people(with.apply(11 + more)), 0) < 0.8);
  }

  @Test
  void rulesThatContradictEachOtherAreNamed() {
    Kind days = new Kind("day", 10, List.of(8, 9), false);
    Shift.Builder[] shifts = {
      shift(days),
      shift(days).days(List.of(DayOfWeek.MONDAY, DayOfWeek.FRIDAY)),
      shift(days).days(List.of(DayOfWeek.MONDAY, DayOfWeek.WEDNESDAY, DayOfWeek.FRIDAY)),
      shift(days).most(2),
      shift(days).least(4)
    };
    TourChecker[] teams = {
      new TourChecker("t", 3, List.of(days), 6, 15, false),
      new TourChecker("t", 3, List.of(days), 3, 0, false),
      new TourChecker("t", 3, List.of(days), 3, 0, true),
      new TourChecker("t", 3, List.of(days), 5, 0, false),
      new TourChecker("t", 3, List.of(days), 5, 0, false)
    };
    String[] named = {
      "min_rest contradicts days_a_week = 6",
      "days_a_week = 3 contradicts the days",
      "days_off_together contradict",
      "least and most",
      "least and most"
    };
    for (int k = 0; k < named.length; k++) {
      Scheduler scheduler = scheduler(0.8, List.of(shifts[k].build()), team(teams[k]));
      String message =
          assertThrows(
                  InputException.class,
                  () ->
                      scheduler.search(
                          centre(WEEK, DoubleStream.generate(() -> 1).limit(168).toArray()), WEEK))
              .getMessage();
      assertTrue(message.contains(named[k]), message);
    }
  }
}
