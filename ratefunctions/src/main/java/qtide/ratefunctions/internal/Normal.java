package qtide.ratefunctions.internal;

import org.apache.commons.numbers.gamma.Erfc;

/** The standard normal law. */
public final class Normal {
  private static final double PEAK = 0.3989422804014327;
  private static final double HALF_ROOT = 0.7071067811865476;

  private Normal() {}

  public static double density(double z) {
    return PEAK * Math.exp(-0.5 * z * z);
  }

  public static double cdf(double z) {
    return 0.5 * Erfc.value(-HALF_ROOT * z);
  }
}
