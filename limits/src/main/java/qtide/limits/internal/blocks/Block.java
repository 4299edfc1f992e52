package qtide.limits.internal.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.runs.TabulatedLaw;

/**
 * The joint law of a few states, on the cells where it has mass and a margin around them. The cells
 * are listed and fill no box, so a conserved total or a narrow ridge takes no room. Immutable.
 */
public final class Block {
  /** A jump lands on a cell that is not listed. */
  static final int UNLISTED = -1;

  /** A jump lands where the chain cannot be. */
  static final int IMPOSSIBLE = -2;

  public final int[] states;

  /** The states' values on each cell, in lexical order. */
  public final int[][] cells;

  public final double[] masses;

  public Block(int[] states, int[][] cells, double[] masses) {
    this.states = states;
    this.cells = cells;
    this.masses = masses;
  }

  /** An empty map from cells, in their order. */
  public static <V> NavigableMap<int[], V> byCell() {
    return new TreeMap<>(Arrays::compare);
  }

  public static Block of(int[] states, NavigableMap<int[], Double> masses) {
    return new Block(
            states,
            masses.keySet().toArray(new int[0][]),
            masses.values().stream().mapToDouble(mass -> mass).toArray())
        .normalised();
  }

  /** The values that some states have among all. */
  public static int[] cellOf(int[] states, double[] all) {
    int[] cell = new int[states.length];
    Arrays.setAll(cell, k -> (int) all[states[k]]);
    return cell;
  }

  public static int[] plus(int[] cell, int[] jump) {
    int[] sum = new int[cell.length];
    Arrays.setAll(sum, k -> cell[k] + jump[k]);
    return sum;
  }

  public int size() {
    return cells.length;
  }

  /** Writes a cell's values among those of all states. */
  public double[] place(int cell, double[] all) {
    for (int k = 0; k < states.length; k++) {
      all[states[k]] = cells[cell][k];
    }
    return all;
  }

  /** The number of cells with more than some mass. */
  public int held(double least) {
    int count = 0;
    for (double mass : masses) {
      count += mass > least ? 1 : 0;
    }
    return count;
  }

  /** The same cells with other masses, which are made non-negative with a sum of one. */
  public Block with(double[] weights) {
    return new Block(states, cells, weights).normalised();
  }

  private Block normalised() {
    double total = 0;
    for (int c = 0; c < masses.length; c++) {
      masses[c] = Math.max(0, masses[c]);
      total += masses[c];
    }
    for (int c = 0; c < masses.length; c++) {
      masses[c] /= total;
    }
    return this;
  }

  /** The law of some of the states. */
  public Block marginal(int... some) {
    NavigableMap<int[], Double> sums = byCell();
    double[] all = new double[states[states.length - 1] + 1];
    for (int c = 0; c < cells.length; c++) {
      if (masses[c] > 0) {
        sums.merge(cellOf(some, place(c, all)), masses[c], Double::sum);
      }
    }
    return of(some, sums);
  }

  public CountLaw lawOf(int state) {
    int k = Arrays.binarySearch(states, state);
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (int[] cell : cells) {
      least = Math.min(least, cell[k]);
      most = Math.max(most, cell[k]);
    }
    double[] sums = new double[most - least + 1];
    for (int c = 0; c < cells.length; c++) {
      sums[cells[c][k] - least] += masses[c];
    }
    return new TabulatedLaw(least, sums);
  }

  /**
   * The cell that a jump from each cell lands on. A jump keeps the order, so one pass finds all.
   */
  int[] landings(int[] jump, Region region) {
    double[] tops = tops(region);
    int[] landings = new int[cells.length];
    int[] target = new int[jump.length];
    for (int c = 0, next = 0; c < cells.length; c++) {
      for (int k = 0; k < jump.length; k++) {
        target[k] = cells[c][k] + jump[k];
      }
      int order = -1;
      while (next < cells.length && (order = Arrays.compare(cells[next], target)) < 0) {
        next++;
      }
      landings[c] = order == 0 ? next : isPossible(target, tops) ? UNLISTED : IMPOSSIBLE;
    }
    return landings;
  }

  private double[] tops(Region region) {
    return Arrays.stream(states).mapToDouble(i -> region.range(i).high()).toArray();
  }

  private static boolean isPossible(int[] cell, double[] tops) {
    for (int k = 0; k < cell.length; k++) {
      if (cell[k] < 0 || cell[k] > tops[k]) {
        return false;
      }
    }
    return true;
  }

  /** A jump, and the cells from which the chain may make it. */
  public interface Passage {
    int[] sizes();

    boolean mayLeave(int[] cell);
  }

  /**
   * The law on the cells with more than some mass, those next to them, and at least so many more.
   */
  public Block refitted(double least, int margin, List<? extends Passage> jumps, Region region) {
    int[][] core =
        IntStream.range(0, size())
            .filter(c -> masses[c] > least)
            .mapToObj(c -> cells[c])
            .toArray(int[][]::new);
    var layer = new ArrayList<int[]>();
    for (Passage jump : jumps) {
      int[] landings = new Block(states, core, masses).landings(jump.sizes(), region);
      for (int c = 0; c < core.length; c++) {
        if (landings[c] == UNLISTED && jump.mayLeave(core[c])) {
          layer.add(plus(core[c], jump.sizes()));
        }
      }
    }
    var added = new TreeSet<int[]>(Arrays::compare);
    layer.removeIf(cell -> !added.add(cell));
    double[] tops = tops(region);
    for (int enough = added.size() + margin; added.size() < enough && !layer.isEmpty(); ) {
      var next = new ArrayList<int[]>();
      for (int[] from : layer) {
        for (Passage jump : jumps) {
          int[] cell = plus(from, jump.sizes());
          if (isPossible(cell, tops)
              && !added.contains(cell)
              && Arrays.binarySearch(core, cell, Arrays::compare) < 0
              && jump.mayLeave(from)) {
            added.add(cell);
            next.add(cell);
          }
        }
      }
      layer = next;
    }
    int[][] all =
        Stream.concat(Arrays.stream(core), added.stream())
            .sorted(Arrays::compare)
            .toArray(int[][]::new);
    var wider = new Block(states, all, new double[all.length]);
    for (int c = 0, old = 0; c < all.length; c++) {
      while (old < cells.length - 1 && Arrays.compare(cells[old], all[c]) < 0) {
        old++;
      }
      wider.masses[c] = Arrays.equals(cells[old], all[c]) ? masses[old] : 0;
    }
    return wider.normalised();
  }
}
