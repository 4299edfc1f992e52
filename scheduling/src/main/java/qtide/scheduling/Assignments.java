package qtide.scheduling;

import java.time.LocalDateTime;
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
  private final TimeAxis axis;
  private final boolean hasGroups;
  private final boolean isRepair;
  private final double period;

  Assignments(List<Assignment> all, Timetable timetable, boolean hasGroups, boolean isRepair) {
    this.isRepair = isRepair;
    period = timetable.period();
    this.all = all.stream().sorted(Comparator.comparingDouble(Assignment::start)).toList();
    axis = timetable.axis();
    this.hasGroups = hasGroups;
  }

  public List<Assignment> all() {
    return all;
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
    Table.Builder table = Table.builder();
    if (axis.dateTime(0).isPresent()) {
      table.text(
          "date", texts(row -> axis.dateTime(row.start()).orElseThrow().toLocalDate().toString()));
    }
    TimeAxis clock = axis.isClock() ? TimeAxis.TIME_OF_DAY : axis;
    table
        .text("shift", texts(row -> row.shift().name()))
        .times("start", clock, numbers(row -> onTheClock(row.start())))
        .times("end", clock, numbers(row -> onTheClock(row.end())))
        .text("breaks", texts(row -> breaks(row, clock)))
        .numbers("count", numbers(Assignment::count))
        .numbers("paid_hours", numbers(Assignment::paidHours))
        .numbers("cost", numbers(Assignment::cost));
    if (hasGroups) {
      table.text("group", texts(row -> row.group().orElse("")));
    }
    if (isRepair) {
      table.text("change", texts(row -> String.join("; ", row.changes())));
    }
    return table.build();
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

  private List<String> texts(Function<Assignment, String> cell) {
    return all.stream().map(cell).toList();
  }

  private double[] numbers(ToDoubleFunction<Assignment> cell) {
    return all.stream().mapToDouble(cell).toArray();
  }
}
