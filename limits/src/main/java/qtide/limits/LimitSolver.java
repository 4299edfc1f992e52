package qtide.limits;

import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.StepwiseSolver;

/**
 * A limit with its settings.
 *
 * @param limit the equations
 * @param tolerance the relative error allowed in one step
 * @param seconds the budget of each run
 */
record LimitSolver(Limit limit, double tolerance, double seconds) implements StepwiseSolver {
  @Override
  public Run start(Chain chain, double time) {
    return LimitRun.start(this, chain.blueprint(), time);
  }
}
