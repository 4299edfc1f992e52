package qtide.ratefunctions;

import qtide.profiles.Grid;

/** A method that gives the moments of any chain. Implementations are immutable. */
public interface Solver {
  /** Starts the chain from its initial state at the grid's first start, and follows it. */
  Trajectory solve(Chain chain, Grid grid);
}
