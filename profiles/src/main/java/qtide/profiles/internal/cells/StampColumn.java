package qtide.profiles.internal.cells;

import static qtide.profiles.internal.text.ClockText.DAY;

import java.io.IOException;
import java.time.Month;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Stamp;
import qtide.profiles.internal.text.StampParser;

/** Reads stamps from a column, from year, month and day columns, or from a section's title. */
public final class StampColumn {
  private static final int REMEMBERED = 40_000;
  private static final int LONGEST_RANGE = 6 * 3600;

  private final InputTable table;
  private final List<Integer> columns;
  private final @Nullable NumericTime numbers;
  private final boolean dashStartsRange;

  /** Whether the column is known to hold dates, so that 03-16 and 16.03 are no times. */
  private boolean holdsDates;

  /** Every queue of a file repeats the same stamps. */
  private final Map<String, Stamp> remembered = new HashMap<>();

  private StampColumn(InputTable table, List<Integer> columns, @Nullable NumericTime numbers) {
    this.table = table;
    this.columns = columns;
    this.numbers = numbers;
    this.dashStartsRange = columns.size() == 1 && holdsRanges(table.sample(), columns.get(0));
  }

  /** The parameters are those of {@link NumericTime#of}. */
  static StampColumn of(InputTable table, int column, Role role, boolean besideDate)
      throws IOException {
    boolean numeric = table.content(column) == CellKind.NUMBER;
    var stamps =
        new StampColumn(
            table,
            List.of(column),
            numeric ? NumericTime.of(table, column, role, besideDate) : null);
    stamps.holdsDates = role == Role.DATE && !besideDate;
    return stamps;
  }

  /** Another column whose bare numbers mean what this one's do. */
  public StampColumn alike(int column) {
    return new StampColumn(table, List.of(column), numbers);
  }

  static StampColumn ofText(InputTable table, int column) {
    return new StampColumn(table, List.of(column), null);
  }

  /** The year may be {@link Columns#NONE}. */
  static StampColumn ofDateParts(InputTable table, int year, int month, int day) {
    return new StampColumn(
        table, year == Columns.NONE ? List.of(month, day) : List.of(year, month, day), null);
  }

  static StampColumn ofSections(InputTable table) {
    return new StampColumn(table, List.of(), null);
  }

  /** After a date, the end of a range moves with its start, whereas a UTC offset stays. */
  private static boolean holdsRanges(List<Row> sample, int column) {
    var ends = new HashSet<Double>();
    var starts = new HashSet<Double>();
    for (Row row : sample) {
      String text = row.get(column);
      Stamp stamp = StampParser.parse(text, true);
      if (stamp == null || !stamp.hasClock()) {
        continue;
      }
      Stamp until = stamp.until();
      if (until == null) {
        return false;
      }
      double length = (until.clock() - stamp.clock() + DAY) % DAY;
      boolean secondsOnlyInStart = text.split(":", -1).length == 4;
      Stamp other = StampParser.parse(text, false);
      if (other != null
          && other.until() == null
          && (length > LONGEST_RANGE || secondsOnlyInStart)) {
        return false;
      }
      starts.add(stamp.clock());
      ends.add(until.clock());
    }
    return ends.size() >= starts.size();
  }

  /** The first of the columns, or {@link Columns#NONE} for a section's title. */
  public int index() {
    return columns.isEmpty() ? Columns.NONE : columns.get(0);
  }

  List<Integer> columns() {
    return columns;
  }

  boolean isModelTime() {
    return numbers == NumericTime.MODEL;
  }

  /** How bare numbers are read; empty for text. */
  String form() {
    return numbers == null ? "" : numbers.description();
  }

  private static String monthName(String cell) {
    return cell.matches("0?[1-9]|1[0-2]") ? Month.of(Integer.parseInt(cell)).name() : cell;
  }

  public String text(Row row) {
    return switch (columns.size()) {
      case 0 -> row.section().date();
      case 1 -> row.get(index());
      case 2 -> row.get(columns.get(1)) + " " + monthName(row.get(index()));
      default -> row.get(index()) + "-" + row.get(columns.get(1)) + "-" + row.get(columns.get(2));
    };
  }

  public @Nullable Stamp find(Row row) {
    String text = text(row);
    Stamp stamp = remembered.get(text);
    if (stamp == null) {
      if (holdsDates && text.matches("\\d\\d?[-.]\\d\\d")) {
        stamp = StampParser.parse(text.contains(".") ? text + "." : text.replace('-', '/'), false);
      } else if (Double.isNaN(NumericTime.value(text))) {
        stamp = StampParser.parse(text, dashStartsRange);
      } else if (numbers != null) {
        stamp = numbers.stamp(text);
      }
      if (stamp != null && remembered.size() < REMEMBERED) {
        remembered.put(text, stamp);
      }
    }
    return stamp;
  }

  public InputException fault(Row row, String cause) {
    return columns.size() == 1
        ? table.fault(row, index(), cause)
        : new InputException(
            table.place(row.line(), index()) + ": the date " + Row.quote(text(row)) + " " + cause);
  }
}
