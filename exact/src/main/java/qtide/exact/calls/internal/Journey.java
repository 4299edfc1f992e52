package qtide.exact.calls.internal;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One caller's way through a network.
 *
 * @param entrance the tally of the queue at which the caller came in
 * @param interval the interval that counts this stay, or -1
 * @param random decides the caller's routes and later visits, so every staffing meets the same ones
 */
record Journey(Tally entrance, int interval, double start, SplittableRandom random) {
  /** Begins a journey with an attempt from outside. */
  static Journey begin(QueueState queue, CallerDraws draws, boolean isRedial, double now) {
    queue.tally.entered(isRedial);
    return new Journey(queue.tally, isRedial ? -1 : queue.piece.interval(), now, draws.split());
  }

  /** Ends a journey, if the caller has one. */
  static void end(@Nullable Journey journey, double now, boolean isDone) {
    if (journey != null && journey.interval >= 0) {
      journey.entrance.left(journey.interval, now - journey.start, isDone);
    }
  }
}
