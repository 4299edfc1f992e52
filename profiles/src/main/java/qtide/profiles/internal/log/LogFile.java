package qtide.profiles.internal.log;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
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
import qtide.profiles.internal.messages.LineTally;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.sheet.Source;

/** Decides what the columns of a call log hold, and passes over its rows. */
public final class LogFile {
  private static final List<String> COLUMN_NAMES =
      List.of(
          "arrival",
          "date",
          "wait",
          "handle",
          "talk",
          "hold",
          "wrap",
          "outcome",
          "abandoned",
          "handled",
          "queue");

  /** Faulty rows are many when they are more than both of these. */
  private static final int FEW_FAULTS = 5;

  private static final double FEW_FAULTS_SHARE = 0.05;

  /** A log that opens with this many rows, most of them faulty, is refused without reading on. */
  private static final int TRIAL_ROWS = 20_000;

  private final Source source;
  private final Notes notes = new Notes();
  private final InputTable table;
  private final CallCells cells;
  private final List<CallRules.Exclusion> exclusions;
  private final int[] excludedColumns;

  public LogFile(Source source, ReadSettings options, CallRules rules) throws IOException {
    this.source = source;
    this.table = InputTable.of(source, options, Vocabulary.LOG, notes);
    var choices = new LinkedHashMap<String, String>();
    options.columns().forEach((name, header) -> choices.put(usualName(name), header));
    var columns = new Columns(table, choices, COLUMN_NAMES, List.of(), notes);
    this.cells = new CallCells(columns, options, rules, notes);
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

  /** Hands out the calls, and returns the lines for a summary. */
  public List<String> read(Consumer<LoggedCall> listener) {
    var pass = new Pass(listener);
    try (Rows rows = table.open()) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        pass.take(row);
      }
    } catch (IOException | UncheckedIOException e) {
      throw Source.unreadable(source.name(), e);
    }
    return pass.finish();
  }

  private final class Pass {
    private final Consumer<LoggedCall> listener;
    private final int[] excluded = new int[exclusions.size()];
    private final LineTally asides = new LineTally();
    private final LineTally faulty = new LineTally();
    private @Nullable InputException firstFault;
    private int neverWaited;
    private int calls;

    Pass(Consumer<LoggedCall> listener) {
      this.listener = listener;
    }

    void take(Row row) throws IOException {
      if (isExcluded(row)) {
        return;
      }
      if (cells.isAside(row)) {
        asides.add(row.line());
        return;
      }
      LoggedCall call = callOrFault(row);
      if (call == null) {
        if (faulty.count() > TRIAL_ROWS / 2 && faulty.count() > calls) {
          throw tooManyFaults();
        }
      } else if (!call.isAnswered() && call.waited() == 0) {
        neverWaited++;
      } else {
        calls++;
        listener.accept(call);
      }
    }

    private boolean isExcluded(Row row) {
      for (int i = 0; i < excluded.length; i++) {
        if (row.get(excludedColumns[i]).equalsIgnoreCase(exclusions.get(i).value())) {
          excluded[i]++;
          return true;
        }
      }
      return false;
    }

    private @Nullable LoggedCall callOrFault(Row row) throws IOException {
      try {
        return cells.read(row);
      } catch (InputException e) {
        if (Ambiguity.caused(e)) {
          throw e;
        }
        firstFault = firstFault == null ? e : firstFault;
        faulty.add(row.line());
        return null;
      }
    }

    private InputException tooManyFaults() {
      return new InputException(
          faulty.count()
              + " of "
              + (faulty.count() + calls + neverWaited)
              + " rows cannot be used ("
              + faulty
              + "), which is too many to skip. The first is "
              + (firstFault == null ? "" : firstFault.getMessage()));
    }

    List<String> finish() {
      int rows = faulty.count() + calls + neverWaited;
      if (faulty.count() > Math.min(rows / 2.0, Math.max(FEW_FAULTS, FEW_FAULTS_SHARE * rows))) {
        throw tooManyFaults();
      }
      if (calls == 0) {
        throw new InputException(source.name() + ": no call that asked for an agent is left");
      }
      if (cells.times().sawOnlyDates()) {
        throw new InputException(
            source.name()
                + ": the calls have no time of day; name its column with "
                + setting("column")
                + " arrival=HEADER");
      }
      var lines = new ArrayList<>(notes.lines());
      for (int i = 0; i < excluded.length; i++) {
        String rule = exclusions.get(i).column() + "=" + exclusions.get(i).value();
        lines.add(
            excluded[i] == 0
                ? "warning: " + setting("exclude") + " " + rule + " matches no row"
                : "left out: " + excluded[i] + " with " + rule);
      }
      if (neverWaited > 0) {
        lines.add("left out: " + neverWaited + " that hung up with no wait, before the queue");
      }
      if (asides.count() > 0) {
        lines.add("skipped as totals or titles: " + asides);
      }
      if (firstFault != null) {
        lines.add(
            "warning: left out: "
                + faulty.count()
                + " that cannot be used ("
                + faulty
                + "); the first is "
                + firstFault.getMessage());
      }
      return lines;
    }
  }
}
