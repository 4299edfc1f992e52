package qtide.ratefunctions.times;

import qtide.profiles.Decimals;
import qtide.profiles.InputException;

/** What the laws have in common. */
final class Laws {
  private Laws() {}

  static void requirePositive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException(
          name + " must be finite and above zero, but is " + Decimals.format(value));
    }
  }

  /** The quantile of a law with unbounded support, by bisection on its cumulative hazard. */
  static double invert(TimeLaw law, double probability) {
    if (probability <= 0 || probability >= 1) {
      return probability <= 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    double target = -Math.log1p(-probability);
    double high = law.mean();
    while (law.cumulativeHazard(high) < target) {
      high *= 2;
    }
    double low = 0;
    for (double middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
      if (law.cumulativeHazard(middle) < target) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
