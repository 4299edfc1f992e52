package qtide.profiles.internal.cells;

import static qtide.profiles.internal.text.ClockText.DAY;

import java.io.IOException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.text.PlainNumber;
import qtide.profiles.internal.text.Stamp;
import qtide.profiles.internal.text.StampParser;
import qtide.profiles.internal.text.WrittenDate;

/** What a column of bare numbers means as times. */
enum NumericTime {
  MODEL("model time"),
  HOUR("hour of the day"),
  HHMM("HHmm"),
  DOTTED("HH.mm"),
  DAY_FRACTION("fraction of a day"),
  PACKED_DATE("date in digits"),
  SERIAL("spreadsheet serial date"),
  SERIAL_1904("spreadsheet serial date from 1904"),
  UNIX_SECONDS("Unix time"),
  UNIX_MILLIS("Unix time in milliseconds");

  private static final int SERIAL_OF_1970 = 25_569;
  private static final int SERIAL_OF_1904 = 1462;
  private static final int EVIDENCE = 200;

  private final String description;

  NumericTime(String description) {
    this.description = description;
  }

  String description() {
    return description;
  }

  /**
   * Judges by the column's first distinct values.
   *
   * @param role that which the column plays
   * @param besideDate whether another column gives the day
   */
  static NumericTime of(InputTable table, int column, Role role, boolean besideDate)
      throws IOException {
    Set<String> texts = distinctNumbers(table, column);
    var values = new TreeSet<Double>();
    for (String text : texts) {
      values.add(value(text));
    }
    if (values.isEmpty() || values.first() < 0) {
      return MODEL;
    }
    // Under Qtide's own header, plain numbers are model time unless they can hardly be.
    boolean plain =
        table.heading(column).isOwnName() && (role == Role.START || role == Role.ARRIVAL);
    NumericTime dated = dated(texts, values, role, plain);
    dated = dated == SERIAL && table.body().countsFrom1904() ? SERIAL_1904 : dated;
    return dated != null ? dated : ofDay(texts, values, role, besideDate, plain);
  }

  private static Set<String> distinctNumbers(InputTable table, int column) throws IOException {
    var texts = new HashSet<String>();
    try (Rows rows = table.open()) {
      for (Row row = rows.next(); row != null && texts.size() < EVIDENCE; row = rows.next()) {
        if (!Double.isNaN(value(row.get(column)))) {
          texts.add(row.get(column));
        }
      }
    }
    return texts;
  }

  private static @Nullable NumericTime dated(
      Set<String> texts, NavigableSet<Double> values, Role role, boolean plain) {
    double least = values.first();
    double most = values.last();
    if (least >= 1e9 && most < 4e9) {
      return UNIX_SECONDS;
    }
    if (least >= 1e12 && most < 4e12) {
      return UNIX_MILLIS;
    }
    boolean packed = true;
    boolean onMinutes = true;
    boolean whole = true;
    for (String text : texts) {
      packed &= text.length() >= (role == Role.DATE ? 6 : 12) && PACKED_DATE.stamp(text) != null;
      onMinutes &= secondsIn(text) % 60 == 0;
      whole &= value(text) % 1 == 0;
    }
    if (packed && whole) {
      return PACKED_DATE;
    }
    boolean serial = role == Role.DATE || (!whole && (onMinutes || !plain));
    return least >= 30_000 && most < 80_000 && serial ? SERIAL : null;
  }

  private static NumericTime ofDay(
      Set<String> texts,
      NavigableSet<Double> values,
      Role role,
      boolean besideDate,
      boolean plain) {
    boolean clock = besideDate || role == Role.HOUR;
    boolean padded = false;
    boolean hhmm = true;
    boolean dotted = true;
    boolean quarters = true;
    for (String text : texts) {
      int point = text.indexOf('.');
      boolean reads = StampParser.parse(text, false) != null;
      padded |= text.length() > 3 && text.charAt(0) == '0' && Character.isDigit(text.charAt(1));
      hhmm &= point < 0 && HHMM.stamp(text) != null;
      dotted &= reads && point > 0 && point == text.length() - 3;
      quarters &= value(text) % 0.25 == 0;
    }
    double most = values.last();
    if (hhmm && (padded || (most >= 100 && (clock || (!plain && stepsAsClock(values)))))) {
      return HHMM;
    }
    if (dotted && (padded || clock) && !quarters) {
      return DOTTED;
    }
    if (besideDate && most < 1 && most > 0) {
      return DAY_FRACTION;
    }
    return (clock || (dotted && padded)) && most <= 24 && role != Role.INTERVAL ? HOUR : MODEL;
  }

  /** Whether values such as 800, 830, 900 are evenly spaced as times but not as numbers. */
  private static boolean stepsAsClock(NavigableSet<Double> values) {
    var steps = new HashSet<Double>();
    var minutes = new HashSet<Double>();
    double last = Double.NaN;
    for (double value : values) {
      if (!Double.isNaN(last)) {
        steps.add(value - last);
        minutes.add(minutes(value) - minutes(last));
      }
      last = value;
    }
    return minutes.size() < steps.size();
  }

  private static double minutes(double hhmm) {
    return Math.floor(hhmm / 100) * 60 + hhmm % 100;
  }

  /** No time has thousands grouped, so either mark is the decimal one. */
  static double value(String text) {
    return PlainNumber.parse(text.replace(',', '.'));
  }

  /** The seconds in a number of days, on the minute if its decimals cannot tell it apart. */
  private static double secondsIn(String days) {
    int decimals = days.length() - 1 - Math.max(days.indexOf('.'), days.indexOf(','));
    double seconds = value(days) * DAY;
    double minute = Math.rint(seconds / 60) * 60;
    return Math.abs(seconds - minute) < (decimals <= 4 ? 5 : 0.5) ? minute : Math.rint(seconds);
  }

  /** The stamp for a number, or null. */
  @Nullable Stamp stamp(String text) {
    double value = value(text);
    if (!(value >= 0)) {
      return null;
    }
    return switch (this) {
      case MODEL -> null;
      case HOUR -> ofDay(Math.rint(value * 3600));
      case HHMM -> value % 100 < 60 && value % 1 == 0 ? ofDay(minutes(value) * 60) : null;
      case DOTTED -> StampParser.parse(text, false);
      // A spreadsheet drops the zero from 03182025.
      case PACKED_DATE -> StampParser.parse(text.length() == 7 ? "0" + text : text, false);
      case DAY_FRACTION -> ofDay(secondsIn(text));
      case SERIAL -> since1970(secondsIn(text) - (double) SERIAL_OF_1970 * DAY, Double.NaN);
      case SERIAL_1904 ->
          since1970(secondsIn(text) - (double) (SERIAL_OF_1970 - SERIAL_OF_1904) * DAY, Double.NaN);
      case UNIX_SECONDS -> since1970(value, 0);
      case UNIX_MILLIS -> since1970(value / 1000, 0);
    };
  }

  private static @Nullable Stamp ofDay(double seconds) {
    return seconds <= DAY ? Stamp.of(null, seconds, Double.NaN) : null;
  }

  private static @Nullable Stamp since1970(double seconds, double offset) {
    if (seconds < 0 || seconds > 1e10) {
      return null;
    }
    LocalDate date = LocalDate.ofEpochDay((long) (seconds / DAY));
    return Stamp.of(WrittenDate.of(date), seconds % DAY, offset);
  }
}
