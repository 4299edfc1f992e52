package qtide.limits;

import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.StepwiseSolver;

/** The three sets of moment equations, each solved by adaptive Dormand–Prince. */
public enum Limit implements StepwiseSolver {
  /** Kurtz's fluid and diffusion limits (1978): rates and their gradients at the mean. */
  STANDARD,

  /** Ko and Gautam's adjusted limits (2013): rates averaged over a Gaussian. */
  ADJUSTED,

  /** As {@link #ADJUSTED}, with third moments and the Gram–Charlier term that they give. */
  SKEW;

  /** The relative error allowed in one step, unless another is asked for. */
  public static final double DEFAULT_TOLERANCE = 1e-8;

  @Override
  public Run start(Chain chain, double time) {
    return LimitRun.start(this, DEFAULT_TOLERANCE, chain, time);
  }

  /** This limit with another relative error per step, from 1e-13 to 1e-2. */
  public StepwiseSolver withTolerance(double tolerance) {
    requireTolerance(tolerance);
    return (chain, time) -> LimitRun.start(this, tolerance, chain, time);
  }

  /** Refuses a tolerance that {@link #withTolerance} would. */
  public static void requireTolerance(double tolerance) {
    if (!(tolerance >= 1e-13 && tolerance <= 1e-2)) {
      throw new InputException(
          "the tolerance must be from 1e-13 to 0.01, not " + Decimals.format(tolerance));
    }
  }

  int order() {
    return this == SKEW ? 3 : 2;
  }
}
