package qtide.exact;

import java.util.Arrays;

/**
 * One jump of the uniformized chain, as a banded matrix stored by diagonals. Vectors are cut into
 * rows of the box, which stay in the first-level cache. The JIT vectorises a loop only if all its
 * arrays share one index, so a move along a row works on a shifted copy.
 */
final class Stencil {
  /** Shorter rows are joined, because a loop costs more to start than they do. */
  private static final int SHORTEST_ROW = 96;

  private final int width;
  private final int largestJump;

  // Each move goes down so many rows, and along a row by so many cells.
  private final int[] downs;
  private final int[] alongs;

  /**
   * For each row, the chance of staying and then of arriving by each move. Moves are applied in
   * pairs, so an odd number of them is padded with zeros.
   */
  private final double[][][] chances;

  private final double[] first;
  private final double[] second;
  private int products;

  Stencil(Generator generator, double rate) {
    Box box = generator.box();
    int length = 1;
    for (int a = 0; a < box.dimension() && length < SHORTEST_ROW; a++) {
      length *= box.width(a);
    }
    width = length;
    largestJump = generator.largestJump();
    downs = new int[Math.max(2, generator.moves() + generator.moves() % 2)];
    alongs = new int[downs.length];
    chances = new double[box.cells() / width][1 + downs.length][width];
    for (double[][] row : chances) {
      Arrays.fill(row[0], 1);
    }
    for (int move = 0; move < generator.moves(); move++) {
      fill(move, generator.rates(move), generator.landings(move), rate);
    }
    shareEqualRows();
    first = new double[width];
    second = new double[width];
  }

  private void fill(int move, double[] rates, int[] landings, double rate) {
    int inside = 0;
    while (inside < rates.length && landings[inside] >= rates.length) {
      inside++;
    }
    if (inside < rates.length) {
      downs[move] = landings[inside] / width - inside / width;
      alongs[move] = landings[inside] % width - inside % width;
    }
    for (int row = 0, cell = 0; row < chances.length; row++) {
      double[] stay = chances[row][0];
      for (int i = 0; i < width; i++, cell++) {
        double chance = rates[cell] / rate;
        stay[i] -= chance;
        if (landings[cell] < rates.length) {
          chances[row + downs[move]][1 + move][i + alongs[move]] = chance;
        }
      }
    }
  }

  /** Most rates depend on few states, so most rows of a diagonal need no room in the cache. */
  private void shareEqualRows() {
    for (int row = 1; row < chances.length; row++) {
      for (int diagonal = 0; diagonal < chances[row].length; diagonal++) {
        if (Arrays.equals(chances[row][diagonal], chances[row - 1][diagonal])) {
          chances[row][diagonal] = chances[row - 1][diagonal];
        }
      }
    }
  }

  int largestJump() {
    return largestJump;
  }

  /** How many products with the matrix have been taken. */
  int products() {
    return products;
  }

  double[][] zeros() {
    return new double[chances.length][width];
  }

  /** The masses of the cells, cut into rows. */
  double[][] rowsOf(double[] masses) {
    double[][] rows = zeros();
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(masses, row * width, rows[row], 0, width);
    }
    return rows;
  }

  /** The reverse of {@link #rowsOf}, in an array of some length. */
  static double[] joined(double[][] rows, int length) {
    double[] masses = new double[length];
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, masses, row * rows[row].length, rows[row].length);
    }
    return masses;
  }

  /** Writes the product of the matrix and a vector. */
  void apply(double[][] from, double[][] to) {
    multiply(from, to, false);
  }

  /** Chebyshev's recurrence: twice the product with the last term, less the term it replaces. */
  void recur(double[][] last, double[][] older) {
    multiply(last, older, true);
  }

  private void multiply(double[][] from, double[][] to, boolean recurs) {
    products++;
    for (int row = 0; row < chances.length; row++) {
      double[][] diagonals = chances[row];
      for (int move = 0; move < downs.length; move += 2) {
        double[] x = source(from, row, move, first);
        double[] y = source(from, row, move + 1, second);
        if (move > 0) {
          add(to[row], recurs ? 2 : 1, diagonals[move + 1], x, diagonals[move + 2], y);
        } else if (recurs) {
          beginLess(to[row], diagonals[0], from[row], diagonals[1], x, diagonals[2], y);
        } else {
          begin(to[row], diagonals[0], from[row], diagonals[1], x, diagonals[2], y);
        }
      }
    }
  }

  /** What a move brings to a row. Where nothing can come from, the chance is zero anyway. */
  private double[] source(double[][] from, int row, int move, double[] spare) {
    double[] origin = from[Math.max(0, Math.min(from.length - 1, row - downs[move]))];
    int along = alongs[move];
    if (along == 0) {
      return origin;
    }
    System.arraycopy(
        origin, Math.max(0, -along), spare, Math.max(0, along), width - Math.abs(along));
    return spare;
  }

  private static void begin(
      double[] sum, double[] stay, double[] here, double[] a, double[] x, double[] b, double[] y) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = stay[i] * here[i] + a[i] * x[i] + b[i] * y[i];
    }
  }

  private static void beginLess(
      double[] sum, double[] stay, double[] here, double[] a, double[] x, double[] b, double[] y) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = 2 * (stay[i] * here[i] + a[i] * x[i] + b[i] * y[i]) - sum[i];
    }
  }

  private static void add(
      double[] sum, double factor, double[] a, double[] x, double[] b, double[] y) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * (a[i] * x[i] + b[i] * y[i]);
    }
  }

  static double sumOfSizes(double[] row) {
    double sum = 0;
    for (double value : row) {
      sum += Math.abs(value);
    }
    return sum;
  }

  static void addTimes(double a, double[] x, double b, double[] y, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }

  /**
   * Adds multiples of four vectors in a row. On short vectors, starting a loop is half the work.
   */
  static void addTimes(double[] factors, double[][] vectors, int first, double[] sum, int from) {
    double a = factors[first];
    double b = factors[first + 1];
    double c = factors[first + 2];
    double d = factors[first + 3];
    double[] w = vectors[first];
    double[] x = vectors[first + 1];
    double[] y = vectors[first + 2];
    double[] z = vectors[first + 3];
    for (int i = from; i < sum.length; i++) {
      sum[i] += a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }

  static void addTimes(double factor, double[] vector, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }
}
