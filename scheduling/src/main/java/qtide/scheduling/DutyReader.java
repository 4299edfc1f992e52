package qtide.scheduling;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qtide.profiles.DateOrder;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.Selection;
import qtide.profiles.internal.sheet.Row;
import qtide.profiles.internal.text.Numerals;
import qtide.profiles.internal.text.Stamp;
import qtide.profiles.internal.text.StampParser;
import qtide.profiles.internal.text.WrittenDate;
import qtide.scheduling.internal.catalogue.Duty;
import qtide.scheduling.internal.catalogue.Timetable;

/** Lays the rows of a shifts file on a profile's axis. */
final class DutyReader {
  private static final int DAY = 86_400;
  private static final int MOST_PEOPLE = 1_000_000;
  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
  private static final Pattern CLOCK =
      Pattern.compile("\\d\\d?[:.h]\\d\\d(:\\d\\d)?(\\h*[ap]\\.?m\\.?)?", Pattern.CASE_INSENSITIVE);
  private static final Pattern NUMBER =
      Pattern.compile("((?<![\\d.])-)?\\d+(\\.\\d+)?([eE]-?\\d+)?");
  private static final Pattern BETWEEN = Pattern.compile("([\\h\\v,;/|\\p{Pd}]|to|and)*+");

  private final ShiftSheet sheet;
  private final Profile profile;
  private final Grid grid;
  private final boolean isDated;
  private final boolean hasFractions;
  private final Consumer<String> notes;

  DutyReader(ShiftSheet sheet, Profile profile, Consumer<String> notes) {
    this.sheet = sheet;
    this.profile = profile;
    this.notes = notes;
    grid = profile.grid();
    isDated = profile.axis().dateTime(0).isPresent();
    // A spreadsheet that has lost its formats writes 09:00 as 0.375.
    hasFractions =
        sheet.rows().stream()
            .flatMap(row -> Stream.of(sheet.text(row, "start"), sheet.text(row, "end")))
            .anyMatch(cell -> cell.matches("0[.,](\\d|\\d{3,})"));
  }

  /** A row with no date is worked on every day of the profile. */
  List<Duty> read(List<Row> rows) {
    var duties = new ArrayList<Duty>();
    boolean hasDates =
        profile.axis().isClock() && rows.stream().anyMatch(row -> written(row) != null);
    if (hasDates) {
      List<LocalDate> dates = dates(rows);
      LocalDate first = isDated ? date(grid.from()) : Collections.min(dates);
      for (int i = 0; i < rows.size(); i++) {
        long day = ChronoUnit.DAYS.between(first, dates.get(i));
        if (!isDated && day * DAY >= grid.to()) {
          throw sheet.fault(rows.get(i), "date", "is a second day, but the profile has no dates");
        }
        duties.add(duty(rows.get(i), day, false));
      }
    }
    for (Row row : hasDates ? List.<Row>of() : rows) {
      if (!profile.axis().isClock()) {
        duties.add(duty(row, 0, false));
      }
      for (int day = -1; profile.axis().isClock() && time(day, 0) < grid.to(); day++) {
        Duty duty = duty(row, day, true);
        if (grid.overlaps(duty.start(), duty.end())) {
          duties.add(duty);
        }
      }
    }
    if (!rows.isEmpty()
        && duties.stream().noneMatch(duty -> grid.overlaps(duty.start(), duty.end()))) {
      throw new InputException(
          sheet.name()
              + ": none of its shifts falls in the profile, which runs from "
              + profile.axis().format(grid.from())
              + " to "
              + profile.axis().format(grid.to()));
    }
    return hasDates || !profile.axis().isClock() ? wrapped(duties) : duties;
  }

  /** Shifts that all start within whole days, and run on past their end, are those of a cycle. */
  private List<Duty> wrapped(List<Duty> duties) {
    List<Duty> late =
        duties.stream().filter(duty -> duty.end() > grid.to() + 1e-9 * grid.length(0)).toList();
    Timetable cycle = Timetable.repeating(grid, profile.axis());
    if (late.isEmpty()
        || !cycle.followsOn(0)
        || duties.stream()
            .anyMatch(duty -> duty.start() < grid.from() || duty.start() >= grid.to())) {
      return duties;
    }
    notes.accept("the shifts that run past the profile's end also cover its start, as in a cycle");
    return Stream.concat(
            duties.stream(), late.stream().map(duty -> duty.cycleBefore(cycle.period())))
        .toList();
  }

  private Duty duty(Row row, long day, boolean isDaily) {
    double start = clock(row, "start", sheet.text(row, "start"));
    double end = clock(row, "end", sheet.text(row, "end"));
    end += profile.axis().isClock() && end <= start ? DAY : 0;
    if (end <= start) {
      throw sheet.fault(row, "end", "is not after the start");
    }
    var breaks = new ArrayList<Duty.Pause>();
    for (Duty.Pause pause : breaks(row, start)) {
      if (pause.start() < start || pause.start() >= end) {
        notes.accept("line " + row.line() + " has a break outside its shift, which is left out");
      } else {
        breaks.add(new Duty.Pause(time(day, pause.start()), time(day, Math.min(end, pause.end()))));
      }
    }
    double count = sheet.has("count") ? Numerals.parseAny(sheet.text(row, "count")) : 1;
    if (!(count >= 0 && count <= MOST_PEOPLE && count == Math.rint(count))) {
      throw sheet.fault(row, "count", "is not a whole number of people from 0 to " + MOST_PEOPLE);
    }
    boolean isEcho =
        isDaily && time(day, start) < grid.from() && time(day + 1, start) < grid.to() && day < 0;
    return new Duty(
        sheet.place(row),
        sheet.text(row, "shift"),
        sheet.text(row, "group"),
        time(day, start),
        time(day, end),
        breaks,
        (int) count,
        isEcho);
  }

  private List<Duty.Pause> breaks(Row row, double shiftStart) {
    String cell = Numerals.isMissing(sheet.text(row, "breaks")) ? "" : sheet.text(row, "breaks");
    boolean isClock = profile.axis().isClock();
    Pattern time = isClock ? CLOCK : NUMBER;
    List<String> times = time.matcher(cell).results().map(MatchResult::group).toList();
    if (times.size() % 2 != 0 || !BETWEEN.matcher(time.matcher(cell).replaceAll(" ")).matches()) {
      throw sheet.fault(
          row,
          "breaks",
          "is not a list of breaks such as " + (isClock ? "10:00-10:15 12:30-13:00" : "2-2.5 4-5"));
    }
    var breaks = new ArrayList<Duty.Pause>();
    for (int i = 0; i < times.size(); i += 2) {
      double start = clock(row, "breaks", times.get(i));
      double length = clock(row, "breaks", times.get(i + 1)) - start;
      length += isClock && length < -DAY / 2.0 ? DAY : 0;
      if (length <= 0) {
        throw sheet.fault(row, "breaks", "has a break that does not end after it starts");
      }
      start += isClock && start < shiftStart ? DAY : 0;
      breaks.add(new Duty.Pause(start, start + length));
    }
    breaks.sort(Comparator.comparingDouble(Duty.Pause::start));
    for (int i = 1; i < breaks.size(); i++) {
      if (breaks.get(i).start() < breaks.get(i - 1).end()) {
        throw sheet.fault(row, "breaks", "has breaks that overlap");
      }
    }
    return breaks;
  }

  /** Seconds since midnight, or a plain number in model time. */
  private double clock(Row row, String column, String text) {
    double number = Numerals.parseAny(text);
    if (!profile.axis().isClock()) {
      if (Double.isNaN(number)) {
        throw sheet.fault(row, column, "is not a number, and the profile is in model time");
      }
      return number;
    }
    if (hasFractions && !column.equals("breaks") && number >= 0 && number <= 1) {
      return 60 * Math.rint(number * DAY / 60);
    }
    Stamp stamp = StampParser.parse(text, false);
    if (stamp == null || !stamp.hasClock() || stamp.until() != null) {
      throw sheet.fault(row, column, "is not a time of day such as 07:30");
    }
    return stamp.clock();
  }

  /** When the clock shows some seconds after the midnight of one of the profile's days. */
  private double time(long day, double seconds) {
    if (!isDated) {
      return day * DAY + seconds;
    }
    LocalDateTime wall =
        date(grid.from()).plusDays(day).atStartOfDay().plusSeconds(Math.round(seconds));
    return Selection.from(profile, wall.toString());
  }

  private LocalDate date(double time) {
    return profile.axis().dateTime(time).orElseThrow().toLocalDate();
  }

  private @Nullable WrittenDate written(Row row) {
    String text = sheet.text(row, sheet.has("date") ? "date" : "start");
    if (text.matches("[3-7]\\d{4}")) {
      return WrittenDate.of(SERIAL_ZERO.plusDays(Integer.parseInt(text)));
    }
    Stamp stamp = StampParser.parse(text, false);
    WrittenDate date = stamp == null ? null : stamp.date();
    if (sheet.has("date") && !text.isEmpty() && (date == null || date.lacksYear())) {
      throw sheet.fault(row, "date", "is not a date such as 2026-03-02");
    }
    return date == null || date.isPlaceholder() ? null : date;
  }

  /**
   * In the order of day and month that makes all of them dates, and puts the most in the profile.
   */
  private List<LocalDate> dates(List<Row> rows) {
    var readings = new TreeMap<Long, Set<List<LocalDate>>>();
    int furthest = 0;
    for (DateOrder order : DateOrder.values()) {
      List<LocalDate> dates =
          rows.stream()
              .map(row -> Optional.ofNullable(written(row)).map(date -> date.in(order)))
              .takeWhile(Optional::isPresent)
              .map(Optional::get)
              .toList();
      furthest = Math.max(furthest, dates.size());
      if (dates.size() == rows.size()) {
        long inside =
            dates.stream()
                .filter(
                    date ->
                        isDated
                            && !date.isBefore(date(grid.from()))
                            && !date.isAfter(date(grid.to())))
                .count();
        readings.computeIfAbsent(inside, absent -> new LinkedHashSet<>()).add(dates);
      }
    }
    if (readings.isEmpty()) {
      throw sheet.fault(
          rows.get(furthest),
          sheet.has("date") ? "date" : "start",
          "is not a date like those above it");
    }
    if (readings.lastKey() > 0 && readings.lastEntry().getValue().size() > 1) {
      throw new InputException(
          sheet.name() + ": the dates could be day first or month first; write them as 2026-12-25");
    }
    return readings.lastEntry().getValue().iterator().next();
  }
}
