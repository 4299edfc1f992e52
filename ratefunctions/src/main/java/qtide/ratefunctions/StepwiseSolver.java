package qtide.ratefunctions;

import qtide.profiles.Grid;

/** A solver that can stop at any time, and go on from there with the same chain or another. */
public interface StepwiseSolver extends Solver {
  /** A run of the chain from its initial state at {@code time}. */
  Run start(Chain chain, double time);

  @Override
  default Trajectory solve(Chain chain, Grid grid) {
    return start(chain, grid.from()).follow(grid, done -> {});
  }
}
