package qtide.profiles;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Optional;
import qtide.profiles.internal.text.WallClock;

/** How a profile's times, which solvers see as plain numbers, are written. */
public sealed interface TimeAxis permits ModelAxis, TimeOfDayAxis, DatedAxis {
  /** Plain numbers in the user's own unit. */
  TimeAxis MODEL = new ModelAxis();

  /** Seconds since the first midnight, with no date. The day may run past midnight. */
  TimeAxis TIME_OF_DAY = new TimeOfDayAxis();

  /** Seconds since the start of {@code firstDate}, on a clock that never changes. */
  static TimeAxis dated(LocalDate firstDate) {
    return new DatedAxis(new WallClock(firstDate, null));
  }

  /** Seconds that have truly elapsed since the start of {@code firstDate} in {@code zone}. */
  static TimeAxis dated(LocalDate firstDate, ZoneId zone) {
    return new DatedAxis(new WallClock(firstDate, zone.getRules()));
  }

  /** Whether times are clock times, counted in seconds. */
  boolean isClock();

  /**
   * The time as {@code yyyy-MM-dd HH:mm}, {@code HH:mm} or a number. Seconds appear when they are
   * not zero, and the UTC offset in the hour that a clock change repeats.
   */
  String format(double time);

  /** A duration from the command line: with a unit in clock time, a bare number in model time. */
  double parseDuration(String text);

  /** What the calendar and the wall clock show, on an axis with dates. */
  Optional<LocalDateTime> dateTime(double time);
}
