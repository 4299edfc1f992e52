package qtide.limits;

import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.internal.runs.Budget;

/**
 * A closure that keeps the whole law of each state, and the covariances between them. It suits
 * counts that are too small for a Gaussian and too many for the exact method, such as a network of
 * stations with a few servers each. Its cost grows with the sum of the states' ranges, and with the
 * rate of their jumps. Immutable.
 *
 * <p>States that one rate reads together share a joint law while that is small enough and two
 * thirds of the budget are left, and a state in the thousands keeps only its moments. It is exact
 * where one block holds every state, for infinite-server networks from an empty start, and for a
 * Jackson network at rest.
 */
public final class MarginalClosure implements StepwiseSolver {
  /** The most cells of a joint law of two states, unless another number is asked for. */
  public static final int DEFAULT_LARGEST_BLOCK = 50_000;

  private final double tolerance;
  private final double seconds;
  private final int largestBlock;

  public MarginalClosure() {
    this(Limit.DEFAULT_TOLERANCE, Limit.DEFAULT_BUDGET, DEFAULT_LARGEST_BLOCK);
  }

  private MarginalClosure(double tolerance, double seconds, int largestBlock) {
    this.tolerance = tolerance;
    this.seconds = seconds;
    this.largestBlock = largestBlock;
  }

  /**
   * The closure with another tolerance, from 1e-13 to 1e-2. It sets both the steps and the ranges.
   */
  public MarginalClosure withTolerance(double other) {
    return withBudget(other, seconds);
  }

  /** As {@link Limit#withBudget}. */
  public MarginalClosure withBudget(double otherTolerance, double otherSeconds) {
    Limit.requireTolerance(otherTolerance);
    return new MarginalClosure(otherTolerance, Budget.requireSeconds(otherSeconds), largestBlock);
  }

  /**
   * The closure whose joint laws hold at most so many cells, or fewer with over two states. With 1,
   * each state has its own law.
   */
  public MarginalClosure withLargestBlock(int cells) {
    if (cells < 1) {
      throw new InputException("a block needs at least one cell, not " + cells);
    }
    return new MarginalClosure(tolerance, seconds, cells);
  }

  /**
   * {@inheritDoc}
   *
   * @throws InputException if a transition is not Poisson, or a small state starts at a fraction
   */
  @Override
  public Run start(Chain chain, double time) {
    return MarginalRun.start(this, chain.blueprint(), time);
  }

  // The check of the released API takes an inherited default of a new class for an abstract method.
  @Override
  public Trajectory solve(Chain chain, Grid grid) {
    return StepwiseSolver.super.solve(chain, grid);
  }

  /** A sentence that names the blocks which a run of this closure has now. */
  public static String describe(Run run) {
    return own(run).describe();
  }

  /** Whether a run of this closure has kept the joint law of all states so far. */
  public static boolean isExact(Run run) {
    return own(run).law().isExact();
  }

  private static MarginalRun own(Run run) {
    if (run instanceof MarginalRun marginal) {
      return marginal;
    }
    throw new IllegalArgumentException("this is no run of the marginal closure");
  }

  double tolerance() {
    return tolerance;
  }

  double seconds() {
    return seconds;
  }

  int largestBlock() {
    return largestBlock;
  }
}
