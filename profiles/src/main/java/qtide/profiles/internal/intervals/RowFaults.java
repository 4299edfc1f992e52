package qtide.profiles.internal.intervals;

import static qtide.profiles.internal.messages.SettingNames.setting;
import static qtide.profiles.internal.text.ClockText.DAY;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.profiles.internal.cells.StampColumn;
import qtide.profiles.internal.cells.TimeColumns;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.text.WallClock;

/** Writes the messages for faults that show only once a queue's rows stand in order. */
final class RowFaults {
  private final Columns columns;
  private final InputTable table;
  private final TimeColumns times;
  private final List<Integer> queueColumns;
  private final TimeAxis axis;
  private final boolean isStaffing;

  /** Null on an axis without dates. */
  private final @Nullable WallClock clock;

  RowFaults(
      Columns columns,
      TimeColumns times,
      List<Integer> queueColumns,
      boolean isStaffing,
      TimeAxis axis,
      @Nullable WallClock clock) {
    this.isStaffing = isStaffing;
    this.columns = columns;
    this.table = columns.table();
    this.times = times;
    this.queueColumns = queueColumns;
    this.axis = axis;
    this.clock = clock;
  }

  InputException ofStart(int line, String value, String cause) {
    return new InputException(
        table.place(line, times.start().index()) + ": " + Row.quote(value) + " " + cause);
  }

  InputException ofStart(QueueRows rows, int row, String cause) {
    return ofStart(rows.line(row), axis.format(rows.start(row)), cause);
  }

  InputException emptyRow(QueueRows rows, int row) {
    StampColumn end = times.end() == null ? times.start() : times.end();
    return new InputException(
        table.place(rows.line(row), end.index())
            + ": the end "
            + Row.quote(axis.format(rows.end(row)))
            + " is not after the start "
            + Row.quote(axis.format(rows.start(row))));
  }

  /** The row has the start of the one before it. */
  InputException duplicate(QueueRows rows, int row) {
    String queue = rows.name().isEmpty() ? "" : " for queue " + Row.quote(rows.name());
    String cause = "duplicates line " + rows.line(row - 1) + queue;
    int differs = wordsThatDiffer(rows.line(row - 1), rows.line(row));
    boolean mayRepeat = clock != null && !clock.knowsZone() && mayBeClockChange(rows, row);
    if (isStaffing && rows.name().isEmpty() && !mayRepeat) {
      cause = "is on line " + rows.line(row - 1) + " too, and there is no column group or queue";
      cause += " to say whose agents each row has";
    }
    if (differs != Columns.NONE) {
      var parts = new ArrayList<>(queueColumns);
      parts.add(differs);
      cause +=
          "; if they are separate queues, give "
              + setting("column")
              + " queue="
              + table.choice(parts, "+");
    } else if (mayRepeat) {
      cause += "; if the clocks went back, give " + setting("zone");
    }
    return ofStart(rows, row, cause);
  }

  /** A clock change repeats an hour of the night, and nothing in the rest of that day. */
  private boolean mayBeClockChange(QueueRows rows, int row) {
    for (int later = row + 1;
        later < rows.size() && rows.start(later) < rows.start(row) + DAY;
        later++) {
      if (rows.start(later) == rows.start(later - 1)
          && rows.start(later) >= rows.start(row) + 3600) {
        return false;
      }
    }
    double hour = rows.start(row) % DAY / 3600;
    return hour < 4 || hour >= 23;
  }

  /** A column that could tell the two lines apart. */
  private int wordsThatDiffer(int line, int otherLine) {
    var pair = new ArrayList<Row>();
    try (Rows rows = table.open()) {
      for (Row row = rows.next(); row != null && pair.size() < 2; row = rows.next()) {
        if (row.line() == line || row.line() == otherLine) {
          pair.add(row);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (int column = 0; pair.size() == 2 && column < table.width(); column++) {
      boolean words =
          table.content(column) == CellKind.TEXT
              || table.heading(column).role() == Role.DAY
              || table.heading(column).says("id");
      if (words
          && !table.heading(column).saysAny(Set.of("measure", "percent"))
          && columns.isFree(column)
          && !pair.get(0).get(column).equals(pair.get(1).get(column))) {
        return column;
      }
    }
    return Columns.NONE;
  }

  InputException dailyTotals() {
    return new InputException(
        table.name()
            + ": column "
            + table.label(times.start().index())
            + " has one row a day or fewer; daily totals are not intraday, so export the calls of"
            + " each interval of 15, 30 or 60 minutes, or name the column of times with "
            + setting("column")
            + " start=HEADER");
  }
}
