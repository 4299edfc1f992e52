package qtide.ratefunctions.queue;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import qtide.ratefunctions.internal.GaussLegendre;
import qtide.ratefunctions.times.TimeLaw;

/**
 * The rate of abandonment from a queue of q callers, when patience has any law with mean 1 and the
 * agents finish calls at rate c. It is q times their average hazard, given the ages that such a
 * queue has (the rates of Brandt and Brandt): with F the law and H the integral of 1 - F, the
 * hazard is the mean of F/H under the density proportional to H(x)^q exp(-c x).
 *
 * <p>These rates give M/M/n+GI its exact stationary law. Unlike hazard-rate scaling, they do not
 * depend on the arrival rate, so they hold as it falls to zero. Thread-safe.
 */
final class HangUps implements DoubleBinaryOperator {
  private static final Map<TimeLaw, HangUps> KNOWN = new ConcurrentHashMap<>();
  private static final int MAX_KNOWN = 16;
  private static final GaussLegendre RULE = new GaussLegendre(8);
  private static final int PANELS = 6;
  private static final double LEAST_CAPACITY = 1e-3;
  private static final double MOST = 1e9;

  private final TimeLaw shape;

  /** The table's spacing in log(1 + q), and twice its spacing in log c. */
  private final double spacing;

  /** Hazards by capacity and length, found when first needed; zero until then. */
  private final Map<Integer, double[]> rows = new ConcurrentHashMap<>();

  private HangUps(TimeLaw shape) {
    this.shape = shape;
    spacing = shape.scv() < 0.3 ? 0.03 : 0.1;
  }

  /** One table serves all chains with this shape, since a staffing search builds thousands. */
  static HangUps of(TimeLaw shape) {
    if (KNOWN.size() > MAX_KNOWN) {
      KNOWN.clear();
    }
    return KNOWN.computeIfAbsent(shape, HangUps::new);
  }

  @Override
  public double applyAsDouble(double waiting, double capacity) {
    if (!(waiting > 0)) {
      return 0;
    }
    double across = Math.log(Math.max(LEAST_CAPACITY, Math.min(MOST, capacity))) / (spacing / 2);
    int row = (int) Math.floor(across);
    double along = Math.log1p(Math.min(MOST, waiting)) / spacing;
    double hazard =
        (row + 1 - across) * hazard(row, along) + (across - row) * hazard(row + 1, along);
    return waiting * Math.max(0, hazard);
  }

  /** A cubic spline, since corners would make the limits take very short steps. */
  private double hazard(int row, double along) {
    double[] table =
        rows.computeIfAbsent(row, unused -> new double[(int) (Math.log1p(MOST) / spacing) + 4]);
    int node = (int) along;
    double t = along - node;
    double b = entry(table, row, node);
    double c = entry(table, row, node + 1);
    double d = entry(table, row, node + 2);
    double a = node == 0 ? 3 * (b - c) + d : entry(table, row, node - 1);
    return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  }

  private double entry(double[] table, int row, int node) {
    // Two threads may both find an entry, and then write the same value.
    if (table[node] == 0) {
      table[node] =
          Math.max(1e-200, meanHazard(Math.expm1(node * spacing), Math.exp(row * spacing / 2)));
    }
    return table[node];
  }

  /** Integrates in u = log x, where the density has one peak. */
  private double meanHazard(double q, double c) {
    double peak = peak(q, c);
    double top = logDensity(peak, q, c);
    double[] cuts = new double[2 * PANELS + 2];
    for (int side = 0; side < 2; side++) {
      double reach = (side == 0 ? -0.5 : 0.5) / Math.sqrt(1 + q);
      while (logDensity(peak + reach, q, c) > top - 25) {
        reach *= 1.5;
      }
      for (int panel = side; panel <= PANELS; panel++) {
        cuts[side * PANELS + panel] = peak + reach * panel * panel / (PANELS * PANELS);
      }
    }
    double longest = Math.log(shape.quantile(1 - 1e-12));
    cuts[cuts.length - 1] = Math.max(cuts[PANELS], Math.min(cuts[2 * PANELS], longest));
    Arrays.sort(cuts);
    double hazards = 0;
    double total = 0;
    for (int panel = 1; panel < cuts.length; panel++) {
      double width = cuts[panel] - cuts[panel - 1];
      for (int i = 0; i < RULE.size(); i++) {
        double u = cuts[panel - 1] + width * RULE.node(i);
        double x = Math.exp(u);
        double held = shape.integratedSurvival(x);
        double weight = width * RULE.weight(i) * Math.exp(q * Math.log(held) - c * x + u - top);
        hazards += weight * shape.cdf(x) / held;
        total += weight;
      }
    }
    return hazards / total;
  }

  private double logDensity(double u, double q, double c) {
    double x = Math.exp(u);
    return q * Math.log(shape.integratedSurvival(x)) - c * x + u;
  }

  private double peak(double q, double c) {
    double low = Math.log(1 / c);
    double high = Math.log((1 + q) / c);
    while (high - low > 0.05 / (1 + q)) {
      double middle = (low + high) / 2;
      double x = Math.exp(middle);
      if (q * shape.survival(x) / shape.integratedSurvival(x) + 1 / x > c) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
