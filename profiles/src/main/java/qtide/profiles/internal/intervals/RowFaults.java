package qtide.profiles.internal.intervals;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.profiles.internal.cells.StampColumn;
import qtide.profiles.internal.cells.TimeColumns;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.sheet.Content;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.ClockText;
import qtide.profiles.internal.text.WallClock;

/** Writes the messages for faults that show only once a queue's rows stand in order. */
final class RowFaults {
  private final Columns columns;
  private final InputTable table;
  private final TimeColumns times;
  private final List<Integer> queueColumns;
  private final TimeAxis axis;

  /** Null on an axis without dates. */
  private final @Nullable WallClock clock;

  RowFaults(
      Columns columns,
      TimeColumns times,
      List<Integer> queueColumns,
      TimeAxis axis,
      @Nullable WallClock clock) {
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
    if (differs != Columns.NONE) {
      var parts = new ArrayList<String>();
      for (int column : queueColumns) {
        parts.add(choice(column));
      }
      parts.add(choice(differs));
      cause +=
          "; if they are separate queues, give "
              + setting("column")
              + " queue=\""
              + String.join("+", parts)
              + "\"";
    } else if (clock != null && !clock.knowsZone() && isSmallHours(rows, row)) {
      cause += "; if the clocks went back, give " + setting("zone");
    }
    return ofStart(rows, row, cause);
  }

  private boolean isSmallHours(QueueRows rows, int row) {
    double hour = rows.start(row) % ClockText.DAY / 3600;
    return hour < 4 || hour >= 23;
  }

  private String choice(int column) {
    String header = table.heading(column).text();
    return header.isEmpty() ? String.valueOf(column + 1) : header;
  }

  /** A column that could tell the two lines apart, as far as the sample shows. */
  private int wordsThatDiffer(int line, int otherLine) {
    var pair = new ArrayList<Row>();
    for (Row row : table.sample()) {
      if (row.line() == line || row.line() == otherLine) {
        pair.add(row);
      }
    }
    for (int column = 0; pair.size() == 2 && column < table.width(); column++) {
      boolean words =
          table.content(column) == Content.TEXT || table.heading(column).role() == Role.DAY;
      if (words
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
