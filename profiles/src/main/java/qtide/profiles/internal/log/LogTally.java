package qtide.profiles.internal.log;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.messages.LineTally;
import qtide.profiles.internal.sheet.Row;

/** Counts the rows of one pass over a log by what became of them, and refuses too many faults. */
final class LogTally {
  /** Faulty rows are many when they are more than both of these. */
  private static final int FEW_FAULTS = 5;

  private static final double FEW_FAULTS_SHARE = 0.05;

  /** A log that opens with this many rows, most of them faulty, is refused without reading on. */
  private static final int TRIAL_ROWS = 20_000;

  private static final int OUTCOMES_LISTED = 40;

  private record Remark(String prefix, String text) {}

  private final InputTable table;
  private final LineTally nonDataRows = new LineTally();
  private final LineTally faulty = new LineTally();
  private final Map<String, Integer> leftOut = new LinkedHashMap<>();
  private final Map<Remark, Integer> remarks = new LinkedHashMap<>();
  private final Map<String, Integer> unknown = new LinkedHashMap<>();
  private @Nullable InputException firstFault;
  private int outcomeColumn;
  private int unknownRows;
  private int calls;

  LogTally(InputTable table) {
    this.table = table;
  }

  void call() {
    calls++;
  }

  void nonDataRow(Row row) {
    nonDataRows.add(row.line());
  }

  /** The reason follows the number of rows. */
  void leaveOut(String reason) {
    leftOut.merge(reason, 1, Integer::sum);
  }

  /** The text follows the number of calls. */
  void remark(String prefix, String text) {
    remarks.merge(new Remark(prefix, text), 1, Integer::sum);
  }

  void unknownOutcome(Row row, int column) {
    outcomeColumn = column;
    unknownRows++;
    if (unknown.size() < OUTCOMES_LISTED || unknown.containsKey(row.get(column))) {
      unknown.merge(row.get(column), 1, Integer::sum);
    }
  }

  void fault(Row row, InputException fault) {
    firstFault = firstFault == null ? fault : firstFault;
    faulty.add(row.line());
    if (faulty.count() > TRIAL_ROWS / 2 && faulty.count() > calls) {
      throw tooManyFaults();
    }
  }

  private int rows() {
    return calls
        + faulty.count()
        + unknownRows
        + leftOut.values().stream().mapToInt(count -> count).sum();
  }

  private InputException tooManyFaults() {
    return new InputException(
        faulty.count()
            + " of "
            + rows()
            + " rows cannot be used ("
            + faulty
            + "), which is too many to skip. The first is "
            + (firstFault == null ? "" : firstFault.getMessage()));
  }

  private String unknownOutcomes() {
    var values = new StringJoiner(", ");
    var exclusions = new StringJoiner(" ");
    unknown.forEach(
        (value, count) -> {
          values.add(Row.quote(value) + " (" + count + ")");
          exclusions.add(
              setting("exclude") + " " + Row.quote(table.choice(outcomeColumn) + "=" + value));
        });
    return unknownRows
        + " of "
        + rows()
        + " rows have an outcome in "
        + table.label(outcomeColumn)
        + " that is not known: "
        + values
        + (unknown.size() < OUTCOMES_LISTED ? "" : " and perhaps more")
        + ". Say what each means with "
        + setting("answered")
        + " VALUE or "
        + setting("abandoned")
        + " VALUE, or drop them with "
        + exclusions;
  }

  /** Lines for a summary. */
  List<String> finish() {
    if (faulty.count() > Math.min(rows() / 2.0, Math.max(FEW_FAULTS, FEW_FAULTS_SHARE * rows()))) {
      throw tooManyFaults();
    }
    if (unknownRows > FEW_FAULTS_SHARE * rows()) {
      throw new InputException(table.name() + ": " + unknownOutcomes());
    }
    var lines = new ArrayList<String>();
    leftOut.forEach((reason, count) -> lines.add("left out: " + count + " " + reason));
    if (calls == 0) {
      lines.add(0, table.name() + ": no call that asked for an agent is left");
      throw new InputException(String.join("; ", lines));
    }
    remarks.forEach(
        (remark, count) ->
            lines.add(remark.prefix + count + (count == 1 ? " call " : " calls ") + remark.text));
    if (nonDataRows.count() > 0) {
      lines.add("skipped as totals or titles: " + nonDataRows);
    }
    if (unknownRows > 0) {
      lines.add("warning: left out: " + unknownOutcomes());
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
