package qtide.cli;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qtide.profiles.DateOrder;
import qtide.profiles.DecimalMark;
import qtide.profiles.InputException;
import qtide.profiles.ReadOptions;

/** The flags that settle what an input file leaves open. */
final class ReadingOptions {
  @Option(
      names = "--interval",
      paramLabel = "DURATION",
      description = "Length of a row that has no end (default: the file's usual spacing).")
  private @Nullable String interval;

  @Option(
      names = "--column",
      paramLabel = "NAME=HEADER",
      description =
          "Take NAME from this header or column number, as in calls=\"Calls Offered\". A+B adds"
              + " columns, and none drops one. Repeatable.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy, mdy or ymd, for dates such as 03/04/25.")
  private @Nullable String dateOrder;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma, for numbers such as 1,234.")
  private @Nullable String decimal;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "Time zone, such as Europe/Berlin, for days when the clocks change.")
  private @Nullable String zone;

  @Option(
      names = "--sheet",
      paramLabel = "SHEET",
      description = "Name or number of the sheet in an .xlsx workbook.")
  private @Nullable String sheet;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Character set, such as windows-1250 (default: detected).")
  private @Nullable String encoding;

  Optional<String> interval() {
    return Optional.ofNullable(interval);
  }

  ReadOptions toOptions() {
    ReadOptions options = ReadOptions.defaults();
    for (String column : columns) {
      options = withColumn(options, column);
    }
    options = interval == null ? options : options.withInterval(interval);
    options = sheet == null ? options : options.withSheet(sheet);
    options = dateOrder == null ? options : options.withDateOrder(dateOrder(dateOrder));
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

  private static DateOrder dateOrder(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "dmy", "day-first" -> DateOrder.DMY;
      case "mdy", "month-first" -> DateOrder.MDY;
      case "ymd", "year-first" -> DateOrder.YMD;
      default -> throw refusal("--date-order", text, "dmy, mdy or ymd");
    };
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
