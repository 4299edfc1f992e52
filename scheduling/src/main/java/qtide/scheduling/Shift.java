package qtide.scheduling;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import qtide.planning.centre.CentreSettings;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;

/**
 * A kind of shift that people may work. Times are in seconds, or in the profile's own unit in model
 * time. Immutable.
 *
 * <pre>{@code
 * Shift part = Shift.builder("part", 4 * 3600).starts(7 * 3600, 17 * 3600, 1800).most(10).build();
 * }</pre>
 */
public final class Shift {
  private final String name;
  private final double length;
  private final List<Starts> starts;
  private final List<Break> breaks;
  private final int least;
  private final int most;
  private final double cost;
  private final Set<DayOfWeek> days;
  private final List<String> groups;
  private final Leeway leeway;
  private final Map<Object, String> places;

  /**
   * Times of day at which a shift may start. They run past midnight if {@code to} is the earlier.
   *
   * @param every the time between them; zero for every step of the profile
   */
  public record Starts(double from, double to, double every) {}

  /** Time off the phones that begins between {@code from} and {@code to} after the shift does. */
  public record Break(double length, double from, double to, boolean isPaid) {}

  /**
   * What a repair may do with a shift that has been published.
   *
   * @param extend how much longer it may be made
   * @param leaveEarly how much shorter
   * @param notice the least warning for a new or moved one; infinite if there are none
   * @param overtimeCost the factor on the cost of the time beyond its length
   */
  public record Leeway(double extend, double leaveEarly, double notice, double overtimeCost) {
    /** Only breaks may move. */
    public static final Leeway NONE = new Leeway(0, 0, Double.POSITIVE_INFINITY, 1.5);
  }

  private Shift(Builder builder) {
    name = builder.name;
    length = builder.length;
    starts = List.copyOf(builder.starts);
    breaks =
        builder.breaks.stream()
            .sorted(Comparator.comparingDouble(Break::from).thenComparingDouble(Break::to))
            .toList();
    least = builder.least;
    most = builder.most;
    cost = builder.cost;
    days = builder.days;
    groups = builder.groups;
    leeway = builder.leeway;
    places = Map.copyOf(builder.places);
  }

  private Shift checked() {
    require(!name.isBlank(), "name", "the name is empty");
    require(length > 0 && Double.isFinite(length), "length", "the length must be above zero");
    require(cost > 0 && Double.isFinite(cost), "cost", "the cost must be above zero");
    require(most >= 0, "most", "most cannot be negative");
    require(least >= 0 && least <= most, "least", "least must be from 0 up to most");
    require(
        leeway.extend >= 0 && Double.isFinite(leeway.extend),
        "extend",
        "extend must be a time from zero up");
    require(
        leeway.leaveEarly >= 0 && leeway.leaveEarly < length,
        "leave_early",
        "leave_early must be from zero to under the length");
    require(leeway.notice >= 0, "notice", "notice cannot be negative");
    require(
        leeway.overtimeCost >= 1 && Double.isFinite(leeway.overtimeCost),
        "overtime_cost",
        "overtime_cost is a factor on the cost of an hour, and must be at least 1");
    checkBreaks();
    return this;
  }

  /** The shift as some people really work it, which need not keep its rules. */
  Shift asWorked(double time, List<Break> taken) {
    boolean isAlike =
        Math.abs(time - length) < 1e-9 * length
            && taken.size() == breaks.size()
            && IntStream.range(0, taken.size())
                .allMatch(
                    i -> Math.abs(taken.get(i).length - breaks.get(i).length) < 1e-9 * length);
    Builder builder = builder(name, time).cost(cost);
    taken.forEach(builder::add);
    return isAlike ? this : new Shift(builder);
  }

  public static Builder builder(String name, double length) {
    return new Builder(name, length);
  }

  /**
   * The {@code [[shifts]]} of a centre file, for profiles on an axis.
   *
   * @throws InputException with the file, line and cause, or if there are none
   */
  public static List<Shift> read(CentreSettings centre, TimeAxis axis) {
    return ShiftTables.read(centre.file(), axis);
  }

  private void checkBreaks() {
    double free = 0;
    double away = 0;
    for (Break pause : breaks) {
      require(pause.length > 0, pause, "a break's length must be above zero");
      require(pause.from <= pause.to, pause, "a break's \"from\" is later than its \"to\"");
      require(
          pause.from >= 0 && pause.to + pause.length <= length * (1 + 1e-12),
          pause,
          "a break could lie outside the shift; \"from\" and \"to\" count from the shift's start,"
              + " and the break must be over by its end");
      require(
          free <= pause.to * (1 + 1e-12),
          pause,
          "this break overlaps the one before it, however the two are placed");
      free = Math.max(free, pause.from) + pause.length;
      away += pause.length;
      require(away < length, pause, "the breaks fill the whole shift");
    }
  }

  private void require(boolean holds, Object part, String fault) {
    if (!holds) {
      throw error(part, fault);
    }
  }

  /**
   * A fault in one part of the shift: a key of its table, or a break. For Qtide's own planners; not
   * promised.
   */
  public InputException error(Object part, String fault) {
    var error = new InputException("shift \"" + name + "\": " + fault);
    String place = places.getOrDefault(part, places.getOrDefault("name", ""));
    return place.isEmpty() ? error : error.at(place);
  }

  public String name() {
    return name;
  }

  /** From its start to its end, with its breaks. */
  public double length() {
    return length;
  }

  /** When it may start; empty for any step at which it fits. */
  public List<Starts> starts() {
    return starts;
  }

  /** In the order in which they are taken, which is that of their earliest starts. */
  public List<Break> breaks() {
    return breaks;
  }

  /** The fewest people who work it on a day on which it fits. */
  public int least() {
    return least;
  }

  /** The most people who work it on a day. */
  public int most() {
    return most;
  }

  /** The cost of a paid hour. */
  public double cost() {
    return cost;
  }

  /** The days on which it may start; empty for all. */
  public Set<DayOfWeek> days() {
    return days;
  }

  /** The groups of agents who may work it; empty for all. */
  public List<String> groups() {
    return groups;
  }

  public Leeway leeway() {
    return leeway;
  }

  /** The length without the unpaid breaks. */
  public double paidTime() {
    return length - breaks.stream().filter(pause -> !pause.isPaid).mapToDouble(Break::length).sum();
  }

  /** Collects a shift's rules. By default any number may work it, from any time, at a cost of 1. */
  public static final class Builder {
    private final String name;
    private final double length;
    private final List<Starts> starts = new ArrayList<>();
    private final List<Break> breaks = new ArrayList<>();
    private final Map<Object, String> places = new HashMap<>();
    private int least;
    private int most = Integer.MAX_VALUE;
    private double cost = 1;
    private Set<DayOfWeek> days = Set.of();
    private List<String> groups = List.of();
    private Leeway leeway = Leeway.NONE;

    private Builder(String name, double length) {
      this.name = name;
      this.length = length;
    }

    /** Adds times of day at which it may start, as {@link Starts} describes them. */
    public Builder starts(double from, double to, double every) {
      starts.add(new Starts(from, to, every));
      return this;
    }

    public Builder add(Break pause) {
      breaks.add(pause);
      return this;
    }

    public Builder least(int people) {
      least = people;
      return this;
    }

    public Builder most(int people) {
      most = people;
      return this;
    }

    public Builder cost(double perPaidHour) {
      cost = perPaidHour;
      return this;
    }

    public Builder days(Collection<DayOfWeek> allowed) {
      days = Set.copyOf(allowed);
      return this;
    }

    public Builder groups(List<String> allowed) {
      groups = List.copyOf(allowed);
      return this;
    }

    public Builder leeway(Leeway allowed) {
      leeway = allowed;
      return this;
    }

    /** Says where a part was written, for {@link Shift#error}. */
    void written(Object part, String place) {
      places.put(part, place);
    }

    /**
     * Makes the shift.
     *
     * @throws InputException if nobody could keep its rules
     */
    public Shift build() {
      return new Shift(this).checked();
    }
  }
}
