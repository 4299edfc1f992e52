package qtide.scheduling.internal.queue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import qtide.planning.Method;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.settings.Settings;
import qtide.ratefunctions.internal.InOrder;
import qtide.scheduling.internal.local.Surrogate.Effect;
import qtide.scheduling.internal.program.Sum;

/**
 * How each quantity of a {@link Reading} changes with the people in the intervals near its own.
 * Intervals that are too far apart to share an effect are changed in the same run (Curtis, Powell
 * and Reid), so a few runs give every slope, however long the timetable is.
 */
public final class Slopes {
  /** A change in staffing is felt for about this many handle times. */
  private static final double MEMORY = 3;

  private static final int MOST_RUNS = 64;

  /**
   * Where callers may wait through so many intervals, queues are long, and a limit follows them
   * well.
   */
  private static final double SLOW_WAIT = 4;

  /** A slope under this share of the largest of its quantity is left out. */
  private static final double SLIGHT = 0.002;

  private final int size;
  private final boolean wraps;
  private final int earlier;
  private final int width;

  // By quantity, by interval, and then by neighbour: first and second derivatives.
  private final double[][][] slopes;
  private final double[][][] bends;

  /** Slopes at a schedule whose reading is known. */
  public Slopes(Workplace place, int[] people, Reading known) {
    size = people.length;
    wraps = place.timetable().repeats();
    double length = place.span().typicalLength();
    double wait = place.allowedWait();
    double ahead = Math.min(size - 1, Math.ceil(wait / length));
    double back =
        Math.min(size - 1, 1 + Math.ceil((MEMORY * place.span().handleTime() + 2 * wait) / length));
    double most = wraps ? Math.min(size, MOST_RUNS) : size <= MOST_RUNS ? 2 * size : MOST_RUNS;
    double kept = Math.min(1, (most - 1) / Math.max(1, ahead + back));
    earlier = (int) (kept * back);
    width = earlier + 1 + (int) (kept * ahead);
    slopes = new double[known.quantities()][size][width];
    bends = new double[known.quantities()][size][width];

    int runs = IntStream.range(0, size).map(this::runOf).max().orElseThrow() + 1;
    // Differences can do with fewer volumes, or with a limit, if both their ends use the same.
    boolean isSlow = wait > SLOW_WAIT * length && place.settings().method() == Method.EXACT;
    boolean isRough = isSlow || place.centre().volumeCv().max() > 0;
    Settings settings = place.settings().withThreads(1);
    var engine = new ChainEngine(isSlow ? settings.draftingBy(Method.SKEW) : settings.drafting());
    // Each set of intervals is run with more people and with fewer, and the last run changes none.
    var readings = new Reading[2 * runs + 1];
    InOrder.each(
        readings.length,
        place.settings().threads(),
        run -> {
          int[] changed =
              IntStream.range(0, size)
                  .map(i -> people[i] + (runOf(i) == run / 2 ? step(people[i], run % 2) : 0))
                  .toArray();
          readings[run] =
              run == 2 * runs && !isRough
                  ? known
                  : new Reading(place, place.solve(engine, changed));
        });
    for (int quantity = 0; quantity < slopes.length; quantity++) {
      for (int i = 0; i < size; i++) {
        for (int k = 0; k < width; k++) {
          int other = neighbour(i, k);
          if (other >= 0) {
            double here = readings[2 * runs].get(quantity, i);
            int one = step(people[other], 0);
            int two = step(people[other], 1);
            double first = (readings[2 * runOf(other)].get(quantity, i) - here) / one;
            double second = (readings[2 * runOf(other) + 1].get(quantity, i) - here) / two;
            // The parabola through the three points.
            double bend = (first - second) / (one - two);
            bends[quantity][i][k] = Double.isFinite(bend) ? bend : 0;
            slopes[quantity][i][k] = Double.isFinite(bend) ? first - bend * one : 0;
          }
        }
      }
    }
  }

  /** Up and then down, unless that would leave nobody, where the figures break off. */
  private static int step(int people, int turn) {
    int size = Math.max(1, (int) (Math.sqrt(people) / 16));
    return turn == 0 ? size : people < 2 ? 2 : -size;
  }

  /**
   * Where the timetable wraps, the last few intervals are near the first, and get runs of their
   * own.
   */
  private int runOf(int interval) {
    return interval % width + (wraps && interval >= size - size % width ? width : 0);
  }

  private int neighbour(int interval, int k) {
    int other = interval - earlier + k;
    return wraps ? Math.floorMod(other, size) : other < size ? other : -1;
  }

  /** The effects on an interval's quantity that are worth counting. */
  public List<Effect> on(int quantity, int interval) {
    double[] near = slopes[quantity][interval];
    double largest = Arrays.stream(near).map(Math::abs).max().orElseThrow();
    return IntStream.range(0, width)
        .filter(k -> Math.abs(near[k]) > SLIGHT * largest + 1e-7)
        .mapToObj(k -> new Effect(neighbour(interval, k), near[k], bends[quantity][interval][k]))
        .toList();
  }

  /** The change in an interval's quantity to first order, given that in each interval's people. */
  public Sum change(int quantity, int interval, IntFunction<Sum> people) {
    var change = new Sum();
    on(quantity, interval)
        .forEach(effect -> change.plus(effect.slope(), people.apply(effect.cell())));
    return change;
  }
}
