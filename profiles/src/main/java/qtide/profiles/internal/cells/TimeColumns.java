package qtide.profiles.internal.cells;

import static qtide.profiles.internal.header.Columns.NONE;
import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.text.Stamp;
import qtide.profiles.internal.text.WrittenDate;

/** Finds the columns that say when a row is, by their headers and by what they hold. */
public final class TimeColumns {
  private final Columns columns;
  private final InputTable table;
  private final SampledTimes sample;
  private final Notes notes;
  private final int weekday;
  private final boolean endsOnly;
  private final StampColumn start;
  private final @Nullable StampColumn date;
  private final @Nullable StampColumn end;

  /**
   * Finds the columns.
   *
   * @param role {@code START} for intervals and {@code ARRIVAL} for calls
   * @param knowsYear whether the user gave the year of dates that have none
   */
  public TimeColumns(Columns columns, Role role, boolean knowsYear, Notes notes)
      throws IOException {
    this.columns = columns;
    this.table = columns.table();
    this.sample = new SampledTimes(table);
    this.notes = notes;
    this.weekday = findWeekday(columns);
    boolean intervals = role == Role.START;
    int first = findStart(role);
    int last = intervals ? findEnd(first) : NONE;
    this.endsOnly = first == NONE;
    first = endsOnly ? last : first;
    if (first == NONE) {
      throw columns.missing(
          Row.quote(role.key()),
          "no column has times of day that are sure to be the "
              + role.key()
              + ", so name the one with times, as in "
              + setting("column")
              + " "
              + role.key()
              + "=HEADER");
    }
    StampColumn day = sample.hasOwnDates(first) ? null : findDate(first);
    if (day != null && !knowsYear && isOneDayWithoutYear(day)) {
      notes.add(
          "warning: the file's one date has no year, and was left unread; "
              + setting("year")
              + " reads it");
      day = null;
    }
    boolean besideDate = day != null || weekday != NONE;
    Role plays = table.heading(first).role();
    plays = table.heading(first).says("hour") ? Role.HOUR : plays;
    plays = columns.chosen("hour").contains(first) ? Role.HOUR : plays;
    this.start = StampColumn.of(table, first, plays, besideDate);
    this.date = start.isModelTime() || sample.givesDates(start) ? null : day;
    this.end = last == NONE || endsOnly ? null : StampColumn.of(table, last, plays, besideDate);
    if (start.isModelTime() && day != null && day.index() != NONE) {
      throw start.fault(
          table.sample().get(0),
          "stands beside a date, but is not a time of day; if it is the hour, give "
              + table.flag("hour", first));
    }
    describe(role, notes);
    if (!start.isModelTime() && !isDated() && !columns.isChosen("date")) {
      warnOfUnreadDates();
    }
  }

  private void describe(Role role, Notes notes) {
    if (date != null) {
      boolean titled = date.index() == NONE;
      notes.column(
          "date", titled ? "the title" : columns.labels(date.columns(), " + "), date.form());
    }
    notes.column(endsOnly ? "end" : role.key(), table.label(start.index()), start.form());
    if (end != null) {
      notes.column("end", table.label(end.index()), "");
    }
  }

  private int findStart(Role role) {
    if (columns.isChosen(role.key()) || columns.isChosen("hour")) {
      return columns.single(columns.isChosen(role.key()) ? role : Role.HOUR);
    }
    var named = new ArrayList<>(columns.candidates(role));
    for (int column : named) {
      if (table.heading(column).isOwnName() && table.content(column) != CellKind.DATE) {
        return columns.withHeader(role.key());
      }
    }
    named.addAll(columns.candidates(Role.INTERVAL));
    named.addAll(columns.candidates(Role.HOUR));
    named.removeIf(
        column ->
            role == Role.START
                && table.content(column) == CellKind.CLOCK
                && !sample.hasOwnDates(column)
                && sample.clocks(column).stream().allMatch(clock -> clock < 3600)
                && sample.clocks(column).stream().anyMatch(clock -> clock % 5 != 0));
    List<Integer> dates = columns.candidates(Role.DATE);
    List<Integer> clocks = sample.withClock(named);
    clocks = clocks.isEmpty() ? sample.withClock(dates) : clocks;
    if (!clocks.isEmpty()) {
      clocks = sample.moving(clocks);
      return sample.agree(clocks) ? sample.richest(clocks) : columns.best(role.key(), clocks);
    }
    List<Integer> unnamed = sample.withClock(columns.candidates(Role.UNKNOWN));
    unnamed.removeIf(column -> !sample.hasOwnDates(column) && sample.holdsDurations(column, role));
    List<Integer> numbers = sample.holding(CellKind.NUMBER, named);
    if (numbers.size() + unnamed.size() > 1) {
      // Over numbers, Offered is a count and no time of arrival.
      numbers.removeIf(
          column ->
              table.heading(column).says("offered")
                  && !table.heading(column).saysAny(Set.of("time", "hour")));
    }
    if (!unnamed.isEmpty() && (numbers.isEmpty() || !isHourOrTime(numbers, unnamed.get(0)))) {
      return earliest(unnamed, role);
    }
    if (!numbers.isEmpty()) {
      List<Integer> hours = columns.candidates(Role.HOUR);
      return columns.best(role.key(), hours.size() == 1 ? hours : numbers);
    }
    if (!sample.withClock(columns.candidates(Role.END)).isEmpty()) {
      return NONE;
    }
    // No column has a time of day in the sample. The rows will show whether it is usable.
    named.addAll(dates);
    sample.holding(CellKind.CLOCK, columns.candidates(Role.UNKNOWN)).stream()
        .filter(sample::isAlwaysMidnight)
        .forEach(named::add);
    named.addAll(sample.holding(CellKind.DATE, all()));
    List<Integer> midnights = sample.holding(CellKind.CLOCK, named);
    return named.isEmpty() ? NONE : (midnights.isEmpty() ? named : midnights).get(0);
  }

  /** Of times under headers that are not understood, a start comes before the others. */
  private int earliest(List<Integer> unnamed, Role role) {
    List<Integer> moving = sample.moving(unnamed);
    int first = moving.get(0);
    for (int column : moving) {
      first = sample.precedes(column, first) ? column : first;
    }
    notes.add(
        moving.size() == 1
            ? table.label(first)
                + " is the only column of times, and was taken as the "
                + role.key()
            : "warning: "
                + table.label(first)
                + " has the earliest times, and was taken as the "
                + role.key()
                + "; "
                + setting("column")
                + " "
                + role.key()
                + "=HEADER takes another");
    return first;
  }

  /** Whether a named column of numbers is a better start than an unnamed one of times. */
  private boolean isHourOrTime(List<Integer> numbers, int unnamed) {
    return !sample.hasOwnDates(unnamed) && table.heading(numbers.get(0)).role() != Role.INTERVAL;
  }

  private int findEnd(int first) {
    if (columns.isChosen("end")) {
      return columns.single(Role.END);
    }
    var named = new ArrayList<Integer>();
    for (int column : columns.candidates(Role.END)) {
      CellKind content = table.content(column);
      boolean alike = first == NONE ? content.isData() : content == table.content(first);
      if (alike || (content != CellKind.BLANK && table.heading(column).isOwnName())) {
        named.add(column);
      }
    }
    named.addAll(named.isEmpty() ? sample.withClock(columns.candidates(Role.END_DATE)) : List.of());
    if (!named.isEmpty()) {
      return columns.best("end", named);
    }
    // One header may stand over three cells: 10:30, a dash and 11:00AM.
    int next =
        first + (first + 1 < table.width() && table.content(first + 1) == CellKind.BLANK ? 2 : 1);
    boolean follows =
        first != NONE
            && next < table.width()
            && table.heading(next).text().isEmpty()
            && columns.isFree(next)
            && table.content(first) == CellKind.CLOCK
            && table.content(next) == CellKind.CLOCK;
    return follows && table.hasHeader() ? next : NONE;
  }

  private @Nullable StampColumn findDate(int first) throws IOException {
    boolean chosen = columns.isChosen("date");
    var named = new ArrayList<Integer>();
    var unnamed = new ArrayList<Integer>();
    for (int column : chosen ? columns.chosen("date") : all()) {
      Role role = table.heading(column).role();
      CellKind content = table.content(column);
      boolean blank = content == CellKind.BLANK;
      if (column == first || (!chosen && (role == Role.END || role == Role.END_DATE))) {
        continue;
      }
      if (chosen || (role == Role.DATE && content != CellKind.WEEKDAY && !blank)) {
        named.add(column);
      } else if (role != Role.QUEUE
          && (content == CellKind.DATE
              || (content == CellKind.CLOCK && sample.hasOwnDates(column))
              || sample.holdsPackedDates(column, 7))) {
        unnamed.add(role == Role.UNKNOWN ? unnamed.size() : 0, column);
      }
    }
    List<Integer> rivals = sample.holding(CellKind.DATE, unnamed);
    if (named.isEmpty()
        && rivals.size() > 1
        && table.heading(rivals.get(0)).role() == Role.UNKNOWN
        && table.sample().stream()
            .anyMatch(row -> !row.get(rivals.get(0)).equals(row.get(rivals.get(1))))) {
      throw columns.tie("date", rivals);
    }
    if (!named.isEmpty() || !unnamed.isEmpty()) {
      int column = named.isEmpty() ? unnamed.get(0) : columns.best("date", named);
      return StampColumn.of(table, column, Role.DATE, false);
    }
    int year = columns.single(Role.YEAR);
    List<Integer> days = sample.holding(CellKind.NUMBER, columns.candidates(Role.DAY));
    int month = days.isEmpty() ? NONE : columns.single(Role.MONTH);
    if (month != NONE && !chosen) {
      return StampColumn.ofDateParts(table, year, month, columns.best("day", days));
    }
    boolean titled = !table.sample().get(0).section().date().isEmpty();
    return titled && !chosen ? StampColumn.ofSections(table) : null;
  }

  /** Six digits or a spreadsheet's serial number may be a date, but are too unsure to take. */
  private void warnOfUnreadDates() {
    for (int column : all()) {
      boolean headed =
          table.heading(column).says("date")
              && table.content(column) != CellKind.BLANK
              && column != weekday;
      if (!uses(column)
          && (headed
              || sample.holdsPackedDates(column, 6)
              || sample.allNumbers(column, cell -> cell.matches("(3[6-9]|[45]\\d)\\d{3}")))) {
        notes.add(
            "warning: "
                + table.label(column)
                + " may hold dates, but was left unread; "
                + table.flag("date", column)
                + " reads it");
      }
    }
  }

  /** Such a date tells no rows apart, so unless a header names it, the file is read without it. */
  private boolean isOneDayWithoutYear(StampColumn day) throws IOException {
    if (day.columns().size() == 1
        && (columns.isChosen("date") || table.heading(day.index()).role() != Role.UNKNOWN)) {
      return false;
    }
    var dates = new HashSet<WrittenDate>();
    try (Rows rows = table.open()) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        Stamp stamp = day.find(row);
        WrittenDate written = stamp == null ? null : stamp.date();
        if (written != null && dates.add(written) && (dates.size() > 1 || !written.lacksYear())) {
          return false;
        }
      }
    }
    return !dates.isEmpty();
  }

  private static int findWeekday(Columns columns) {
    InputTable table = columns.table();
    for (int column = 0; column < table.width(); column++) {
      boolean free = columns.isFree(column) && table.heading(column).role() != Role.QUEUE;
      if (free && table.content(column) == CellKind.WEEKDAY) {
        return column;
      }
    }
    return NONE;
  }

  private List<Integer> all() {
    return table.columns(columns::isFree);
  }

  /** The start of each row, or its end if that is {@linkplain #endsOnly all there is}. */
  public StampColumn start() {
    return start;
  }

  public boolean endsOnly() {
    return endsOnly;
  }

  /** Where the date stands, if apart from the start. */
  public @Nullable StampColumn date() {
    return date;
  }

  public @Nullable StampColumn end() {
    return end;
  }

  /** A column of weekday names, or {@link Columns#NONE}. */
  public int weekday() {
    return weekday;
  }

  boolean isDated() {
    return date != null || sample.givesDates(start);
  }

  public boolean uses(int column) {
    return column == start.index()
        || (date != null && date.columns().contains(column))
        || (end != null && column == end.index());
  }
}
