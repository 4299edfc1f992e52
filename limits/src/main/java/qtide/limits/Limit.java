package qtide.limits;

import java.util.Locale;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.internal.runs.Budget;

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

  /** The seconds of work that a run may do, unless another budget is asked for. */
  public static final double DEFAULT_BUDGET = 30;

  @Override
  public Run start(Chain chain, double time) {
    return withTolerance(DEFAULT_TOLERANCE).start(chain, time);
  }

  /** This limit with another relative error per step, from 1e-13 to 1e-2. */
  public StepwiseSolver withTolerance(double tolerance) {
    return withBudget(tolerance, DEFAULT_BUDGET);
  }

  /**
   * As {@link #withTolerance}, but a run fails once it has done about so many seconds of work. Work
   * is counted and not timed, and each stop adds a thousandth to the budget.
   */
  public StepwiseSolver withBudget(double tolerance, double seconds) {
    requireTolerance(tolerance);
    return new LimitSolver(this, tolerance, Budget.requireSeconds(seconds));
  }

  /** Refuses a tolerance that {@link #withTolerance} would. */
  public static void requireTolerance(double tolerance) {
    if (!(tolerance >= 1e-13 && tolerance <= 1e-2)) {
      throw new InputException(
          "the tolerance must be from 1e-13 to 0.01, not " + Decimals.format(tolerance));
    }
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  int order() {
    return this == SKEW ? 3 : 2;
  }
}
