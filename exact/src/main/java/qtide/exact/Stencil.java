package qtide.exact;

import java.util.Arrays;

/**
 * One jump of the uniformized chain, as a banded matrix stored by diagonals. The JIT vectorises a
 * loop only if all its arrays share one index, so each diagonal works on a shifted copy of a block
 * of the law. A block and its copies stay in the first-level cache.
 */
final class Stencil {
  private static final int BLOCK = 1024;

  private final int cells;
  private final int padding;
  private final int[] offsets;

  /**
   * For each block, the chance of staying and then of arriving by each move. Moves are applied in
   * pairs, so an odd number of them is padded with zeros.
   */
  private final double[][][] chances;

  private final double[] here;
  private final double[] first;
  private final double[] second;

  Stencil(Generator generator, double rate) {
    cells = generator.box().cells();
    offsets = new int[Math.max(2, generator.moves() + generator.moves() % 2)];
    int size = Math.min(BLOCK, cells);
    chances = new double[(cells + size - 1) / size][1 + offsets.length][size];
    for (double[][] block : chances) {
      Arrays.fill(block[0], 1);
    }
    int widest = 0;
    for (int move = 0; move < generator.moves(); move++) {
      fill(move, generator.rates(move), generator.landings(move), rate);
      widest = Math.max(widest, Math.abs(offsets[move]));
    }
    padding = widest;
    here = new double[size];
    first = new double[size];
    second = new double[size];
  }

  private void fill(int move, double[] rates, int[] landings, double rate) {
    for (int cell = 0; cell < cells; cell++) {
      double chance = rates[cell] / rate;
      chances[cell / BLOCK][0][cell % BLOCK] -= chance;
      int landing = landings[cell];
      if (landing < cells) {
        chances[landing / BLOCK][1 + move][landing % BLOCK] = chance;
        offsets[move] = landing - cell;
      }
    }
  }

  /** Vectors start with this many zeros, so that no copy needs an edge case. */
  int padding() {
    return padding;
  }

  int length() {
    return chances.length * here.length + 2 * padding;
  }

  void apply(double[] from, double[] to) {
    int size = here.length;
    for (int block = 0, start = padding; block < chances.length; block++, start += size) {
      double[][] diagonals = chances[block];
      System.arraycopy(from, start, here, 0, size);
      for (int move = 0; move < offsets.length; move += 2) {
        System.arraycopy(from, start - offsets[move], first, 0, size);
        System.arraycopy(from, start - offsets[move + 1], second, 0, size);
        if (move == 0) {
          begin(here, diagonals[0], diagonals[1], first, diagonals[2], second);
        } else {
          add(here, diagonals[move + 1], first, diagonals[move + 2], second);
        }
      }
      System.arraycopy(here, 0, to, start, size);
    }
  }

  private static void begin(
      double[] sum, double[] stay, double[] a, double[] x, double[] b, double[] y) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = stay[i] * sum[i] + a[i] * x[i] + b[i] * y[i];
    }
  }

  private static void add(double[] sum, double[] a, double[] x, double[] b, double[] y) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * x[i] + b[i] * y[i];
    }
  }

  static void addTimes(double factor, double[] vector, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }
}
