package qtide.limits;

import qtide.ratefunctions.internal.Formula;

/**
 * The side of each kink that the standard limit is on. A side holds until the mean is seen to
 * cross. At exactly critical load the mean rests on a kink, where rounding would toss it to and
 * fro; it then keeps the lower, underloaded side, as Ko and Gautam do.
 */
final class KinkSides {
  /** The mean is at rest if its net drift is under this share of the flows in and out. */
  private static final double AT_REST = 1e-7;

  private final Expectations expectations;
  private final MomentMatrix matrix;
  private final Formula[] formulas;
  private final boolean[][] sides;
  private final boolean any;
  private final double deadBand;
  private final double[] gradient;
  private final double[] net;
  private final double[] gross;
  private boolean settled;

  KinkSides(Expectations expectations, MomentMatrix matrix, double tolerance, int states) {
    this.expectations = expectations;
    this.matrix = matrix;
    formulas = expectations.formulas();
    sides = new boolean[formulas.length][];
    int count = 0;
    for (int f = 0; f < formulas.length; f++) {
      sides[f] = new boolean[formulas[f].kinks()];
      count += sides[f].length;
    }
    any = count > 0;
    deadBand = 100 * tolerance;
    gradient = new double[states];
    net = new double[states];
    gross = new double[states];
  }

  boolean any() {
    return any;
  }

  boolean[][] sides() {
    return sides;
  }

  void settle(double[] state) {
    for (int f = 0; f < formulas.length; f++) {
      formulas[f].value(state);
      for (int kink = 0; kink < sides[f].length; kink++) {
        sides[f][kink] = wanted(f, kink, state);
      }
    }
    settled = true;
  }

  boolean hasCrossed(double[] state) {
    for (int f = 0; f < formulas.length; f++) {
      formulas[f].value(state);
      for (int kink = 0; kink < sides[f].length; kink++) {
        if (sides[f][kink] != wanted(f, kink, state)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean wanted(int f, int kink, double[] state) {
    Formula formula = formulas[f];
    double gap = formula.gap(kink);
    if (settled && gap != 0 && sides[f][kink] == (gap > 0)) {
      return gap > 0;
    }
    formula.gapGradient(kink, gradient);
    double upward = 0;
    double scale = 0;
    for (int i : formula.support()) {
      upward = upward == 0 ? Math.signum(gradient[i]) : upward;
      scale += Math.abs(gradient[i]) * (Math.abs(state[i]) + 1);
    }
    if (upward == 0) {
      return gap > 0;
    }
    double excess = upward * gap;
    boolean over = excess > deadBand * scale || (excess > 0 && isRising(formula, upward, state));
    return over == (upward > 0);
  }

  private boolean isRising(Formula formula, double upward, double[] state) {
    matrix.drift(expectations.evaluate(state, null), net, gross);
    double rise = 0;
    for (int i : formula.support()) {
      rise += upward * gradient[i] * net[i] - AT_REST * Math.abs(gradient[i]) * gross[i];
    }
    return rise > 0;
  }
}
