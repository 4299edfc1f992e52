package qtide.ode;

import java.util.Arrays;

/**
 * A system's slopes J by differences, and the LU factors of {@code I - c J}. Each row is stored
 * from its first entry to the diagonal, and each column likewise, so a banded system is cheap and
 * its cost is known beforehand. There is no pivoting: poor factors make Newton's method fail, and
 * the shorter step that follows brings the matrix nearer to I.
 */
final class Jacobian {
  /** The slopes and factors together then take about 160 MB. */
  private static final double MAX_ENTRIES = 1e7;

  // A row ends just before the diagonal, and a column on it.
  private final double[][] rows;
  private final double[][] columns;
  private final double[][] lower;
  private final double[][] upper;
  private double entries;
  private double factorWork;

  Jacobian(PiecewiseSystem system, double time, double[] state) {
    int size = state.length;
    rows = new double[size][0];
    columns = new double[size][0];
    lower = new double[size][];
    upper = new double[size][];
    // A law that has all but died out bends within a far smaller shift than a count does.
    double small = system instanceof LawSystem ? 1e-5 : 1;
    double[] moved = state.clone();
    for (int j = 0; j < size && entries <= MAX_ENTRIES; j++) {
      double shift = 1e-6 * (Math.abs(state[j]) + small);
      double[] above = new double[size];
      double[] below = new double[size];
      moved[j] = state[j] + shift;
      system.derivative(time, moved, above);
      moved[j] = state[j] - shift;
      system.derivative(time, moved, below);
      moved[j] = state[j];
      Arrays.setAll(above, i -> (above[i] - below[i]) / (2 * shift));
      store(j, above);
    }
    for (int i = 0; i < size; i++) {
      for (int j = i - rows[i].length; j < i; j++) {
        factorWork += Math.min(j - i + rows[i].length, columns[j].length);
      }
      for (int j = i + 1 - columns[i].length; j <= i; j++) {
        factorWork += Math.min(j - i + columns[i].length, rows[j].length);
      }
    }
  }

  private void store(int j, double[] slopes) {
    int first = 0;
    while (first < j && slopes[first] == 0) {
      first++;
    }
    columns[j] = Arrays.copyOfRange(slopes, first, j + 1);
    entries += columns[j].length;
    for (int i = j + 1; i < slopes.length; i++) {
      if (slopes[i] != 0) {
        if (rows[i].length == 0) {
          rows[i] = new double[i - j];
          entries += i - j;
        }
        rows[i][j - i + rows[i].length] = slopes[i];
      }
    }
  }

  /** The operations of {@link #factor}, or infinity if the matrix is too large to hold. */
  double factorWork() {
    return entries > MAX_ENTRIES ? Double.POSITIVE_INFINITY : 3 * factorWork;
  }

  double solveWork() {
    return 3 * entries;
  }

  void factor(double c) {
    for (int i = 0; i < rows.length; i++) {
      double[] row = new double[rows[i].length];
      for (int k = 0, j = i - row.length; j < i; k++, j++) {
        int diagonal = upper[j].length - 1;
        row[k] = (-c * rows[i][k] - overlap(row, k, upper[j], diagonal)) / upper[j][diagonal];
      }
      lower[i] = row;
      double[] column = new double[columns[i].length];
      for (int k = 0, j = i + 1 - column.length; j <= i; k++, j++) {
        column[k] =
            (j == i ? 1 : 0) - c * columns[i][k] - overlap(column, k, lower[j], lower[j].length);
      }
      upper[i] = column;
    }
  }

  /** Replaces b by the solution of {@code (I - c J) x = b}. */
  void solve(double[] b) {
    for (int i = 0; i < b.length; i++) {
      b[i] -= overlap(lower[i], lower[i].length, b, i);
    }
    for (int j = b.length - 1; j >= 0; j--) {
      int diagonal = upper[j].length - 1;
      b[j] /= upper[j][diagonal];
      for (int k = 0; k < diagonal; k++) {
        b[j - diagonal + k] -= upper[j][k] * b[j];
      }
    }
  }

  /** The scalar product of two arrays that are aligned at these ends. */
  private static double overlap(double[] a, int endOfA, double[] b, int endOfB) {
    double sum = 0;
    for (int back = Math.min(endOfA, endOfB); back > 0; back--) {
      sum += a[endOfA - back] * b[endOfB - back];
    }
    return sum;
  }
}
