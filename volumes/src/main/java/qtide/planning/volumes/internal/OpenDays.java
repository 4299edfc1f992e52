package qtide.planning.volumes.internal;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** The dates on which a queue takes calls: its weekdays, and what it does on holidays. */
final class OpenDays {
  /** A weekday is open if it had calls in half of this many last weeks. */
  private static final int WEEKS = 4;

  /** Below this many calls a day, chance alone leaves many an open day empty. */
  private static final double SPARSE = 4;

  private final Set<DayOfWeek> weekdays = EnumSet.noneOf(DayOfWeek.class);
  private final NavigableSet<LocalDate> withCalls = new TreeSet<>();
  private final Set<LocalDate> holidays;
  private final LocalDate end;
  private final boolean sparse;
  private final boolean opensOnHolidays;

  /** Takes whole days, of which some have calls, that all come before {@code end}. */
  OpenDays(Iterable<CountedDay> days, LocalDate end, Set<LocalDate> holidays) {
    this.holidays = holidays;
    this.end = end;
    double calls = 0;
    for (CountedDay day : days) {
      if (day.total() > 0) {
        withCalls.add(day.date);
        calls += day.total();
      }
    }
    sparse = calls < SPARSE * withCalls.size();
    for (DayOfWeek weekday : DayOfWeek.values()) {
      if (wasOpenLately(weekday)) {
        weekdays.add(weekday);
      }
    }
    int balance = 0;
    for (LocalDate holiday : holidays) {
      if (isOpenWeekday(holiday) && holiday.isBefore(end) && !isInLongGap(holiday)) {
        balance += withCalls.contains(holiday) ? 1 : -1;
      }
    }
    opensOnHolidays = balance > 0;
  }

  private boolean wasOpenLately(DayOfWeek weekday) {
    int weeks = 0;
    int open = 0;
    for (LocalDate date = withCalls.last();
        !date.isBefore(withCalls.first()) && (sparse || weeks < WEEKS);
        date = date.minusDays(1)) {
      if (date.getDayOfWeek() == weekday && !isHoliday(date) && !isInLongGap(date)) {
        weeks++;
        open += withCalls.contains(date) ? 1 : 0;
      }
    }
    return open > 0 && (sparse || 2 * open >= weeks);
  }

  /** A week without a call says nothing of which weekdays are open. */
  private boolean isInLongGap(LocalDate date) {
    LocalDate before = withCalls.floor(date);
    LocalDate after = withCalls.ceiling(date);
    return before == null || ChronoUnit.DAYS.between(before, after == null ? end : after) > 7;
  }

  Set<DayOfWeek> weekdays() {
    return weekdays;
  }

  /** Whether an open day without a call is a count of zero, and not a closure or lost data. */
  boolean isSparse() {
    return sparse;
  }

  boolean isHoliday(LocalDate date) {
    return holidays.contains(date);
  }

  boolean isOpenWeekday(LocalDate date) {
    return weekdays.contains(date.getDayOfWeek());
  }

  boolean isOpen(LocalDate date) {
    return isOpenWeekday(date) && (opensOnHolidays || !isHoliday(date));
  }

  /** A count of open weekdays, which is the time of the time-series models. */
  long index(LocalDate date) {
    long monday = date.toEpochDay() - (date.getDayOfWeek().getValue() - 1);
    long index = Math.floorDiv(monday, 7) * weekdays.size();
    for (DayOfWeek weekday : weekdays) {
      index += weekday.compareTo(date.getDayOfWeek()) < 0 ? 1 : 0;
    }
    return index;
  }

  /**
   * Whether the open weekday before this one was a holiday. Without a list, a lone day with no
   * calls is taken for one, and a longer gap for lost data.
   */
  boolean followsHoliday(LocalDate date) {
    LocalDate before = openWeekdayBefore(date);
    if (!holidays.isEmpty()) {
      return isHoliday(before) && !isHoliday(date);
    }
    return !sparse
        && before.isBefore(end)
        && !withCalls.contains(before)
        && withCalls.contains(openWeekdayBefore(before));
  }

  private LocalDate openWeekdayBefore(LocalDate date) {
    LocalDate before = date.minusDays(1);
    while (!isOpenWeekday(before)) {
      before = before.minusDays(1);
    }
    return before;
  }

  /** The open days of a date's month that come before it (-1) or after it (1). */
  int othersInMonth(LocalDate date, int direction) {
    int count = 0;
    for (LocalDate other = date.plusDays(direction);
        other.getMonth() == date.getMonth();
        other = other.plusDays(direction)) {
      boolean wasShut = !sparse && other.isBefore(date) && followsHoliday(other.plusDays(1));
      count += isOpen(other) && !wasShut ? 1 : 0;
    }
    return count;
  }
}
