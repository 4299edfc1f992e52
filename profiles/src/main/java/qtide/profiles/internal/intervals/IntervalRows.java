package qtide.profiles.internal.intervals;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.internal.cells.NonDataRows;
import qtide.profiles.internal.cells.NumberColumn;
import qtide.profiles.internal.cells.QueueNames;
import qtide.profiles.internal.cells.RowTimes;
import qtide.profiles.internal.cells.StampColumn;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.messages.LineTally;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.InputLimits;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.text.Numerals;

/** The one full pass over an interval file, which deals its rows out to their queues. */
final class IntervalRows {
  private final InputTable table;
  private final RowTimes times;
  private final QueueNames names;
  private final List<ValueColumn> valueColumns;
  private final List<NumberColumn> numberColumns = new ArrayList<>();
  private final Map<String, QueueRows> queues = new LinkedHashMap<>();
  private final List<Imputation> imputation = new ArrayList<>();
  private final UtcOffsets offsets = new UtcOffsets();
  private final LineTally skipped = new LineTally();
  private final double[] values;
  private double firstValueSum;
  private int count;

  IntervalRows(InputTable table, RowTimes times, QueueNames names, List<ValueColumn> valueColumns) {
    this.table = table;
    this.times = times;
    this.names = names;
    this.valueColumns = valueColumns;
    this.values = new double[valueColumns.size()];
    for (ValueColumn column : valueColumns) {
      numberColumns.addAll(column.columns());
      imputation.add(new Imputation(column));
    }
  }

  /** The queues by name, in order of first appearance. */
  Map<String, QueueRows> read(boolean skipsBlankCalls, Notes notes) throws IOException {
    var blank = new LineTally();
    try (Rows rows = table.open()) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        if (isAside(row)) {
          skipped.add(row.line());
        } else if (skipsBlankCalls && hasDemand() && numberColumns.get(0).isMissing(row)) {
          blank.add(row.line());
        } else {
          add(row);
        }
      }
    }
    if (blank.count() > 0) {
      String rows = table.label(numberColumns.get(0).index()) + " is blank on " + blank;
      if (queues.isEmpty()) {
        throw new InputException(table.name() + ": no call has come yet; " + rows);
      }
      notes.add(
          "warning: "
              + rows
              + ", left out as yet to come; "
              + setting("blank-is-zero")
              + " reads no calls there");
    }
    if (queues.isEmpty()) {
      throw times
          .columns()
          .start()
          .fault(table.sample().get(0), "is not a time, and no row has one");
    }
    imputation.forEach(each -> each.finish(notes));
    if (skipped.count() > 0) {
      notes.add("skipped as totals or titles: " + skipped);
    }
    return queues;
  }

  List<Imputation> imputation() {
    return imputation;
  }

  UtcOffsets offsets() {
    return offsets;
  }

  /** Whether each row's first value is its calls or its arrival rate. */
  boolean hasDemand() {
    String first = valueColumns.isEmpty() ? "" : valueColumns.get(0).name();
    return first.equals(Profile.CALLS) || first.equals(Profile.ARRIVAL_RATE);
  }

  private boolean isAside(Row row) {
    StampColumn date = times.columns().date();
    if (times.hasStart(row)) {
      return date != null && date.find(row) == null && NonDataRows.isTotal(date.text(row));
    }
    String time = times.columns().start().text(row);
    boolean isDateTitle = date != null && row.width() == 1 && date.text(row).equals(row.get(0));
    return isDateTitle || NonDataRows.isAside(row, time, numberColumns) || isBareTotal(row, time);
  }

  /** A total needs no label if it is the sum of the rows above it. */
  private boolean isBareTotal(Row row, String time) {
    if (!time.isEmpty() || count < 2 || numberColumns.isEmpty()) {
      return false;
    }
    String cell = row.get(numberColumns.get(0).index());
    return Math.abs(Numerals.parseAny(cell) - firstValueSum) <= 1e-6 * firstValueSum;
  }

  private void add(Row row) throws IOException {
    table.requireWidth(row);
    RowTimes.Span span = times.read(row);
    boolean demand = hasDemand();
    for (int i = 0; i < values.length; i++) {
      values[i] = imputation.get(i).read(row, demand && i > 0 ? values[0] : 1);
    }
    offsets.observe(span.start(), span.startOffset());
    queue(row).add(row.line(), span, values);
    firstValueSum += values.length == 0 ? 0 : values[0];
    count++;
  }

  private QueueRows queue(Row row) {
    String name = names.of(row);
    QueueRows rows = queues.get(name);
    if (rows == null) {
      if (queues.size() == InputLimits.QUEUES) {
        throw InputLimits.exceeded(
            table.place(row.line(), Columns.NONE), "the file", InputLimits.QUEUES, "queues");
      }
      rows = new QueueRows(name, values.length);
      queues.put(name, rows);
    }
    return rows;
  }
}
