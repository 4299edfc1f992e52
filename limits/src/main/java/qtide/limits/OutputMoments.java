package qtide.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Expr;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Quantity;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.Region.Range;

/**
 * The mean and variance of a chain's outputs under a limit. The standard limit takes the value at
 * the mean and the delta method; the others take expectations of the terms and of their products.
 */
final class OutputMoments {
  private final Coefficients coefficients;
  private final Layout layout;
  private final Expectations expectations;
  private final List<Output> outputs = new ArrayList<>();
  private final double[] gradient;

  private interface Output {
    void write(double[] expected, double[] into, int at);
  }

  OutputMoments(
      List<Quantity> quantities,
      Limit limit,
      Region region,
      Coefficients coefficients,
      Layout layout) {
    this.coefficients = coefficients;
    this.layout = layout;
    expectations = new Expectations(limit, region, coefficients, layout);
    gradient = new double[layout.states()];
    for (Quantity output : quantities) {
      Range range = region.range(output.expr());
      boolean twoValued = isTwoValued(output, range);
      Output free =
          limit == Limit.STANDARD ? new Linearised(output) : new Smoothed(output, !twoValued);
      outputs.add(new Bounded(free, range, twoValued));
    }
  }

  static boolean isTwoValued(Quantity output, Range range) {
    return range.high() - range.low() == 1 && output.expr().isWhole();
  }

  /** Each output's mean and variance in turn, at the coefficients' current values. */
  double[] of(double[] moments) {
    expectations.refresh();
    double[] expected = expectations.evaluate(moments, null);
    double[] result = new double[2 * outputs.size()];
    for (int i = 0; i < outputs.size(); i++) {
      outputs.get(i).write(expected, result, 2 * i);
    }
    return result;
  }

  /** An output held within its range. If it has only two values, its mean gives its variance. */
  private record Bounded(Output free, Range range, boolean twoValued) implements Output {
    @Override
    public void write(double[] expected, double[] into, int at) {
      free.write(expected, into, at);
      into[at] = range.clamp(into[at]);
      double most = range.mostVariance(into[at]);
      into[at + 1] = twoValued ? most : Math.min(most, into[at + 1]);
    }
  }

  private final class Linearised implements Output {
    private final Formula formula;

    Linearised(Quantity output) {
      formula = new Formula(output.expr(), coefficients);
    }

    @Override
    public void write(double[] expected, double[] into, int at) {
      into[at] = formula.value(expected);
      formula.gradient(gradient);
      for (int i : formula.support()) {
        for (int j : formula.support()) {
          into[at + 1] += gradient[i] * gradient[j] * expected[layout.pair(i, j)];
        }
      }
    }
  }

  private final class Smoothed implements Output {
    private final int[] terms;
    private final int[] slots;

    /** For two curved terms, the term that is their product; -1 for the square of a hinge. */
    private final int[][] products;

    private final boolean withVariance;

    Smoothed(Quantity output, boolean withVariance) {
      this.withVariance = withVariance;
      Map<Integer, Expr> found = expectations.termsOf(output.expr(), output.label());
      terms = new int[found.size()];
      slots = new int[found.size()];
      products = new int[found.size()][found.size()];
      int a = 0;
      for (var entry : found.entrySet()) {
        terms[a] = entry.getKey();
        slots[a] = coefficients.slotOf(entry.getValue());
        for (int b = 0; withVariance && b <= a; b++) {
          if (Math.min(terms[a], terms[b]) > expectations.constantTerm()) {
            products[a][b] = expectations.product(terms[a], terms[b], output.label());
          }
        }
        a++;
      }
    }

    @Override
    public void write(double[] expected, double[] into, int at) {
      for (int a = 0; a < terms.length; a++) {
        double weight = coefficients.get(slots[a]);
        into[at] += weight * expected[expectations.mean(terms[a])];
        for (int b = 0; withVariance && b <= a; b++) {
          double both = (a == b ? 1 : 2) * weight * coefficients.get(slots[b]);
          into[at + 1] += both * covariance(a, b, expected);
        }
      }
    }

    private double covariance(int a, int b, double[] expected) {
      int low = Math.min(terms[a], terms[b]);
      int high = Math.max(terms[a], terms[b]);
      int constant = expectations.constantTerm();
      if (low == constant || high == constant) {
        return 0;
      }
      if (low < constant) {
        return expected[expectations.withState(high, low)];
      }
      if (products[a][b] < 0) {
        return expectations.hingeVariance(low);
      }
      return expected[expectations.mean(products[a][b])]
          - expected[expectations.mean(low)] * expected[expectations.mean(high)];
    }
  }
}
