package qtide.planning.internal.chains;

import qtide.exact.Exact;
import qtide.limits.Limit;
import qtide.limits.MarginalClosure;
import qtide.planning.Method;
import qtide.planning.internal.settings.Settings;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.StepwiseSolver;

/** The solver behind each method that follows a chain step by step. */
public final class Solvers {
  private static final int FEW_STATES = 3;
  private static final double NETWORK_TOLERANCE = 1e-5;

  private Solvers() {}

  public static StepwiseSolver of(Method method, double tolerance) {
    return of(Settings.DEFAULTS.withMethod(method).withTolerance(tolerance));
  }

  /** The settings' solver, with their budget if they have one. */
  public static StepwiseSolver of(Settings settings) {
    boolean hasBudget = !Double.isNaN(settings.budget());
    double seconds = hasBudget ? settings.budget() : Limit.DEFAULT_BUDGET;
    return switch (settings.method()) {
      case EXACT -> hasBudget ? Exact.withBudget(seconds) : new Exact();
      case STANDARD -> Limit.STANDARD.withBudget(settings.tolerance(), seconds);
      case ADJUSTED -> Limit.ADJUSTED.withBudget(settings.tolerance(), seconds);
      case SKEW -> Limit.SKEW.withBudget(settings.tolerance(), seconds);
      case MARGINAL ->
          (chain, time) ->
              new MarginalClosure()
                  .withBudget(marginalTolerance(settings, chain), seconds)
                  .start(chain, time);
      case AUTO, FLUID, DGA, TGA, SIMULATE ->
          throw new IllegalArgumentException(settings.method() + " does not step through a chain");
    };
  }

  /** Beyond a few states the closure's own error is hundreds of times that of a looser step. */
  private static double marginalTolerance(Settings settings, Chain chain) {
    return chain.states().size() > FEW_STATES
        ? settings.toleranceOr(NETWORK_TOLERANCE)
        : settings.tolerance();
  }

  /** Whether a method closes the moment equations, so that it solves any chain, but not exactly. */
  public static boolean isClosure(Method method) {
    return method == Method.STANDARD
        || method == Method.ADJUSTED
        || method == Method.SKEW
        || method == Method.MARGINAL;
  }

  /** Whether a method moves a chain on step by step, so that a search can fork its run. */
  public static boolean isStepwise(Method method) {
    return method == Method.AUTO || method == Method.EXACT || isClosure(method);
  }
}
