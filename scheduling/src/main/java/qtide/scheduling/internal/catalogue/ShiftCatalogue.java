package qtide.scheduling.internal.catalogue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.IntStream;
import qtide.profiles.InputException;
import qtide.profiles.internal.messages.SettingNames;
import qtide.scheduling.Shift;

/**
 * All that can be chosen in a timetable. A schedule is an array with a count for each choice. A
 * cell is one group in one interval, and the cells are numbered group by group. Immutable.
 */
public final class ShiftCatalogue {
  private static final double MOST_PATTERNS = 1_000_000;
  private static final int MOST_CHOICES_A_DAY = 3000;

  private final Timetable timetable;
  private final List<ShiftGroup> groups;
  private final List<ShiftOption> options = new ArrayList<>();
  private final List<Choice> choices = new ArrayList<>();
  private final int[] before;
  private final double dearest;
  private double patterns;

  /**
   * Lays shifts that have passed {@link #check} over a timetable, or over a slice of it.
   *
   * @throws InputException if a day has too many patterns
   */
  public ShiftCatalogue(Timetable timetable, List<Shift> shifts, List<ShiftGroup> groups) {
    this.timetable = timetable;
    this.groups = groups;
    before = IntStream.range(0, cells()).map(this::findBefore).toArray();
    var patternsByDay = new HashMap<Long, Double>();
    var choicesByDay = new HashMap<Long, Integer>();
    for (Shift shift : shifts) {
      var placement = new Placement(timetable, shift);
      for (var day : placement.startsByDay().entrySet()) {
        double ways = day.getValue().stream().mapToDouble(placement::patterns).sum();
        for (int group = 0; group < groups.size(); group++) {
          if (groups.get(group).mayWork(shift)) {
            int before = choices.size();
            options.add(option(placement, group, day.getKey(), day.getValue()));
            patterns += ways;
            requireFew(
                shift,
                patternsByDay.merge(day.getKey(), ways, Double::sum),
                choicesByDay.merge(day.getKey(), choices.size() - before, Integer::sum));
          }
        }
      }
    }
    dearest = choices.stream().mapToDouble(Choice::cost).max().orElse(1);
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

  private static void requireFew(Shift shift, double patterns, int choices) {
    if (patterns > MOST_PATTERNS || choices > MOST_CHOICES_A_DAY) {
      throw shift.error(
          "name",
          String.format(
              Locale.ROOT,
              "with it a day has %,.0f patterns, from %,d times for starts and breaks, and the"
                  + " limits are %,.0f and %,d. Allow fewer starts, narrow the breaks' windows, or"
                  + " give a longer %s",
              patterns,
              choices,
              MOST_PATTERNS,
              MOST_CHOICES_A_DAY,
              SettingNames.setting("step")));
    }
  }

  private ShiftOption option(Placement placement, int group, long day, List<Integer> firsts) {
    Shift shift = placement.shift();
    double cost = timetable.hours(shift.paidTime()) * shift.cost() * groups.get(group).cost();
    List<Choice> starts = add(firsts, group, shift.length(), 1, cost);
    var breaks = new ArrayList<List<Choice>>();
    for (Shift.Break pause : shift.breaks()) {
      var times = new TreeSet<Integer>();
      firsts.forEach(first -> times.addAll(placement.breakTimes(first, pause)));
      breaks.add(add(times, group, pause.length(), -1, 0));
    }
    return new ShiftOption(timetable, shift, day, starts, breaks);
  }

  private List<Choice> add(
      Iterable<Integer> firsts, int group, double length, int sign, double cost) {
    int before = choices.size();
    for (int first : firsts) {
      choices.add(
          new Choice(choices.size(), group, first, timetable.after(first, length), sign, cost));
    }
    return List.copyOf(choices.subList(before, choices.size()));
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
    int[] people = new int[cells()];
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
    return choices.stream().mapToDouble(choice -> choice.cost() * counts[choice.number()]).sum();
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
}
