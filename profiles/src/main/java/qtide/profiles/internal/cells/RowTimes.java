package qtide.profiles.internal.cells;

import static qtide.profiles.internal.header.Columns.NONE;
import static qtide.profiles.internal.text.ClockText.DAY;
import static qtide.profiles.internal.text.Stamp.HALF_DAY;

import java.io.IOException;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.ReadSettings;
import qtide.profiles.internal.header.Role;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.CellKind;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Numerals;
import qtide.profiles.internal.text.Stamp;
import qtide.profiles.internal.text.WallClock;
import qtide.profiles.internal.text.WrittenDate;

/** Puts a row's date, time, end and length together. */
public final class RowTimes {
  /** An end that is earlier on the clock is on the next day, unless the row would last longer. */
  private static final int LONGEST_OVERNIGHT = 20 * 3600;

  /**
   * When a row is, as written: model time, seconds since midnight, or wall seconds since 1970. The
   * end and the UTC offsets are NaN where the row gives none.
   */
  public record Span(double start, double startOffset, double end, double endOffset) {}

  private final TimeColumns columns;
  private final StampColumn start;
  private final Dates dates;
  private final boolean dated;
  private final double impliedOffset;
  private final Notes notes;
  private final @Nullable ZoneRules zone;
  private final @Nullable NumberColumn modelStart;
  private final @Nullable NumberColumn modelEnd;
  private final @Nullable NumberColumn minute;
  private final @Nullable NumberColumn length;
  private long lastDay = Long.MIN_VALUE;
  private boolean sawClock;
  private boolean sawFullClock;

  public RowTimes(Columns all, Role role, ReadSettings options, DecimalMarks marks, Notes notes)
      throws IOException {
    InputTable table = all.table();
    this.columns = new TimeColumns(all, role, options.year() != null, notes);
    this.start = columns.start();
    this.dates = new Dates(table, options, columns.weekday(), notes);
    this.dated = columns.isDated();
    this.impliedOffset = dated && table.heading(start.index()).says("utc") ? 0 : Double.NaN;
    this.notes = notes;
    this.zone = dated && options.zone() != null ? options.zone().getRules() : null;
    StampColumn end = columns.end();
    boolean model = start.isModelTime();
    this.modelStart = model ? new NumberColumn(table, start.index(), marks) : null;
    this.modelEnd = model && end != null ? new NumberColumn(table, end.index(), marks) : null;
    boolean hours = start.form().equals(NumericTime.HOUR.description());
    this.minute = hours ? extra(all, Role.MINUTE, marks, notes) : null;
    this.length = model || end != null ? null : extra(all, Role.LENGTH, marks, notes);
    marks.disregard(model ? NONE : start.index());
  }

  private static @Nullable NumberColumn extra(
      Columns all, Role role, DecimalMarks marks, Notes notes) {
    List<Integer> found = all.numeric(role);
    if (found.isEmpty()) {
      return null;
    }
    var column = new NumberColumn(all.table(), found.get(0), marks);
    // A bare 30 or 1800 under "Interval length" has no sure unit, and the spacing says as much.
    boolean bare = all.table().content(column.index()) == CellKind.NUMBER;
    if (role == Role.LENGTH && bare && column.heading().unit("").isEmpty()) {
      return null;
    }
    notes.column(role.key(), all.table().label(column.index()), "");
    return column;
  }

  public TimeColumns columns() {
    return columns;
  }

  public boolean isClock() {
    return modelStart == null;
  }

  public boolean isDated() {
    return dated;
  }

  /** Whether no row so far has had a time of day. */
  public boolean sawOnlyDates() {
    return isClock() && !sawClock;
  }

  /** Whether every time so far could be on a 12-hour clock without AM and PM. */
  public boolean mayBeTwelveHour() {
    return !sawFullClock;
  }

  /** Whether the row has something that reads as its start. */
  public boolean hasStart(Row row) {
    if (!isClock()) {
      return !Double.isNaN(Numerals.parseAny(start.text(row)));
    }
    Stamp stamp = start.find(row);
    StampColumn date = columns.date();
    return stamp != null && (stamp.hasClock() || (dated && date == null && stamp.date() != null));
  }

  public Span read(Row row) throws IOException {
    if (modelStart != null) {
      double to = modelEnd == null ? Double.NaN : modelEnd.number(row);
      return new Span(modelStart.number(row), Double.NaN, to, Double.NaN);
    }
    Stamp from = start.find(row);
    if (from == null || !hasStart(row)) {
      throw start.fault(row, "is not a time such as " + (dated ? "2025-03-18 " : "") + "09:30");
    }
    StampColumn endColumn = columns.end() == null ? start : columns.end();
    Stamp to = endOf(row, from, endColumn);
    double clock = from.hasClock() ? clockBefore(from, to) : 0;
    clock += minute == null ? 0 : minuteOf(minute, row) * 60;
    sawClock |= from.hasClock();
    sawFullClock |= !from.mayLackMeridiem() || (to != null && to.hasMeridiem());
    double time = day(row, from) * (double) DAY + clock;
    double offset = Double.isNaN(from.offset()) ? impliedOffset : from.offset();
    offset = dated ? offset : Double.NaN;
    if (to == null) {
      return new Span(
          time, offset, length == null ? Double.NaN : time + lengthOf(length, row), offset);
    }
    WrittenDate endDate = to.date();
    if (endDate == null || !dated || endDate.isPlaceholder()) {
      double endOffset = Double.isNaN(to.offset()) || !dated ? offset : to.offset();
      return new Span(time, offset, time + lengthUntil(from, clock, to), endOffset);
    }
    double end = dates.epochDay(endDate, endColumn, row) * (double) DAY;
    double endOffset = Double.isNaN(to.offset()) ? impliedOffset : to.offset();
    return new Span(time, offset, end + (to.hasClock() ? to.clock() : 0), endOffset);
  }

  /** How long after a row's start the time in another column is; NaN if that has none. */
  public double timeUntil(StampColumn column, Row row, Span from) throws IOException {
    String text = column.text(row);
    double startClock = from.start() % DAY;
    boolean mayBeMidnight = isClock() && startClock > DAY - 600 && text.matches("0+(:00)+");
    if (isNever(text) && !mayBeMidnight && (isClock() || text.isEmpty() || from.start() > 0)) {
      return Double.NaN;
    }
    Stamp to = column.find(row);
    WrittenDate date = to == null || !dated ? null : to.date();
    if (!isClock() && !Double.isNaN(NumericTime.value(text))) {
      return NumericTime.value(text) - from.start();
    }
    if (to == null || (date == null && !to.hasClock())) {
      throw column.fault(row, "is not a time such as 09:45");
    }
    double clock = to.hasClock() ? to.clock() : 0;
    if (date == null || date.isPlaceholder()) {
      return elapsed(from, clock - startClock + (clock - startClock < -HALF_DAY ? DAY : 0));
    }
    double onWall = dates.epochDay(date, column, row) * (double) DAY + clock - from.start();
    double shift = to.offset() - from.startOffset();
    return Double.isNaN(shift) ? elapsed(from, onWall) : onWall - shift;
  }

  /**
   * The time in which the clock moved on so far. In a repeated hour it is the least that can be.
   */
  private double elapsed(Span from, double onWall) {
    if (zone == null || !Double.isNaN(from.startOffset())) {
      return onWall;
    }
    double least = Double.POSITIVE_INFINITY;
    for (ZoneOffset before : zone.getValidOffsets(WallClock.local(from.start()))) {
      for (ZoneOffset after : zone.getValidOffsets(WallClock.local(from.start() + onWall))) {
        double time = onWall - after.getTotalSeconds() + before.getTotalSeconds();
        least = time >= 0 ? Math.min(least, time) : least;
      }
    }
    return Double.isFinite(least) ? least : onWall;
  }

  /** A row's start on a clock that never changes, as far as its offset or the zone tells. */
  public double instant(Span span) {
    if (!Double.isNaN(span.startOffset())) {
      return span.start() - span.startOffset();
    }
    return span.start()
        - (zone == null ? 0 : zone.getOffset(WallClock.local(span.start())).getTotalSeconds());
  }

  /**
   * Whether a cell is blank, or has the zeros or the 1970 that stand for a time that never came.
   */
  public static boolean isNever(String cell) {
    return Numerals.isMissing(cell)
        || cell.startsWith("1970-01-01")
        || cell.chars().allMatch(c -> "0-:./ ".indexOf(c) >= 0);
  }

  /** Whether the starts are bare hours of the day. */
  public boolean countsHours() {
    return minute == null && start.form().equals(NumericTime.HOUR.description());
  }

  private @Nullable Stamp endOf(Row row, Stamp from, StampColumn column) {
    if (columns.end() == null) {
      return from.until();
    }
    Stamp to = column.find(row);
    if (to == null || !(to.hasClock() || (dated && to.date() != null))) {
      throw column.fault(row, "is not a time such as 09:45");
    }
    return to;
  }

  private static double minuteOf(NumberColumn minute, Row row) throws IOException {
    double minutes = minute.count(row);
    if (minutes >= 60) {
      throw minute.fault(row, "is not a minute of the hour");
    }
    return minutes;
  }

  private static double lengthOf(NumberColumn length, Row row) throws IOException {
    double seconds = length.seconds(row);
    if (!(seconds > 0 && seconds <= DAY)) {
      throw length.fault(row, "is not the length of an interval");
    }
    return seconds;
  }

  private long day(Row row, Stamp from) throws IOException {
    WrittenDate own = from.date();
    boolean hasOwn = own != null && !own.isPlaceholder();
    StampColumn column = columns.date();
    if (column == null) {
      if (hasOwn != dated) {
        throw start.fault(
            row, hasOwn ? "has a date, unlike the first row" : "has no date, unlike the first row");
      }
      return own != null && dated ? dates.epochDay(own, start, row) : 0;
    }
    if (column.text(row).isEmpty() && lastDay != Long.MIN_VALUE) {
      notes.add("a blank date was taken to be the date above it");
      return lastDay;
    }
    Stamp stamp = column.find(row);
    WrittenDate written = stamp == null ? null : stamp.date();
    if (written == null) {
      throw column.fault(row, "is not a date with its year, such as 2025-03-18");
    }
    lastDay = dates.epochDay(written, column, row);
    return lastDay;
  }

  /** In "1:00-1:30PM", the end says which half of the day the start is in. */
  private static double clockBefore(Stamp from, @Nullable Stamp to) {
    if (to == null || !to.hasMeridiem() || !from.mayLackMeridiem()) {
      return from.clock();
    }
    double morning = from.clock() % HALF_DAY;
    double lasts = (to.clock() - morning + DAY) % DAY;
    return lasts > 0 && lasts <= HALF_DAY ? morning : morning + HALF_DAY;
  }

  /** Not above zero when the end cannot be after the start. */
  private static double lengthUntil(Stamp from, double clock, Stamp to) {
    double lasts = to.clock() - clock;
    if (lasts > 0) {
      return lasts;
    }
    boolean pastNoon = from.hasMeridiem() || (from.mayLackMeridiem() && clock >= HALF_DAY);
    if (pastNoon && to.mayLackMeridiem() && lasts < -HALF_DAY / 2.0 && lasts > -HALF_DAY) {
      return lasts + HALF_DAY;
    }
    return to.clock() == 0 || lasts + DAY <= LONGEST_OVERNIGHT ? lasts + DAY : lasts;
  }
}
