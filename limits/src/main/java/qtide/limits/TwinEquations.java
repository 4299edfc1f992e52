package qtide.limits;

import java.util.Arrays;
import qtide.ode.PiecewiseSystem;

/**
 * A limit's equations and their derivative in a parameter, as one system.
 *
 * <p>The array holds the moments m and their derivative s. The right-hand side for s is the
 * difference quotient of two sets of equations, whose parameters lie just either side, along s. So
 * s has its own error control, and a kink or breakpoint that the parameter moves is allowed for.
 */
final class TwinEquations implements PiecewiseSystem {
  private final MomentEquations lower;
  private final MomentEquations upper;
  private final double spread;
  private final double[] low;
  private final double[] high;
  private final double[] lowDrift;
  private final double[] highDrift;

  TwinEquations(MomentEquations lower, MomentEquations upper, int size, double spread) {
    this.lower = lower;
    this.upper = upper;
    this.spread = spread;
    low = new double[size];
    high = new double[size];
    lowDrift = new double[size];
    highDrift = new double[size];
  }

  double[] join(double[] first, double[] second) {
    double[] joined = new double[2 * first.length];
    join(first, second, joined);
    return joined;
  }

  private void join(double[] first, double[] second, double[] into) {
    for (int i = 0; i < first.length; i++) {
      into[i] = (first[i] + second[i]) / 2;
      into[first.length + i] = (second[i] - first[i]) / spread;
    }
  }

  void split(double[] joined, double[] first, double[] second) {
    for (int i = 0; i < first.length; i++) {
      double half = joined[first.length + i] * spread / 2;
      first[i] = joined[i] - half;
      second[i] = joined[i] + half;
    }
  }

  @Override
  public double enterPiece(double time, double[] joined) {
    split(joined, low, high);
    return Math.min(lower.enterPiece(time, low), upper.enterPiece(time, high));
  }

  @Override
  public void derivative(double time, double[] joined, double[] result) {
    split(joined, low, high);
    Arrays.fill(lowDrift, 0);
    Arrays.fill(highDrift, 0);
    lower.derivative(time, low, lowDrift);
    upper.derivative(time, high, highDrift);
    join(lowDrift, highDrift, result);
  }

  @Override
  public boolean hasKinks() {
    return lower.hasKinks() || upper.hasKinks();
  }

  @Override
  public boolean hasCrossedKink(double time, double[] joined) {
    split(joined, low, high);
    return lower.hasCrossedKink(time, low) || upper.hasCrossedKink(time, high);
  }

  @Override
  public void spend(double time, double operations) {
    lower.spend(time, operations);
  }
}
