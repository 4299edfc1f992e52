package qtide.ratefunctions.internal;

import java.util.Arrays;
import qtide.ratefunctions.Dispersion;

/**
 * A jump vector and its rate.
 *
 * @param label what messages call it, with its place in a file if it has one
 * @param rate its rate
 * @param states the states that it moves, in order
 * @param sizes how far it moves each, never zero
 * @param dispersion how unevenly it fires
 */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops, and never changed.
public record Transition(
    String label, Expr rate, int[] states, int[] sizes, Dispersion dispersion) {
  Transition frozenAt(double time) {
    return new Transition(label, rate.frozenAt(time), states, sizes, dispersion);
  }

  /** How far it moves one state. */
  public int sizeFor(int state) {
    int k = Arrays.binarySearch(states, state);
    return k < 0 ? 0 : sizes[k];
  }

  public boolean isPoisson() {
    return dispersion.second() == 1 && dispersion.third() == 1;
  }

  /** How far it moves each of a chain's states. */
  public double[] jump(int stateCount) {
    double[] jump = new double[stateCount];
    for (int k = 0; k < states.length; k++) {
      jump[states[k]] = sizes[k];
    }
    return jump;
  }

  /** Whether this rate is a finite number from zero up, and the jump keeps all counts so. */
  public boolean allows(double rateNow, double[] state) {
    for (int k = 0; k < states.length; k++) {
      if (state[states[k]] + sizes[k] < 0) {
        return false;
      }
    }
    return rateNow >= 0 && rateNow < Double.POSITIVE_INFINITY;
  }
}
