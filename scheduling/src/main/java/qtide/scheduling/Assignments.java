package qtide.scheduling;

import java.time.LocalDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.scheduling.internal.catalogue.Timetable;

/** Who works when, in the order of their starts. Immutable. */
public final class Assignments {
  private final List<Assignment> all;
  private final List<Tour> tours;
  private final TimeAxis axis;
  private final boolean hasGroups;
  private final boolean isRepair;
  private final double period;

  Assignments(
      List<Assignment> all,
      List<Tour> tours,
      Timetable timetable,
      boolean hasGroups,
      boolean isRepair) {
    this.tours = tours;
    this.isRepair = isRepair;
    period = timetable.period();
    this.all = all.stream().sorted(Comparator.comparingDouble(Assignment::start)).toList();
    axis = timetable.axis();
    this.hasGroups = hasGroups;
  }

  public List<Assignment> all() {
    return all;
  }

  /** What each person of the teams works. Their shifts are among {@link #all} too. */
  public List<Tour> tours() {
    return tours;
  }

  /** The time after which a cyclic schedule repeats. */
  public OptionalDouble cycle() {
    return Double.isFinite(period) ? OptionalDouble.of(period) : OptionalDouble.empty();
  }

  /** How many shifts are worked. */
  public int count() {
    return all.stream().mapToInt(Assignment::count).sum();
  }

  public double paidHours() {
    return all.stream().mapToDouble(Assignment::paidHours).sum();
  }

  /** The cost of the paid hours. */
  public double cost() {
    return all.stream().mapToDouble(Assignment::cost).sum();
  }

  /** The cost with some overtime, in the axis's own unit, at the mean cost of a paid hour. */
  public double costWith(double overtime) {
    double paidTime = all.stream().mapToDouble(row -> row.count() * row.shift().paidTime()).sum();
    return paidTime > 0 ? cost() * (1 + overtime / paidTime) : 0;
  }

  /**
   * The columns {@code date} (where the axis has dates), {@code shift}, {@code start}, {@code end},
   * {@code breaks}, {@code count}, {@code paid_hours}, {@code cost} and, with groups, {@code
   * group}. A repair adds {@code change}.
   */
  public Table table() {
    Table.Builder table =
        times(Table.builder(), all, axis.dateTime(0).isPresent())
            .numbers("count", numbers(all, Assignment::count))
            .numbers("paid_hours", numbers(all, Assignment::paidHours))
            .numbers("cost", numbers(all, Assignment::cost));
    addGroups(table, all);
    if (isRepair) {
      table.text("change", texts(all, row -> String.join("; ", row.changes())));
    }
    return table.build();
  }

  /**
   * A row for each shift of each tour: {@code team}, {@code person}, {@code date}, {@code shift},
   * {@code start}, {@code end}, {@code breaks} and, with groups, {@code group}.
   */
  public Table toursTable() {
    List<Tour> owners =
        tours.stream()
            .flatMap(tour -> Collections.nCopies(tour.shifts().size(), tour).stream())
            .toList();
    List<Assignment> rows = tours.stream().flatMap(tour -> tour.shifts().stream()).toList();
    Table.Builder table =
        times(
            Table.builder()
                .text("team", owners.stream().map(tour -> tour.team().name()).toList())
                .text("person", owners.stream().map(Tour::person).toList()),
            rows,
            true);
    addGroups(table, rows);
    return table.build();
  }

  private Table.Builder times(Table.Builder table, List<Assignment> rows, boolean withDates) {
    if (withDates) {
      table.text(
          "date",
          texts(
              rows,
              row ->
                  axis.dateTime(row.start())
                      .map(wall -> wall.toLocalDate().toString())
                      .orElse("")));
    }
    TimeAxis clock = axis.isClock() ? TimeAxis.TIME_OF_DAY : axis;
    return table
        .text("shift", texts(rows, row -> row.shift().name()))
        .times("start", clock, numbers(rows, row -> onTheClock(row.start())))
        .times("end", clock, numbers(rows, row -> onTheClock(row.end())))
        .text("breaks", texts(rows, row -> breaks(row, clock)));
  }

  private void addGroups(Table.Builder table, List<Assignment> rows) {
    if (hasGroups) {
      table.text("group", texts(rows, row -> row.group().orElse("")));
    }
  }

  private String breaks(Assignment row, TimeAxis clock) {
    var text = new StringJoiner(" ");
    for (int i = 0; i < row.breaks().size(); i++) {
      double start = row.breaks().get(i);
      double end = start + row.shift().breaks().get(i).length();
      text.add(clock.format(onTheClock(start)) + "-" + clock.format(onTheClock(end)));
    }
    return text.toString();
  }

  private double onTheClock(double time) {
    return axis.dateTime(time)
        .map(LocalDateTime::toLocalTime)
        .map(wall -> (double) wall.toSecondOfDay())
        .orElse(time);
  }

  private static List<String> texts(List<Assignment> rows, Function<Assignment, String> cell) {
    return rows.stream().map(cell).toList();
  }

  private static double[] numbers(List<Assignment> rows, ToDoubleFunction<Assignment> cell) {
    return rows.stream().mapToDouble(cell).toArray();
  }
}
