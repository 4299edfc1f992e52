package qtide.planning.internal.trust;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.planning.Method;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;

/**
 * The ways to solve one problem, whether it is a queue or any chain.
 *
 * @param <T> a solution
 */
public interface Solutions<T> {
  /** The intervals that get figures, as the user knows them. */
  Grid grid();

  /** The exact solution, or null if it is estimated to take more than so many seconds. */
  @Nullable T exact(Settings settings, double seconds);

  /** The closures that are worth a first try, the most accurate first. There are at least two. */
  List<Method> closures();

  /** The solution by a closure or by simulation, within the settings' budget, and with no check. */
  T solve(Settings settings);

  /** How many replications of a simulation fit in so many seconds of work. */
  int replicationsWithin(Settings settings, double seconds);

  Method method(T solution);

  Remarks remarks(T solution);

  /** The columns of a solution that are checked, to be set beside those of another. */
  List<Series> series(T solution, T beside);

  /** The intervals in which a closure had to be held within bounds, unless it has said so. */
  default BitSet strained(T solution) {
    return new BitSet();
  }

  /** Whether a closure left nothing out, so that it needs no check. */
  default boolean isExact(T solution) {
    return false;
  }
}
