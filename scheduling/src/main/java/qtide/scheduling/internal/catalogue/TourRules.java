package qtide.scheduling.internal.catalogue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.scheduling.Team;

/**
 * The tours that the people of one team may work. After its counts, a schedule has a slot for each
 * of them and each day, which holds the number of the start that they work, plus one. Immutable.
 */
public final class TourRules {
  private final Team team;
  private final int firstSlot;
  private final double period;
  private final double tolerance;
  private final List<List<Start>> byDay = new ArrayList<>();
  private final @Nullable Start[] byNumber;
  private final Weeks weeks;

  /**
   * One start of one of the team's options.
   *
   * @param option its number in the catalogue
   */
  public record Start(int option, Choice choice, int day, double from, double to) {}

  /** Part of a tour, from its last shift back. */
  private record Path(
      @Nullable Start last, @Nullable Path before, double first, double end, double price) {}

  /** The rules for the options of a crew, which throws if nobody could keep them. */
  TourRules(Team team, int crew, Layout layout, int firstSlot) {
    this.team = team;
    this.firstSlot = firstSlot;
    Timetable timetable = layout.timetable;
    period = timetable.period();
    tolerance = timetable.tolerance(0);
    byNumber = new Start[layout.choices.size()];
    int dates = (int) (timetable.day(timetable.size() - 1) - timetable.day(0)) + 1;
    // A cycle that starts in the middle of a date ends in the middle of that date's next turn.
    int days =
        timetable.repeats()
            ? Math.max(1, Math.min(dates, (int) Math.round(period / Timetable.DAY)))
            : dates;
    IntStream.range(0, days).forEach(day -> byDay.add(new ArrayList<>()));
    for (int k = 0; k < layout.options.size(); k++) {
      ShiftOption option = layout.options.get(k);
      int date = (int) (option.day() - timetable.day(0));
      for (Choice choice : option.crew() == crew ? option.starts() : List.<Choice>of()) {
        double from = timetable.start(choice.first()) - (date < days ? 0 : period);
        var start = new Start(k, choice, date % days, from, from + option.shift().length());
        byDay.get(start.day).add(start);
        byNumber[choice.number()] = start;
      }
    }
    byDay.forEach(starts -> starts.sort(Comparator.comparingDouble(Start::from)));
    weeks =
        new Weeks(
            days,
            day -> !byDay.get(day).isEmpty(),
            team.daysAWeek(),
            team.daysOffTogether(),
            timetable.repeats() && days == Weeks.DAYS);
    requireSomeTour();
  }

  private void requireSomeTour() {
    String shifts =
        "its shifts " + team.shifts().stream().collect(Collectors.joining("\", \"", "\"", "\""));
    String days = "days_a_week = " + team.daysAWeek();
    if (weeks.patterns.stream().anyMatch(BitSet::isEmpty)) {
      throw team.error(
          "days_off_together",
          days + " and days_off_together contradict the days on which " + shifts + " can start");
    }
    if (cheapest(start -> 0).isEmpty()) {
      throw team.error(
          "min_rest",
          byDay.stream().allMatch(List::isEmpty)
              ? "none of " + shifts + " fits in the profile's hours"
              : "min_rest contradicts "
                  + days
                  + (team.daysOffTogether() ? ", days_off_together" : "")
                  + " and the starts and lengths of "
                  + shifts
                  + ": no week of them leaves that much rest");
    }
  }

  public Team team() {
    return team;
  }

  public int days() {
    return byDay.size();
  }

  /** The first days of the weeks that have too few days for all its shifts. */
  public List<Integer> shortWeeks() {
    return weeks.cutShort;
  }

  public int slot(int member, int day) {
    return firstSlot + member * days() + day;
  }

  public int memberAt(int slot) {
    return (slot - firstSlot) / days();
  }

  public Start start(int number) {
    return Objects.requireNonNull(byNumber[number]);
  }

  /**
   * A start on some day of the same week as another, half the time at about the same time of day.
   * Null if the day has none.
   */
  public @Nullable Start onAnyDay(Start other, SplittableRandom random) {
    int first = other.day - other.day % Weeks.DAYS;
    int day = first + random.nextInt(Math.min(Weeks.DAYS, days() - first));
    List<Start> starts = byDay.get(day);
    return starts.isEmpty()
        ? null
        : starts.get(
            random.nextBoolean()
                ? random.nextInt(starts.size())
                : Math.min(starts.size() - 1, byDay.get(other.day).indexOf(other)));
  }

  /** Whether one person's slots keep the rules. */
  public boolean allows(int[] schedule, int member) {
    double first = Double.POSITIVE_INFINITY;
    double end = Double.NEGATIVE_INFINITY;
    for (int day = 0, worked = 0; day < days(); day++) {
      if (schedule[slot(member, day)] > 0) {
        Start start = start(schedule[slot(member, day)] - 1);
        if (!rests(end, start.from)) {
          return false;
        }
        first = Math.min(first, start.from);
        end = start.to;
        worked |= 1 << (day % Weeks.DAYS);
      }
      if (day % Weeks.DAYS == Weeks.DAYS - 1 || day + 1 == days()) {
        if (!weeks.patterns.get(day / Weeks.DAYS).get(worked)) {
          return false;
        }
        worked = 0;
      }
    }
    return rests(end, first + period);
  }

  private boolean rests(double end, double start) {
    return start - end >= team.minRest() - tolerance;
  }

  /**
   * The tour whose starts have the least total price, by a shortest path through the days. Empty if
   * there is none.
   */
  public List<Start> cheapest(ToDoubleFunction<Start> price) {
    var tour = new ArrayList<Start>();
    for (Path path = cheapest(price, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, null);
        path != null && path.last != null;
        path = path.before) {
      tour.add(0, path.last);
    }
    return tour;
  }

  /**
   * Of tours whose first start is after one time and no later than another. A path that breaks the
   * rest around a cycle splits them.
   */
  private @Nullable Path cheapest(
      ToDoubleFunction<Start> price, double after, double latest, @Nullable Path toBeat) {
    List<Path> paths =
        List.of(new Path(null, null, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0));
    for (int week = 0; week < weeks.patterns.size(); week++) {
      var all = new ArrayList<Path>();
      for (int worked : weeks.patterns.get(week).stream().toArray()) {
        List<Path> own = paths;
        for (int day = 0; day < Weeks.DAYS; day++) {
          own =
              (worked >> day & 1) == 0
                  ? own
                  : extended(own, byDay.get(week * Weeks.DAYS + day), price, after, latest);
        }
        all.addAll(own);
      }
      paths = undominated(all);
    }
    Path best =
        paths.stream()
            .filter(path -> rests(path.end, latest + period))
            .reduce((dearer, cheaper) -> cheaper)
            .orElse(null);
    if (best == null || (toBeat != null && best.price >= toBeat.price)) {
      return toBeat;
    }
    return rests(best.end, best.first + period)
        ? best
        : cheapest(price, after, best.first, cheapest(price, best.first, latest, toBeat));
  }

  private List<Path> extended(
      List<Path> paths,
      List<Start> starts,
      ToDoubleFunction<Start> price,
      double after,
      double latest) {
    var longer = new ArrayList<Path>();
    int rested = 0;
    for (Start start : starts) {
      while (rested < paths.size() && rests(paths.get(rested).end, start.from)) {
        rested++;
      }
      Path path = rested == 0 ? null : paths.get(rested - 1);
      if (path != null && (path.last != null || (start.from > after && start.from <= latest))) {
        longer.add(
            new Path(
                start,
                path,
                Math.min(path.first, start.from),
                start.to,
                path.price + price.applyAsDouble(start)));
      }
    }
    return undominated(longer);
  }

  /** In the order of their ends, those that are cheaper than all that end sooner. */
  private static List<Path> undominated(List<Path> paths) {
    paths.sort(Comparator.comparingDouble(Path::end));
    var kept = new ArrayList<Path>();
    for (Path path : paths) {
      if (kept.isEmpty() || path.price < kept.get(kept.size() - 1).price) {
        kept.add(path);
      }
    }
    return kept;
  }
}
