package qtide.ratefunctions.stationary;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import qtide.ratefunctions.internal.GaussLegendre;
import qtide.ratefunctions.times.TimeLaw;

/**
 * A range of integration, cut wherever an integrand may bend sharply. Within a panel,
 * Gauss-Legendre quadrature is bisected until it settles. A bound of NaN gives an empty range.
 * Immutable.
 */
public final class Panels {
  private static final GaussLegendre RULE = new GaussLegendre(10);
  private static final double TOLERANCE = 1e-11;
  private static final int MAX_BISECTIONS = 12;

  /** A density this far below its peak, in logarithms, is left out: a factor of 1e-111. */
  private static final int DEEPEST = 256;

  private static final double[] LANDMARKS = {
    1e-9, 1e-6, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99, 1 - 1e-4, 1 - 1e-9, 1
  };

  private final double[] edges;

  private Panels(double[] edges) {
    this.edges = edges;
  }

  public static Panels of(double... edges) {
    return new Panels(DoubleStream.of(edges).sorted().distinct().toArray());
  }

  /**
   * The range of a density with one peak, cut where it has fallen by 1, 2, 4, ... in logarithms.
   *
   * @param least where the density starts; may be minus infinity
   * @param scale a rough width of the peak
   */
  public static Panels around(
      DoubleUnaryOperator logDensity, double mode, double least, double scale) {
    DoubleStream.Builder edges = DoubleStream.builder().add(mode);
    double peak = logDensity.applyAsDouble(mode);
    for (int side = -1; side <= 1; side += 2) {
      double inner = mode;
      double step = side * scale;
      for (int fall = 1; fall <= DEEPEST; fall *= 2) {
        double outer = Math.max(least, inner + step);
        for (; outer > least && logDensity.applyAsDouble(outer) > peak - fall; step *= 2) {
          inner = outer;
          outer = Math.max(least, inner + 2 * step);
        }
        // A scale that is far too wide takes more halvings than one that is about right.
        for (int i = 0; i < 60 && !(logDensity.applyAsDouble(outer) > peak - 1.5 * fall); i++) {
          double middle = (inner + outer) / 2;
          if (logDensity.applyAsDouble(middle) > peak - fall) {
            inner = middle;
          } else {
            outer = middle;
          }
        }
        edges.add(outer);
        inner = outer;
      }
    }
    return of(edges.build().toArray());
  }

  public double start() {
    return edges[0];
  }

  public double end() {
    return edges[edges.length - 1];
  }

  /** The part of the range above a point. */
  public Panels from(double point) {
    return between(point, end());
  }

  /** The part of the range below a point. */
  public Panels upTo(double point) {
    return between(start(), point);
  }

  public Panels between(double from, double to) {
    double low = Math.max(from, start());
    double high = Math.min(to, end());
    if (!(low < high)) {
      return of(start());
    }
    int first = Math.abs(Arrays.binarySearch(edges, low) + 1) - 1;
    int last = Math.abs(Arrays.binarySearch(edges, Math.nextDown(high)) + 1);
    double[] part = Arrays.copyOfRange(edges, first, last + 1);
    part[0] = low;
    part[part.length - 1] = high;
    return new Panels(part);
  }

  /** The same range, also cut at these points. */
  public Panels split(double... points) {
    DoubleStream inside = DoubleStream.of(points).filter(point -> point > start() && point < end());
    return of(DoubleStream.concat(DoubleStream.of(edges), inside).toArray());
  }

  /**
   * The same range, cut so that no feature of a law is missed; its times are multiplied by {@code
   * scale}.
   */
  public Panels splitFor(TimeLaw law, double scale) {
    return split(DoubleStream.of(LANDMARKS).map(share -> scale * law.quantile(share)).toArray());
  }

  /** The same panels in another variable. */
  public Panels map(DoubleUnaryOperator change) {
    return of(DoubleStream.of(edges).map(change).toArray());
  }

  public double integrate(DoubleUnaryOperator function) {
    double[] rough = new double[edges.length - 1];
    double size = 0;
    for (int i = 0; i < rough.length; i++) {
      rough[i] = gauss(function, edges[i], edges[i + 1]);
      size += Math.abs(rough[i]);
    }
    double sum = 0;
    for (int i = 0; i < rough.length; i++) {
      sum += refine(function, edges[i], edges[i + 1], rough[i], TOLERANCE * size, MAX_BISECTIONS);
    }
    return sum;
  }

  private static double refine(
      DoubleUnaryOperator function,
      double from,
      double to,
      double whole,
      double tolerance,
      int bisections) {
    double middle = (from + to) / 2;
    double left = gauss(function, from, middle);
    double right = gauss(function, middle, to);
    if (bisections == 0 || !(Math.abs(left + right - whole) > tolerance)) {
      return left + right;
    }
    return refine(function, from, middle, left, tolerance, bisections - 1)
        + refine(function, middle, to, right, tolerance, bisections - 1);
  }

  private static double gauss(DoubleUnaryOperator function, double from, double to) {
    double width = to - from;
    double sum = 0;
    for (int i = 0; i < RULE.size(); i++) {
      sum += RULE.weight(i) * function.applyAsDouble(from + width * RULE.node(i));
    }
    return width * sum;
  }
}
