package qtide.ratefunctions.queue.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.internal.Normal;

/**
 * One quantile of the gamma factors with mean 1, as a function of their coefficient of variation.
 * It is nearly straight, so it is tabulated over the range that a centre needs.
 */
public final class VolumeQuantile implements DoubleUnaryOperator {
  /** The table's spacing in the cv. Interpolation then errs by about 1e-4 of the factor. */
  private static final double SPACING = 0.02;

  /** Below this cv, Wilson and Hilferty's cube of a normal is right to 1e-6. */
  private static final double NEARLY_NORMAL = 0.02;

  private final double least;
  private final double step;
  private final double[] factors;

  /** The quantile at which a standard normal is {@code score}. */
  public VolumeQuantile(double score, Piecewise cvs) {
    least = cvs.min();
    factors = new double[2 + (int) ((cvs.max() - least) / SPACING)];
    step = (cvs.max() - least) / (factors.length - 1);
    Arrays.setAll(factors, i -> factor(score, least + i * step));
  }

  @Override
  public double applyAsDouble(double cv) {
    double place = step > 0 ? (cv - least) / step : 0;
    int below = Math.min((int) place, factors.length - 2);
    return factors[below] + (place - below) * (factors[below + 1] - factors[below]);
  }

  /** Newton's method on the logarithms of the factor and of the nearer tail, which are concave. */
  private static double factor(double score, double cv) {
    double root = 1 - cv * cv / 9 + score * cv / 3;
    if (cv < NEARLY_NORMAL) {
      return root * root * root;
    }
    double shape = 1 / (cv * cv);
    double logTail = Math.log(Normal.cdf(-Math.abs(score)));
    double log = 3 * Math.log(Math.max(0.1, root));
    for (double change = 1; Math.abs(change) > 1e-6 * cv; log -= change) {
      double x = shape * Math.exp(log);
      double tail =
          score < 0 ? RegularizedGamma.P.value(shape, x) : RegularizedGamma.Q.value(shape, x);
      double slope = x * RegularizedGamma.P.derivative(shape, x) / tail;
      change = (Math.log(tail) - logTail) / (score < 0 ? slope : -slope);
    }
    return Math.exp(log);
  }
}
