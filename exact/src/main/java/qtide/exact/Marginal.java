package qtide.exact;

import java.util.Arrays;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.internal.TabulatedLaw;

/** Sums masses on a box into the law of a count. */
final class Marginal {
  private final int[] counts;
  private final int lowest;
  private final int width;
  private final boolean countsCells;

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
    boolean inStep = true;
    for (int cell = 0; cell < counts.length; cell++) {
      inStep &= counts[cell] == lowest + cell;
    }
    countsCells = inStep;
  }

  int width() {
    return width;
  }

  /** The chance of each count, from masses that start at an index. */
  double[] sum(double[] masses, int first) {
    if (countsCells) {
      return Arrays.copyOfRange(masses, first, first + width);
    }
    double[] sums = new double[width];
    for (int cell = 0; cell < counts.length; cell++) {
      sums[counts[cell] - lowest] += masses[first + cell];
    }
    return sums;
  }

  /** How many counts have any mass. */
  double range(double[] masses) {
    int held = 0;
    for (double mass : sum(masses, 0)) {
      held += mass > 0 ? 1 : 0;
    }
    return held;
  }

  CountLaw law(double[] sums) {
    return new TabulatedLaw(lowest, sums);
  }
}
