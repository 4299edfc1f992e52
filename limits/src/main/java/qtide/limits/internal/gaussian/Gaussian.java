package qtide.limits.internal.gaussian;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import qtide.ratefunctions.stationary.Panels;
import qtide.ratefunctions.stationary.SystemLaw;

/** A normal law. Its variance may be zero. */
public record Gaussian(double mean, double variance) {
  /** The hazard rate of the standard normal law, which stays accurate in both tails. */
  public static double hazard(double z) {
    return Math.sqrt(2 / Math.PI) / Erfcx.value(z / Math.sqrt(2));
  }

  public double deviation() {
    return Math.sqrt(variance);
  }

  public double density(double x) {
    return Math.exp(-(x - mean) * (x - mean) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  }

  /** The chance of a value above x. */
  public double tail(double x) {
    return variance == 0
        ? (mean > x ? 1 : 0)
        : Erfc.value((x - mean) / Math.sqrt(2 * variance)) / 2;
  }

  /** The mean and variance of max(Y, 0). */
  public Gaussian positivePart() {
    if (variance == 0) {
      return new Gaussian(Math.max(0, mean), 0);
    }
    double first = mean * tail(0) + variance * density(0);
    return new Gaussian(first, Math.max(0, (mean - first) * first + variance * tail(0)));
  }

  public Panels panels() {
    return Panels.around(
        x -> -(x - mean) * (x - mean) / (2 * variance),
        mean,
        Double.NEGATIVE_INFINITY,
        deviation());
  }

  /** Cut at half-integers, with what lies below zero counted as zero. */
  public SystemLaw rounded() {
    return SystemLaw.of(
        mean - 8 * deviation() - 1,
        mean + 8 * deviation() + 1,
        count -> (count == 0 ? 1 : tail(count - 0.5)) - tail(count + 0.5));
  }
}
