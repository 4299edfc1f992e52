package qtide.planning.internal.chains;

import qtide.exact.Exact;
import qtide.limits.Limit;
import qtide.planning.Method;
import qtide.ratefunctions.StepwiseSolver;

/** The solver behind each method that follows a chain step by step. */
public final class Solvers {
  private Solvers() {}

  public static StepwiseSolver of(Method method, double tolerance) {
    return switch (method) {
      case EXACT -> new Exact();
      case STANDARD -> Limit.STANDARD.withTolerance(tolerance);
      case ADJUSTED -> Limit.ADJUSTED.withTolerance(tolerance);
      case SKEW -> Limit.SKEW.withTolerance(tolerance);
      case AUTO, FLUID, SIMULATE ->
          throw new IllegalArgumentException(method + " follows no chain step by step");
    };
  }
}
