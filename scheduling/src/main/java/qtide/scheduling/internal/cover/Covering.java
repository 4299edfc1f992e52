package qtide.scheduling.internal.cover;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import qtide.scheduling.internal.local.Shuffling;
import qtide.scheduling.internal.local.Surrogate;
import qtide.scheduling.internal.menu.Menu;

/**
 * The cheapest shifts that cover given needs, of one crew or of several. Where they cannot be
 * covered, the shortage is as small and as evenly spread as can be found.
 */
public final class Covering {
  private static final int SHUFFLES = 2;

  private Covering() {}

  /** A count for each of the menu's choices. An effort of 1 is the usual one. */
  public static int[] cheapest(Menu menu, Needs needs, double effort) {
    int[] counts = new int[menu.choices().size()];
    double rate = menu.meanRate(counts);
    double[] dropPrices =
        IntStream.range(0, menu.cells()).mapToDouble(cell -> rate * needs.overtime(cell)).toArray();
    // The first sweep places each window's shifts before it knows those of the next.
    for (int sweep = Window.over(menu).size() > 1 ? 2 : 1; sweep > 0; sweep--) {
      counts = sweep(menu, needs, dropPrices, counts, ShiftProgram::rounded);
    }
    boolean covers = false;
    for (int round = 0; round < SHUFFLES; round++) {
      Optional<int[]> better = shuffled(menu, needs, dropPrices, counts, round, effort);
      covers |= better.isPresent();
      counts = better.orElse(counts);
    }
    return covers && !Window.isSmall(menu)
        ? counts
        : sweep(menu, needs, dropPrices, counts, program -> program.solve(effort, 0));
  }

  private static int[] sweep(
      Menu menu,
      Needs needs,
      double[] dropPrices,
      int[] first,
      Function<ShiftProgram, int[]> solver) {
    int[] counts = first;
    for (Window window : Window.over(menu)) {
      ShiftProgram program = program(menu, window, counts, needs);
      program.chargeDrops(cell -> dropPrices[cell]);
      counts = solver.apply(program);
    }
    return counts;
  }

  /** The cheapest cover that moving single people finds, of the cells that any shift reaches. */
  private static Optional<int[]> shuffled(
      Menu menu, Needs needs, double[] dropPrices, int[] counts, long seed, double effort) {
    var standIn = new Surrogate(menu, counts, 0, dropPrices);
    int[] people = menu.people(counts);
    Window all = Window.whole(menu);
    for (int cell = 0; cell < people.length; cell++) {
      if (all.reaches(cell)) {
        standIn.require(
            people[cell] - Math.min(needs.least(cell), needs.most(cell)),
            List.of(new Surrogate.Effect(cell, 1, 0)));
      }
      if (needs.most(cell) < Double.POSITIVE_INFINITY) {
        standIn.require(
            needs.most(cell) - people[cell], List.of(new Surrogate.Effect(cell, -1, 0)));
      }
    }
    int[] any = new int[people.length];
    Arrays.fill(any, Integer.MAX_VALUE);
    return new Shuffling(menu, standIn, counts, new int[people.length], any, seed)
        .cheaperThan(Double.MAX_VALUE, effort);
  }

  /** A cost of paid hours that no schedule which covers the needs is under. */
  public static double provenCost(Menu menu, Needs needs) {
    return program(menu, Window.whole(menu), new int[menu.choices().size()], needs).provenCost();
  }

  private static ShiftProgram program(Menu menu, Window window, int[] counts, Needs needs) {
    var program = new ShiftProgram(menu, window, counts);
    for (int cell = 0; cell < menu.cells(); cell++) {
      program.hold(cell, (int) Math.min(needs.least(cell), needs.most(cell)), needs.most(cell));
    }
    return program;
  }
}
