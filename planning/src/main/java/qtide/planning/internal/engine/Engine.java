package qtide.planning.internal.engine;

import java.util.Set;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Rule;

/** A way to work out one queue's day, with its settings. Implementations are immutable. */
public interface Engine {
  /** The rules that it follows. A centre with any other is refused. */
  Set<Rule> rules();

  /** Solves a problem that has only those rules. */
  DayFigures solve(Problem problem);

  default boolean follows(Centre centre) {
    return Rule.unclaimed(centre, rules()).isEmpty();
  }
}
