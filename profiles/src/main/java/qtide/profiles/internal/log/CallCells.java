package qtide.profiles.internal.log;

import static qtide.profiles.internal.header.Columns.NONE;
import static qtide.profiles.internal.log.LogTally.WARNING;
import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import qtide.profiles.CallRules;
import qtide.profiles.internal.cells.Conventions;
import qtide.profiles.internal.cells.DecimalMarks;
import qtide.profiles.internal.cells.NonDataRows;
import qtide.profiles.internal.cells.NumberColumn;
import qtide.profiles.internal.cells.QueueNames;
import qtide.profiles.internal.cells.RowTimes;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.ReadSettings;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.header.Vocabulary;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Numerals;

/** Makes a leg of a log's row, or tallies why the row is none. */
final class CallCells {
  /**
   * Headers that tie visits together for routes, although each row is a call. A caller's id is a
   * telephone number, and ties nothing.
   */
  private static final Pattern CASE =
      Pattern.compile("(?i)(patient|case|claim|ticket|encounter|visit)[ _-]?(id|no|number)?");

  /** What switches write where no agent took a call. */
  private static final Set<String> NOBODY = Set.of("NONE", "NO_SERVER", "NO AGENT", "UNKNOWN", "0");

  private final Columns all;
  private final InputTable table;
  private final RowTimes times;
  private final @Nullable ZoneId zone;
  private final Notes notes;
  private final QueueNames names;
  private final CallDurations durations;
  private final OutcomeColumn outcomes;
  private final List<NumberColumn> numbers;

  // Each of these may be NONE.
  private final int answer;
  private final int agent;
  private final int agentNames;
  private final int direction;
  private final int peer;

  /** The columns of ids, best first. A row has the first that it fills. */
  private final List<Integer> ids;

  private final boolean hasCallIds;

  /** When a call reached the system, if its arrival is the later moment when it joined a queue. */
  private final int entry;

  private final Map<String, Boolean> outbound = new HashMap<>();

  /** What was guessed of the row that is being read. */
  private String remark = "";

  CallCells(Columns all, ReadSettings options, CallRules rules, Notes notes) throws IOException {
    this.all = all;
    this.table = all.table();
    this.notes = notes;
    var marks = new DecimalMarks(table, options.decimal(), notes);
    this.times = new RowTimes(all, Role.ARRIVAL, options, marks, notes);
    Conventions.apply(all, options, marks, notes);
    this.zone = options.zone();
    this.names = new QueueNames(all, NONE, false, notes);
    var moments = new EventTimeColumns(all, times);
    this.durations = new CallDurations(all, moments, marks, times.isClock(), notes);
    this.outcomes = new OutcomeColumn(all, rules, notes);
    this.answer = durations.answerEndsAnyWait() ? NONE : durations.answerColumn();
    this.agent =
        first(
            Role.AGENT,
            column ->
                table.content(column) != CellKind.BLANK
                    && table.count(column, Numerals::isMissing) > 0);
    this.agentNames = first(Role.AGENT, column -> table.content(column) != CellKind.BLANK);
    this.direction =
        first(
            Role.DIRECTION,
            column ->
                table.heading(column).rank() == 1
                    || table.sample().stream()
                        .anyMatch(
                            row ->
                                Vocabulary.OUTCOME.read(row.get(column)).role() == Role.INBOUND));
    this.peer = first(Role.PEER, column -> table.content(column) != CellKind.BLANK);
    List<Integer> named =
        all.candidates(Role.CALL).stream()
            .sorted(Comparator.comparingInt(column -> table.heading(column).rank()))
            .toList();
    this.ids =
        !named.isEmpty() || all.isChosen(Role.CALL.key())
            ? named
            : table.columns(this::namesCase).stream().limit(1).toList();
    // A column headed Calls or Call Code may well repeat its value from one call to the next.
    this.hasCallIds =
        !ids.isEmpty()
            && !namesCase(ids.get(0))
            && (all.isChosen(Role.CALL.key())
                || table.heading(ids.get(0)).text().matches("(?i)|channel|.*id.*"));
    int arrival = moments.arrival();
    this.entry =
        !table.heading(arrival).saysAny(Set.of("queue", "queued", "wait"))
            ? NONE
            : all.candidates(Role.ARRIVAL).stream()
                .filter(
                    column -> column != arrival && table.content(column) == table.content(arrival))
                .findFirst()
                .orElse(NONE);
    durations.settle(
        moments.sample().stream().filter(call -> isKnownHangUp(call.row())).toList(),
        hasOutcomes());
    outcomes.describe(notes);
    this.numbers =
        NumberColumn.all(
            table,
            durations.waitColumns().or(durations.handleColumns()).terms().stream()
                .filter(term -> !term.isMoment())
                .map(DurationSum.Term::column)
                .toList(),
            marks);
    noteWhatIsMissing();
  }

  private int first(Role role, Predicate<Integer> fits) {
    return all.isChosen(role.key())
        ? all.single(role)
        : all.candidates(role).stream().filter(fits).findFirst().orElse(NONE);
  }

  private boolean hasOutcomes() {
    return outcomes.column() != NONE || answer != NONE || agent != NONE;
  }

  private void noteWhatIsMissing() {
    var missing = new ArrayList<String>();
    var read = new HashSet<>(List.of(outcomes.column(), answer, agent, direction));
    read.addAll(names.columns());
    read.addAll(ids);
    for (Role role : List.of(Role.WAIT, Role.HANDLE)) {
      DurationSum time = role == Role.WAIT ? durations.waitColumns() : durations.handleColumns();
      time.terms().forEach(term -> read.add(term.column()));
      if (!time.isKnown() && !all.isChosen(role.key())) {
        missing.add(role.key());
      }
    }
    if (!hasOutcomes() && !durations.handleColumns().isKnown()) {
      missing.remove(Role.WAIT.key());
      missing.add(Role.OUTCOME.key());
      notes.add("only arrivals were read: each row is one call, and none counts as a hang-up");
    }
    List<Integer> unread =
        table.columns(
            column ->
                !read.contains(column)
                    && !times.columns().uses(column)
                    && table.content(column) != CellKind.BLANK
                    && table.heading(column).role() != Role.MINUTE);
    all.noteUnread(unread, missing);
  }

  RowTimes times() {
    return times;
  }

  private boolean namesCase(int column) {
    return CASE.matcher(table.heading(column).text()).matches();
  }

  /** Whether rows that share an id may be parts of one call. */
  boolean hasCallIds() {
    return hasCallIds;
  }

  String idLabel() {
    return all.labels(ids, " or ");
  }

  /** Empty if the row has none. A spreadsheet shows all long numbers alike, as 3.00E+14. */
  private String idOf(Row row) {
    for (int column : ids) {
      String id = Numerals.toAscii(row.get(column));
      if (!Numerals.isMissing(id) && !id.equals("NONE") && !id.contains("E+")) {
        return id;
      }
    }
    return "";
  }

  int agentNames() {
    return agentNames;
  }

  /** Empty if the row names nobody. */
  private String agentOf(Row row) {
    String name = agentNames == NONE ? "" : row.get(agentNames);
    return Numerals.isMissing(name) || NOBODY.contains(name.toUpperCase(Locale.ROOT)) ? "" : name;
  }

  int outcomeColumn() {
    return outcomes.column();
  }

  /** Null if the row is no part of a call that asked for an agent. */
  @Nullable Leg read(Row written, boolean withAgent, LogTally tally) throws IOException {
    int arrival = times.columns().start().index();
    boolean skippedQueue = entry != NONE && RowTimes.isNever(written.get(arrival));
    Row row = skippedQueue ? written.with(arrival, written.get(entry)) : written;
    if (!times.hasStart(row) && NonDataRows.isAside(row, row.get(arrival), numbers)) {
      tally.nonDataRow(row);
      return null;
    }
    table.requireWidth(row);
    var call = new EventTimeColumns.Call(row, times.read(row));
    String queue = names.columns().isEmpty() ? "" : names.of(row);
    remark = "";
    Role outcome = isOutbound(row) ? Role.OUTBOUND : outcome(call);
    // Queue picks up the line before any agent does, and so do menus and voicemail.
    boolean bySwitch = outcome == Role.HANDLED && peer != NONE && Numerals.isMissing(row.get(peer));
    outcome = bySwitch ? Role.ABANDONED : outcome;
    boolean answered = outcome == Role.HANDLED;
    if (outcome == Role.UNKNOWN && row.size() <= outcomes.column()) {
      throw table.fault(row, outcomes.column(), "is no outcome, and the row is cut short");
    } else if (outcome == Role.UNKNOWN) {
      tally.unknownOutcome(row, outcomes.column());
    } else if (outcome == Role.OUTBOUND) {
      tally.leaveOut(
          "that did not come in from outside, as "
              + table.label(direction)
              + " says; "
              + setting("column")
              + " direction=none keeps them");
    } else if (bySwitch && !row.get(peer + 1).equalsIgnoreCase("Queue")) {
      tally.leaveOut(
          "that only a menu or voicemail answered, as "
              + table.label(peer)
              + " shows; "
              + setting("column")
              + " peer=none keeps them");
    } else if (outcome == Role.ABANDONED
        && (skippedQueue
            || (queue.equals(QueueNames.BLANK) && outcomes.of(row) != Role.ABANDONED))) {
      tally.leaveOut(LogTally.NO_WAIT);
    } else {
      double waited = outcome == Role.BLOCKED ? Double.NaN : durations.waited(call, answered);
      double handleTime = answered ? durations.handleTime(call) : Double.NaN;
      if (answered && Double.isNaN(handleTime) && durations.handleColumns().isKnown()) {
        remark = WARNING + "had an answer but no handle time";
      }
      // A zero that was declared answered is no measured handle time.
      boolean untimed = handleTime == 0 && outcomes.column() == NONE && answer == NONE;
      tally.leg();
      return new Leg(
          idOf(row),
          queue,
          wallTime(call.arrival()),
          times.instant(call.arrival()),
          waited,
          untimed ? Double.NaN : handleTime,
          outcome,
          withAgent && answered ? agentOf(row) : "",
          remark);
    }
    return null;
  }

  private boolean isOutbound(Row row) {
    if (direction == NONE) {
      return false;
    }
    if (outbound.size() > 1000) {
      outbound.clear();
    }
    return outbound.computeIfAbsent(
        row.get(direction), text -> Vocabulary.OUTCOME.read(text).role() == Role.OUTBOUND);
  }

  private boolean isKnownHangUp(Row row) {
    Role said = outcomes.of(row);
    int sign = answer != NONE ? answer : agent;
    return said == Role.ABANDONED
        || (said == Role.ENDED && sign != NONE && RowTimes.isNever(row.get(sign)));
  }

  /** Where no word settles it, the time of the answer does, or the handle time, or the agent. */
  private Role outcome(EventTimeColumns.Call call) throws IOException {
    Row row = call.row();
    Role said = outcomes.of(row);
    if (said != Role.ENDED
        && !(said == Role.UNKNOWN && answer != NONE && outcomes.givesReasons())) {
      return said;
    }
    if (answer != NONE) {
      if (!RowTimes.isNever(row.get(answer))
          || (durations.hasOwnHandleTime() && durations.handleTime(call) > 0)) {
        return Role.HANDLED;
      }
      remark = "had no time in " + table.label(answer) + ", which was taken to mean no answer";
      return Role.ABANDONED;
    }
    boolean timed = durations.handleColumns().isKnown();
    if (agent != NONE
        && Numerals.isMissing(row.get(agent))
        && (!durations.hasOwnHandleTime() || !(durations.handleTime(call) > 0))) {
      if (!all.isChosen("agent")) {
        remark =
            WARNING
                + "had no "
                + table.label(agent)
                + ", which was taken to mean no answer; "
                + table.flag("agent", agent)
                + " confirms it, and "
                + setting("column")
                + " agent=none counts them as answered";
      }
      return Role.ABANDONED;
    }
    if (!timed
        || (outcomes.column() != NONE && !outcomes.givesReasons())
        || durations.handleTime(call) > 0) {
      return Role.HANDLED;
    }
    if (outcomes.rule("0") != Role.UNKNOWN) {
      return outcomes.rule("0");
    }
    remark =
        WARNING
            + "had no handle time, and the hang-ups are guessed from that; "
            + setting("abandoned")
            + " 0 confirms it, "
            + setting("answered")
            + " 0 counts them as answered, and "
            + setting("column")
            + " outcome=HEADER names a column of outcomes";
    return Role.ABANDONED;
  }

  private double wallTime(RowTimes.Span span) {
    if (zone == null && span.startOffset() == 0) {
      notes.add("times are in UTC; " + setting("zone") + " shows them in another zone");
    }
    if (zone == null || Double.isNaN(span.startOffset())) {
      return span.start();
    }
    double instant = span.start() - span.startOffset();
    return instant
        + zone.getRules().getOffset(Instant.ofEpochSecond((long) instant)).getTotalSeconds();
  }
}
