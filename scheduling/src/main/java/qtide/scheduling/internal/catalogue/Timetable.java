package qtide.scheduling.internal.catalogue;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.TimeAxis;

/**
 * The intervals in which people can work, with their clock and calendar. Where the profile repeats,
 * the numbers of the intervals run on past its end, into its next cycle.
 *
 * @param period the time after which the profile repeats; infinite if it does not
 */
public record Timetable(Grid grid, TimeAxis axis, double period) {
  static final double DAY = 86_400;
  private static final double HOUR = 3600;

  /** Times that differ by less than this share of an interval are the same. */
  static final double SAME = 1e-6;

  public static Timetable once(Grid grid, TimeAxis axis) {
    return new Timetable(grid, axis, Double.POSITIVE_INFINITY);
  }

  /** A profile that repeats after a whole number of days, or at once in model time. */
  public static Timetable repeating(Grid grid, TimeAxis axis) {
    Timetable once = once(grid, axis);
    double closed = once.timeOfDay(grid.from()) - once.timeOfDay(grid.to());
    return new Timetable(
        grid, axis, grid.to() - grid.from() + (axis.isClock() ? (closed + DAY) % DAY : 0));
  }

  public boolean repeats() {
    return period < Double.POSITIVE_INFINITY;
  }

  public int size() {
    return grid.size();
  }

  /** The intervals from {@code first} up to {@code last}, which repeat only if they are all. */
  public Timetable slice(int first, int last) {
    return last - first == size() ? this : once(grid.slice(first, last), axis);
  }

  /**
   * Those of some cuts at which the timetable can be taken apart. Head counts are by date, so a
   * date is never cut, and nor is a cycle. The first cut is 0, and the last is the end.
   */
  public List<Integer> cutAt(List<Integer> cuts) {
    return cuts.stream()
        .filter(i -> i == 0 || i == size() || (!repeats() && !followsOn(i) && day(i) != day(i - 1)))
        .toList();
  }

  public double start(int interval) {
    return grid.start(Math.floorMod(interval, size())) + offset(interval);
  }

  public double end(int interval) {
    return grid.end(Math.floorMod(interval, size())) + offset(interval);
  }

  private double offset(int interval) {
    int cycle = Math.floorDiv(interval, size());
    return cycle == 0 ? 0 : cycle * period;
  }

  /** Whether an interval starts just as the one before it ends. */
  public boolean followsOn(int interval) {
    return (repeats() || (interval > 0 && interval < size()))
        && start(interval) - end(interval - 1) <= tolerance(interval);
  }

  /**
   * The interval after those that fill a duration from the start of {@code first}; -1 if the centre
   * closes before then, or no interval ends there.
   */
  int after(int first, double duration) {
    double due = start(first) + duration;
    int last = first;
    while (end(last) < due - tolerance(last) && followsOn(last + 1)) {
      last++;
    }
    return Math.abs(end(last) - due) <= tolerance(last) ? last + 1 : -1;
  }

  double tolerance(int interval) {
    return SAME * grid.length(Math.floorMod(interval, size()));
  }

  /** The shortest interval, leaving out those that opening or closing may have cut short. */
  double step() {
    double inner = Double.POSITIVE_INFINITY;
    double longest = 0;
    for (int i = 0; i < size(); i++) {
      inner = followsOn(i) && followsOn(i + 1) ? Math.min(inner, grid.length(i)) : inner;
      longest = Math.max(longest, grid.length(i));
    }
    return Math.min(inner, longest);
  }

  /** What the clock shows, in seconds. Model time has no clock, and stays as it is. */
  double timeOfDay(double time) {
    return axis.dateTime(time)
        .map(wall -> (double) wall.toLocalTime().toSecondOfDay())
        .orElse(axis.isClock() ? time % DAY : time);
  }

  /** A time as text, without its date. */
  public String clock(double time) {
    return (axis.isClock() ? TimeAxis.TIME_OF_DAY : axis).format(timeOfDay(time));
  }

  /** A number that the intervals of one date share. Without dates, all is one day. */
  long day(int interval) {
    return dayAt(start(interval));
  }

  public long dayAt(double time) {
    return axis.dateTime(time).map(wall -> wall.toLocalDate().toEpochDay()).orElse(0L);
  }

  Optional<DayOfWeek> weekday(int interval) {
    return axis.dateTime(start(interval)).map(LocalDateTime::getDayOfWeek);
  }

  /** A time in the unit that is paid for: hours, or the profile's own in model time. */
  public double hours(double time) {
    return axis.isClock() ? time / HOUR : time;
  }

  /** A function of the first cycle, repeated over some intervals of other cycles. */
  public Piecewise repeated(Piecewise function, Grid over) {
    DoubleStream.Builder starts = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    DoubleStream.Builder slopes = DoubleStream.builder();
    double from = grid().from();
    for (double cycle = Math.floor((over.from() - from) / period);
        from + cycle * period < over.to();
        cycle++) {
      for (double time = from;
          time < from + period * (1 - 1e-12);
          time = function.nextBreak(time)) {
        if (time + cycle * period < over.to()) {
          starts.add(time + cycle * period);
          values.add(function.at(time));
          slopes.add(function.slopeAt(time));
        }
      }
    }
    return Piecewise.ramps(
        starts.add(over.to()).build().toArray(),
        values.add(function.at(grid().to())).build().toArray(),
        slopes.add(0).build().toArray());
  }

  /** The intervals from {@code first} up to {@code last}, which may lie in other cycles. */
  public Grid unrolled(int first, int last) {
    return Grid.of(
        IntStream.range(first, last).mapToDouble(this::start).toArray(),
        IntStream.range(first, last)
            .mapToDouble(i -> followsOn(i + 1) ? start(i + 1) : end(i))
            .toArray());
  }
}
