package qtide.profiles.internal.text;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import org.jspecify.annotations.Nullable;
import qtide.profiles.DateOrder;

/** A date's three numbers as they were written, before their order is known. */
public record WrittenDate(int first, int second, int third, Form form) {
  /** Stands in the place of a year that was not written. */
  static final int NO_YEAR = -1;

  public enum Form {
    /** Year, month and day, whatever the order of other dates: 2025-03-04 or 4 Mar 2025. */
    CERTAIN,
    /** 04/03/2025 or 04/03/25. */
    SLASHED,
    /** 04.03.2025, which nobody writes month first. */
    DOTTED,
    /** 250304, which is as often year first as not. */
    PACKED
  }

  public static WrittenDate of(LocalDate date) {
    return new WrittenDate(
        date.getYear(), date.getMonthValue(), date.getDayOfMonth(), Form.CERTAIN);
  }

  public boolean lacksYear() {
    return first == NO_YEAR || third == NO_YEAR;
  }

  /** The date under an order, or null if the calendar has none such. No year is a leap year. */
  public @Nullable LocalDate in(DateOrder order) {
    if (form == Form.CERTAIN || order == DateOrder.YMD) {
      return date(first, second, third);
    }
    return order == DateOrder.DMY ? date(third, second, first) : date(third, first, second);
  }

  /** Spreadsheets and R put a bare time of day on such a day. */
  public boolean isPlaceholder() {
    return first == 1899 || first == 1900 || third == 1899 || third == 1900;
  }

  private static @Nullable LocalDate date(int written, int month, int day) {
    int year =
        written == NO_YEAR
            ? 2000
            : written >= 100 ? written : written + (written < 70 ? 2000 : 1900);
    boolean exists =
        year >= 1000
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= Month.of(month).length(Year.isLeap(year));
    return exists ? LocalDate.of(year, month, day) : null;
  }
}
