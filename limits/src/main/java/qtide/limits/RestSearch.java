package qtide.limits;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Finds where moment equations come to rest, by implicit Euler steps that keep growing
 * (pseudo-transient continuation). They follow the path at first and end as Newton's method, so a
 * slow approach costs no more than a fast one.
 */
final class RestSearch {
  /** Each step solves a dense system, which is too slow for more moments than this. */
  private static final int MAX_MOMENTS = 200;

  private static final int MAX_STEPS = 600;
  private static final double MOST_CHANGE = 0.1;
  private static final double SETTLED = 1e-9;

  /** Beyond this, rounding hides the drift of a chain that never settles. */
  private static final double MAX_MEAN = 1e9;

  private final MomentEquations equations;
  private final double time;
  private final int size;

  private RestSearch(MomentEquations equations, double time, int size) {
    this.equations = equations;
    this.time = time;
    this.size = size;
  }

  /**
   * Moves the first {@code size} numbers of a state to rest, and returns whether it could.
   *
   * @param time how long the run has lasted, which sets the first step
   */
  static boolean find(MomentEquations equations, double time, double[] state, int size) {
    var search = new RestSearch(equations, time, size);
    double[] point = state.clone();
    double step = time / 16;
    int quiet = 0;
    for (int turn = 0; turn < MAX_STEPS && size <= MAX_MOMENTS && point[0] < MAX_MEAN; turn++) {
      double[] shares = search.step(point, step);
      double change = shares == null ? Double.NaN : new ArrayRealVector(shares).getLInfNorm();
      if (shares == null || !(change <= 2 * MOST_CHANGE)) {
        step /= 4;
        continue;
      }
      for (int i = 0; i < size; i++) {
        point[i] += shares[i] * scale(point[i]);
      }
      quiet = change < SETTLED ? quiet + 1 : 0;
      if (quiet == 3) {
        System.arraycopy(point, 0, state, 0, size);
        return true;
      }
      step *= Math.min(2, MOST_CHANGE / change);
    }
    return false;
  }

  private static double scale(double moment) {
    return 1 + Math.abs(moment);
  }

  /** The change of each moment in one step, as a share of its scale; null if there is none. */
  private double @Nullable [] step(double[] point, double length) {
    equations.enterPiece(time, point);
    double[][] matrix = new double[size][size];
    for (int j = 0; j < size; j++) {
      double[] moved = point.clone();
      moved[j] += 1e-5 * scale(point[j]);
      double[] above = drift(moved, point);
      moved[j] -= 2e-5 * scale(point[j]);
      double[] below = drift(moved, point);
      for (int i = 0; i < size; i++) {
        matrix[i][j] = (i == j ? 1 : 0) - length * (above[i] - below[i]) / 2e-5;
      }
    }
    DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(matrix)).getSolver();
    return solver.isNonSingular()
        ? solver.solve(new ArrayRealVector(drift(point, point)).mapMultiply(length)).toArray()
        : null;
  }

  private double[] drift(double[] at, double[] scales) {
    double[] drift = new double[at.length];
    equations.derivative(time, at, drift);
    Arrays.setAll(drift, i -> drift[i] / scale(scales[i]));
    return Arrays.copyOf(drift, size);
  }
}
