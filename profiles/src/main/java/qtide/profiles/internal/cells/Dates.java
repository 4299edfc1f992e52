package qtide.profiles.internal.cells;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.io.IOException;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.Year;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import qtide.profiles.DateOrder;
import qtide.profiles.InputException;
import qtide.profiles.internal.header.Columns;
import qtide.profiles.internal.header.InputTable;
import qtide.profiles.internal.header.ReadSettings;
import qtide.profiles.internal.messages.Ambiguity;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.sheet.Rows;
import qtide.profiles.internal.text.Stamp;
import qtide.profiles.internal.text.StampParser;
import qtide.profiles.internal.text.WrittenDate;
import qtide.profiles.internal.text.WrittenDate.Form;

/** Turns written dates into days, in the one order that fits the whole file. */
final class Dates {
  private final InputTable table;
  private final int weekdayColumn;
  private final Notes notes;
  private final @Nullable Year year;
  private @Nullable MissingYears years;
  private @Nullable DateOrder order;
  private String reason = "";

  Dates(InputTable table, ReadSettings options, int weekdayColumn, Notes notes) {
    this.table = table;
    this.order = options.dateOrder();
    this.year = options.year();
    this.weekdayColumn = weekdayColumn;
    this.notes = notes;
  }

  /** The days since 1970 of a date that {@code column} has in {@code row}. */
  long epochDay(WrittenDate written, StampColumn column, Row row) throws IOException {
    boolean certain = written.form() == Form.CERTAIN;
    if (order == null && !certain && !fitting(written, candidates(written)).isEmpty()) {
      order = settle(written, column, row);
    }
    LocalDate date = written.in(order == null ? DateOrder.YMD : order);
    if (date == null) {
      String how = certain || order == null ? "" : " when read " + words(order) + reason;
      throw column.fault(row, "is not a date in the calendar" + how);
    }
    if (written.lacksYear()) {
      years = years == null ? settleYears(column, row) : years;
      LocalDate full = years.date(MonthDay.from(date));
      if (full.getDayOfMonth() != date.getDayOfMonth()) {
        throw column.fault(row, "is not a date in " + full.getYear());
      }
      return full.toEpochDay();
    }
    return date.toEpochDay();
  }

  private MissingYears settleYears(StampColumn column, Row firstRow) throws IOException {
    MissingYears found = years(column, order == null ? DateOrder.YMD : order);
    if (found == null) {
      throw Ambiguity.of(
          column.fault(
              firstRow,
              year != null
                  ? "has no year, and the file's weekdays do not fit "
                      + setting("year")
                      + " "
                      + year
                  : "has no year; give that of the earliest date, as in "
                      + setting("year")
                      + " 2025"),
          "year",
          "");
    }
    if (year == null) {
      notes.add(
          "warning: the dates have no year, and their weekdays fit "
              + found.firstYear()
              + "; "
              + setting("year")
              + " sets another");
    }
    return found;
  }

  /** The user's year or a recent one, if the file's weekdays fit it under an order. */
  private @Nullable MissingYears years(StampColumn column, DateOrder tried) throws IOException {
    var weekdays = new TreeMap<MonthDay, Integer>();
    try (Rows rows = table.open()) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        Stamp stamp = column.find(row);
        WrittenDate written = stamp == null ? null : stamp.date();
        LocalDate date = written == null ? null : written.in(tried);
        if (stamp != null && date != null) {
          weekdays.merge(MonthDay.from(date), stamp.weekdays() | weekdays(row), (a, b) -> a | b);
        }
      }
    }
    if (year == null || weekdays.isEmpty()) {
      return MissingYears.byWeekdays(weekdays, Year.now(ZoneId.systemDefault()).getValue());
    }
    var given = new MissingYears(weekdays, year.getValue());
    return given.fitsWeekdays() ? given : null;
  }

  private static Set<DateOrder> candidates(WrittenDate written) {
    return written.form() == Form.DOTTED
        ? EnumSet.of(DateOrder.DMY, DateOrder.YMD)
        : EnumSet.allOf(DateOrder.class);
  }

  private DateOrder settle(WrittenDate first, StampColumn column, Row firstRow) throws IOException {
    Set<DateOrder> left = candidates(first);
    boolean firstVaries = false;
    boolean lastVaries = false;
    Row unclear = null;
    try (Rows rows = table.open()) {
      for (Row row = rows.next(); row != null && left.size() > 1; row = rows.next()) {
        Stamp stamp = column.find(row);
        WrittenDate written = stamp == null ? null : stamp.date();
        if (stamp == null || written == null || written.form() == Form.CERTAIN) {
          continue;
        }
        boolean inRow = column.index() != Columns.NONE && row.origin().isEmpty();
        narrow(left, fitting(written, left), inRow ? "line " + row.line() : column.text(row));
        int days = written.lacksYear() ? 0 : stamp.weekdays() | weekdays(row);
        narrow(left, onWeekday(written, left, days), "the weekday");
        firstVaries |= written.first() != first.first();
        lastVaries |= written.third() != first.third();
        unclear = unclear == null && written.first() != written.second() ? row : unclear;
      }
    }
    if (left.size() > 1 && first.lacksYear()) {
      Set<DateOrder> fitting = EnumSet.noneOf(DateOrder.class);
      for (DateOrder candidate : left) {
        if (years(column, candidate) != null) {
          fitting.add(candidate);
        }
      }
      narrow(left, fitting, "the weekday");
    }
    // 25/03/04 has its year last, unless it is the last number that counts the days.
    if (left.size() > 1 && first.form() != Form.PACKED && (firstVaries || !lastVaries)) {
      left.remove(DateOrder.YMD);
    }
    if (unclear == null && left.contains(DateOrder.DMY)) {
      left.remove(DateOrder.MDY);
    }
    if (left.size() > 1) {
      throw Ambiguity.of(
          ambiguity(left, column, unclear == null ? firstRow : unclear),
          "date-order",
          left.isEmpty() ? "" : left.iterator().next().name());
    }
    DateOrder only = left.iterator().next();
    notes.add("dates: " + words(only) + reason);
    return only;
  }

  /** A date that fits no order is reported later, and decides nothing. */
  private void narrow(Set<DateOrder> left, Set<DateOrder> fitting, String evidence) {
    if (fitting.isEmpty()) {
      return;
    }
    boolean open = left.contains(DateOrder.DMY) && left.contains(DateOrder.MDY);
    left.retainAll(fitting);
    if (open && !(left.contains(DateOrder.DMY) && left.contains(DateOrder.MDY))) {
      reason = ", as " + evidence + " shows";
    }
  }

  private static Set<DateOrder> fitting(WrittenDate written, Set<DateOrder> orders) {
    return onWeekday(written, orders, -1);
  }

  private static Set<DateOrder> onWeekday(WrittenDate written, Set<DateOrder> orders, int days) {
    Set<DateOrder> fitting = EnumSet.noneOf(DateOrder.class);
    for (DateOrder candidate : orders) {
      LocalDate date = written.in(candidate);
      if (date != null && (days >> (date.getDayOfWeek().getValue() - 1) & 1) != 0) {
        fitting.add(candidate);
      }
    }
    return fitting;
  }

  private int weekdays(Row row) {
    Stamp stamp = weekdayColumn < 0 ? null : StampParser.parse(row.get(weekdayColumn), false);
    return stamp == null ? 0 : stamp.weekdays();
  }

  private static InputException ambiguity(Set<DateOrder> orders, StampColumn column, Row row) {
    Stamp stamp = column.find(row);
    WrittenDate written = stamp == null ? null : stamp.date();
    var readings = new ArrayList<String>();
    for (DateOrder candidate : orders) {
      readings.add(
          (written == null || written.lacksYear() ? words(candidate) : written.in(candidate))
              + " with "
              + setting("date-order")
              + " "
              + candidate.name().toLowerCase(Locale.ROOT));
    }
    return column.fault(
        row, "is " + String.join(" and ", readings) + ", and nothing in the file says which");
  }

  private static String words(DateOrder order) {
    return switch (order) {
      case DMY -> "day first";
      case MDY -> "month first";
      case YMD -> "year first";
    };
  }
}
