package qtide.profiles.internal.log;

import static java.util.Map.entry;
import static qtide.profiles.internal.header.Columns.NONE;
import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;
import qtide.profiles.internal.cells.DecimalMarks;
import qtide.profiles.internal.cells.QueueNames;
import qtide.profiles.internal.cells.RowTimes;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.Heading;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.ReadSettings;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.DelimitedText;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.sheet.Sheet;
import qtide.profiles.internal.text.PlainNumber;

/**
 * Asterisk's {@code queue_log}, which has a row for each event, seen as a row for each stay in a
 * queue: the row of its {@code ENTERQUEUE}, then its wait, its handle time and its outcome.
 */
final class QueueEvents implements Sheet {
  private static final String ENTER = "ENTERQUEUE";
  private static final String CONNECT = "CONNECT";

  /**
   * The events of {@code app_queue.c} that end a wait or a talk, and which of their parameters
   * states its length: from 1, from the end if negative, and 0 if none does. No other event ends
   * anything. After {@code AGENTDUMP} and {@code RINGNOANSWER} the caller waits on, and {@code
   * RINGCANCELED} is followed by {@code ABANDON}.
   */
  private static final Map<String, Integer> ENDS_OF_WAIT =
      Map.ofEntries(
          entry("CONNECT", 1),
          entry("ABANDON", 3),
          entry("EXITWITHTIMEOUT", 3),
          entry("EXITEMPTY", 3),
          entry("EXITWITHKEY", 4),
          entry("WITHDRAW", 3),
          entry("SYSCOMPAT", 0));

  private static final Map<String, Integer> ENDS_OF_TALK =
      Map.ofEntries(
          entry("COMPLETEAGENT", 2),
          entry("COMPLETECALLER", 2),
          entry("TRANSFER", 4),
          entry("BLINDTRANSFER", 4),
          entry("ATTENDEDTRANSFER", -2));

  /** The columns before the event, as Asterisk writes them. */
  private static final List<Role> OWN_FORM =
      List.of(Role.ARRIVAL, Role.CALL, Role.QUEUE, Role.AGENT);

  /** Past this many stays without an end, the oldest is handed out as it is. */
  private static final int MOST_OPEN = 100_000;

  /** So is one with this many ends that do not make it whole. */
  private static final int MOST_ENDS = 100;

  /** The seconds by which a stated length may differ from the time between two stamps. */
  private static final double ROUNDING = 2;

  private final InputTable events;
  private final RowTimes times;
  private final int event;
  private final int call;
  private final int queue;
  private final int agent;

  private QueueEvents(Columns all, int event, ReadSettings options) throws IOException {
    this.events = all.table();
    this.event = event;
    // The table of stays has the same times, and notes how they are read.
    var unsaid = new Notes();
    var marks = new DecimalMarks(events, options.decimal(), unsaid);
    this.times = new RowTimes(all, Role.ARRIVAL, options, marks, unsaid);
    this.call = all.single(Role.CALL);
    this.queue = all.single(Role.QUEUE);
    this.agent = all.candidates(Role.AGENT).stream().findFirst().orElse(NONE);
    if (call == NONE) {
      throw all.missing(
          "that tells which call an event belongs to",
          "name it with " + setting("column") + " call=HEADER");
    }
  }

  /** The table of stays if this is one of events, and else the table itself. */
  static InputTable ifEvents(Columns all, ReadSettings options, Notes notes) throws IOException {
    InputTable table = all.table();
    int event = eventColumn(table);
    if (event == NONE) {
      return table;
    }
    for (int i = 0; i < OWN_FORM.size() && !table.hasHeader() && event >= OWN_FORM.size(); i++) {
      table.reinterpret(event - OWN_FORM.size() + i, heading("", OWN_FORM.get(i)));
    }
    var stays = new QueueEvents(all, event, options);
    var headings = new ArrayList<Heading>();
    for (int column = 0; column < table.width(); column++) {
      Heading heading = table.heading(column);
      boolean kept =
          stays.times.columns().uses(column)
              || column == stays.queue
              || column == stays.call
              || column == stays.agent;
      headings.add(kept ? heading : heading(heading.text(), Role.UNKNOWN));
    }
    for (Role role : List.of(Role.WAIT, Role.HANDLE, Role.OUTCOME)) {
      headings.add(
          new Heading(role.key(), role, 1, stays.times.isClock() ? Set.of("second") : Set.of()));
    }
    notes.add("an Asterisk queue_log: each " + ENTER + " is a row, and has no wrap-up time");
    var calls = new InputTable(stays, headings, table.headerLine());
    if (calls.sample().isEmpty()) {
      throw new InputException(table.name() + ": this queue_log has no " + ENTER + " event");
    }
    return calls;
  }

  /**
   * The column of events, or {@code NONE}. Asterisk's own lines are known by their shape. A table
   * of them has an entry somewhere, in the column that its header or its place suggests.
   */
  private static int eventColumn(InputTable table) throws IOException {
    if (!table.hasHeader()
        && DelimitedText.isQueueLog(
            table.sample().stream().map(row -> String.join("|", row.toArray())))) {
      return OWN_FORM.size();
    }
    for (int column = 0; column < table.width(); column++) {
      int at = column;
      boolean placed =
          !table.hasHeader()
              && at >= OWN_FORM.size()
              && EventTimeColumns.holdsTimestamps(table, at - OWN_FORM.size())
              && table.count(at, cell -> !cell.matches("[A-Z_]+")) == 0;
      if (table.count(at, ENTER::equals) > 0
          || ((placed || table.heading(at).text().matches("(?i)event|verb"))
              && hasEntry(table, at))) {
        return at;
      }
    }
    return NONE;
  }

  private static boolean hasEntry(InputTable table, int column) throws IOException {
    try (Rows rows = table.open()) {
      Row row = rows.next();
      while (row != null && !row.get(column).equals(ENTER)) {
        row = rows.next();
      }
      return row != null;
    }
  }

  private static Heading heading(String text, Role role) {
    return new Heading(text, role, 1, Set.of());
  }

  @Override
  public String name() {
    return events.name();
  }

  @Override
  public boolean isCommaSeparated() {
    return events.body().isCommaSeparated();
  }

  @Override
  public boolean countsFrom1904() {
    return events.body().countsFrom1904();
  }

  @Override
  public Rows open() throws IOException {
    return new Pass(events.open());
  }

  /**
   * One row of the log.
   *
   * @param stated the length of the wait or talk that it ends, or NaN
   */
  private record Event(Row row, String kind, double time, double stated) {
    /** An end in the same second as an entry is an earlier stay's, if it says that it lasted. */
    boolean precedes(Event entry) {
      return time < entry.time
          || (time == entry.time && stated > ROUNDING && !kind.equals(CONNECT));
    }

    /**
     * Stamps give a length, since parameters differ between versions, unless the clocks changed.
     */
    String since(@Nullable Event start) {
      double length = start == null ? Double.NaN : time - start.time;
      length = Math.abs(length - stated - 3600) <= ROUNDING ? stated : length;
      // With a unit, a fraction is read alike under either decimal mark.
      return Double.isNaN(length)
          ? ""
          : length % 1 == 0 ? Long.toString((long) length) : Math.round(length * 1000) + "ms";
    }
  }

  /** The events of one stay, which may come in any order. */
  private final class Stay {
    private @Nullable Event entry;
    private final List<Event> ends = new ArrayList<>(2);

    /** The first of these events since the entry. Asterisk follows a dropped call by a hang-up. */
    private @Nullable Event first(Map<String, Integer> kinds) {
      Event first = null;
      for (Event end : ends) {
        if (entry != null
            && kinds.containsKey(end.kind)
            && !end.precedes(entry)
            && (first == null
                || end.time < first.time
                || (end.time == first.time && first.kind.equals("ABANDON")))) {
          first = end;
        }
      }
      return first;
    }

    boolean isWhole() {
      Event waited = first(ENDS_OF_WAIT);
      return waited != null && (!waited.kind.equals(CONNECT) || first(ENDS_OF_TALK) != null);
    }

    /** Null for a stay that began before the log did. */
    @Nullable Row row() {
      if (entry == null) {
        return null;
      }
      Event waited = first(ENDS_OF_WAIT);
      Event talked = first(ENDS_OF_TALK);
      String[] cells = new String[events.width() + 3];
      Arrays.setAll(cells, entry.row::get);
      if (agent != NONE) {
        cells[agent] = waited == null || !waited.kind.equals(CONNECT) ? "" : waited.row.get(agent);
      }
      cells[events.width()] = waited == null ? "" : waited.since(entry);
      cells[events.width() + 1] = talked == null ? "" : talked.since(waited);
      cells[events.width() + 2] = waited != null ? waited.kind : talked != null ? CONNECT : ENTER;
      return new Row(entry.row.line(), cells);
    }
  }

  private Event event(Row row, String kind, int place) throws IOException {
    double stated =
        place == 0
            ? Double.NaN
            : PlainNumber.parse(row.get(place > 0 ? event + place : row.width() + place));
    try {
      return new Event(row, kind, times.instant(times.read(row)), stated);
    } catch (InputException e) {
      // An entry with no time is reported as a faulty call, and an end leaves its length unknown.
      Ambiguity.rethrow(e);
      return new Event(row, kind, Double.NaN, stated);
    }
  }

  private final class Pass implements Rows {
    private final Rows rows;
    private final Map<List<String>, Stay> open = new LinkedHashMap<>();
    private boolean atEnd;

    Pass(Rows rows) {
      this.rows = rows;
    }

    @Override
    public @Nullable Row next() throws IOException {
      while (!atEnd || !open.isEmpty()) {
        Stay stay =
            atEnd || open.size() > MOST_OPEN
                ? open.remove(open.keySet().iterator().next())
                : take(rows.next());
        Row row = stay == null ? null : stay.row();
        if (row != null) {
          return row;
        }
      }
      return null;
    }

    /** The stay that this event finishes, if any. */
    private @Nullable Stay take(@Nullable Row row) throws IOException {
      atEnd = row == null;
      String kind = row == null ? "" : row.get(event);
      int place = ENDS_OF_WAIT.getOrDefault(kind, ENDS_OF_TALK.getOrDefault(kind, 0));
      if (row == null || !(kind.equals(ENTER) || ENDS_OF_WAIT.containsKey(kind) || place != 0)) {
        return null;
      }
      List<String> key = List.of(row.get(call), QueueNames.spelling(row.get(queue)));
      Stay stay = open.computeIfAbsent(key, unused -> new Stay());
      Event now = event(row, kind, place);
      Event entry = stay.entry;
      if (!kind.equals(ENTER)) {
        stay.ends.add(now);
      } else if (entry == null) {
        stay.entry = now;
      } else {
        // A second entry closes the open stay. In a log that runs backwards, its ends came first.
        var next = new Stay();
        next.entry = now;
        stay.ends.stream().filter(end -> end.precedes(entry)).forEach(next.ends::add);
        open.put(key, next);
        return stay;
      }
      return stay.isWhole() || stay.ends.size() > MOST_ENDS ? open.remove(key) : null;
    }

    @Override
    public void close() throws IOException {
      rows.close();
    }
  }
}
