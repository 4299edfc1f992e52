package qtide.scheduling.internal.catalogue;

import java.time.DayOfWeek;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.toml.Spelling;
import qtide.scheduling.Shift;
import qtide.scheduling.Team;

/**
 * All that can be chosen in a timetable. A schedule is an array with a count for each choice, and
 * then the slots of each team's {@link TourRules}. A cell is one group in one interval, and the
 * cells are numbered group by group. Immutable.
 */
public final class ShiftCatalogue {
  // The most that a small schedule has.
  private static final int FEW_CELLS = 64;
  private static final int FEW_PEOPLE = 120;

  private final Timetable timetable;
  private final List<ShiftGroup> groups;
  private final List<ShiftOption> options;
  private final List<Choice> choices;
  private final List<Heads> heads;
  private final List<TourRules> teams;
  private final double patterns;
  private final int[] fixed;
  private final int[] given;
  private final int[] before;
  private final double dearest;

  /**
   * The layout as it stands.
   *
   * @param fixed the people in each cell whom no choice moves
   * @param given the counts before anything is chosen
   */
  ShiftCatalogue(Layout layout, int[] fixed, int[] given) {
    timetable = layout.timetable;
    groups = layout.groups;
    options = List.copyOf(layout.options);
    choices = List.copyOf(layout.choices);
    heads = List.copyOf(layout.heads);
    teams = List.copyOf(layout.teams);
    patterns = layout.patterns;
    this.fixed = fixed;
    this.given = given;
    before = IntStream.range(0, cells()).map(this::findBefore).toArray();
    dearest = choices.stream().mapToDouble(Choice::cost).filter(cost -> cost > 0).max().orElse(1);
  }

  /**
   * Lays shifts and teams that have passed {@link #check} over a timetable, or over a slice of it.
   * The teams' options come first.
   *
   * @throws InputException if a day has too many patterns, or a team's rules contradict each other
   */
  public static ShiftCatalogue of(
      Timetable timetable, List<Shift> shifts, List<Team> teams, List<ShiftGroup> groups) {
    var layout = new Layout(timetable, groups);
    for (Shift shift :
        shifts.stream().sorted(Comparator.comparing(own -> isBought(own, teams))).toList()) {
      var placement = new Placement(timetable, shift);
      for (List<Integer> firsts : placement.startsByDay().values()) {
        Heads heads = layout.heads(shift.least(), shift.most());
        if (isBought(shift, teams)) {
          layout.sell(placement, firsts, heads, false);
        }
        for (int crew = 0; crew < teams.size(); crew++) {
          if (teams.get(crew).shifts().contains(shift.name())) {
            layout.offer(placement, firsts, heads, groupOf(teams.get(crew), groups), crew, false);
          }
        }
      }
    }
    int size = layout.choices.size();
    for (Team team : teams) {
      var rules = new TourRules(team, layout.teams.size(), layout, size);
      layout.teams.add(rules);
      size = rules.slot(team.people().size(), 0);
    }
    return new ShiftCatalogue(layout, new int[groups.size() * timetable.size()], new int[size]);
  }

  public static boolean isBought(Shift shift, List<Team> teams) {
    return teams.stream().noneMatch(team -> team.shifts().contains(shift.name()));
  }

  private static int groupOf(Team team, List<ShiftGroup> groups) {
    return Math.max(0, groups.stream().map(ShiftGroup::name).toList().indexOf(team.group()));
  }

  /** Refuses teams whose names clash, or that name what they cannot have. */
  public static void checkTeams(List<Team> teams, List<Shift> shifts, List<ShiftGroup> groups) {
    var names = new HashSet<String>();
    var people = new HashSet<String>();
    List<String> named = groups.stream().flatMap(group -> group.name().stream()).toList();
    for (Team team : teams) {
      if (!names.add(team.name())) {
        throw team.error("name", "another team has that name");
      }
      for (String person : team.people()) {
        if (!people.add(person)) {
          throw team.error("people", "\"" + person + "\" is named twice");
        }
      }
      if (team.group().isPresent() ? !named.contains(team.group().get()) : groups.size() > 1) {
        throw team.error(
            "group",
            team.group()
                .map(group -> "the centre has no group \"" + group + "\"")
                .orElse("the centre has groups, so it needs a key group"));
      }
      var days = EnumSet.noneOf(DayOfWeek.class);
      for (String name : team.shifts()) {
        Shift shift =
            shifts.stream()
                .filter(own -> own.name().equals(name))
                .findFirst()
                .orElseThrow(
                    () ->
                        team.error(
                            "shifts",
                            Spelling.unknown(
                                "shift", name, shifts.stream().map(Shift::name).toList())));
        if (!groups.get(groupOf(team, groups)).mayWork(shift)) {
          throw team.error(
              "group", "its group is not among the groups of its shift \"" + name + "\"");
        }
        days.addAll(shift.days().isEmpty() ? EnumSet.allOf(DayOfWeek.class) : shift.days());
      }
      if (days.size() < team.daysAWeek()) {
        throw team.error(
            "days_a_week",
            "days_a_week = "
                + team.daysAWeek()
                + " contradicts the days of its shifts, which are only "
                + days.size());
      }
    }
  }

  /** In the order of their crews' numbers. */
  public List<TourRules> teams() {
    return teams;
  }

  /** For the number of each start that somebody of a team works, their slots. */
  public Map<Integer, Deque<Integer>> slotsByStart(int[] schedule) {
    var slots = new HashMap<Integer, Deque<Integer>>();
    for (int slot = choices.size(); slot < schedule.length; slot++) {
      slots.computeIfAbsent(schedule[slot] - 1, absent -> new ArrayDeque<>()).add(slot);
    }
    return slots;
  }

  /** What the teams cost on their cheapest tours, which no schedule is under. */
  public double teamsCost() {
    return teams.stream()
        .mapToDouble(
            rules ->
                rules.team().people().size()
                    * rules.cheapest(start -> start.choice().cost()).stream()
                        .mapToDouble(start -> start.choice().cost())
                        .sum())
        .sum();
  }

  /** By how many people a schedule is outside the bounds on heads. */
  public int excess(int[] counts) {
    int[] people = heads(counts);
    return heads.stream().mapToInt(bounds -> bounds.excess(people[bounds.number()])).sum();
  }

  /** Refuses shifts that cannot be laid over a timetable, whatever its opening hours. */
  public static void check(Timetable timetable, List<Shift> shifts, List<ShiftGroup> groups) {
    checkNames(shifts, groups);
    for (Shift shift : shifts) {
      if (shift.length() > timetable.period()) {
        throw shift.error("length", "it is longer than the profile's cycle");
      }
      new Placement(timetable, shift).check();
    }
  }

  /** Refuses shifts whose names clash, or that name an unknown group. */
  public static void checkNames(List<Shift> shifts, List<ShiftGroup> groups) {
    if (shifts.isEmpty()) {
      throw new InputException("a schedule needs at least one shift");
    }
    var names = new HashSet<String>();
    List<String> named = groups.stream().flatMap(group -> group.name().stream()).toList();
    for (Shift shift : shifts) {
      if (!names.add(shift.name())) {
        throw shift.error("name", "another shift has that name");
      }
      for (String group : shift.groups()) {
        if (!named.contains(group)) {
          throw shift.error("groups", "the centre has no group \"" + group + "\"");
        }
      }
    }
  }

  public Timetable timetable() {
    return timetable;
  }

  List<ShiftGroup> groups() {
    return groups;
  }

  /** Those of one shift and day are neighbours. */
  public List<ShiftOption> options() {
    return options;
  }

  public List<Choice> choices() {
    return choices;
  }

  /** In how many ways one person can work. */
  public double patterns() {
    return patterns;
  }

  public int cells() {
    return groups.size() * timetable.size();
  }

  /** The cells that a choice puts people in, or takes them from. */
  public IntStream cells(Choice choice) {
    int size = timetable.size();
    return IntStream.range(choice.first(), choice.last())
        .map(i -> choice.group() * size + i % size);
  }

  /** The cell of the same group that ends as this one starts; -1 if there is none. */
  public int before(int cell) {
    return before[cell];
  }

  private int findBefore(int cell) {
    int interval = cell % timetable.size();
    return timetable.followsOn(interval)
        ? cell - interval + Math.floorMod(interval - 1, timetable.size())
        : -1;
  }

  /** The people in each cell who are at work and not on a break. */
  public int[] people(int[] counts) {
    int[] people = fixed.clone();
    for (Choice choice : choices) {
      int count = choice.sign() * counts[choice.number()];
      if (count != 0) {
        cells(choice).forEach(cell -> people[cell] += count);
      }
    }
    return people;
  }

  /** The cost of the paid hours. */
  public double cost(int[] counts) {
    return sum(Choice::cost, counts);
  }

  /** The total of an amount for each person's choice. */
  public double sum(ToDoubleFunction<Choice> each, int[] counts) {
    return choices.stream()
        .mapToDouble(choice -> each.applyAsDouble(choice) * counts[choice.number()])
        .sum();
  }

  /**
   * Whether a schedule is quick to search, and one shift is so large a share of its cost that a
   * long search pays.
   */
  public boolean isSmall(int[] counts) {
    return isShort() && Arrays.stream(heads(counts)).sum() <= FEW_PEOPLE;
  }

  /** Whether branching is quick enough here to be worth trying for a small gain. */
  public boolean isShort() {
    return cells() <= FEW_CELLS;
  }

  /** Whether it is of changes to a published schedule. */
  public boolean isRepair() {
    return choices.stream().anyMatch(Choice::isChange);
  }

  /** The mean cost of a unit of paid time, or that of the first shift if nobody works. */
  public double meanRate(int[] counts) {
    double time = 0;
    for (ShiftOption option : options) {
      for (Choice start : option.starts()) {
        time += counts[start.number()] * option.shift().paidTime();
      }
    }
    return time > 0
        ? cost(counts) / time
        : timetable.hours(options.isEmpty() ? 1 : options.get(0).shift().cost());
  }

  /** The cost of the dearest shift. */
  public double dearest() {
    return dearest;
  }

  /** The schedule before anything is chosen: nobody, or the one that is to be repaired. */
  public int[] given() {
    return given.clone();
  }

  /**
   * Whether people are hired for every option. Given people have rules of their own, which only
   * moving them one by one keeps.
   */
  public boolean isAllBought() {
    return options.stream().allMatch(option -> option.crew() == ShiftOption.BOUGHT);
  }

  public List<Heads> heads() {
    return heads;
  }

  /** The people who count against each of the {@link #heads()}. */
  public int[] heads(int[] counts) {
    int[] people = new int[heads.size()];
    options.forEach(option -> people[option.heads().number()] += option.people(counts));
    return people;
  }
}
