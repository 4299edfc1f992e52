package qtide.ratefunctions.stationary;

import java.util.Optional;
import qtide.profiles.InputException;

/** A way to find what a queue settles to. */
public interface SteadyModel {
  /** Why the model does not cover a stable queue, as a clause such as "needs Poisson arrivals". */
  Optional<String> obstacle(SteadyQueue queue);

  /** Solves a queue, or refuses it if it is not stable or has an {@link #obstacle}. */
  SteadyState solve(SteadyQueue queue, Thresholds thresholds);

  /** The refusals of {@link #solve}. */
  default void requireInRange(SteadyQueue queue) {
    queue.requireStable();
    Optional<String> obstacle = obstacle(queue);
    if (obstacle.isPresent()) {
      throw new InputException("this model " + obstacle.get());
    }
  }
}
