package qtide.limits.stationary;

import qtide.ratefunctions.times.PhaseType;
import qtide.ratefunctions.times.TimeLaw;

/**
 * A handle time as the diffusion sees it.
 *
 * @param start0 the chance of starting in phase 0
 * @param load0 the share of the load in phase 0
 * @param end0 the rate at which a call in phase 0 ends; likewise {@code end1}
 * @param forward the rate from phase 0 to phase 1, and {@code backward} the reverse
 */
record TwoPhases(
    double start0, double load0, double end0, double end1, double forward, double backward) {
  static TwoPhases of(PhaseType phases) {
    return new TwoPhases(
        phases.initial(0),
        phases.load(0),
        phases.rate(0) * phases.exit(0),
        phases.rate(1),
        phases.rate(0) * phases.routing(0, 1),
        0);
  }

  /**
   * For an scv below 1/2, which no two true phases have. The diffusion needs only a stable drift
   * and a positive covariance, and has both when a rate and a starting chance are allowed below
   * zero.
   *
   * <p>With a mean of 1, the transform of these phases is (1 + a s) / (1 + (1 + a) s + b s^2). That
   * keeps the variance for any b, and the third moment for one. A small b, or a nonzero a with very
   * regular arrivals, would spoil the covariance, so the third moment then gives way.
   */
  static TwoPhases regular(TimeLaw law, double arrivalScv) {
    double mean = law.mean();
    double second = (1 + law.scv()) / 2;
    double third = law.thirdMoment() / (6 * mean * mean * mean);
    double b =
        arrivalScv < 0.5 ? 1 - second : Math.max(1.0 / 6, (second - third) / (1 - second) - second);
    double a = b + second - 1;
    double forward = 1 / (2 * b);
    return new TwoPhases(
        1 - a * forward, 0.5, 0, 2 / mean, forward / mean, ((1 + 2 * a) * forward - 2) / mean);
  }
}
