package qtide.planning.internal.engine;

import java.util.Optional;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.ratefunctions.queue.Centre;

/** A way to work out a centre's day, with its settings. Implementations are immutable. */
public interface Engine {
  /** Why this engine cannot solve a centre, as a whole message; empty if it can. */
  Optional<String> obstacle(Centre centre);

  /** Whether it is estimated to need no more than so many seconds. Work is counted, not timed. */
  default boolean isWithin(double seconds, Problem problem) {
    return true;
  }

  /** Solves a problem whose centre has no {@linkplain #obstacle obstacle}. */
  DayFigures solve(Problem problem);
}
