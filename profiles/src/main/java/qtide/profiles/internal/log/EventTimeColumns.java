package qtide.profiles.internal.log;

import static qtide.profiles.internal.header.Columns.NONE;
import static qtide.profiles.internal.text.ClockText.DAY;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import qtide.profiles.InputException;
import qtide.profiles.internal.cells.RowTimes;
import qtide.profiles.internal.cells.StampColumn;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.Heading;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.header.Vocabulary;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.StampParser;

/**
 * The columns of a log that say when something happened to a call. A header cannot tell them from
 * durations, since Answer Time may be either, so their values decide: a moment follows the arrival.
 */
final class EventTimeColumns {
  /** A row, and when its call arrived. */
  record Call(Row row, RowTimes.Span arrival) {}

  private static final Set<Role> ROLES = Set.of(Role.ANSWER, Role.END, Role.WRAP_END);

  private final Columns all;
  private final InputTable table;
  private final RowTimes times;
  private final List<Call> sample = new ArrayList<>();
  private final Map<Integer, StampColumn> stamps = new HashMap<>();

  EventTimeColumns(Columns all, RowTimes times) throws IOException {
    this.all = all;
    this.table = all.table();
    this.times = times;
    for (Row row : table.sample()) {
      try {
        sample.add(new Call(row, times.read(row)));
      } catch (InputException e) {
        Ambiguity.rethrow(e);
      }
    }
    for (int column = 0; column < table.width(); column++) {
      Heading meaning = Vocabulary.MOMENT.read(table.heading(column).text());
      if (ROLES.contains(meaning.role())
          && !ROLES.contains(table.heading(column).role())
          && follows(column)) {
        table.reinterpret(column, meaning);
      }
    }
  }

  /** Reads the headers over full timestamps as those of moments, before the arrival is sought. */
  static void markTimestamps(InputTable table) {
    for (int column = 0; column < table.width(); column++) {
      if (holdsTimestamps(table, column)) {
        Heading meaning = Vocabulary.MOMENT.read(table.heading(column).text());
        Role role = table.heading(column).role();
        if (meaning.role() != Role.UNKNOWN || (!role.tellsStart() && !ROLES.contains(role))) {
          table.reinterpret(column, meaning);
        }
        markCallTime(table, column);
      }
    }
  }

  /** Beside a timestamp that it does not repeat, a Call Time of under an hour is a duration. */
  private static void markCallTime(InputTable table, int stamp) {
    Row first = table.sample().get(0);
    for (int at : table.columns(at -> table.heading(at).ideas().equals(Set.of("calls", "time")))) {
      if (table.heading(stamp).role() == Role.ARRIVAL
          && !first.get(stamp).contains(first.get(at))
          && 2 * table.count(at, cell -> cell.matches("0?0:.*")) > table.sample().size()) {
        table.reinterpret(at, new Heading("", Role.DURATION, 2, Set.of()));
      }
    }
  }

  static boolean holdsTimestamps(InputTable table, int column) {
    return table.content(column) == CellKind.CLOCK
        && table.sample().stream()
            .limit(50)
            .map(row -> StampParser.parse(row.get(column), false))
            .anyMatch(
                stamp -> stamp != null && stamp.date() != null && !stamp.date().isPlaceholder());
  }

  /** The first rows that have an arrival. */
  List<Call> sample() {
    return sample;
  }

  int arrival() {
    return times.columns().start().index();
  }

  /** The column for a moment, or {@link Columns#NONE}. */
  int find(Role role) throws IOException {
    if (all.isChosen(role.key())) {
      return all.single(role);
    }
    var found = new ArrayList<Integer>();
    for (int column : all.candidates(role)) {
      if (column != arrival() && follows(column)) {
        found.add(column);
      }
    }
    // Beside an arrival, a later start is that of the service.
    for (int column :
        role == Role.ANSWER && found.isEmpty()
            ? all.candidates(Role.ARRIVAL)
            : List.<Integer>of()) {
      Heading heading = table.heading(column);
      if (heading.says("start")
          && !heading.saysAny(Set.of("queue", "queued", "wait"))
          && !table.heading(arrival()).says("start")
          && follows(column)
          && differs(column)) {
        found.add(column);
      }
    }
    return found.stream()
        .min(Comparator.comparingInt(column -> table.heading(column).rank()))
        .orElse(NONE);
  }

  /** The column with the moment of a hang-up, where that stands apart from the end of a call. */
  int hangUp() {
    return all.candidates(Role.END).stream()
        .filter(column -> table.heading(column).says("abandoned"))
        .findFirst()
        .orElse(NONE);
  }

  /** Whether a column that the user chose as part of a duration holds moments. */
  boolean holdsMoments(int column) throws IOException {
    Role role = table.heading(column).role();
    boolean mayBe = ROLES.contains(role) || role == Role.ARRIVAL || role == Role.UNKNOWN;
    return column == arrival()
        || holdsTimestamps(table, column)
        || (times.isClock() && mayBe && follows(column))
        || (!times.isClock() && ROLES.contains(role));
  }

  private boolean follows(int column) throws IOException {
    boolean mayWrap =
        times.isClock()
            && !holdsTimestamps(table, column)
            && table.content(column) == CellKind.CLOCK;
    int lead = 0;
    for (Call call : sample) {
      try {
        double time = sinceArrival(column, call);
        // The duration 0:05 would otherwise pass for five past midnight, after an evening's call.
        boolean wraps = mayWrap && call.arrival().start() % DAY + time >= DAY && time > 600;
        lead +=
            Double.isNaN(time)
                ? 0
                : time >= 0 && !wraps && (!times.isClock() || time <= 30 * DAY) ? 1 : -1;
      } catch (InputException e) {
        lead--;
      }
    }
    return lead > 0;
  }

  private boolean differs(int column) {
    return sample.stream()
        .anyMatch(
            call ->
                !call.row().get(arrival()).contains(call.row().get(column))
                    && !call.row().get(column).contains(call.row().get(arrival())));
  }

  /** NaN if the moment never came. */
  double sinceArrival(int column, Call call) throws IOException {
    return column == arrival()
        ? 0
        : times.timeUntil(
            stamps.computeIfAbsent(column, times.columns().start()::alike),
            call.row(),
            call.arrival());
  }
}
