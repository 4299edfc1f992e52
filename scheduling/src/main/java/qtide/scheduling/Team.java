package qtide.scheduling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import qtide.planning.centre.CentreSettings;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;

/**
 * People who are paid whether or not they are needed. Each works at most one shift a date.
 * Immutable.
 *
 * <pre>{@code
 * Team full = Team.builder("full-time", List.of("early", "late")).people(45).minRest(11 * 3600).build();
 * }</pre>
 */
public final class Team {
  private static final int MOST_PEOPLE = 20_000;

  private final String name;
  private final List<String> shifts;
  private final List<String> people;
  private final int daysAWeek;
  private final double minRest;
  private final boolean daysOffTogether;
  private final Optional<String> group;
  private final Map<String, String> places;

  private Team(Builder builder) {
    name = builder.name;
    shifts = builder.shifts;
    daysAWeek = builder.daysAWeek;
    minRest = builder.minRest;
    daysOffTogether = builder.daysOffTogether;
    group = builder.group;
    places = Map.copyOf(builder.places);
    require(!name.isBlank(), "name", "the name is empty");
    require(!shifts.isEmpty(), "shifts", "it needs shifts, such as shifts = [\"early\", \"late\"]");
    require(
        builder.count >= 0 && builder.count <= MOST_PEOPLE,
        "people",
        "people must be from 0 to " + MOST_PEOPLE);
    people =
        IntStream.range(0, builder.count)
            .mapToObj(i -> i < builder.names.size() ? builder.names.get(i) : name + " " + (i + 1))
            .toList();
    require(people.stream().noneMatch(String::isBlank), "people", "a person's name is empty");
    require(daysAWeek >= 1 && daysAWeek <= 7, "days_a_week", "days_a_week must be from 1 to 7");
    require(
        minRest >= 0 && Double.isFinite(minRest),
        "min_rest",
        "min_rest must be a time from zero up");
  }

  /** A team that works shifts of these names. */
  public static Builder builder(String name, List<String> shifts) {
    return new Builder(name, shifts);
  }

  /**
   * The {@code [[teams]]} of a centre file, which may be none.
   *
   * @throws InputException with the file, line and cause
   */
  public static List<Team> read(CentreSettings centre, TimeAxis axis) {
    return ShiftTables.teams(centre.file(), axis);
  }

  private void require(boolean holds, String key, String fault) {
    if (!holds) {
      throw error(key, fault);
    }
  }

  /** A fault in one key of the team's table. For Qtide's own planners; not promised. */
  public InputException error(String key, String fault) {
    var error = new InputException("team \"" + name + "\": " + fault);
    return places.containsKey(key) ? error.at(places.get(key)) : error;
  }

  /** The same rules for more people. */
  Team grownBy(int more) {
    Builder builder =
        builder(name, shifts)
            .people(people.size() + more)
            .daysAWeek(daysAWeek)
            .minRest(minRest)
            .daysOffTogether(daysOffTogether);
    group.ifPresent(builder::group);
    return builder.build();
  }

  public String name() {
    return name;
  }

  /** The names of the shifts that its people may work. Nobody is bought for these. */
  public List<String> shifts() {
    return shifts;
  }

  /** Their names. People who are only counted are numbered after their team. */
  public List<String> people() {
    return people;
  }

  /** The shifts that each works in every seven days, from the profile's first date on. */
  public int daysAWeek() {
    return daysAWeek;
  }

  /** The least time from the end of a person's shift to the start of their next. */
  public double minRest() {
    return minRest;
  }

  /** Whether the days off of each week must follow each other. */
  public boolean daysOffTogether() {
    return daysOffTogether;
  }

  /** Its group of agents, where the centre has groups. */
  public Optional<String> group() {
    return group;
  }

  /**
   * Collects a team's rules. By default it has nobody, and each works five days with any rest and
   * any days off.
   */
  public static final class Builder {
    private final String name;
    private final List<String> shifts;
    private final Map<String, String> places = new HashMap<>();
    private List<String> names = List.of();
    private int count;
    private int daysAWeek = 5;
    private double minRest;
    private boolean daysOffTogether;
    private Optional<String> group = Optional.empty();

    private Builder(String name, List<String> shifts) {
      this.name = name;
      this.shifts = List.copyOf(shifts);
    }

    public Builder people(int number) {
      names = List.of();
      count = number;
      return this;
    }

    public Builder people(List<String> all) {
      names = List.copyOf(all);
      count = all.size();
      return this;
    }

    public Builder daysAWeek(int days) {
      daysAWeek = days;
      return this;
    }

    public Builder minRest(double time) {
      minRest = time;
      return this;
    }

    public Builder daysOffTogether(boolean isRequired) {
      daysOffTogether = isRequired;
      return this;
    }

    public Builder group(String groupName) {
      group = Optional.of(groupName);
      return this;
    }

    void written(String key, String place) {
      places.put(key, place);
    }

    /**
     * Makes the team.
     *
     * @throws InputException if a value is out of its range
     */
    public Team build() {
      return new Team(this);
    }
  }
}
