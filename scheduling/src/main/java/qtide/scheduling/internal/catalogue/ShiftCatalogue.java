package qtide.scheduling.internal.catalogue;

import java.util.HashSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import qtide.profiles.InputException;
import qtide.scheduling.Shift;

/**
 * All that can be chosen in a timetable. A schedule is an array with a count for each choice. A
 * cell is one group in one interval, and the cells are numbered group by group. Immutable.
 */
public final class ShiftCatalogue {
  private final Timetable timetable;
  private final List<ShiftGroup> groups;
  private final List<ShiftOption> options;
  private final List<Choice> choices;
  private final List<Heads> heads;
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
    patterns = layout.patterns;
    this.fixed = fixed;
    this.given = given;
    before = IntStream.range(0, cells()).map(this::findBefore).toArray();
    dearest = choices.stream().mapToDouble(Choice::cost).filter(cost -> cost > 0).max().orElse(1);
  }

  /**
   * Lays shifts that have passed {@link #check} over a timetable, or over a slice of it.
   *
   * @throws InputException if a day has too many patterns
   */
  public static ShiftCatalogue of(
      Timetable timetable, List<Shift> shifts, List<ShiftGroup> groups) {
    var layout = new Layout(timetable, groups);
    for (Shift shift : shifts) {
      var placement = new Placement(timetable, shift);
      for (List<Integer> firsts : placement.startsByDay().values()) {
        layout.sell(placement, firsts, layout.heads(shift.least(), shift.most()), false);
      }
    }
    return new ShiftCatalogue(
        layout, new int[groups.size() * timetable.size()], new int[layout.choices.size()]);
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
