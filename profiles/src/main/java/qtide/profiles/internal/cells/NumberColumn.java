package qtide.profiles.internal.cells;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.DecimalMark;
import qtide.profiles.Durations;
import qtide.profiles.InputException;
import qtide.profiles.internal.header.Heading;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Cursor;
import qtide.profiles.internal.text.DurationText;
import qtide.profiles.internal.text.Numerals;
import qtide.profiles.internal.text.PlainNumber;

/** Reads one column's cells as numbers or durations, under one decimal mark. */
public final class NumberColumn {
  private final InputTable table;
  private final int column;
  private final DecimalMarks marks;
  private final double unit;
  private final boolean colonStartsMinutes;
  private final boolean holdsPercents;
  private @Nullable DecimalMark mark;

  public NumberColumn(InputTable table, int column, DecimalMarks marks) {
    this.table = table;
    this.column = column;
    this.marks = marks;
    this.mark = marks.chosen();
    Heading heading = table.heading(column);
    this.unit = table.unit(column).isEmpty() ? 1 : DurationText.unit(table.unit(column));
    this.colonStartsMinutes =
        heading.says("hhmm")
            || heading.says("hour")
            || unit == 3600
            || heading.role() == Role.LENGTH
            || isTooShortForSeconds(heading.role());
    // A workbook stores 12% as 0.12, whatever the header says.
    this.holdsPercents =
        heading.says("percent")
            && table.sample().stream().anyMatch(row -> Numerals.parseAny(row.get(column)) >= 1);
  }

  /** Mean handle times of 0:04 and 0:05 are in hours and minutes, as a spreadsheet shows them. */
  private boolean isTooShortForSeconds(Role role) {
    return (role == Role.AHT || role == Role.HANDLE_TIME)
        && table.content(column) == CellKind.CLOCK
        && table.sample().stream()
            .map(row -> row.get(column))
            .allMatch(cell -> !cell.contains(":") || cell.matches("0?0:(0\\d|1[0-5])"));
  }

  public static List<NumberColumn> all(
      InputTable table, List<Integer> columns, DecimalMarks marks) {
    var all = new ArrayList<NumberColumn>();
    for (int column : columns) {
      all.add(new NumberColumn(table, column, marks));
    }
    return all;
  }

  /** The headers, as the terms of a sum. */
  public static String labels(List<NumberColumn> columns) {
    var labels = new ArrayList<String>();
    for (NumberColumn each : columns) {
      labels.add(each.table.label(each.column));
    }
    return String.join(" + ", labels);
  }

  public int index() {
    return column;
  }

  public Heading heading() {
    return table.heading(column);
  }

  public InputException fault(Row row, String cause) {
    return table.fault(row, column, cause);
  }

  /** Any number. A missing value is a fault. */
  public double number(Row row) throws IOException {
    double value = parse(row);
    if (Double.isNaN(value)) {
      throw fault(row, "is not a number");
    }
    return value;
  }

  /** A number from zero up. A missing value is a fault. */
  public double count(Row row) throws IOException {
    return notNegative(row, number(row));
  }

  /** A number or a percentage, or else NaN. */
  public double ratio(Row row) throws IOException {
    String text = row.get(column);
    if (text.endsWith("%")) {
      return PlainNumber.parse(Numerals.toAscii(text).replace("%", "").replace(',', '.').strip())
          / 100;
    }
    return parse(row) / (holdsPercents ? 100 : 1);
  }

  public boolean isMissing(Row row) {
    return Numerals.isMissing(row.get(column));
  }

  /** Whether the cell is blank in a file that leaves its zeros out. */
  public boolean isBlankZero(Row row) {
    return table.blankIsZero() && isMissing(row);
  }

  /** Seconds from zero up; a bare number is in the header's unit. NaN for a missing value. */
  double seconds(Row row) throws IOException {
    if (isMissing(row)) {
      return Double.NaN;
    }
    String text = row.get(column);
    double bare = text.indexOf(':') < 0 ? parse(row) : Double.NaN;
    double seconds = Double.isNaN(bare) ? withUnit(Numerals.toAscii(text)) : bare * unit;
    if (!Double.isFinite(seconds)) {
      throw fault(row, "is not a number or a duration such as 4:43");
    }
    return notNegative(row, seconds);
  }

  /** As {@link #seconds} in clock time, and a bare number in model time. */
  public double duration(Row row, boolean isClock) throws IOException {
    if (isClock || isMissing(row)) {
      return seconds(row);
    }
    if (!table.unit(column).isEmpty() || Durations.hasUnit(row.get(column))) {
      throw fault(
          row,
          "has a unit, but the starts are plain numbers; if they are hours of the day, give "
              + setting("column")
              + " hour=HEADER");
    }
    return count(row);
  }

  /** The median of the first numbers above zero, or NaN unless the column has bare numbers. */
  public double bareMedian() throws IOException {
    var values = new ArrayList<Double>();
    for (Row row : table.unit(column).isEmpty() ? table.sample() : List.<Row>of()) {
      try {
        values.add(parse(row));
      } catch (InputException e) {
        Ambiguity.rethrow(e);
      }
    }
    List<Double> sorted = values.stream().filter(value -> value > 0).sorted().toList();
    return sorted.isEmpty() ? Double.NaN : sorted.get(sorted.size() / 2);
  }

  /** The unit of this column's bare durations, for a note. */
  public String unitName() {
    if (table.content(column) == CellKind.NUMBER) {
      return table.unit(column).isEmpty() ? "seconds" : table.unit(column) + "s";
    }
    for (Row row : table.sample()) {
      int parts = row.get(column).split(":", -1).length;
      if (parts > 1) {
        return parts > 2 ? "h:mm:ss" : colonStartsMinutes ? "h:mm" : "m:ss";
      }
    }
    return "";
  }

  private double withUnit(String text) {
    int colon = text.indexOf(':');
    int space = text.lastIndexOf(' ');
    if (colon < 0) {
      // "1,234 s" could be either reading, and a unit leaves no column of numbers to decide.
      int comma = text.indexOf(',');
      boolean unclear = comma >= 0 && digitsAfter(text, comma) == 3;
      return unclear ? Double.NaN : DurationText.parse(text.replace(',', '.'));
    }
    if (space > 0 && space < colon) {
      // pandas writes "0 days 00:04:43".
      return DurationText.parse(text.substring(0, space)) + withUnit(text.substring(space + 1));
    }
    boolean twoParts = colon == text.lastIndexOf(':');
    return DurationText.parse(text.replace(',', '.')) * (twoParts && colonStartsMinutes ? 60 : 1);
  }

  private static int digitsAfter(String text, int index) {
    return new Cursor(text.substring(index + 1)).digits();
  }

  private double notNegative(Row row, double value) {
    if (value < 0) {
      throw fault(row, "is negative");
    }
    return value;
  }

  private double parse(Row row) throws IOException {
    String text = row.get(column);
    if (mark != null) {
      double value = Numerals.parse(text, mark);
      if (Double.isNaN(value) && Numerals.onlyMark(text) != null) {
        throw fault(
            row,
            "does not have the decimal "
                + (mark == DecimalMark.POINT ? "point" : "comma")
                + (marks.chosen() == null
                    ? " of the numbers above it"
                    : " given by " + setting("decimal")));
      }
      return value;
    }
    double point = Numerals.parse(text, DecimalMark.POINT);
    double comma = Numerals.parse(text, DecimalMark.COMMA);
    if (Double.compare(point, comma) != 0) {
      mark = Numerals.onlyMark(text);
      mark = mark == null ? marks.settle(row, column) : mark;
    }
    return mark == DecimalMark.COMMA ? comma : point;
  }
}
