package qtide.scheduling.internal.search;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import qtide.scheduling.internal.catalogue.Choice;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.catalogue.ShiftOption;
import qtide.scheduling.internal.queue.Demand;

/**
 * Lists every schedule of a tiny problem that might be cheaper than a known one. Not thread-safe.
 */
final class Enumeration {
  private static final int MOST_PATTERNS = 60;

  // For each unit of effort: the partial schedules to look at, and the intervals to solve.
  private static final int MOST_NODES = 100_000;
  private static final int MOST_INTERVALS = 12_000;

  private final ShiftCatalogue catalogue;
  private final Demand floor;
  private final double price;
  private final List<List<Choice>> patterns = new ArrayList<>();
  private final List<ShiftOption> options = new ArrayList<>();

  /** For each cell, the last pattern that can put somebody in it. */
  private final int[] lastChance;

  private final int[] counts;

  /** The cheapest way to put some people in each cell. */
  private final Map<IntBuffer, int[]> byPeople = new LinkedHashMap<>();

  private double nodesLeft;

  private Enumeration(ShiftCatalogue catalogue, Demand floor, double price, double effort) {
    this.catalogue = catalogue;
    this.floor = floor;
    this.price = price;
    nodesLeft = effort * MOST_NODES;
    counts = new int[catalogue.choices().size()];
    lastChance = new int[catalogue.cells()];
    for (ShiftOption option : catalogue.options()) {
      for (List<Choice> pattern : option.patterns()) {
        catalogue.cells(pattern.get(0)).forEach(cell -> lastChance[cell] = patterns.size());
        patterns.add(pattern);
        options.add(option);
      }
    }
  }

  /**
   * Shows those schedules, the cheapest first, unless they are too many.
   *
   * @param solving the effort that may go on solving them
   * @param judge tries a schedule, and returns the least price so far
   */
  static void cheaperThan(
      double price,
      ShiftCatalogue catalogue,
      Demand floor,
      double effort,
      double solving,
      ToDoubleFunction<int[]> judge) {
    if (catalogue.patterns() > MOST_PATTERNS) {
      return;
    }
    var all = new Enumeration(catalogue, floor, price, effort);
    all.extend(0);
    if (all.nodesLeft < 0
        || (double) all.byPeople.size() * catalogue.cells() > solving * MOST_INTERVALS) {
      return;
    }
    double least = price;
    for (int[] counts :
        all.byPeople.values().stream()
            .sorted(Comparator.comparingDouble(catalogue::cost))
            .toList()) {
      if (catalogue.cost(counts) < least) {
        least = judge.applyAsDouble(counts);
      }
    }
  }

  private void extend(int next) {
    int[] people = catalogue.people(counts);
    for (int cell = 0; cell < people.length; cell++) {
      if (people[cell] > floor.most(cell)
          || (lastChance[cell] < next && people[cell] < floor.least(cell))) {
        return;
      }
    }
    if (next == patterns.size()) {
      if (catalogue.options().stream()
          .allMatch(option -> heads(option) >= option.shift().least())) {
        byPeople.merge(
            IntBuffer.wrap(people),
            counts.clone(),
            (one, other) -> catalogue.cost(other) < catalogue.cost(one) ? other : one);
      }
      return;
    }
    int added = 0;
    for (;
        catalogue.cost(counts) < price
            && heads(options.get(next)) <= options.get(next).shift().most()
            && nodesLeft-- >= 0;
        added++) {
      extend(next + 1);
      patterns.get(next).forEach(choice -> counts[choice.number()]++);
    }
    for (Choice choice : patterns.get(next)) {
      counts[choice.number()] -= added;
    }
  }

  private int heads(ShiftOption option) {
    return option.starts().stream().mapToInt(start -> counts[start.number()]).sum();
  }
}
