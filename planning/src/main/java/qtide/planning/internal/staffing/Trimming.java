package qtide.planning.internal.staffing;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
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
  private final List<List<Integer>> independent;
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
    independent = objective.independentGroups();
    this.agents = agents;
    this.present = present;
    size = objective.operation().grid().size();
  }

  int[] run() {
    int stride = Math.min(size, STRIDE);
    int turns = independent.stream().mapToInt(List::size).max().orElseThrow();
    for (int set = 0; set < turns * stride; set++) {
      var cells = new TreeSet<Integer>();
      for (List<Integer> groups : independent) {
        for (int i = set % stride; i < size && set / stride < groups.size(); i += stride) {
          cells.add(groups.get(set / stride) * size + i);
        }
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

  /**
   * Lowers some cells, of one group in each independent set, for as long as any of them can spare
   * an agent.
   */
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

  /**
   * A cell keeps its agents where a goal of its interval, and of its own stations, is missed
   * already.
   */
  private boolean hasRoom(int cell) {
    return agents[cell] > objective.boundsOf(cell / size).least()
        && objective.operation().total(agents, cell % size) > objective.boundsOfAll().least()
        && IntStream.range(0, present.goals().size())
            .noneMatch(goal -> present.misses(goal, cell % size) && bearsOn(cell / size, goal));
  }

  private boolean bearsOn(int group, int goal) {
    return independent.size() == 1
        || independent.stream()
            .anyMatch(groups -> groups.contains(group) && present.answersTo(goal, groups));
  }

  /**
   * For each new miss, the last of the cells that its callers can have met. Those of other stations
   * are blamed only once no miss is left that a station's own cell explains.
   */
  private Set<Integer> blamed(NavigableSet<Integer> cells, Assessment after) {
    var own = new HashSet<Integer>();
    var others = new HashSet<Integer>();
    for (int group : cells.stream().mapToInt(cell -> cell / size).distinct().toArray()) {
      NavigableSet<Integer> ofGroup = cells.subSet(group * size, true, (group + 1) * size, false);
      for (int i = 0; i < size; i++) {
        for (int goal = 0; goal < after.goals().size(); goal++) {
          if (after.misses(goal, i) && !present.misses(goal, i)) {
            int cell =
                Objects.requireNonNullElse(ofGroup.floor(group * size + i + 1), ofGroup.first());
            boolean isNear = independent.size() == 1 || Math.abs(cell % size - i) <= STRIDE;
            (isNear && bearsOn(group, goal) ? own : others).add(cell);
          }
        }
      }
    }
    return own.isEmpty() ? others : own;
  }
}
