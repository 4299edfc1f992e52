package qtide.limits.stationary;

import java.util.Map;
import java.util.TreeMap;
import qtide.ratefunctions.stationary.Panels;

/**
 * The integral of an abandonment rate over the length of the queue. Each value is reached from the
 * nearest known one below, which keeps a quadrature within a quadrature cheap.
 */
final class AbandonmentIntegral {
  private final Abandonment abandonment;
  private final TreeMap<Double, Double> known = new TreeMap<>(Map.of(0.0, 0.0));
  private final Panels landmarks;

  AbandonmentIntegral(Abandonment abandonment) {
    this.abandonment = abandonment;
    landmarks =
        Panels.of(0, Double.MAX_VALUE).splitFor(abandonment.patience(), abandonment.arrivalRate());
  }

  synchronized double upTo(double waiting) {
    if (abandonment.patience().isExponential()) {
      return abandonment.rate(waiting) * waiting / 2;
    }
    if (waiting > abandonment.longestQueue()) {
      return Double.POSITIVE_INFINITY;
    }
    Map.Entry<Double, Double> below = known.floorEntry(waiting + 0.0);
    // Rounding can put a node on the bound of patience itself, where the rate is infinite.
    double reach = Math.min(waiting, abandonment.longestQueue() * (1 - 1e-12));
    double integral =
        below.getValue() + landmarks.between(below.getKey(), reach).integrate(abandonment::rate);
    if (waiting > 1.01 * below.getKey()) {
      known.put(waiting, integral);
    }
    return integral;
  }
}
