package qtide.ratefunctions.internal;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The term {@code max(a.x - n, 0)}, in closed form (Ko and Gautam).
 *
 * <p>A Gaussian has mass below zero and a count has none. So where {@code a.x} is a count and n is
 * under one, the term is written {@code (1 - n) a.x + n max(a.x - 1, 0)}. That is the same on whole
 * numbers, and makes {@code min(a.x, 0)} exactly zero.
 */
public final class Hinge extends Term {
  /** Beyond this many standard deviations the tail is under 1e-18. */
  private static final double FAR = 9;

  /** A smaller variance counts as none, which keeps the sixth derivative finite. */
  private static final double NO_VARIANCE = 1e-60;

  private final boolean counts;

  /** The one state of a hinge that has only one, as most do; otherwise -1. */
  private final int state;

  private boolean isCount;
  private double unit;

  // The term is plainShare * a.x + hingeShare * max(a.x - threshold, 0) + shift.
  private double plainShare;
  private double hingeShare;
  private double threshold;
  private double shift;

  private double mean;
  private double variance;

  Hinge(Expr form, boolean counts, Coefficients coefficients, Layout layout) {
    super(List.of(form), 1, coefficients, layout);
    this.counts = counts;
    state = support.length == 1 ? support[0] : -1;
  }

  /** The linear form of a term that is a hinge, and otherwise null. */
  static @Nullable Expr formOf(Expr term) {
    if (term.op != Op.MAX || !(term.left().is(0) || term.right().is(0))) {
      return null;
    }
    Expr form = term.left().is(0) ? term.right() : term.left();
    return Expansion.isLinear(form) ? form : null;
  }

  @Override
  public Expr asSmoothed(Expr written) {
    Expr sum = Expr.ZERO;
    for (int k = 0; k < support.length; k++) {
      sum = sum.plus(Expr.state(support[k]).times(Expr.number(weights[0][k])));
    }
    Expr hinge = Expr.of(Op.MAX, sum.minus(Expr.number(threshold)), Expr.ZERO);
    return sum.times(Expr.number(plainShare))
        .plus(hinge.times(Expr.number(hingeShare)))
        .plus(Expr.number(shift));
  }

  @Override
  public void refresh() {
    super.refresh();
    unit = Double.POSITIVE_INFINITY;
    for (double weight : weights[0]) {
      unit = Math.min(unit, weight);
    }
    isCount = counts && unit > 0;
    boolean whole = isCount;
    for (double weight : weights[0]) {
      whole &= Math.abs(weight / unit - Math.rint(weight / unit)) < 1e-12;
    }
    double n = -offsets[0];
    boolean low = isCount && n < (whole ? unit : 0);
    hingeShare = low ? Math.max(0, n / unit) : 1;
    plainShare = 1 - hingeShare;
    threshold = low ? unit : n;
    shift = low ? Math.max(0, -n) : 0;
    offsets[0] = 0;
  }

  @Override
  public void smooth(double[] moments, int order) {
    mean = state < 0 ? mean(0, moments) : unit * moments[state];
    variance =
        state < 0 ? covariance(0, 0, moments) : unit * unit * moments[layout.pair(state, state)];
    double excess = mean - threshold;
    double value;
    double slope;
    if (variance < NO_VARIANCE || excess * excess > FAR * FAR * variance) {
      value = Math.max(excess, 0);
      slope = excess > 0 ? 1 : 0;
      if (order > 1) {
        Arrays.fill(derivatives, 0);
      }
    } else {
      double s = Math.sqrt(variance);
      double z = excess / s;
      double density = Normal.density(z);
      slope = Normal.cdf(z);
      value = s * density + excess * slope;
      if (order > 1) {
        double h2 = hingeShare * density / s;
        derivatives[2] = h2;
        derivatives[3] = -z * h2 / s;
        derivatives[4] = (z * z - 1) * h2 / variance;
        derivatives[5] = z * (3 - z * z) * h2 / (variance * s);
        derivatives[6] = (z * z * (z * z - 6) + 3) * h2 / (variance * variance);
      }
    }
    derivatives[0] = plainShare * mean + hingeShare * value + shift;
    derivatives[1] = plainShare + hingeShare * slope;
  }

  @Override
  public void writeGaussian(double[] values, int at) {
    if (state < 0) {
      super.writeGaussian(values, at);
      return;
    }
    smooth(values, 1);
    values[at] = derivatives[0];
    double slope = unit * derivatives[1];
    for (int i = 0; i < layout.states(); i++) {
      values[at + 1 + i] = slope * values[layout.pair(state, i)];
    }
  }

  @Override
  public double possible(double expectation) {
    if (plainShare == 1) {
      return expectation;
    }
    double most = isCount ? Math.max(0, mean) + shift : Double.POSITIVE_INFINITY;
    return expectation < 0 ? 0 : expectation > most ? most : expectation;
  }

  /**
   * The term's variance, after {@link #smooth}: to the full order, unless {@code third} is zero.
   *
   * @param third the third central moment along the term's direction
   */
  public double variance(double third) {
    if (hingeShare == 0) {
      return variance;
    }
    double h0 = (derivatives[0] - plainShare * mean - shift) / hingeShare;
    double h1 = (derivatives[1] - plainShare) / hingeShare;
    double first = h0 + third * derivatives[3] / (6 * hingeShare);
    double second =
        (mean - threshold) * h0 + variance * h1 + third * derivatives[2] / (3 * hingeShare);
    double withCount = second + (threshold - mean) * first;
    return plainShare * (plainShare * variance + 2 * hingeShare * withCount)
        + hingeShare * hingeShare * (second - first * first);
  }
}
