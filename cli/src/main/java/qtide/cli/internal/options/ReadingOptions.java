package qtide.cli.internal.options;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Year;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.profiles.DateOrder;
import qtide.profiles.DecimalMark;
import qtide.profiles.InputException;
import qtide.profiles.ReadOptions;

/** The flags that settle what an input file leaves open. */
public final class ReadingOptions {
  private static final Flag INTERVAL =
      Flag.text(
          "--interval",
          "DURATION",
          "Length of a row that has no end (default: the file's usual spacing).");
  private static final Flag COLUMN =
      Flag.repeatable(
          "--column",
          "NAME=HEADER",
          "Take NAME from this header or column number, as in calls=\"Calls Offered\". A+B adds"
              + " columns, A-B subtracts, and none drops one. Repeatable.");
  private static final Flag UNIT =
      Flag.repeatable(
          "--unit",
          "[HEADER=]UNIT",
          "ms, s, min, h or d, for durations that are bare numbers (default: the header's, or s)."
              + " Repeatable.");
  private static final Flag BLANK_IS_ZERO =
      Flag.toggle("--blank-is-zero", "Read a blank count of calls or agents as 0.");
  private static final Flag DATE_ORDER =
      Flag.text("--date-order", "ORDER", "dmy, mdy or ymd, for dates such as 03/04/25.");
  private static final Flag YEAR =
      Flag.text("--year", "YEAR", "Year of the earliest date, for dates such as 18 Mar.");
  private static final Flag DECIMAL =
      Flag.text("--decimal", "MARK", "point or comma, for numbers such as 1,234.");
  private static final Flag ZONE =
      Flag.text(
          "--zone", "ZONE", "Time zone, such as Europe/Berlin, for days when the clocks change.");
  private static final Flag SHEET =
      Flag.text("--sheet", "SHEET", "Name or number of the sheet in an .xlsx workbook.");
  private static final Flag ENCODING =
      Flag.text("--encoding", "NAME", "Character set, such as windows-1250 (default: detected).");

  public static final List<Flag> FLAGS =
      Topic.READING.of(
          INTERVAL, COLUMN, UNIT, BLANK_IS_ZERO, DATE_ORDER, YEAR, DECIMAL, ZONE, SHEET, ENCODING);

  private final @Nullable String interval;
  private final List<String> columns;
  private final List<String> units;
  private final boolean blankIsZero;
  private final @Nullable String dateOrder;
  private final @Nullable String year;
  private final @Nullable String decimal;
  private final @Nullable String zone;
  private final @Nullable String sheet;
  private final @Nullable String encoding;

  public ReadingOptions(GivenFlags given) {
    interval = given.text(INTERVAL);
    columns = given.texts(COLUMN);
    units = given.texts(UNIT);
    blankIsZero = given.get(BLANK_IS_ZERO) != null;
    dateOrder = given.text(DATE_ORDER);
    year = given.text(YEAR);
    decimal = given.text(DECIMAL);
    zone = given.text(ZONE);
    sheet = given.text(SHEET);
    encoding = given.text(ENCODING);
  }

  public Optional<String> interval() {
    return Optional.ofNullable(interval);
  }

  public ReadOptions toOptions() {
    ReadOptions options = ReadOptions.defaults();
    for (String column : columns) {
      options = withColumn(options, column);
    }
    for (String unit : units) {
      int equals = unit.lastIndexOf('=');
      options =
          options.withUnit(
              unit.substring(0, Math.max(0, equals)).strip(),
              unit(unit.substring(equals + 1).strip()));
    }
    options = blankIsZero ? options.withBlankAsZero() : options;
    options = interval == null ? options : options.withInterval(interval);
    options = sheet == null ? options : options.withSheet(sheet);
    options = dateOrder == null ? options : options.withDateOrder(dateOrder(dateOrder));
    options = year == null ? options : options.withYear(year(year));
    options = decimal == null ? options : options.withDecimal(decimalMark(decimal));
    options = zone == null ? options : options.withZone(zone(zone));
    return encoding == null ? options : options.withEncoding(charset(encoding));
  }

  private static ReadOptions withColumn(ReadOptions options, String choice) {
    int equals = choice.indexOf('=');
    if (equals <= 0 || equals == choice.length() - 1) {
      throw refusal("--column", choice, "NAME=HEADER, as in calls=\"Calls Offered\"");
    }
    String name = choice.substring(0, equals).strip();
    if (options.columns().containsKey(name)) {
      throw new InputException("--column: " + name + " is given twice");
    }
    return options.withColumn(name, choice.substring(equals + 1).strip());
  }

  private static TimeUnit unit(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "ms", "millisecond", "milliseconds" -> TimeUnit.MILLISECONDS;
      case "s", "sec", "second", "seconds" -> TimeUnit.SECONDS;
      case "m", "min", "minute", "minutes" -> TimeUnit.MINUTES;
      case "h", "hour", "hours" -> TimeUnit.HOURS;
      case "d", "day", "days" -> TimeUnit.DAYS;
      default -> throw refusal("--unit", text, "ms, s, min, h or d");
    };
  }

  private static DateOrder dateOrder(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "dmy", "day-first" -> DateOrder.DMY;
      case "mdy", "month-first" -> DateOrder.MDY;
      case "ymd", "year-first" -> DateOrder.YMD;
      default -> throw refusal("--date-order", text, "dmy, mdy or ymd");
    };
  }

  private static Year year(String text) {
    if (!text.matches("(19|20|21)[0-9]{2}")) {
      throw refusal("--year", text, "a year such as 2025");
    }
    return Year.parse(text);
  }

  private static DecimalMark decimalMark(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "point", "dot", "." -> DecimalMark.POINT;
      case "comma", "," -> DecimalMark.COMMA;
      default -> throw refusal("--decimal", text, "point or comma");
    };
  }

  private static ZoneId zone(String text) {
    try {
      return ZoneId.of(text);
    } catch (DateTimeException e) {
      throw refusal("--zone", text, "a time zone such as Europe/Berlin or America/New_York");
    }
  }

  private static Charset charset(String text) {
    try {
      return Charset.forName(text);
    } catch (IllegalArgumentException e) {
      throw refusal("--encoding", text, "a character set such as utf-8 or windows-1252");
    }
  }

  private static InputException refusal(String flag, String text, String expected) {
    return new InputException(flag + ": \"" + text + "\" is not " + expected);
  }
}
