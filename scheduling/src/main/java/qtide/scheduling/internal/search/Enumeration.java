package qtide.scheduling.internal.search;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import qtide.scheduling.internal.catalogue.Allowance;
import qtide.scheduling.internal.catalogue.Choice;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.catalogue.ShiftOption;
import qtide.scheduling.internal.queue.Demand;

/** Lists every schedule of a tiny problem within an allowance. Not thread-safe. */
final class Enumeration {
  private static final int MOST_PATTERNS = 60;

  // For each unit of effort: the partial schedules to look at, and the intervals to solve.
  private static final int MOST_NODES = 100_000;
  private static final int MOST_INTERVALS = 12_000;

  private final ShiftCatalogue catalogue;
  private final Demand floor;
  private final Allowance limit;
  private final ToDoubleFunction<Choice> price;
  private final List<List<Choice>> patterns = new ArrayList<>();
  private final List<ShiftOption> options = new ArrayList<>();

  /** For each cell, the last pattern that can put somebody in it. */
  private final int[] lastChance;

  private final int[] counts;

  /** The cheapest way to put some people in each cell. */
  private final Map<IntBuffer, int[]> byPeople = new LinkedHashMap<>();

  private double nodesLeft;

  private Enumeration(
      ShiftCatalogue catalogue,
      Demand floor,
      Allowance limit,
      ToDoubleFunction<Choice> price,
      double effort) {
    this.price = price;
    this.catalogue = catalogue;
    this.floor = floor;
    this.limit = limit;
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
   * @param judge tries a schedule, and returns the most that is still worth spending
   */
  static void within(
      Allowance limit,
      ToDoubleFunction<Choice> price,
      ShiftCatalogue catalogue,
      Demand floor,
      double effort,
      double solving,
      ToDoubleFunction<int[]> judge) {
    if (catalogue.patterns() > MOST_PATTERNS || !catalogue.teams().isEmpty()) {
      return;
    }
    var all = new Enumeration(catalogue, floor, limit, price, effort);
    all.extend(0);
    if (all.nodesLeft < 0
        || (double) all.byPeople.size() * catalogue.cells() > solving * MOST_INTERVALS) {
      return;
    }
    double most = Double.POSITIVE_INFINITY;
    for (int[] counts :
        all.byPeople.values().stream().sorted(Comparator.comparingDouble(all::spent)).toList()) {
      if (all.spent(counts) < most) {
        most = judge.applyAsDouble(counts);
      }
    }
  }

  private double spent(int[] schedule) {
    return limit.spent(catalogue, schedule);
  }

  private void extend(int next) {
    // The patterns of one head count are neighbours, so after the last of them it is settled.
    if (next > 0
        && (next == patterns.size()
            || !options.get(next).heads().equals(options.get(next - 1).heads()))
        && heads(options.get(next - 1)) < options.get(next - 1).heads().least()) {
      return;
    }
    int[] people = catalogue.people(counts);
    for (int cell = 0; cell < people.length; cell++) {
      if (people[cell] > floor.most(cell)
          || (lastChance[cell] < next && people[cell] < floor.least(cell))) {
        return;
      }
    }
    if (next == patterns.size()) {
      byPeople.merge(
          IntBuffer.wrap(people),
          counts.clone(),
          (one, other) -> catalogue.sum(price, other) < catalogue.sum(price, one) ? other : one);
      return;
    }
    int added = 0;
    for (;
        limit.left(catalogue, counts) >= 0
            && heads(options.get(next)) <= options.get(next).heads().most()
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
    return catalogue.options().stream()
        .filter(own -> own.heads().equals(option.heads()))
        .mapToInt(own -> own.people(counts))
        .sum();
  }
}
