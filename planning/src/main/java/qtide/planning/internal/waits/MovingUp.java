package qtide.planning.internal.waits;

import java.util.Arrays;

/**
 * Moves waiting callers up through their places, at constant rates. The kernel is the chance of no
 * event, followed by exp(g D), where D moves everyone up one place at its rate and g = (exp(theta
 * t) - 1) / theta. Not thread-safe.
 */
final class MovingUp {
  /** Keeps exp(-rate * time) well inside the range of a double. */
  private static final double MAX_MOVES_AT_ONCE = 400;

  /** So few moves that they have less chance than this are left out. */
  private static final double UNLIKELY = 1e-15;

  /** The sums that are taken at once, since each alone would wait for its own additions. */
  private static final int BATCH = 8;

  private final double capacity;
  private final double theta;

  // By place, the running product of the rates over that of the first, and its reciprocal.
  private double[] products = {};
  private double[] reciprocals = {};
  private double[] scaled = {};
  private double[] weights = {};
  private final double[] sums = new double[BATCH];

  MovingUp(double capacity, double theta) {
    this.capacity = capacity;
    this.theta = theta;
  }

  void apply(double[] callers, int places, double time) {
    double fastest = capacity + places * theta;
    int parts = (int) Math.ceil(fastest * time / MAX_MOVES_AT_ONCE);
    double span = time / parts;
    double growth = theta == 0 ? span : Math.expm1(theta * span) / theta;
    int terms = (int) Math.min(places - 1, fastest * span + 6 * Math.sqrt(fastest * span) + 8);
    double slower = Math.exp(-theta * span);
    double still = Math.exp(-capacity * span);
    if (places >= products.length) {
      tabulate(places + places / 4 + 1);
    }
    for (int part = 0; part < parts; part++) {
      double unmoved = still;
      for (int m = 0; m < places; m++) {
        unmoved *= slower;
        callers[m] *= unmoved;
        scaled[m] = callers[m] * products[m];
      }
      if (terms >= 4 && products[places] < 1e100 && growth * rate(0) < MAX_MOVES_AT_ONCE) {
        sumByProducts(callers, places, growth, terms, still);
      } else {
        sumByHorner(callers, places, growth, terms);
      }
    }
  }

  private double rate(int place) {
    return capacity + (place + 1) * theta;
  }

  private void tabulate(int size) {
    products = new double[size];
    reciprocals = new double[size];
    scaled = new double[size + BATCH];
    weights = new double[size];
    double product = 1;
    for (int m = 0; m < size; m++) {
      products[m] = product;
      reciprocals[m] = 1 / product;
      product *= rate(m) / rate(0);
    }
  }

  /**
   * With R the running product of the rates, place m gets the sum of {@code g^k / k! R(m + k)
   * callers(m + k)}, over R(m). That is a correlation, which is several times quicker than Horner's
   * rule.
   */
  private void sumByProducts(double[] callers, int places, double growth, int terms, double still) {
    double moves = growth * rate(0);
    double weight = 1;
    int fewest = 0;
    for (int k = 0; k <= terms; k++) {
      weights[k] = weight;
      fewest += fewest == k && weight * still < UNLIKELY ? 1 : 0;
      weight *= moves / (k + 1);
    }
    Arrays.fill(scaled, places, places + BATCH, 0);
    for (int m = 0; m < places; m += BATCH) {
      correlate(fewest, Math.min(terms + 1, places - m), m);
      for (int j = 0; j < BATCH && m + j < places; j++) {
        callers[m + j] = sums[j] * reciprocals[m + j];
      }
    }
  }

  /** Each value is read once, and slides through the eight sums. */
  private void correlate(int first, int last, int place) {
    if (first >= last) {
      Arrays.fill(sums, 0);
      return;
    }
    double[] values = scaled;
    double[] factors = weights;
    int at = place + first;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    double v0 = values[at];
    double v1 = values[at + 1];
    double v2 = values[at + 2];
    double v3 = values[at + 3];
    double v4 = values[at + 4];
    double v5 = values[at + 5];
    double v6 = values[at + 6];
    for (int k = first; k < last; k++) {
      double weight = factors[k];
      double v7 = values[place + k + 7];
      s0 += weight * v0;
      s1 += weight * v1;
      s2 += weight * v2;
      s3 += weight * v3;
      s4 += weight * v4;
      s5 += weight * v5;
      s6 += weight * v6;
      s7 += weight * v7;
      v0 = v1;
      v1 = v2;
      v2 = v3;
      v3 = v4;
      v4 = v5;
      v5 = v6;
      v6 = v7;
    }
    sums[0] = s0;
    sums[1] = s1;
    sums[2] = s2;
    sums[3] = s3;
    sums[4] = s4;
    sums[5] = s5;
    sums[6] = s6;
    sums[7] = s7;
  }

  private void sumByHorner(double[] callers, int places, double growth, int terms) {
    System.arraycopy(callers, 0, scaled, 0, places);
    for (int term = terms; term > 0; term--) {
      double factor = growth / term;
      for (int m = term - 1; m < places - 1; m++) {
        callers[m] = scaled[m] + factor * rate(m) * callers[m + 1];
      }
    }
  }
}
