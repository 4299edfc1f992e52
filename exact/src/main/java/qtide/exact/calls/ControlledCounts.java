package qtide.exact.calls;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.Figure;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Ratio;

/**
 * An interval's counts of callers, less what a regression on its control variates puts down to
 * luck.
 *
 * <p>The replications are dealt into folds, and each fold is corrected by the coefficients that the
 * others give. So the means have no bias, and their errors include those of the coefficients.
 */
final class ControlledCounts {
  private static final List<Count> COUNTS =
      List.of(
          Count.OFFERED,
          Count.ANSWERED,
          Count.ABANDONED,
          Count.BLOCKED,
          Count.FIRST_ATTEMPTS,
          Count.DELAYED,
          Count.SERVED,
          Count.SERVED_IN_TIME,
          Count.SHORT_ABANDONS,
          Count.WAIT);

  private static final int FOLDS = 5;

  /** Added to the diagonal of the controls' correlations, for those that move together. */
  private static final double RIDGE = 1e-4;

  private final int controls;

  /** A sample is a 1, the controls, and the counts less those of the first replication. */
  private final double[] sample;

  private final double[] origin;

  /** For each fold, the lower triangle of the sums of the samples' products. */
  private final double[][] products;

  private int replications;

  ControlledCounts(int controls, IntervalTotals first) {
    this.controls = controls;
    origin = COUNTS.stream().mapToDouble(first::get).toArray();
    sample = new double[1 + controls + origin.length];
    products = new double[FOLDS][sample.length * (sample.length + 1) / 2];
  }

  void add(IntervalTotals replication, double[] variates) {
    sample[0] = 1;
    System.arraycopy(variates, 0, sample, 1, controls);
    for (int k = 0; k < origin.length; k++) {
      sample[1 + controls + k] = replication.get(COUNTS.get(k)) - origin[k];
    }
    double[] sums = products[replications++ % FOLDS];
    for (int i = 0, row = 0; i < sample.length; row += ++i) {
      double factor = sample[i];
      for (int j = 0; j <= i && factor != 0; j++) {
        sums[row + j] += factor * sample[j];
      }
    }
  }

  /** The corrected counts. It takes a regression for each fold. */
  Fit fit() {
    double[] all = new double[products[0].length];
    for (double[] fold : products) {
      Arrays.setAll(all, i -> all[i] + fold[i]);
    }
    var fit = new Fit();
    for (double[] fold : products) {
      double[] others = new double[all.length];
      Arrays.setAll(others, i -> all[i] - fold[i]);
      fit.add(fold, coefficients(others));
    }
    return fit;
  }

  /** By count and then by control, from the normal equations. */
  private double[][] coefficients(double[] sums) {
    double[] scales = new double[controls];
    Arrays.setAll(
        scales,
        i ->
            central(sums, 1 + i, 1 + i) > 1e-9 * at(sums, 1 + i, 1 + i)
                ? 1 / Math.sqrt(central(sums, 1 + i, 1 + i))
                : 0);
    double[][] normal = new double[controls][controls];
    for (int i = 0; i < controls; i++) {
      for (int j = 0; j < i; j++) {
        normal[i][j] = central(sums, 1 + i, 1 + j) * scales[i] * scales[j];
        normal[j][i] = normal[i][j];
      }
      normal[i][i] = 1 + RIDGE;
    }
    DecompositionSolver solver =
        new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false)).getSolver();
    double[][] coefficients = new double[origin.length][];
    for (int k = 0; k < origin.length; k++) {
      double[] side = new double[controls];
      for (int i = 0; i < controls; i++) {
        side[i] = central(sums, 1 + controls + k, 1 + i) * scales[i];
      }
      coefficients[k] = solver.solve(new ArrayRealVector(side, false)).toArray();
      for (int i = 0; i < controls; i++) {
        coefficients[k][i] *= scales[i];
      }
    }
    return coefficients;
  }

  private static double central(double[] sums, int i, int j) {
    return at(sums, i, j) - at(sums, i, 0) * at(sums, j, 0) / sums[0];
  }

  private static double at(double[] sums, int i, int j) {
    return i < j ? sums[j * (j + 1) / 2 + i] : sums[i * (i + 1) / 2 + j];
  }

  /** The sums of the corrected counts, and of their products. */
  final class Fit {
    private final double[] sums = new double[origin.length];
    private final double[][] squares = new double[origin.length][origin.length];

    private void add(double[] fold, double[][] coefficients) {
      double[] withCount = new double[sample.length];
      for (int k = 0; k < origin.length; k++) {
        for (int j = 0; j < sample.length; j++) {
          withCount[j] = at(fold, 1 + controls + k, j);
          for (int i = 0; i < controls; i++) {
            withCount[j] -= coefficients[k][i] * at(fold, 1 + i, j);
          }
        }
        sums[k] += withCount[0];
        for (int other = 0; other < origin.length; other++) {
          squares[k][other] += withCount[1 + controls + other];
          for (int i = 0; i < controls; i++) {
            squares[k][other] -= coefficients[other][i] * withCount[1 + i];
          }
        }
      }
    }

    /** Puts the corrected means in place of the plain ones. A rare count may fall below zero. */
    void correct(IntervalTotals totals) {
      for (int k = 0; k < origin.length; k++) {
        totals.set(COUNTS.get(k), Math.max(0, origin[k] + sums[k] / replications));
      }
    }

    /** By the delta method for a ratio; NaN for a figure that is not made of these counts alone. */
    double standardError(Figure figure) {
      if (figure instanceof Count count) {
        return COUNTS.contains(count) ? errorOfSum(count::of) : Double.NaN;
      }
      var means = new IntervalTotals();
      correct(means);
      if (!(figure instanceof Ratio ratio && ratio.denominator(means) > 0)) {
        return Double.NaN;
      }
      double value = ratio.numerator(means) / ratio.denominator(means);
      return errorOfSum(unit -> ratio.numerator(unit) - value * ratio.denominator(unit))
          / ratio.denominator(means);
    }

    private double errorOfSum(ToDoubleFunction<IntervalTotals> linear) {
      double[] weights = new double[origin.length];
      for (int k = 0; k < weights.length; k++) {
        var unit = new IntervalTotals();
        unit.set(COUNTS.get(k), 1);
        weights[k] = linear.applyAsDouble(unit);
      }
      double scatter = 0;
      for (int k = 0; k < weights.length; k++) {
        for (int other = 0; other < weights.length; other++) {
          scatter +=
              weights[k]
                  * weights[other]
                  * (squares[k][other] - sums[k] * sums[other] / replications);
        }
      }
      return Math.sqrt(Math.max(0, scatter) / replications / (replications - 1));
    }
  }
}
