package qtide.exact;

/**
 * The weights of the Chebyshev polynomials T_k(p) in {@code exp(s (p - 1))}. They are {@code
 * exp(-s) I_k(s)}, doubled from k = 1 on, and they fall off like a Gaussian of variance s.
 */
final class BesselWeights {
  /** A shorter time counts as none. */
  private static final double INSTANT = 1e-20;

  private static final double LARGE = 1e200;

  private final double s;
  private final double[] weights;

  /** The first so many weights, which must reach far into the tail. */
  BesselWeights(double s, int count) {
    this.s = Math.max(INSTANT, s);
    weights = new double[count + 1];
    // Miller's recurrence is stable downwards, and soon forgets where it was started.
    weights[count - 1] = 1;
    double step = 2 / this.s;
    for (int k = count - 1; k > 0; k--) {
      weights[k - 1] = weights[k + 1] + k * step * weights[k];
      if (weights[k - 1] > LARGE) {
        scale(1 / LARGE);
      }
    }
    weights[0] /= 2;
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    scale(1 / total);
  }

  private void scale(double factor) {
    for (int k = 0; k < weights.length; k++) {
      weights[k] *= factor;
    }
  }

  /** About how many weights are over {@code cutoff}, erring on the high side. */
  static int countOver(double s, double cutoff) {
    double depth = -Math.log(cutoff);
    return (int) (Math.sqrt(2 * s * depth) + depth / 3) + 2;
  }

  double[] all() {
    return weights;
  }

  double at(int k) {
    return weights[k];
  }

  /** Each weight's mean as s rises from zero. The integrals' second differences are the weights. */
  double[] averaged() {
    double[] means = new double[weights.length];
    double beyond = 0;
    double integral = 0;
    for (int k = means.length - 1; k >= 0; k--) {
      integral += beyond;
      means[k] = (k == 0 ? 1 : 2) * integral / s;
      beyond += weights[k];
    }
    return means;
  }
}
