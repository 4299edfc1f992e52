package qtide.planning.internal.chains;

import qtide.exact.Exact;
import qtide.limits.Limit;
import qtide.planning.Method;
import qtide.planning.internal.settings.Settings;
import qtide.ratefunctions.StepwiseSolver;

/** The solver behind each method that follows a chain step by step. */
public final class Solvers {
  private Solvers() {}

  public static StepwiseSolver of(Method method, double tolerance) {
    return method == Method.EXACT ? new Exact() : limit(method).withTolerance(tolerance);
  }

  /** The settings' solver, with their budget if they have one. */
  public static StepwiseSolver of(Settings settings) {
    if (Double.isNaN(settings.budget())) {
      return of(settings.method(), settings.tolerance());
    }
    return settings.method() == Method.EXACT
        ? Exact.withBudget(settings.budget())
        : limit(settings.method()).withBudget(settings.tolerance(), settings.budget());
  }

  static Limit limit(Method method) {
    return switch (method) {
      case STANDARD -> Limit.STANDARD;
      case ADJUSTED -> Limit.ADJUSTED;
      case SKEW -> Limit.SKEW;
      case AUTO, FLUID, DGA, TGA, EXACT, SIMULATE ->
          throw new IllegalArgumentException(method + " is no limit of a chain");
    };
  }

  /** Whether a method closes the moment equations, so that it solves any chain, but not exactly. */
  public static boolean isClosure(Method method) {
    return method == Method.STANDARD || method == Method.ADJUSTED || method == Method.SKEW;
  }

  /** Whether a method moves a chain on step by step, so that a search can fork its run. */
  public static boolean isStepwise(Method method) {
    return method == Method.AUTO || method == Method.EXACT || isClosure(method);
  }
}
