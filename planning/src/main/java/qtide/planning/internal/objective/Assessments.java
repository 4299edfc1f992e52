package qtide.planning.internal.objective;

import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import qtide.planning.Method;
import qtide.planning.internal.operation.OperationFigures;
import qtide.planning.internal.settings.Settings;

/**
 * Assesses plans, and remembers the last few. A search that has settled comes back to the same
 * plans, and on the same callers they give the same figures. Thread-safe.
 */
public final class Assessments {
  private static final int KEPT = 64;

  private record Key(IntBuffer people, Sampling look, int stream) {}

  private final Objective objective;
  private final BiFunction<Settings, int[], OperationFigures> solver;
  private final Map<Key, Assessment> known = new LinkedHashMap<>();

  public Assessments(Objective objective, BiFunction<Settings, int[], OperationFigures> solver) {
    this.objective = objective;
    this.solver = solver;
  }

  /** The people of each cell must not change afterwards. */
  public Assessment of(int[] people, Sampling look, int stream) {
    boolean isSimulated = objective.settings().method() == Method.SIMULATE;
    var key =
        new Key(
            IntBuffer.wrap(people), isSimulated ? look : Sampling.ROUND, isSimulated ? stream : 0);
    synchronized (known) {
      Assessment found = known.get(key);
      if (found != null) {
        return found;
      }
    }
    var assessment =
        new Assessment(
            objective, solver.apply(look.settings(objective, stream), people), look.caution());
    synchronized (known) {
      known.put(key, assessment);
      if (known.size() > KEPT) {
        known.remove(known.keySet().iterator().next());
      }
    }
    return assessment;
  }
}
