package qtide.limits.fluid.internal;

import qtide.ratefunctions.times.TimeLaw;

/** Fluid spread evenly over a range of ages, counted in means. A negative age has yet to start. */
final class Ages {
  /** Over a narrower range, a difference of integrals would cancel. */
  private static final double POINT = 1e-6;

  /** Fluid that has shrunk to this share is dropped. */
  static final double GONE = 1e-11;

  private Ages() {}

  /** The share that lasts. The two ends may come in either order. */
  static double survival(TimeLaw law, double oneEnd, double otherEnd) {
    if (Math.abs(oneEnd - otherEnd) < POINT) {
      // A deterministic time that ends just now has not ended yet, whatever the rounding.
      double age = (oneEnd + otherEnd) / 2 * (1 - 1e-12);
      return age > 0 ? law.survival(age) : 1;
    }
    return Math.max(0, (integral(law, oneEnd) - integral(law, otherEnd)) / (oneEnd - otherEnd));
  }

  private static double integral(TimeLaw law, double age) {
    return age > 0 ? law.integratedSurvival(age) : age;
  }
}
