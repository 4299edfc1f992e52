package qtide.planning.volumes.internal;

import org.hipparchus.special.Beta;

/**
 * The central 95% of a Poisson count whose rate is gamma, which is a negative binomial law. Both
 * ends belong to the range, so for small counts it holds more than 95%.
 */
public record CountRange(double low, double high) {
  private static final double TAIL = 0.025;
  private static final double NORMAL_QUANTILE = 1.959964;

  /** A smaller cv changes no range, and would lose the beta function its precision. */
  private static final double LEAST_CV = 1e-4;

  /** Past this mean, the starting guess is right to a small part of the range. */
  private static final double LARGE = 1e4;

  public static CountRange of(double mean, double cv) {
    double spread = Math.max(cv, LEAST_CV);
    return new CountRange(
        quantile(mean, spread, TAIL, -NORMAL_QUANTILE),
        quantile(mean, spread, 1 - TAIL, NORMAL_QUANTILE));
  }

  /** Starts from Wilson and Hilferty's cube-root approximation, and steps to the exact count. */
  private static double quantile(double mean, double cv, double share, double normal) {
    double ninth = (1 / mean + cv * cv) / 9;
    double root = Math.max(0, 1 - ninth + normal * Math.sqrt(ninth));
    double count = Math.rint(mean * root * root * root);
    if (mean > LARGE) {
      return count;
    }
    while (atMost(count, mean, cv) < share) {
      count++;
    }
    while (count > 0 && atMost(count - 1, mean, cv) >= share) {
      count--;
    }
    return count;
  }

  private static double atMost(double count, double mean, double cv) {
    double shape = 1 / (cv * cv);
    return Beta.regularizedBeta(shape / (shape + mean), shape, count + 1);
  }
}
