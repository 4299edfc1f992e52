package qtide.planning.internal.staffing;

import java.util.Arrays;
import java.util.HashSet;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import qtide.planning.internal.objective.Assessment;
import qtide.planning.internal.objective.Objective;

/**
 * Takes away every agent that no target needs, where that lowers the price. It tries many cells in
 * one solution, and puts back those that are nearest to each new miss. A small plan is at last
 * tried cell by cell, which proves that it has no agent to spare. Not thread-safe.
 */
final class Trimming {
  /** Cells that are tried together are this many intervals apart. */
  private static final int STRIDE = 3;

  private static final int SMALL = 100;

  private final Objective objective;
  private final Function<int[], Assessment> assess;
  private final ToDoubleBiFunction<Assessment, int[]> price;
  private final int size;
  private int[] agents;
  private Assessment present;

  Trimming(
      Objective objective,
      Function<int[], Assessment> assess,
      ToDoubleBiFunction<Assessment, int[]> price,
      int[] agents,
      Assessment present) {
    this.objective = objective;
    this.assess = assess;
    this.price = price;
    this.agents = agents;
    this.present = present;
    size = objective.operation().grid().size();
  }

  int[] run() {
    int stride = Math.min(size, STRIDE);
    for (int set = 0; set < objective.operation().groups() * stride; set++) {
      var cells = new TreeSet<Integer>();
      for (int i = set % stride; i < size; i += stride) {
        cells.add(set / stride * size + i);
      }
      lower(cells);
    }
    // It goes round until every cell has failed since the last change.
    for (int cell = 0, failed = 0;
        agents.length <= SMALL && failed < agents.length;
        cell = (cell + 1) % agents.length) {
      failed = lower(new TreeSet<>(Set.of(cell))) ? 1 : failed + 1;
    }
    return agents;
  }

  /** Lowers some cells of one group for as long as any of them can spare an agent. */
  private boolean lower(NavigableSet<Integer> cells) {
    int[] before = agents;
    while (true) {
      cells.removeIf(cell -> !hasRoom(cell));
      if (cells.isEmpty()) {
        return !Arrays.equals(before, agents);
      }
      int[] fewer = agents.clone();
      cells.forEach(cell -> fewer[cell]--);
      Assessment after = assess.apply(fewer);
      if (!cells.removeAll(blamed(cells, after))) {
        if (price.applyAsDouble(after, fewer) < price.applyAsDouble(present, agents)) {
          agents = fewer;
          present = after;
        } else {
          cells.clear();
        }
      }
    }
  }

  /** A cell keeps its agents where a goal of its interval is missed already. */
  private boolean hasRoom(int cell) {
    return agents[cell] > objective.boundsOf(cell / size).least()
        && objective.operation().total(agents, cell % size) > objective.boundsOfAll().least()
        && IntStream.range(0, present.goals().size())
            .noneMatch(goal -> present.misses(goal, cell % size));
  }

  /** For each new miss, the last of the cells that its callers can have met. */
  private Set<Integer> blamed(NavigableSet<Integer> cells, Assessment after) {
    var blamed = new HashSet<Integer>();
    int first = cells.first() / size * size;
    for (int i = 0; i < size; i++) {
      for (int goal = 0; goal < after.goals().size(); goal++) {
        if (after.misses(goal, i) && !present.misses(goal, i)) {
          blamed.add(Objects.requireNonNullElse(cells.floor(first + i + 1), cells.first()));
        }
      }
    }
    return blamed;
  }
}
