package qtide.planning.volumes.internal;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;

/** What is known of one queue at one moment: its whole days, and the day that has begun. */
public final class History {
  /** Two working weeks, from a Monday to the second Friday, show each weekday twice. */
  private static final int FEWEST_DATES = 12;

  private static final int FEWEST_DAYS = 4;

  /** Three years show the seasons, and older days say little of tomorrow. */
  static final int MOST_DATES = 1100;

  /** A queue with no call for longer than this has probably been closed down. */
  private static final int MOST_IDLE_DATES = 60;

  /** A day is over if fewer calls than this, and a small share of its calls, are still due. */
  private static final double FEW_CALLS = 5;

  private static final double SMALL_SHARE = 0.25;

  final TimeAxis axis;
  final Slots slots;
  final NavigableMap<LocalDate, CountedDay> wholeDays;

  /** The first date that is not over, and what it has recorded. */
  final LocalDate today;

  final @Nullable CountedDay soFar;

  /** The slots of today that have ended. */
  final int slotsKnown;

  final boolean dropsOldRows;
  final OpenDays calendar;
  final List<OpeningHours> hours;
  final Screening screening;

  /** Reads the rows that start before {@code now}, and no others. */
  public History(Profile profile, LocalDateTime now, Set<LocalDate> holidays) {
    axis = profile.axis();
    int last = rowsBefore(profile, now);
    int first = rowsBefore(profile, now.toLocalDate().minusDays(MOST_DATES).atStartOfDay());
    if (first == last) {
      throw new InputException(
          "the history has no rows in the three years to " + now.toLocalDate());
    }
    dropsOldRows = first > 0;
    slots = Slots.of(profile, last);
    NavigableMap<LocalDate, CountedDay> days = CountedDay.of(profile, first, last, slots);
    long wall = Slots.wall(now);
    LocalDate date = slots.date(wall);
    boolean over = isOver(days, wall);
    today = over ? date.plusDays(1) : date;
    slotsKnown = over ? 0 : slots.slot(wall);
    soFar = days.get(today);
    wholeDays = days.headMap(today, false);
    while (!wholeDays.isEmpty() && wholeDays.firstEntry().getValue().total() == 0) {
      wholeDays.pollFirstEntry();
    }
    List<CountedDay> withCalls =
        wholeDays.values().stream()
            .filter(day -> day.total() > 0 && !holidays.contains(day.date))
            .toList();
    checkEnough(withCalls.stream().map(day -> day.date).toList());
    calendar = new OpenDays(wholeDays.values(), today, holidays);
    hours = OpeningHours.of(calendar.weekdays(), withCalls);
    screening = new Screening(wholeDays, today, slots, calendar, hours);
    if (screening.days.stream().filter(day -> day.volume() > 0).count() < FEWEST_DAYS) {
      throw new InputException(
          "the history has under " + FEWEST_DAYS + " usable days on weekdays that it keeps to");
    }
  }

  /** The number of rows that start before a time on the wall clock. */
  public static int rowsBefore(Profile profile, LocalDateTime time) {
    Grid grid = profile.grid();
    int low = 0;
    int high = grid.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (profile.axis().dateTime(grid.start(middle)).orElseThrow().isBefore(time)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Judges by the calls that the last days and like weekdays had after this time of day. */
  private boolean isOver(NavigableMap<LocalDate, CountedDay> days, long wall) {
    int slot = slots.slot(wall);
    // Stopping just when most of the last days did is closing time, even if that is new.
    long closedByNow =
        days.headMap(slots.date(wall), false).descendingMap().values().stream()
            .filter(day -> day.total() > 0)
            .limit(7)
            .filter(day -> day.closing() == slot && day.calls(slot - 1) > FEW_CALLS)
            .count();
    if (closedByNow >= OpeningHours.DAYS_OF_A_CHANGE) {
      return true;
    }
    double part = (double) slots.left(wall) / (double) slots.step();
    List<CountedDay> like =
        IntStream.rangeClosed(1, 5)
            .mapToObj(weeks -> slots.date(wall).minusWeeks(weeks))
            .flatMap(date -> days.subMap(date, true, date, true).values().stream())
            .filter(day -> day.total() > 0)
            .toList();
    if (like.isEmpty()) {
      return days.containsKey(slots.date(wall));
    }
    double due =
        Vectors.median(
            like.stream()
                .mapToDouble(day -> part * day.calls(slot) + day.calls(slot + 1, day.slots())));
    return due < FEW_CALLS
        && due < SMALL_SHARE * Vectors.median(like.stream().mapToDouble(CountedDay::total));
  }

  private void checkEnough(List<LocalDate> dates) {
    if (dates.isEmpty()) {
      throw new InputException("the history has no whole day with calls; it needs two weeks");
    }
    LocalDate last = dates.get(dates.size() - 1);
    if (dates.size() < FEWEST_DAYS
        || ChronoUnit.DAYS.between(dates.get(0), last) + 1 < FEWEST_DATES) {
      throw new InputException(
          "the history is too short: it has calls on "
              + Notes.count(dates.size(), "day")
              + ", from "
              + dates.get(0)
              + " to "
              + last
              + ", and needs two weeks to tell weekdays from chance");
    }
    if (ChronoUnit.DAYS.between(last, today) > MOST_IDLE_DATES) {
      throw new InputException(
          "the history has no calls from " + last + " to " + today + ", which is too long ago");
    }
  }
}
