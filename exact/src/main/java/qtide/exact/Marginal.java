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

  /** Overwrites the first {@link #width} numbers with the sums of masses that start at an index. */
  void sum(double[] masses, int first, double[] into) {
    if (countsCells) {
      System.arraycopy(masses, first, into, 0, width);
      return;
    }
    Arrays.fill(into, 0, width, 0);
    for (int cell = 0; cell < counts.length; cell++) {
      into[counts[cell] - lowest] += masses[first + cell];
    }
  }

  CountLaw law(double[] sums) {
    return new TabulatedLaw(lowest, sums);
  }
}
