package qtide.scheduling.internal.cover;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import qtide.planning.internal.objective.Slopes;
import qtide.scheduling.internal.catalogue.Allowance;
import qtide.scheduling.internal.catalogue.Choice;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.local.LocalSearch;
import qtide.scheduling.internal.local.Surrogate;

/**
 * The cheapest shifts that cover given needs, of one group or of several. Where they cannot be
 * covered, the shortage is as small and as evenly spread as can be found.
 */
public final class Covering {
  private static final int LOCAL_SEARCHES = 2;

  private Covering() {}

  /** A count for each of the catalogue's choices. An effort of 1 is the usual one. */
  public static int[] cheapest(ShiftCatalogue catalogue, Needs needs, double effort) {
    return within(Allowance.ANY, catalogue, needs, effort);
  }

  /** As {@link #cheapest}. The allowance comes before the needs. */
  public static int[] within(
      Allowance allowance, ShiftCatalogue catalogue, Needs needs, double effort) {
    int[] counts =
        catalogue.teams().isEmpty() ? catalogue.given() : tours(catalogue, needs, effort);
    if (!catalogue.isAllBought()) {
      double[] free = new double[catalogue.cells()];
      int[] first = counts;
      return movePeople(catalogue, needs, allowance, free, first, 0, effort, false)
          .or(() -> movePeople(catalogue, needs, allowance, free, first, 1, effort, true))
          .orElse(first);
    }
    double[] dropPrices = dropPrices(catalogue, needs);
    counts = rounded(allowance, catalogue, needs);
    boolean covers = false;
    for (int round = 0; round < LOCAL_SEARCHES; round++) {
      Optional<int[]> better =
          movePeople(catalogue, needs, allowance, dropPrices, counts, round, effort, false);
      covers |= better.isPresent();
      counts = better.orElse(counts);
    }
    return covers && !catalogue.isShort()
        ? counts
        : sweep(
            catalogue, needs, allowance, dropPrices, counts, program -> program.solve(effort, 0));
  }

  /**
   * A schedule for a search to start from. Where programs will move many people anyway, it is only
   * near the needs.
   */
  public static int[] start(ShiftCatalogue catalogue, Needs needs, double effort) {
    if (catalogue.isAllBought()) {
      int[] counts = rounded(Allowance.ANY, catalogue, needs);
      if (!catalogue.isSmall(counts)) {
        return counts;
      }
    }
    return cheapest(catalogue, needs, effort);
  }

  private static double[] dropPrices(ShiftCatalogue catalogue, Needs needs) {
    double rate = catalogue.meanRate(catalogue.given());
    return IntStream.range(0, catalogue.cells())
        .mapToDouble(cell -> rate * needs.overtime(cell))
        .toArray();
  }

  private static int[] rounded(Allowance allowance, ShiftCatalogue catalogue, Needs needs) {
    double[] dropPrices = dropPrices(catalogue, needs);
    int[] counts = catalogue.given();
    // The first sweep places each window's shifts before it knows those of the next.
    for (int sweep = Window.over(catalogue).size() > 1 ? 2 : 1; sweep > 0; sweep--) {
      counts = sweep(catalogue, needs, allowance, dropPrices, counts, ShiftProgram::rounded);
    }
    return counts;
  }

  /** The teams on tours that nearly cover the needs, within the bounds on heads. */
  private static int[] tours(ShiftCatalogue catalogue, Needs needs, double effort) {
    int[] counts = new TourProgram(catalogue, needs, false).rounded();
    int[] any = IntStream.range(0, catalogue.cells()).map(cell -> Integer.MAX_VALUE).toArray();
    return catalogue.excess(counts) == 0
        ? counts
        : new LocalSearch(
                catalogue,
                new Surrogate(catalogue, counts, 0, new double[any.length]),
                choice -> 0,
                counts,
                new int[any.length],
                any,
                0)
            .cheaperThan(Double.MAX_VALUE, Math.max(0.25, effort))
            .orElseThrow(() -> TourProgram.contradiction(catalogue));
  }

  private static int[] sweep(
      ShiftCatalogue catalogue,
      Needs needs,
      Allowance allowance,
      double[] dropPrices,
      int[] first,
      Function<ShiftProgram, int[]> solver) {
    int[] counts = first;
    for (Window window : Window.over(catalogue)) {
      ShiftProgram program = program(catalogue, window, counts, needs);
      program.hold(allowance);
      program.chargeDrops(cell -> dropPrices[cell]);
      counts = solver.apply(program);
    }
    return counts;
  }

  /** The cheapest cover that moving single people finds, of the cells that any shift reaches. */
  private static Optional<int[]> movePeople(
      ShiftCatalogue catalogue,
      Needs needs,
      Allowance allowance,
      double[] dropPrices,
      int[] counts,
      long seed,
      double effort,
      boolean mayFallShort) {
    var standIn = new Surrogate(catalogue, counts, 0, dropPrices);
    standIn.hold(allowance, counts);
    int[] people = catalogue.people(counts);
    Window all = Window.whole(catalogue);
    for (int cell = 0; cell < people.length; cell++) {
      int least = all.reaches(cell) ? (int) Math.min(needs.least(cell), needs.most(cell)) : 0;
      if (mayFallShort && least > 0) {
        standIn.add(
            people[cell] - least,
            ShiftProgram.SHORTAGE,
            1.0 / least,
            List.of(new Slopes.Effect(cell, 1, 0)));
      }
      new Needs.Total(List.of(cell), mayFallShort ? 0 : least, needs.most(cell))
          .addTo(standIn, people);
    }
    needs.totals().forEach(total -> total.addTo(standIn, people));
    int[] any = new int[people.length];
    Arrays.fill(any, Integer.MAX_VALUE);
    return new LocalSearch(
            catalogue, standIn, Choice::cost, counts, new int[people.length], any, seed)
        .cheaperThan(Double.MAX_VALUE, effort);
  }

  /** A cost of paid hours that no schedule which covers the needs is under. */
  public static double provenCost(ShiftCatalogue catalogue, Needs needs) {
    return !catalogue.teams().isEmpty()
        ? new TourProgram(catalogue, needs, false).provenCost()
        : program(catalogue, Window.whole(catalogue), catalogue.given(), needs).provenCost();
  }

  private static ShiftProgram program(
      ShiftCatalogue catalogue, Window window, int[] counts, Needs needs) {
    var program = new ShiftProgram(catalogue, window, counts, Choice::cost);
    for (int cell = 0; cell < catalogue.cells(); cell++) {
      program.hold(cell, (int) Math.min(needs.least(cell), needs.most(cell)), needs.most(cell));
    }
    needs.totals().forEach(program::hold);
    return program;
  }
}
