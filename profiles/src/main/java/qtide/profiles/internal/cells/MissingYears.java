package qtide.profiles.internal.cells;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives years to dates that were written without. The dates span at most a year, and start after
 * their longest pause, so that a December and a January are neighbours in any order of rows.
 */
final class MissingYears {
  private final NavigableMap<MonthDay, Integer> weekdays;
  private final int firstYear;
  private final MonthDay opening;

  /** Each date comes with the bits of the weekdays that the file gives it, or 0. */
  MissingYears(NavigableMap<MonthDay, Integer> weekdays, int firstYear) {
    this.weekdays = weekdays;
    this.firstYear = firstYear;
    MonthDay first = weekdays.firstKey();
    int last = dayOfYear(weekdays.lastKey());
    // A holiday in a whole year of dates does not move its opening.
    int longest = Math.max(14, dayOfYear(first) + 366 - last);
    for (MonthDay date : weekdays.keySet()) {
      if (dayOfYear(date) - last > longest) {
        longest = dayOfYear(date) - last;
        first = date;
      }
      last = dayOfYear(date);
    }
    this.opening = first;
  }

  /** A date keeps its weekday for at most one year in five. Null if no recent year fits. */
  static @Nullable MissingYears byWeekdays(NavigableMap<MonthDay, Integer> weekdays, int thisYear) {
    if (weekdays.values().stream().allMatch(days -> days == 0)) {
      return null;
    }
    for (int year = thisYear + 1; year > thisYear - 4; year--) {
      var years = new MissingYears(weekdays, year);
      if (years.fitsWeekdays()) {
        return years;
      }
    }
    return null;
  }

  private static int dayOfYear(MonthDay date) {
    return date.atYear(2000).getDayOfYear();
  }

  int firstYear() {
    return firstYear;
  }

  LocalDate date(MonthDay date) {
    return date.atYear(firstYear + (date.isBefore(opening) ? 1 : 0));
  }

  boolean fitsWeekdays() {
    return weekdays.entrySet().stream()
        .allMatch(
            each ->
                each.getValue() == 0
                    || (each.getValue() >> (date(each.getKey()).getDayOfWeek().getValue() - 1) & 1)
                        != 0);
  }
}
