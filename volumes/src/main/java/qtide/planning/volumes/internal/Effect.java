package qtide.planning.volumes.internal;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** What the calendar does to a day: a family of regressors whose coefficients share one prior. */
enum Effect {
  WEEKDAY(7),
  /** The last open day of a month, and the first three of the next. */
  TURN_OF_MONTH(4),
  /** Two harmonics of the month. */
  MONTHLY_WAVE(4),
  /** Each date of the month alone, as a billing day is. */
  DAY_OF_MONTH(31),
  /** The day after a holiday, when it is the next date and when closed days lie between. */
  AFTER_HOLIDAY(2),
  HOLIDAY(1),
  /** Steady growth, by the year. */
  TREND(1),
  /** Six harmonics of the year. */
  SEASON(12);

  private static final double YEAR = 365.25;

  final int size;

  Effect(int size) {
    this.size = size;
  }

  /** The regressors of a date. A trend is counted from {@code origin}. */
  double[] on(LocalDate date, OpenDays calendar, LocalDate origin) {
    double years = (double) ChronoUnit.DAYS.between(origin, date) / YEAR;
    return switch (this) {
      case WEEKDAY -> only(date.getDayOfWeek().getValue() - 1);
      case TURN_OF_MONTH ->
          only(calendar.othersInMonth(date, 1) == 0 ? 0 : 1 + calendar.othersInMonth(date, -1));
      case MONTHLY_WAVE -> harmonics((date.getDayOfMonth() - 1.0) / date.lengthOfMonth());
      case DAY_OF_MONTH -> only(date.getDayOfMonth() - 1);
      case AFTER_HOLIDAY ->
          only(
              !calendar.followsHoliday(date)
                  ? size
                  : calendar.isOpenWeekday(date.minusDays(1)) ? 0 : 1);
      case HOLIDAY -> only(calendar.isHoliday(date) ? 0 : size);
      case TREND -> new double[] {years};
      case SEASON -> harmonics(years);
    };
  }

  /** One indicator, or none if it is past the last. */
  private double[] only(int which) {
    double[] values = new double[size];
    if (which < size) {
      values[which] = 1;
    }
    return values;
  }

  /** Higher harmonics are scaled down, which makes a smooth wave the likelier. */
  private double[] harmonics(double cycles) {
    double[] values = new double[size];
    for (int k = 1; 2 * k <= size; k++) {
      values[2 * k - 2] = Math.cos(2 * Math.PI * k * cycles) / k;
      values[2 * k - 1] = Math.sin(2 * Math.PI * k * cycles) / k;
    }
    return values;
  }
}
