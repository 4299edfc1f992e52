package qtide.ratefunctions.internal.runs;

import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;

/** A run that can tell more than the moments at one time. */
public interface Inspectable extends Run {
  /** The law of a state now. */
  CountLaw lawOf(int state);

  /** How some states at a later time depend on their values now. The run stays where it is. */
  Lagged lookAhead(double later, int[] states);

  /**
   * Moves on together with a run of a slightly different chain, by the same method, so that the
   * difference of their moments is accurate.
   *
   * @param spread how much the chains differ, as a share of the parameter in which they do
   */
  default Twins advanceBeside(Inspectable twin, double to, double spread) {
    return new Twins(advance(to, null), twin.advance(to, null));
  }

  /**
   * Some states at two times.
   *
   * @param earlier their means at the first time
   * @param later their means at the second
   * @param covariances of each at the second time, with each at the first
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and not compared.
  record Lagged(double[] earlier, double[] later, double[][] covariances) {}

  /** The moments of a run, and of its twin. */
  record Twins(Moments own, Moments twin) {}
}
