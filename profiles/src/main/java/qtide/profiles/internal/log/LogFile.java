package qtide.profiles.internal.log;

import static qtide.profiles.internal.messages.SettingNames.setting;
import static qtide.profiles.internal.text.ClockText.DAY;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import qtide.profiles.CallRules;
import qtide.profiles.InputException;
import qtide.profiles.LoggedCall;
import qtide.profiles.TimeAxis;
import qtide.profiles.internal.cells.RowTimes;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.ReadSettings;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.header.Vocabulary;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.sheet.Source;

/** Decides what the columns of a call log hold, and passes over its rows. */
public final class LogFile {
  private static final List<String> COLUMN_NAMES =
      List.of(
          ("arrival date wait handle talk hold wrap outcome abandoned handled queue answer end"
                  + " wrap_end abandon_wait duration agent direction call peer")
              .split(" "));

  private final Source source;
  private final Notes notes = new Notes();
  private final InputTable table;
  private final CallCells cells;
  private final ArrivalResolution resolution;
  private final List<CallRules.Exclusion> exclusions;
  private final int[] excludedColumns;
  private String id = "";

  public LogFile(Source source, ReadSettings options, CallRules rules) throws IOException {
    this.source = source;
    InputTable written = InputTable.of(source, options, Vocabulary.LOG, notes);
    EventTimeColumns.markTimestamps(written);
    DetailRecords.mark(written, notes);
    var choices = new LinkedHashMap<String, String>();
    options.columns().forEach((name, header) -> choices.put(usualName(name), header));
    this.table =
        QueueEvents.ifEvents(
            new Columns(written, choices, COLUMN_NAMES, List.of(), notes), options, notes);
    var columns = new Columns(table, choices, COLUMN_NAMES, List.of(), notes);

    this.cells = new CallCells(columns, options, rules, notes);
    this.resolution = new ArrivalResolution(table, cells.times());
    int counts = columns.isChosen("arrival") ? Columns.NONE : resolution.countColumn();
    if (counts != Columns.NONE) {
      throw new InputException(
          table.name()
              + ": "
              + table.label(counts)
              + " seems to count the calls of each interval, but a log has one row for each call;"
              + " if this is a log, give "
              + table.flag("arrival", cells.times().columns().start().index()));
    }
    if (table.sample().stream()
        .anyMatch(row -> List.of(row.toArray()).containsAll(List.of("Queue", "ANSWERED")))) {
      notes.add(
          "warning: Asterisk's records may say ANSWERED once Queue has picked up, so waits and"
              + " hang-ups can count as handle time; its queue_log tells them apart");
    }
    this.exclusions = rules.exclusions();
    this.excludedColumns = new int[exclusions.size()];
    for (int i = 0; i < excludedColumns.length; i++) {
      excludedColumns[i] = excludedColumn(columns, exclusions.get(i).column());
    }
  }

  /** Lets the user name a column by a synonym, such as {@code handle_time} for {@code handle}. */
  private static String usualName(String name) {
    Role role = Vocabulary.LOG.read(name).role();
    return COLUMN_NAMES.contains(name) || role == Role.UNKNOWN ? name : role.key();
  }

  private int excludedColumn(Columns columns, String header) {
    int column = columns.withHeaderOrNumber(header);
    boolean byRole = List.of("outcome", "abandoned", "handled").contains(header);
    column = column == Columns.NONE && byRole ? cells.outcomeColumn() : column;
    if (column == Columns.NONE) {
      throw columns.missing(Row.quote(header) + " for " + setting("exclude"), "");
    }
    return column;
  }

  public TimeAxis axis() {
    RowTimes times = cells.times();
    return times.isDated()
        ? TimeAxis.dated(LocalDate.EPOCH)
        : times.isClock() ? TimeAxis.TIME_OF_DAY : TimeAxis.MODEL;
  }

  public double resolution() {
    return resolution.resolution();
  }

  public String id() {
    return id;
  }

  public boolean namesAgents() {
    return cells.agentNames() != Columns.NONE;
  }

  /** Hands out the calls, with their agents if wanted, and returns the lines for a summary. */
  public List<String> read(BiConsumer<LoggedCall, String> listener, boolean withAgents) {
    if (withAgents && namesAgents()) {
      notes.add("agents' names from " + table.label(cells.agentNames()));
    }
    var tally = new LogTally(table);
    int[] excluded = new int[exclusions.size()];
    var clocks = new DoubleSummaryStatistics();
    ObjIntConsumer<Leg> hand =
        (call, rows) -> {
          if (tally.counts(call, rows)) {
            clocks.accept(call.arrival() % DAY);
            id = call.id();
            listener.accept(call.logged(), call.agent());
          }
        };
    var join = new CallJoin(cells.times().isClock(), hand);
    try (Rows rows = table.open()) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        Leg leg = isExcluded(row, excluded) ? null : legOrFault(row, withAgents, tally);
        if (leg != null && cells.hasCallIds()) {
          join.add(leg);
        } else if (leg != null) {
          hand.accept(leg, 1);
        }
      }
      join.finish();
    } catch (IOException | UncheckedIOException e) {
      throw Source.unreadable(source.name(), e);
    }
    List<String> tallied =
        tally.finish(
            table.body() instanceof QueueEvents
                ? "since a caller may enter a queue again"
                : "joined by "
                    + cells.idLabel()
                    + "; "
                    + setting("column")
                    + " call=none counts each row");
    String advice = "name its column with " + setting("column") + " arrival=HEADER";
    if (cells.times().sawOnlyDates()
        || (cells.times().isDated() && clocks.getMax() == 0 && clocks.getCount() > 1)) {
      throw new InputException(source.name() + ": the calls have no time of day; " + advice);
    }
    var lines = new ArrayList<>(notes.lines());
    if (cells.times().isClock() && clocks.getMax() < 3600 && clocks.getCount() > 2) {
      lines.add(
          "warning: every call arrives before 01:00; if that is a duration and not the time of day,"
              + " "
              + advice);
    }
    for (int i = 0; i < excluded.length; i++) {
      String rule = exclusions.get(i).column() + "=" + exclusions.get(i).value();
      lines.add(
          excluded[i] == 0
              ? "warning: " + setting("exclude") + " " + rule + " matches no row"
              : "left out: " + excluded[i] + " with " + rule);
    }
    lines.addAll(tallied);
    return lines;
  }

  private boolean isExcluded(Row row, int[] excluded) {
    for (int i = 0; i < excluded.length; i++) {
      if (row.get(excludedColumns[i]).equalsIgnoreCase(exclusions.get(i).value())) {
        excluded[i]++;
        return true;
      }
    }
    return false;
  }

  private @Nullable Leg legOrFault(Row row, boolean withAgent, LogTally tally) throws IOException {
    try {
      return cells.read(row, withAgent, tally);
    } catch (InputException e) {
      Ambiguity.rethrow(e);
      tally.fault(row, e);
      return null;
    }
  }
}
