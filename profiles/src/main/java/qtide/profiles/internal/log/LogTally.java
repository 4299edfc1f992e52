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
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Ambiguity;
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

  static final String WARNING = "warning: ";
  static final String NO_WAIT = "that hung up with no wait, before the queue";

  private final InputTable table;
  private final LineTally nonDataRows = new LineTally();
  private final LineTally faulty = new LineTally();
  private final Map<String, Integer> leftOut = new LinkedHashMap<>();
  private final Map<String, Integer> remarks = new LinkedHashMap<>();
  private final Map<String, Integer> unknown = new LinkedHashMap<>();
  private @Nullable InputException firstFault;
  private int outcomeColumn;
  private int unknownRows;
  private int calls;
  private int rowsOfCalls;

  /** The rows that were read, and are not yet counted as part of a call or as left out. */
  private int pending;

  LogTally(InputTable table) {
    this.table = table;
  }

  void leg() {
    pending++;
  }

  /** Counts a call that was made of so many legs, and tells whether it asked for an agent. */
  boolean counts(Leg call, int legs) {
    pending -= legs;
    boolean blocked = call.outcome() == Role.BLOCKED;
    if (blocked || (call.outcome() == Role.ABANDONED && call.waited() == 0)) {
      leftOut.merge(
          blocked ? "that met a busy line or failed, before the queue" : NO_WAIT,
          legs,
          Integer::sum);
      return false;
    }
    calls++;
    rowsOfCalls += legs;
    String remark =
        call.outcome() == Role.DIVERTED
            ? "left the queue by a timeout, a key or the switch's doing, or still wait at the log's"
                + " end; they count as calls, and not as hang-ups"
            : call.remark();
    if (!remark.isEmpty()) {
      remarks.merge(remark, 1, Integer::sum);
    }
    return true;
  }

  void nonDataRow(Row row) {
    nonDataRows.add(row.line());
  }

  /** The reason follows the number of rows. */
  void leaveOut(String reason) {
    leftOut.merge(reason, 1, Integer::sum);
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
    if (faulty.count() > TRIAL_ROWS / 2 && faulty.count() > rowsOfCalls + pending) {
      throw tooManyFaults();
    }
  }

  private int rows() {
    return rowsOfCalls
        + pending
        + faulty.count()
        + unknownRows
        + leftOut.values().stream().mapToInt(count -> count).sum();
  }

  private boolean hasManyUnknown() {
    return unknownRows > FEW_FAULTS_SHARE * rows();
  }

  private InputException tooManyFaults() {
    return Ambiguity.of(
        new InputException(
            faulty.count()
                + " of "
                + rows()
                + " rows cannot be used ("
                + faulty
                + "), which is too many to skip. The first is "
                + (firstFault == null ? "" : firstFault.getMessage())
                + (hasManyUnknown() ? "\nBesides, " + unknownOutcomes() : "")));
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

  /** Lines for a summary, with what is to be said if rows were joined. */
  List<String> finish(String howJoined) {
    if (faulty.count() > Math.min(rows() / 2.0, Math.max(FEW_FAULTS, FEW_FAULTS_SHARE * rows()))) {
      throw tooManyFaults();
    }
    if (hasManyUnknown()) {
      throw Ambiguity.of(new InputException(table.name() + ": " + unknownOutcomes()));
    }
    var lines = new ArrayList<String>();
    if (rowsOfCalls > calls) {
      lines.add(
          rowsOfCalls
              + " rows became "
              + calls
              + (calls == 1 ? " call, " : " calls, ")
              + howJoined);
    }
    leftOut.forEach((reason, count) -> lines.add("left out: " + count + " " + reason));
    if (calls == 0) {
      lines.add(0, table.name() + ": no call that asked for an agent is left");
      throw new InputException(String.join("; ", lines));
    }
    remarks.forEach(
        (remark, count) ->
            lines.add(
                (remark.startsWith(WARNING) ? WARNING : "")
                    + count
                    + (count == 1 ? " call " : " calls ")
                    + remark.replace(WARNING, "")));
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
