package qtide.profiles.internal.log;

import static qtide.profiles.internal.header.Columns.NONE;
import static qtide.profiles.internal.messages.SettingNames.setting;
import static qtide.profiles.internal.text.ClockText.DAY;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.CallRules;
import qtide.profiles.LoggedCall;
import qtide.profiles.internal.cells.Asides;
import qtide.profiles.internal.cells.DecimalMarks;
import qtide.profiles.internal.cells.NumberColumn;
import qtide.profiles.internal.cells.QueueNames;
import qtide.profiles.internal.cells.RowTimes;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.ReadSettings;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.Row;

/** Makes a call of a log's row. */
final class CallCells {
  private final InputTable table;
  private final RowTimes times;
  private final @Nullable ZoneId zone;
  private final QueueNames names;
  private final Outcomes outcomes;
  private final List<NumberColumn> wait;
  private final List<NumberColumn> handle;

  CallCells(Columns all, ReadSettings options, CallRules rules, Notes notes) throws IOException {
    this.table = all.table();
    var marks = new DecimalMarks(table, options.decimal(), notes);
    this.times = new RowTimes(all, Role.ARRIVAL, options, marks, notes);
    this.zone = options.zone();
    this.names = new QueueNames(all, NONE, notes);
    this.wait = durations(Role.WAIT, all.numeric(Role.WAIT), marks, notes);
    this.handle = durations(Role.HANDLE, handleParts(all), marks, notes);
    this.outcomes = new Outcomes(all, rules, notes);
    if (handle.isEmpty() && outcomes.column() == NONE) {
      throw all.missing(
          "\"handle\" or \"outcome\"",
          "a log has one row for each call, and " + setting("column") + " names them");
    }
    if (outcomes.column() == NONE) {
      notes.add("no outcome column: a call with a handle time counts as answered");
    }
  }

  private static List<Integer> handleParts(Columns all) {
    var parts = new ArrayList<>(all.isChosen("talk") ? List.of() : all.numeric(Role.HANDLE));
    if (parts.isEmpty() && !all.numeric(Role.TALK).isEmpty()) {
      for (Role part : List.of(Role.TALK, Role.HOLD, Role.WRAP)) {
        parts.addAll(all.numeric(part));
      }
    }
    return parts;
  }

  private List<NumberColumn> durations(
      Role role, List<Integer> found, DecimalMarks marks, Notes notes) {
    List<NumberColumn> columns = NumberColumn.all(table, found, marks);
    var units = new LinkedHashSet<String>();
    columns.forEach(column -> units.add(times.isClock() ? column.unitName() : ""));
    if (!columns.isEmpty()) {
      notes.column(role.key(), NumberColumn.labels(columns), String.join(", ", units));
    }
    return columns;
  }

  RowTimes times() {
    return times;
  }

  int outcomeColumn() {
    return outcomes.column();
  }

  /** Whether the row is a total, a title or a footer. */
  boolean isAside(Row row) {
    return !times.hasStart(row)
        && Asides.isAside(row, times.columns().start().text(row), wait.isEmpty() ? handle : wait);
  }

  LoggedCall read(Row row) throws IOException {
    table.requireWidth(row);
    double arrival = wallTime(times.read(row));
    double waited = sum(wait, row);
    double handled = sum(handle, row);
    boolean answered = outcomes.column() == NONE ? handled > 0 : outcomes.isAnswered(row);
    if (Double.isNaN(waited) && !wait.isEmpty()) {
      throw wait.get(0).fault(row, "is not a wait; write 0 for none");
    }
    if (answered && Double.isNaN(handled) && !handle.isEmpty()) {
      throw handle.get(0).fault(row, "is no handle time for an answered call");
    }
    String queue = names.columns().isEmpty() ? "" : names.of(row);
    return new LoggedCall(queue, arrival, waited, answered ? handled : Double.NaN, answered);
  }

  private double wallTime(RowTimes.Span span) {
    if (zone == null || Double.isNaN(span.startOffset())) {
      return span.start();
    }
    double instant = span.start() - span.startOffset();
    return instant
        + zone.getRules().getOffset(Instant.ofEpochSecond((long) instant)).getTotalSeconds();
  }

  /** NaN if no part has a value. */
  private double sum(List<NumberColumn> parts, Row row) throws IOException {
    double sum = Double.NaN;
    for (NumberColumn part : parts) {
      double value = part.duration(row, times.isClock());
      if (times.isClock() && value > DAY) {
        throw part.fault(row, "is longer than a day");
      }
      sum = Double.isNaN(value) ? sum : Double.isNaN(sum) ? value : sum + value;
    }
    return sum;
  }
}
