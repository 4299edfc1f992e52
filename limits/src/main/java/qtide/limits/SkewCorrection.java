package qtide.limits;

import java.util.Arrays;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Product;
import qtide.ratefunctions.internal.Term;

/**
 * A term's expectations under the Gaussian with its third-order Gram–Charlier correction, {@code E
 * h = G + K_ijk d_ijk G / 6}, where G is the Gaussian expectation and K the third moments.
 */
final class SkewCorrection {
  /** Beyond this skewness the corrected density is far from positive, so the term is damped. */
  static final double MAX_SKEWNESS = 2;

  private final Layout layout;
  private final int states;

  // Along the term's directions a, b and c: v = S a, m = K a, u = K a b and k = K a b c.
  private final double[][] v = new double[Term.MAX_RANK][0];
  private final double[][] m = new double[Term.MAX_RANK][0];
  private final double[][][] u = new double[Term.MAX_RANK][Term.MAX_RANK][0];
  private final double[][][] k = new double[Term.MAX_RANK][Term.MAX_RANK][Term.MAX_RANK];
  private final double[] q;
  private double damping;

  SkewCorrection(Layout layout) {
    this.layout = layout;
    states = layout.states();
    q = new double[states];
  }

  /**
   * Writes E[f], E[f y] and E[(f - Ef) y y'] from {@code at} on, given the moments at the array's
   * start. Returns whether the correction was damped where it mattered.
   */
  boolean write(Term term, double[] values, int at) {
    project(term, values);
    int rank = term.rank();
    double correction = correction(term, 0);
    values[at] = term.derivative(0) + correction;
    Arrays.fill(values, at + 1, at + 1 + layout.size(2), 0);
    for (int a = 0; a < rank; a++) {
      int da = Term.step(a);
      double slope = term.derivative(da);
      addTimes(slope + correction(term, da), v[a], values, at + 1);
      Arrays.fill(q, 0);
      for (int b = 0; b < rank; b++) {
        int dab = da + Term.step(b);
        addTimes(damping * term.derivative(dab) / 2, u[a][b], values, at + 1);
        addTimes((term.derivative(dab) + correction(term, dab)) / 2, v[b], q, 0);
        for (int c = 0; c < rank; c++) {
          addTimes(damping * term.derivative(dab + Term.step(c)) / 2, u[b][c], q, 0);
        }
      }
      for (int j = 0, pair = states; j < states; j++) {
        for (int i = 0; i <= j; i++, pair++) {
          values[at + 1 + pair] += m[a][pair] * slope + v[a][i] * q[j] + v[a][j] * q[i];
        }
      }
    }
    return damping < 1 && Math.abs(correction) > 1e-3;
  }

  /** The third moment along a term's first direction, as the closure uses it. */
  double dampedThird(Term term, double[] moments) {
    project(term, moments);
    return damping * k[0][0][0];
  }

  private double correction(Term term, int index) {
    double sum = 0;
    for (int a = 0; a < term.rank(); a++) {
      for (int b = 0; b < term.rank(); b++) {
        for (int c = 0; c < term.rank(); c++) {
          sum += k[a][b][c] * term.derivative(index + Term.step(a) + Term.step(b) + Term.step(c));
        }
      }
    }
    return damping * sum / 6;
  }

  private void project(Term term, double[] moments) {
    int[] support = term.support();
    damping = 1;
    for (int a = 0; a < term.rank(); a++) {
      contract(a, support, term.direction(a), moments);
      for (int b = 0; b < term.rank(); b++) {
        u[a][b] = zeros(u[a][b], states);
        for (int s = 0; s < support.length; s++) {
          for (int i = 0; i < states; i++) {
            u[a][b][i] += term.direction(b)[s] * m[a][layout.pair(support[s], i)];
          }
        }
        for (int c = 0; c < term.rank(); c++) {
          k[a][b][c] = dot(support, term.direction(c), u[a][b]);
        }
      }
      double variance = Math.max(0, dot(support, term.direction(a), v[a]));
      double most = MAX_SKEWNESS * variance * Math.sqrt(variance);
      // A polynomial's derivatives stay bounded, so its correction is safe at any skewness.
      if (Math.abs(k[a][a][a]) * damping > most && !(term instanceof Product)) {
        damping = most / Math.abs(k[a][a][a]);
      }
    }
  }

  private void contract(int a, int[] support, double[] direction, double[] moments) {
    v[a] = zeros(v[a], states);
    m[a] = zeros(m[a], layout.size(2));
    for (int s = 0; s < support.length; s++) {
      for (int j = 0, pair = states; j < states; j++) {
        v[a][j] += direction[s] * moments[layout.pair(support[s], j)];
        for (int i = 0; i <= j; i++, pair++) {
          m[a][pair] += direction[s] * moments[layout.triple(i, j, support[s])];
        }
      }
    }
  }

  private static double[] zeros(double[] reusable, int size) {
    Arrays.fill(reusable, 0);
    return reusable.length == size ? reusable : new double[size];
  }

  private static double dot(int[] support, double[] direction, double[] byState) {
    double sum = 0;
    for (int s = 0; s < support.length; s++) {
      sum += direction[s] * byState[support[s]];
    }
    return sum;
  }

  private static void addTimes(double factor, double[] vector, double[] sum, int at) {
    for (int i = 0; i < vector.length; i++) {
      sum[at + i] += factor * vector[i];
    }
  }
}
