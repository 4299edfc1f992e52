package qtide.exact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.internal.runs.TabulatedLaw;

/** Sums masses on a box by the value of a count, perhaps with a weight on each cell. */
final class Marginal {
  private final int[] counts;
  private final int lowest;
  private final int width;

  /** Whether the count rises by one from cell to cell, and starts again after each row. */
  private final boolean runsAlongRows;

  private final double @Nullable [] weights;

  Marginal(int[] counts) {
    this(counts, null);
  }

  /** The weights are read at each sum, so they may change between sums. */
  Marginal(int[] counts, double @Nullable [] weights) {
    this.counts = counts;
    this.weights = weights;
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
    double[] sums = new double[width];
    sumInto(sums, rows);
    return sums;
  }

  /** Writes the same at the start of an array. */
  void sumInto(double[] sums, double[][] rows) {
    if (weights == null && runsAlongRows && rows[0].length == width) {
      System.arraycopy(rows[0], 0, sums, 0, width);
      for (int row = 1; row < rows.length; row++) {
        double[] masses = rows[row];
        for (int i = 0; i < masses.length; i++) {
          sums[i] += masses[i];
        }
      }
      return;
    }
    Arrays.fill(sums, 0, width, 0);
    int cell = 0;
    for (double[] row : rows) {
      for (int i = 0; i < row.length && cell < counts.length; i++, cell++) {
        sums[counts[cell] - lowest] += weights == null ? row[i] : weights[cell] * row[i];
      }
    }
  }

  /** How many counts have any mass. Weights may vary fast however many do, so they make it zero. */
  double range(double[] masses) {
    if (weights != null) {
      return 0;
    }
    int held = 0;
    for (double mass : sum(masses)) {
      held += mass > 0 ? 1 : 0;
    }
    return held;
  }

  CountLaw law(double[] sums) {
    return new TabulatedLaw(lowest, sums);
  }

  /** Where a count lies among the sums, or the nearer end if it is beyond them. */
  int placeOf(long count) {
    return (int) Math.max(0, Math.min(width, count - lowest));
  }

  /** The law that has these sums from some place on, and all other mass just below. */
  CountLaw upperPart(double[] sums, int first) {
    if (first == 0) {
      return law(sums);
    }
    double[] part = Arrays.copyOfRange(sums, first - 1, width);
    double upper = 0;
    for (int i = 1; i < part.length; i++) {
      upper += part[i];
    }
    part[0] = 1 - upper;
    return new TabulatedLaw(lowest + first - 1L, part);
  }

  /** The arrivals whose rates are the weights. */
  CountLaw.Arrivals arrivals(double[] sums) {
    double rate = 0;
    for (double sum : sums) {
      rate += Math.max(0, sum);
    }
    for (int i = 0; i < width && rate > 0; i++) {
      sums[i] /= rate;
    }
    return new CountLaw.Arrivals(rate, law(sums));
  }
}
