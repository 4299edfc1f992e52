package qtide.exact;

import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.internal.runs.Budget;

/**
 * The forward equations of a chain, on a box of states that moves with the probability. The cost
 * grows with the spread of the law and the rate of jumps; {@link ExactCost} estimates it. Constant
 * pieces are solved by uniformization (Jensen, 1953), as a Chebyshev series where it can, and
 * others by Dormand–Prince.
 */
public final class Exact implements StepwiseSolver {
  /** A run never drops more probability than this. */
  public static final double MAX_LOST_MASS = 1e-9;

  /** The seconds of work that a run may do, unless another budget is asked for. */
  public static final double DEFAULT_BUDGET = 300;

  private final double seconds;

  public Exact() {
    this(DEFAULT_BUDGET);
  }

  private Exact(double seconds) {
    this.seconds = Budget.requireSeconds(seconds);
  }

  /**
   * The method whose runs fail once they have done, or are sure to need, about so many seconds of
   * work. Work is counted and not timed, and each stop adds a thousandth to the budget.
   */
  public static Exact withBudget(double seconds) {
    return new Exact(seconds);
  }

  @Override
  public Run start(Chain chain, double time) {
    return ExactRun.start(chain.blueprint(), time, new Budget(seconds));
  }
}
