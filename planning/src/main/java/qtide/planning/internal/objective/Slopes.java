package qtide.planning.internal.objective;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import qtide.planning.internal.operation.Operation;
import qtide.ratefunctions.internal.InOrder;

/**
 * How each quantity of an {@link Assessment} changes with the people in the cells near its
 * interval. Intervals that are too far apart to share an effect are changed in the same run
 * (Curtis, Powell and Reid), so a few runs for each group give every slope, however long the grid.
 * So are the stations of a network, each of which is then credited with its own figures alone.
 */
public final class Slopes {
  /** A slope under this share of the largest of its quantity is left out. */
  private static final double SLIGHT = 0.002;

  /** Simulated slopes are averaged over this many intervals on either side, since each is noisy. */
  private static final int SMOOTHING = 3;

  private static final double MOST_SHARING = 8;

  /**
   * A queue that is swamped or idle shows no slope, yet its own agents help it at least so much.
   */
  private static final double LEAST_SLOPE = 0.3;

  /** Where no bend is measured, a change is taken to lose this share of its effect's square. */
  public static final double BEND = 0.03;

  private final Operation operation;
  private final int[] people;
  private final Reach reach;
  private final int size;
  private final int width;
  private final boolean isPooled;

  // By quantity, by interval, and then by group and neighbour: first and second derivatives.
  private final double[][][] slopes;
  private final double[][][] bends;

  /** What the people of one cell do to a quantity: {@code slope d + bend d²} for d more. */
  public record Effect(int cell, double slope, double bend) {}

  /**
   * The intervals before and after its own whose people are told apart in an interval's figures.
   *
   * @param wraps whether the last interval is followed by the first
   */
  public record Reach(int earlier, int later, boolean wraps) {
    /** Each group changes in all intervals at once, so a slope includes what carries over. */
    public static final Reach NONE = new Reach(0, 0, false);
  }

  /**
   * Slopes at a plan.
   *
   * @param known the plan's own assessment by {@code assess}
   */
  public Slopes(
      Operation operation,
      int[] people,
      Assessment known,
      Function<int[], Assessment> assess,
      Reach reach,
      int threads) {
    this(operation, people, known, assess, reach, threads, false);
  }

  /**
   * Slopes from few replications. Each group takes a long step, which stands out from the noise,
   * and the results of many intervals are averaged.
   */
  public static Slopes pooled(
      Operation operation,
      int[] people,
      Assessment known,
      Function<int[], Assessment> assess,
      int threads) {
    return new Slopes(operation, people, known, assess, Reach.NONE, threads, true);
  }

  /**
   * By how many times pooling cuts the replications that slopes need. Pooling blurs them, so it
   * goes furthest where many groups make them costly.
   */
  public static double sharing(Operation operation) {
    double byGroups = Math.min(MOST_SHARING, (operation.groups() + 1) / 1.5);
    return Math.max(1, Math.min(byGroups, operation.grid().size() / (2.0 * SMOOTHING)));
  }

  private Slopes(
      Operation operation,
      int[] people,
      Assessment known,
      Function<int[], Assessment> assess,
      Reach reach,
      int threads,
      boolean isPooled) {
    this.isPooled = isPooled;
    this.operation = operation;
    this.people = people;
    this.reach = reach;
    size = operation.grid().size();
    width = reach.earlier + 1 + reach.later;
    slopes = new double[known.quantities()][size][operation.groups() * width];
    bends = new double[known.quantities()][size][operation.groups() * width];
    int sides = reach.equals(Reach.NONE) ? 1 : 2;
    int sets = IntStream.range(0, size).map(this::setOf).max().orElseThrow() + 1;
    List<List<Integer>> independent = known.independentGroups();
    int[] turns = new int[operation.groups()];
    independent.forEach(groups -> groups.forEach(group -> turns[group] = groups.indexOf(group)));
    var runs = new Assessment[(Arrays.stream(turns).max().orElseThrow() + 1) * sets * sides];
    InOrder.each(
        runs.length,
        threads,
        run ->
            runs[run] =
                assess.apply(
                    IntStream.range(0, people.length)
                        .map(
                            cell ->
                                people[cell]
                                    + (turns[cell / size] * sets + setOf(cell % size) == run / sides
                                        ? step(cell, run % sides)
                                        : 0))
                        .toArray()));
    for (int quantity = 0; quantity < slopes.length; quantity++) {
      double[] credits = credits(quantity, known, independent);
      for (int i = 0; i < size; i++) {
        for (int k = 0; k < operation.groups() * width; k++) {
          int cell = neighbour(i, k);
          if (cell >= 0 && credits[cell / size] > 0) {
            int run = (turns[cell / size] * sets + setOf(cell % size)) * sides;
            int one = step(cell, 0);
            int two = step(cell, 1);
            double first =
                (runs[run].get(quantity, i) - known.get(quantity, i)) * credits[cell / size] / one;
            double second =
                (runs[run + sides - 1].get(quantity, i) - known.get(quantity, i))
                    * credits[cell / size]
                    / two;
            // The parabola through the three points.
            double bend = sides == 1 ? 0 : (first - second) / (one - two);
            bends[quantity][i][k] = Double.isFinite(bend) ? bend : 0;
            slopes[quantity][i][k] = Double.isFinite(bend) ? first - bend * one : 0;
          }
        }
      }
      if (sides == 1) {
        steady(quantity, known);
      }
    }
  }

  /**
   * The share of a quantity's change in a run that each of the groups who changed is credited with.
   */
  private double[] credits(int quantity, Assessment known, List<List<Integer>> independent) {
    double[] credits = new double[operation.groups()];
    for (List<Integer> groups : independent) {
      double credit =
          independent.size() == 1 || quantity == known.closing()
              ? 1.0 / independent.size()
              : known.answersTo(quantity, groups) ? 1 : 0;
      groups.forEach(group -> credits[group] = credit);
    }
    return credits;
  }

  /**
   * Smooths one-sided slopes over time, and gives each the least size and the bend that are known.
   */
  private void steady(int quantity, Assessment known) {
    boolean isMargin = quantity < known.closing();
    int widest =
        isPooled ? Math.max(SMOOTHING, (int) Math.round(1.25 * sharing(operation))) : SMOOTHING;
    int radius = known.isSimulated() && isMargin ? widest : 0;
    double[][] raw = Arrays.stream(slopes[quantity]).map(double[]::clone).toArray(double[][]::new);
    for (int group = 0; group < operation.groups(); group++) {
      boolean serves =
          isMargin
              && !known.isStay(quantity)
              && (known.scopeOf(quantity) == operation.queues()
                  ? !known.isSimulated()
                  : operation.serves(group, known.scopeOf(quantity)));
      for (int i = 0; i < size; i++) {
        double sum = 0;
        double weights = 0;
        for (int j = Math.max(0, i - radius); j < Math.min(size, i + radius + 1); j++) {
          double near =
              radius > SMOOTHING
                  ? 1 - Math.abs(i - j) / (radius + 1.0)
                  : 1.0 / (1 + Math.abs(i - j));
          double weight = Double.isFinite(raw[j][group]) ? near : 0;
          sum += weight > 0 ? weight * raw[j][group] * spread(j) : 0;
          weights += weight;
        }
        double least =
            serves
                ? LEAST_SLOPE
                    / (known.scopeOf(quantity) == operation.queues() ? operation.queues() : 1)
                : isMargin ? 0 : Double.NEGATIVE_INFINITY;
        double measured = Math.max(least, weights > 0 ? sum / weights : 0) / spread(i);
        // From nobody to one agent a margin leaps, and the bend of such a slope would undo it.
        double slope = isMargin ? Math.min(measured, 1 / (4 * BEND)) : measured;
        slopes[quantity][i][group] = slope;
        bends[quantity][i][group] = -BEND * slope * slope;
      }
    }
  }

  private double spread(int interval) {
    return Objective.spread(operation.total(people, interval));
  }

  /** Up and then down, unless that would leave nobody, where the figures break off. */
  private int step(int cell, int side) {
    int step =
        (int)
            Math.max(
                1,
                reach.equals(Reach.NONE)
                    ? spread(cell % size) / (isPooled ? 3 : 5)
                    : Math.sqrt(people[cell]) / 16);
    return side == 0 ? step : people[cell] < 2 ? 2 : -step;
  }

  /** Where the grid wraps, the last few intervals are near the first, and get runs of their own. */
  private int setOf(int interval) {
    return interval % width + (reach.wraps && interval >= size - size % width ? width : 0);
  }

  private int neighbour(int interval, int k) {
    int other = interval - reach.earlier + k % width;
    return reach.wraps || (other >= 0 && other < size)
        ? k / width * size + Math.floorMod(other, size)
        : -1;
  }

  /** The effects on an interval's quantity that are worth counting. */
  public List<Effect> on(int quantity, int interval) {
    double[] near = slopes[quantity][interval];
    double largest = Arrays.stream(near).map(Math::abs).max().orElseThrow();
    return IntStream.range(0, near.length)
        .filter(k -> Math.abs(near[k]) > SLIGHT * largest + 1e-7)
        .mapToObj(k -> new Effect(neighbour(interval, k), near[k], bends[quantity][interval][k]))
        .toList();
  }
}
