package qtide.exact.calls;

/** Weights on whole numbers, stored over just the range that has been seen. */
final class Histogram {
  private double[] weights = new double[0];
  private int first;

  void add(int value, double weight) {
    if (value < first || value >= end()) {
      widen(value);
    }
    weights[value - first] += weight;
  }

  int first() {
    return first;
  }

  /** Just past the greatest value that may have weight. */
  int end() {
    return first + weights.length;
  }

  /** The value must lie from {@link #first} up to {@link #end}. */
  double weight(int value) {
    return weights[value - first];
  }

  /** The least value with at least this share of the weight at or below it. */
  int quantile(double share) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double below = 0;
    for (int i = 0; i < weights.length; i++) {
      below += weights[i];
      if (below > 0 && below >= share * total) {
        return first + i;
      }
    }
    throw new IllegalArgumentException("no value has a share of " + share + " below it");
  }

  private void widen(int value) {
    if (weights.length == 0) {
      first = value;
    }
    int margin = 4 + weights.length / 4;
    int newFirst = value < first ? Math.max(0, value - margin) : first;
    double[] wider = new double[(value < first ? end() : value + margin) - newFirst];
    System.arraycopy(weights, 0, wider, first - newFirst, weights.length);
    weights = wider;
    first = newFirst;
  }
}
