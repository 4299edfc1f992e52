package qtide.planning.internal.chains;

import qtide.exact.Exact;
import qtide.limits.Limit;
import qtide.limits.MarginalClosure;
import qtide.planning.Method;
import qtide.planning.internal.settings.Settings;
import qtide.ratefunctions.StepwiseSolver;

/** The solver behind each method that follows a chain step by step. */
public final class Solvers {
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
      case MARGINAL -> new MarginalClosure().withBudget(settings.tolerance(), seconds);
      case AUTO, FLUID, DGA, TGA, SIMULATE ->
          throw new IllegalArgumentException(settings.method() + " does not step through a chain");
    };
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
