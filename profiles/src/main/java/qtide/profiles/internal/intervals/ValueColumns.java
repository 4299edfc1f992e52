package qtide.profiles.internal.intervals;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import qtide.profiles.Profile;
import qtide.profiles.internal.cells.DecimalMarks;
import qtide.profiles.internal.cells.NumberColumn;
import qtide.profiles.internal.cells.RowTimes;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.QueueColumns;
import qtide.profiles.internal.header.ReadSettings;
import qtide.profiles.internal.header.ReadSettings.Purpose;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.text.DurationText;
import qtide.profiles.internal.text.EditDistance;
import qtide.profiles.internal.text.Numerals;

/** Finds the columns of numbers that a file is read for. */
final class ValueColumns {
  private static final List<String> USUAL =
      List.of(Profile.CALLS, Profile.ARRIVAL_RATE, Profile.AGENTS, Profile.AHT, Profile.PATIENCE);

  private final Columns all;
  private final InputTable table;
  private final ReadSettings options;
  private final RowTimes times;
  private final DecimalMarks marks;
  private final Notes notes;
  private final List<ValueColumn> found = new ArrayList<>();

  private ValueColumns(
      Columns all, ReadSettings options, RowTimes times, DecimalMarks marks, Notes notes) {
    this.all = all;
    this.table = all.table();
    this.options = options;
    this.times = times;
    this.marks = marks;
    this.notes = notes;
  }

  /** The columns, with calls or the arrival rate first if either is among them. */
  static List<ValueColumn> find(
      Columns all, ReadSettings options, RowTimes times, DecimalMarks marks, Notes notes)
      throws IOException {
    var search = new ValueColumns(all, options, times, marks, notes);
    search.addDemand();
    search.addAgents();
    search.addDurations();
    search.addBounded(Role.CONCURRENCY, 1, Double.POSITIVE_INFINITY);
    search.addBounded(Role.VOLUME_CV, 0, 1);
    search.addModelColumns();
    if (options.isObserved()) {
      search.found.addAll(ObservedColumn.find(all, marks, times.isClock(), notes));
    }
    for (ValueColumn each : options.isHistory() ? List.<ValueColumn>of() : search.found) {
      if (List.of(Profile.CALLS, Profile.AHT).contains(each.name())
          && each.columns().size() == 1
          && !all.isChosen(each.name())) {
        Actuals.nameOther(all.table(), each.name(), each.columns().get(0).index(), notes);
      }
    }
    search.noteUnread();
    return search.found;
  }

  private boolean wants(String name) {
    if (options.ignores(name)) {
      return false;
    }
    return options.purpose() == Purpose.DEMAND
        || (options.purpose() == Purpose.STAFFING && name.equals(Profile.AGENTS))
        || options.modelNames().contains(name);
  }

  private void addDemand() {
    boolean needed = options.purpose() == Purpose.DEMAND;
    boolean rateChosen = !all.chosen(Profile.ARRIVAL_RATE).isEmpty();
    // A model's arrival rate may come from calls, as the queue's does.
    boolean wantsCalls = wants(Profile.CALLS) || (wants(Profile.ARRIVAL_RATE) && !hasRate());
    List<Integer> calls = wantsCalls && !rateChosen ? all.numeric(Role.CALLS) : List.of();
    if (wantsCalls && calls.isEmpty() && !hasRate()) {
      calls = answeredAndAbandoned();
      calls = calls.isEmpty() && needed ? onlyCount() : calls;
    }
    if (!calls.isEmpty()) {
      add(Profile.CALLS, calls, 1, "");
    }
    if (wants(Profile.ARRIVAL_RATE) && (calls.isEmpty() || !needed) && hasRate()) {
      List<Integer> rate = all.numeric(Role.ARRIVAL_RATE);
      String unit = table.heading(rate.get(0)).unit("hour");
      boolean clock = times.isClock();
      add(
          Profile.ARRIVAL_RATE,
          rate,
          clock ? DurationText.unit(unit) : 1,
          clock ? "per " + unit : "");
    }
    if (found.isEmpty() && needed && wants(Profile.CALLS)) {
      throw all.missing(
          "\"calls\" or \"arrival_rate\"",
          all.candidates(Role.HANDLED).isEmpty()
              ? "name the one with offered calls, as in "
                  + setting("column")
                  + " calls=HEADER"
                  + (unnamedCounts().size() < 2
                      ? ""
                      : "; if each is a queue, give "
                          + setting("column")
                          + " queues="
                          + table.choice(unnamedCounts(), "+"))
              : "handled calls leave out those who hung up, but "
                  + setting("column")
                  + " calls="
                  + table.label(all.candidates(Role.HANDLED).get(0))
                  + " takes them");
    }
  }

  private boolean hasRate() {
    return !all.numeric(Role.ARRIVAL_RATE).isEmpty();
  }

  private List<Integer> answeredAndAbandoned() {
    if (all.numeric(Role.ABANDONED).isEmpty() || all.numeric(Role.HANDLED).isEmpty()) {
      return List.of();
    }
    var both = new ArrayList<>(all.numeric(Role.HANDLED));
    both.addAll(all.numeric(Role.ABANDONED));
    return both;
  }

  /** The only column of counts, where no header says which has the calls. */
  private List<Integer> onlyCount() {
    List<Integer> counts = unnamedCounts();
    if (counts.size() != 1 || table.heading(counts.get(0)).ideas().isEmpty()) {
      return counts.size() == 1 ? counts : List.of();
    }
    int column = counts.get(0);
    boolean whole =
        table.sample().stream().noneMatch(row -> Numerals.parseAny(row.get(column)) % 1 > 0);
    if (!whole || !all.candidates(Role.HANDLED).isEmpty() || all.isChosen(Profile.CALLS)) {
      return List.of();
    }
    notes.add(
        "warning: "
            + table.label(column)
            + " is the only column of counts, and was taken as the calls; "
            + table.flag("calls", column)
            + " confirms it");
    return counts;
  }

  private List<Integer> unnamedCounts() {
    return QueueColumns.unnamedCounts(table).stream()
        .filter(column -> all.isFree(column) && !times.columns().uses(column))
        .toList();
  }

  private void addAgents() throws IOException {
    boolean needed = options.purpose() == Purpose.STAFFING;
    List<Integer> agents = wants(Profile.AGENTS) ? all.numeric(Role.AGENTS) : List.of();
    if (needed && agents.isEmpty()) {
      throw all.missing("\"agents\"", "name it, as in " + setting("column") + " agents=HEADER");
    }
    if (needed || hasValues(agents)) {
      add(Profile.AGENTS, agents, 1, "");
    }
  }

  private void addDurations() throws IOException {
    if (wants(Profile.AHT)) {
      boolean counts = !found.isEmpty() && found.get(0).name().equals(Profile.CALLS);
      List<NumberColumn> offered = counts ? found.get(0).columns() : List.of();
      HandleTime handleTime = HandleTime.find(all, marks, times.isClock(), offered, notes);
      if (handleTime != null) {
        found.add(handleTime);
      }
    }
    int patience = wants(Profile.PATIENCE) ? all.single(Role.PATIENCE) : Columns.NONE;
    if (patience != Columns.NONE && hasValues(List.of(patience))) {
      var column = new NumberColumn(table, patience, marks);
      notes.column(
          Profile.PATIENCE, table.label(patience), times.isClock() ? column.unitName() : "");
      found.add(new ValueColumn.Patience(column, times.isClock()));
    }
  }

  /** A model file that names such a column reads it as plain numbers, like any other. */
  private void addBounded(Role role, double least, double most) throws IOException {
    int column =
        options.purpose() == Purpose.DEMAND && wants(role.key()) ? all.single(role) : Columns.NONE;
    if (column != Columns.NONE && hasValues(List.of(column))) {
      notes.column(role.key(), table.label(column), "");
      found.add(
          new ValueColumn.Bounded(role.key(), new NumberColumn(table, column, marks), least, most));
    }
  }

  /** Where a column that a queue needs was not found, lists those that might be it. */
  private void noteUnread() {
    var missing =
        new ArrayList<>(
            options.purpose() == Purpose.DEMAND
                ? List.of(Profile.AHT, Profile.AGENTS)
                : List.<String>of());
    missing.removeIf(
        name ->
            !wants(name)
                || all.isChosen(name)
                || found.stream().anyMatch(column -> column.name().equals(name)));
    List<Integer> unread =
        table.columns(
            column ->
                table.content(column).isData()
                    && !times.columns().uses(column)
                    && found.stream()
                        .flatMap(each -> each.columns().stream())
                        .noneMatch(each -> each.index() == column));
    all.noteUnread(unread, missing);
    unread.forEach(this::warnIfNearModelName);
  }

  /** The model would otherwise run on its file's own value, and nothing would show it. */
  private void warnIfNearModelName(int column) {
    for (String name : new TreeSet<>(options.modelNames())) {
      boolean supplied = found.stream().anyMatch(each -> each.name().equals(name));
      if (!supplied && EditDistance.isSlipFor(table.heading(column).text(), name)) {
        notes.add(
            "warning: the model does not use the column "
                + table.label(column)
                + ". If it is "
                + name
                + ", give "
                + setting("column")
                + " "
                + name
                + "="
                + table.choice(column));
      }
    }
  }

  private boolean hasValues(List<Integer> columns) throws IOException {
    if (!columns.isEmpty() && table.isBlank(columns.get(0))) {
      notes.add("column " + table.label(columns.get(0)) + " is blank, and was left unread");
      return false;
    }
    return !columns.isEmpty();
  }

  private void addModelColumns() {
    for (String name : new TreeSet<>(options.modelNames())) {
      if (USUAL.contains(name) || options.ignores(name)) {
        continue;
      }
      List<Integer> columns = all.isChosen(name) ? all.chosen(name) : headed(name);
      if (!columns.isEmpty()) {
        notes.column(name, all.labels(columns, " + "), "");
        found.add(
            new ValueColumn.Sum(name, NumberColumn.all(table, columns, marks), List.of(), 1, true));
      }
    }
  }

  /** A model may tell {@code k} from {@code K}, so another name's own header is not taken. */
  private List<Integer> headed(String name) {
    int column = all.withHeader(name);
    if (column == Columns.NONE || times.columns().uses(column)) {
      return List.of();
    }
    String header = table.heading(column).text();
    return header.equals(name) || !options.modelNames().contains(header)
        ? List.of(column)
        : List.of();
  }

  private void add(String name, List<Integer> columns, double divisor, String unit) {
    List<Integer> less = all.subtracted(name);
    notes.column(
        name,
        all.labels(columns, " + ") + (less.isEmpty() ? "" : " - " + all.labels(less, " - ")),
        unit);
    found.add(
        new ValueColumn.Sum(
            name,
            NumberColumn.all(table, columns, marks),
            NumberColumn.all(table, less, marks),
            divisor,
            false));
  }
}
