package qtide.ratefunctions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Grid;

/** A solver's knowledge of a chain, moving forward in time. Not thread-safe. */
public interface Run {
  double time();

  /**
   * Moves on to a time, and returns the moments there with the tallies since the last stop. Events
   * at that time have not happened yet; they do when the run moves on.
   *
   * @param watcher if given, sees the law of a count all along the way
   */
  Moments advance(double to, @Nullable Watcher watcher);

  /**
   * A separate run that has this one's law at {@code time}, on a chain with the same states. It
   * follows that chain's events from then on, those at {@code time} included.
   */
  Run fork(Chain chain, double time);

  /**
   * Stops at the end of each interval of a grid that starts now or later.
   *
   * @param progress hears the share of the intervals that is done
   */
  default Trajectory follow(Grid grid, DoubleConsumer progress) {
    var moments = new ArrayList<Moments>();
    for (int i = 0; i < grid.size(); i++) {
      if (time() < grid.start(i)) {
        advance(grid.start(i), null);
      }
      moments.add(advance(grid.end(i), null));
      progress.accept((i + 1.0) / grid.size());
    }
    return new Trajectory(grid, moments, List.of());
  }

  /** Follows the law of one state between stops. */
  interface Watcher {
    State watched();

    /** The law at each time in a span without breakpoints. It is valid during this call only. */
    void see(double from, double to, DoubleFunction<CountLaw> lawAt);

    /**
     * The rates of the streams of arrivals whose view is wanted. The laws that {@link #see} is
     * shown answer {@link CountLaw#seenBy} for each. They depend on time as the chain's own rates
     * do.
     */
    default List<Rate> streams() {
      return List.of();
    }

    /**
     * The watchers that a solver serves in place of this one, each with its own state and streams.
     * They are the same at every call.
     */
    default List<Watcher> parts() {
      return List.of(this);
    }
  }
}
