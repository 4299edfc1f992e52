package qtide.scheduling.internal.cover;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import qtide.scheduling.internal.catalogue.Allowance;
import qtide.scheduling.internal.catalogue.Choice;
import qtide.scheduling.internal.catalogue.Heads;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.catalogue.ShiftOption;
import qtide.scheduling.internal.program.Branching;
import qtide.scheduling.internal.program.Program;
import qtide.scheduling.internal.program.Relaxation;
import qtide.scheduling.internal.program.Sum;

/**
 * The shifts' rules and costs as an integer program, to which a caller adds what the people must
 * achieve. Costs are counted in dearest shifts. Not thread-safe.
 */
public final class ShiftProgram {
  /** What is rounded first: the payroll, the heads on each shift, the cells, and then the rest. */
  private static final int PAYROLL = 0;

  private static final int HEADS = 1;
  private static final int CELLS = 2;
  private static final int STARTS = 3;
  private static final int BREAKS = 4;

  /** The price of one person too few in a cell, which is more than any way to cover it costs. */
  public static final double SHORTAGE = 1000;

  /** A shortage costs more with each further share of the need, so that it is spread out. */
  private static final int SHORTAGE_STEPS = 4;

  /** The price of one person beyond a bound, which is more than that of any shortage. */
  private static final double EXCESS = 4 * SHORTAGE_STEPS * SHORTAGE;

  /**
   * A step of branching costs about the square of the cells. This is their product for one program.
   */
  private static final double BRANCHING_WORK = 250_000;

  private static final int MOST_STEPS = 1000;

  /**
   * Near a half, but no simple fraction, so that a solver's rounding errors cannot decide a tie.
   */
  private static final double ROUND_UP = 0.5137;

  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final Program program = new Program();
  private final ShiftCatalogue catalogue;
  private final Window window;
  private final int[] present;
  private final double unit;
  private final Sum[] counts;
  private final Sum[] covers;
  private final Sum[] people;

  /**
   * Starts from a schedule that keeps the rules, but perhaps not yet the shifts' least heads.
   *
   * @param price of each person's choice
   */
  public ShiftProgram(
      ShiftCatalogue catalogue, Window window, int[] present, ToDoubleFunction<Choice> price) {
    this.catalogue = catalogue;
    this.window = window;
    this.present = present;
    unit = catalogue.dearest();
    counts = new Sum[present.length];
    covers = new Sum[catalogue.cells()];
    Arrays.setAll(covers, cell -> new Sum());
    people = covers.clone();
    for (Choice choice : catalogue.choices()) {
      int now = present[choice.number()];
      Sum count =
          window.holds(choice)
              ? program.whole(0, UNLIMITED, choice.sign() > 0 ? STARTS : BREAKS, now)
              : Sum.of(now);
      counts[choice.number()] = count;
      program.charge(price.applyAsDouble(choice) / unit, count);
      catalogue.cells(choice).forEach(cell -> covers[cell].plus(choice.sign(), count));
    }
    for (ShiftOption option : catalogue.options()) {
      option.rules().forEach(rule -> program.requireAtLeast(sum(rule.more()), sum(rule.fewer())));
    }
    limitHeads();
  }

  private Sum sum(List<Choice> choices) {
    var sum = new Sum();
    choices.forEach(choice -> sum.plus(1, counts[choice.number()]));
    return sum;
  }

  private void limitHeads() {
    var heads = new LinkedHashMap<Heads, Sum>();
    for (ShiftOption option : catalogue.options()) {
      heads.computeIfAbsent(option.heads(), absent -> new Sum()).plus(1, sum(option.starts()));
    }
    heads.forEach(
        (bounds, sum) -> {
          if (!sum.isConstant()) {
            program.requireEqual(
                sum,
                program.whole(
                    bounds.least(),
                    bounds.most() == Integer.MAX_VALUE ? UNLIMITED : bounds.most(),
                    HEADS));
          }
        });
  }

  /** Keeps within an allowance, or charges more dearly than for anything that it could buy. */
  public void hold(Allowance allowance) {
    if (allowance.isLimited()) {
      double each = allowance.unit(catalogue);
      Sum left =
          Sum.of(allowance.most() / each)
              .plus(1, program.amount(UNLIMITED, EXCESS * catalogue.timetable().size()));
      catalogue
          .choices()
          .forEach(choice -> left.plus(-allowance.use(choice) / each, counts[choice.number()]));
      program.requireAtLeast(left, Sum.of(0));
    }
  }

  /**
   * Shifts of 8 and 4 hours cost a multiple of 4 between them. Rounding that multiple first tells
   * the relaxation how many hours it has to spare.
   */
  private void countPayroll() {
    List<Choice> free = catalogue.choices().stream().filter(window::holds).toList();
    BigInteger common = BigInteger.ZERO;
    for (Choice choice : free) {
      common = common.gcd(BigInteger.valueOf(cents(choice)));
    }
    var payroll = new Sum();
    for (Choice choice : free) {
      payroll.plus(cents(choice) / Math.max(1, common.doubleValue()), counts[choice.number()]);
    }
    if (common.doubleValue() >= 100 * unit / 20) {
      program.requireEqual(payroll, program.whole(0, UNLIMITED, PAYROLL));
    }
  }

  private static long cents(Choice choice) {
    return Math.round(100 * choice.cost());
  }

  public Program program() {
    return program;
  }

  /** The people in a cell, as {@link #hold} last bounded them. */
  public Sum people(int cell) {
    return people[cell];
  }

  /** Keeps a cell's people within bounds, or charges dearly where the shifts cannot. */
  public void hold(int cell, int least, double most) {
    if (!window.reaches(cell)) {
      return;
    }
    Sum made = new Sum().plus(1, covers[cell]);
    int steps = Math.min(SHORTAGE_STEPS, least);
    for (int step = 0; step < steps; step++) {
      // The steps are a fifteenth of the need, two, four and the rest.
      double share = step + 1 < steps ? Math.ceil(least * (1 << step) / 15.0) : UNLIMITED;
      made.plus(1, program.amount(share, SHORTAGE * (1 + step + (step + 1) / (double) least)));
    }
    if (most < UNLIMITED) {
      made.plus(-1, program.amount(UNLIMITED, EXCESS));
    }
    people[cell] = program.whole(least, most, CELLS);
    program.requireEqual(made, people[cell]);
  }

  /**
   * Keeps the people of several cells within bounds, or charges more dearly than for any shortage.
   */
  public void hold(Needs.Total total) {
    var sum = new Sum();
    total.cells().forEach(cell -> sum.plus(1, covers[cell]));
    if (!sum.isConstant()) {
      sum.plus(1, program.amount(UNLIMITED, EXCESS)).plus(-1, program.amount(UNLIMITED, EXCESS));
      program.requireEqual(sum, program.whole(total.least(), total.most(), CELLS));
    }
  }

  /** Charges, in the shifts' own money, for each person fewer in a cell than just before it. */
  public void chargeDrops(IntToDoubleFunction price) {
    for (int cell = 0; cell < people.length; cell++) {
      int before = catalogue.before(cell);
      if (before >= 0 && price.applyAsDouble(cell) > 0) {
        Sum drop = new Sum().plus(1, people[before]).plus(-1, people[cell]);
        if (!drop.isConstant()) {
          program.requireAtLeast(program.amount(UNLIMITED, price.applyAsDouble(cell) / unit), drop);
        }
      }
    }
  }

  /**
   * The relaxation's counts, made whole at once. The rules compare running totals of starts and of
   * breaks, so rounding those totals keeps them all, while each cell is off by a person or two.
   */
  public int[] rounded() {
    double[] values = new Relaxation(program).solve().orElse(null);
    int[] whole = present.clone();
    double heads = 0;
    for (int k = 0; values != null && k < catalogue.options().size(); k++) {
      ShiftOption option = catalogue.options().get(k);
      double before =
          k > 0 && option.heads().equals(catalogue.options().get(k - 1).heads()) ? heads : 0;
      heads = roundTotals(option.starts(), before, values, whole);
      option.breaks().forEach(times -> roundTotals(times, before, values, whole));
    }
    return whole;
  }

  private double roundTotals(List<Choice> choices, double before, double[] values, int[] whole) {
    double total = before;
    for (Choice choice : choices) {
      double last = total;
      total += Math.max(0, counts[choice.number()].at(values));
      whole[choice.number()] = (int) (Math.floor(total + ROUND_UP) - Math.floor(last + ROUND_UP));
    }
    return total;
  }

  /** The cheapest counts that are found by branching. */
  public int[] solve(double effort, long seed) {
    int budget =
        (int)
            Math.ceil(effort * Math.min(MOST_STEPS, BRANCHING_WORK / Math.pow(window.cells(), 2)));
    countPayroll();
    return Branching.solve(program, budget, seed)
        .map(
            values -> Arrays.stream(counts).mapToInt(n -> (int) Math.round(n.at(values))).toArray())
        .orElse(present);
  }

  /** A cost that no solution is under, in the shifts' own money. */
  public double provenCost() {
    return unit * new Relaxation(program).provenCost();
  }
}
