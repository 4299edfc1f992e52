package qtide.exact;

import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.StepwiseSolver;

/**
 * The forward equations of a chain, on a box of states that moves with the probability. The cost
 * grows with the spread of the law and the rate of jumps; {@link ExactCost} estimates it. Constant
 * pieces are solved by uniformization (Jensen, 1953) and others by Dormand–Prince.
 */
public final class Exact implements StepwiseSolver {
  /** A run never drops more probability than this. */
  public static final double MAX_LOST_MASS = 1e-9;

  @Override
  public Run start(Chain chain, double time) {
    return ExactRun.start(chain.blueprint(), time);
  }
}
