package qtide.profiles.internal.log;

import static qtide.profiles.internal.header.Columns.NONE;
import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;
import qtide.profiles.internal.cells.QueueNames;
import qtide.profiles.internal.cells.TimeColumns;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.Heading;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.sheet.Sheet;

/**
 * Asterisk's {@code queue_log}, which has a row for each event, seen as a row for each stay in a
 * queue: the row of its {@code ENTERQUEUE}, then the times of its answer and end, and its outcome.
 * Times come from the events' own stamps, since their parameters differ between versions.
 */
final class QueueEvents implements Sheet {
  private static final String ENTER = "ENTERQUEUE";
  private static final String CONNECT = "CONNECT";
  private static final Set<String> COMPLETIONS =
      Set.of("COMPLETEAGENT", "COMPLETECALLER", "TRANSFER", "BLINDTRANSFER", "ATTENDEDTRANSFER");
  private static final Set<String> EXITS =
      Set.of("ABANDON", "EXITWITHTIMEOUT", "EXITWITHKEY", "EXITEMPTY");
  private static final Set<String> TELLTALES =
      Set.of(ENTER, "QUEUESTART", "CONFIGRELOAD", "ADDMEMBER", "AGENTLOGIN", "PAUSEALL");

  /** The file as Asterisk writes it: time, call, queue, agent, event and parameters. */
  private static final List<Role> OWN_FORM =
      List.of(Role.ARRIVAL, Role.CALL, Role.QUEUE, Role.AGENT);

  /** Past this many stays without an end, the oldest is handed out as it is. */
  private static final int MOST_OPEN = 100_000;

  private final InputTable events;
  private final int event;
  private final int time;
  private final int call;
  private final int queue;
  private final int agent;

  private QueueEvents(Columns all, int event) throws IOException {
    this.events = all.table();
    this.event = event;
    this.time = new TimeColumns(all, Role.ARRIVAL, false, new Notes()).start().index();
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
  static InputTable ifEvents(Columns all, Notes notes) throws IOException {
    InputTable table = all.table();
    int event =
        IntStream.range(0, table.width())
            .filter(
                column ->
                    table.sample().stream().anyMatch(row -> TELLTALES.contains(row.get(column))))
            .findFirst()
            .orElse(NONE);
    if (event == NONE) {
      return table;
    }
    for (int column = 0; column < OWN_FORM.size() && !table.hasHeader() && event == 4; column++) {
      table.reinterpret(column, heading("", OWN_FORM.get(column)));
    }
    var stays = new QueueEvents(all, event);
    var headings = new ArrayList<Heading>();
    for (int column = 0; column < table.width(); column++) {
      Heading heading = table.heading(column);
      boolean kept =
          column == stays.time
              || column == stays.queue
              || column == stays.agent
              || heading.role() == Role.DATE;
      headings.add(kept ? heading : heading(heading.text(), Role.UNKNOWN));
    }
    headings.addAll(
        List.of(
            heading(CONNECT, Role.ANSWER),
            heading("last event", Role.END),
            heading("outcome", Role.OUTCOME)));
    notes.add("an Asterisk queue_log: each " + ENTER + " is a call, and has no wrap-up time");
    var calls = new InputTable(stays, headings, table.headerLine());
    if (calls.sample().isEmpty()) {
      throw new InputException(table.name() + ": this queue_log has no " + ENTER + " event");
    }
    return calls;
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

  /** The events of one stay, which may come in any order. */
  private final class Stay {
    private @Nullable Row entry;
    private String answer = "";
    private String answeredBy = "";
    private String end = "";
    private String exit = "";

    void add(Row row, String kind) {
      if (kind.equals(ENTER)) {
        entry = row;
      } else if (kind.equals(CONNECT)) {
        answer = row.get(time);
        answeredBy = agent == NONE ? "" : row.get(agent);
      } else {
        end = row.get(time);
        exit = EXITS.contains(kind) ? kind : CONNECT;
      }
    }

    boolean isWhole() {
      return entry != null && !end.isEmpty() && !(exit.equals(CONNECT) && answer.isEmpty());
    }

    /** Null for a stay that began before the log did. */
    @Nullable Row row() {
      if (entry == null) {
        return null;
      }
      String[] cells = new String[events.width() + 3];
      Arrays.setAll(cells, entry::get);
      if (agent != NONE) {
        cells[agent] = answeredBy;
      }
      cells[events.width()] = answer;
      cells[events.width() + 1] = end;
      cells[events.width() + 2] = !answer.isEmpty() ? CONNECT : exit.isEmpty() ? ENTER : exit;
      return new Row(entry.line(), cells);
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
    private @Nullable Stay take(@Nullable Row row) {
      atEnd = row == null;
      String kind = row == null ? "" : row.get(event);
      if (row == null
          || !(kind.equals(ENTER)
              || kind.equals(CONNECT)
              || COMPLETIONS.contains(kind)
              || EXITS.contains(kind))) {
        return null;
      }
      List<String> key = List.of(row.get(call), QueueNames.spelling(row.get(queue)));
      Stay stay = open.computeIfAbsent(key, unused -> new Stay());
      Stay earlier = kind.equals(ENTER) && stay.entry != null ? stay : null;
      if (earlier != null) {
        stay = new Stay();
        open.put(key, stay);
      }
      stay.add(row, kind);
      return stay.isWhole() ? open.remove(key) : earlier;
    }

    @Override
    public void close() throws IOException {
      rows.close();
    }
  }
}
