package qtide.exact;

/** The Poisson probabilities that matter, found by recurrence from the mode so none underflows. */
final class PoissonWeights {
  private final int first;
  private final double[] weights;

  /** Leaves out the counts that are less than {@code cutoff} times as likely as the mode. */
  PoissonWeights(double mean, double cutoff) {
    int mode = (int) mean;
    int low = mode;
    double lowest = 1;
    for (; low > 0 && lowest > cutoff; low--) {
      lowest *= low / mean;
    }
    int high = mode;
    for (double weight = 1; weight * mean / (high + 1) > cutoff; high++) {
      weight *= mean / (high + 1);
    }
    first = low;
    weights = new double[high - low + 1];
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = i == 0 ? lowest : weights[i - 1] * (mean / (low + i));
      total += weights[i];
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= total;
    }
  }

  int first() {
    return first;
  }

  int last() {
    return first + weights.length - 1;
  }

  double at(int count) {
    return count < first ? 0 : weights[count - first];
  }
}
