package qtide.planning.internal.inspect;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks into some states of a run, at times that are in order and after its start. */
public sealed interface Inspector permits StepInspector, PathInspector {
  /** At each time, the law of each state. */
  List<List<Chances>> laws(double[] times);

  /**
   * For each pair of times, the covariances of the states.
   *
   * @param earlier none is before the start of the run
   */
  List<Covariances> lagged(double[] earlier, double[] later);

  /** Of each state at the later time with each at the earlier. Only a simulation has errors. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and not compared.
  record Covariances(double[][] values, double @Nullable [][] errors) {}
}
