package qtide.exact;

import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.internal.TabulatedLaw;

/** Sums masses on a box into the law of a count. */
final class Marginal {
  private final int[] counts;
  private final int lowest;
  private final int width;

  /** Whether the count rises by one from cell to cell, and starts again after each row. */
  private final boolean runsAlongRows;

  Marginal(int[] counts) {
    this.counts = counts;
    int low = Integer.MAX_VALUE;
    int high = Integer.MIN_VALUE;
    for (int count : counts) {
      low = Math.min(low, count);
      high = Math.max(high, count);
    }
    lowest = low;
    width = high - low + 1;
    boolean inStep = counts.length % width == 0;
    for (int cell = 0; cell < counts.length; cell++) {
      inStep &= counts[cell] == lowest + cell % width;
    }
    runsAlongRows = inStep;
  }

  int width() {
    return width;
  }

  /** The chance of each count, from the masses of the cells in one row or several. */
  double[] sum(double[]... rows) {
    if (runsAlongRows && rows[0].length == width) {
      double[] sums = rows[0].clone();
      for (int row = 1; row < rows.length; row++) {
        Stencil.addTimes(1, rows[row], sums);
      }
      return sums;
    }
    double[] sums = new double[width];
    int cell = 0;
    for (double[] row : rows) {
      for (int i = 0; i < row.length && cell < counts.length; i++, cell++) {
        sums[counts[cell] - lowest] += row[i];
      }
    }
    return sums;
  }

  /** How many counts have any mass. */
  double range(double[] masses) {
    int held = 0;
    for (double mass : sum(masses)) {
      held += mass > 0 ? 1 : 0;
    }
    return held;
  }

  CountLaw law(double[] sums) {
    return new TabulatedLaw(lowest, sums);
  }
}
