package qtide.ratefunctions;

import java.util.List;
import java.util.Optional;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;

/** A chain's moments at the end of each interval of a grid. Immutable. */
public final class Trajectory {
  private final Grid grid;
  private final List<Moments> moments;
  private final List<Moments> standardErrors;

  /** For Qtide's own solvers; not promised. */
  public Trajectory(Grid grid, List<Moments> moments, List<Moments> standardErrors) {
    this.grid = grid;
    this.moments = List.copyOf(moments);
    this.standardErrors = List.copyOf(standardErrors);
  }

  public Grid grid() {
    return grid;
  }

  /** The moments at the end of an interval, counted from zero. */
  public Moments atEndOf(int interval) {
    return moments.get(interval);
  }

  /** The moments at a time, which must be the end of an interval. */
  public Moments at(double time) {
    int interval = grid.intervalAt(time - 1e-12 * (grid.to() - grid.from()) - Math.ulp(time));
    if (interval < 0 || grid.end(interval) - time > 1e-9 * grid.length(interval)) {
      throw new InputException("no interval of the grid ends at " + Decimals.format(time));
    }
    return moments.get(interval);
  }

  /** The standard error of each figure of {@link #atEndOf}, where they were simulated. */
  public Optional<Moments> standardErrorsAtEndOf(int interval) {
    return standardErrors.isEmpty() ? Optional.empty() : Optional.of(standardErrors.get(interval));
  }
}
