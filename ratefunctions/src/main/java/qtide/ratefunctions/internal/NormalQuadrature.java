package qtide.ratefunctions.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Expectations of a formula times Hermite polynomials, over a few independent standard normals.
 * Each normal takes Gauss–Legendre panels, split where the formula has a kink. With one or two
 * normals the error is about 1e-9 of the value; with more, the rule is coarser.
 */
final class NormalQuadrature {
  static final int MAX_DIMENSION = 4;

  private static final double[] FINE_EDGES = {-8.5, -5.5, -3.5, -1.7, 0, 1.7, 3.5, 5.5, 8.5};
  private static final double[] COARSE_EDGES = {-6, -2.4, 0, 2.4, 6};

  /** A floor has too many kinks to split at, so one normal takes many short panels instead. */
  private static final double[] DENSE_EDGES =
      IntStream.rangeClosed(-70, 70).mapToDouble(i -> i / 10.0).toArray();

  private static final GaussLegendre FINE = new GaussLegendre(8);
  private static final GaussLegendre COARSE = new GaussLegendre(6);

  private final Formula formula;
  private final boolean hasFloor;
  private final double[][] loadings;

  /** For each level, the forms' values given the normals of the levels above. */
  private final double[][] points;

  private final double[][] sums;
  private final double[][] cuts;
  private final double[] gaps;

  private int dimension;
  private int order;
  private long evaluations;
  private double centre;

  // The integral of the size of the integrand, over all nodes and over the outermost ones.
  private double whole;
  private double rim;

  NormalQuadrature(Formula formula, boolean hasFloor, double[] means, double[][] loadings) {
    this.formula = formula;
    this.hasFloor = hasFloor;
    this.loadings = loadings;
    int levels = loadings.length;
    points = new double[levels + 1][means.length];
    points[0] = means;
    sums = new double[levels + 1][];
    for (int level = 0; level <= levels; level++) {
      sums[level] = new double[Term.step(levels - level)];
    }
    cuts = new double[levels][(hasFloor ? DENSE_EDGES : FINE_EDGES).length * (formula.kinks() + 1)];
    gaps = new double[formula.kinks()];
  }

  /**
   * Writes E[f He(z)] for each product He of Hermite polynomials, indexed as {@link
   * Term#derivative} is.
   *
   * @return false if the formula grows so fast that the far tails matter
   */
  boolean integrate(int dimension, int order, double[] into) {
    this.dimension = dimension;
    this.order = order;
    // Integrating the departure from the central value keeps a large constant from adding error.
    centre = formula.value(points[0]);
    evaluations = 0;
    whole = 0;
    rim = 0;
    integrate(0, 1, false);
    System.arraycopy(sums[0], 0, into, 0, Term.step(dimension));
    into[0] += centre;
    // A rate that is zero but in a far tail has all its tiny integral there, and is no fault.
    return rim <= 1e-3 * (whole + Math.abs(centre)) + 1e-5;
  }

  private void integrate(int level, double weightSoFar, boolean onRim) {
    double[] sum = sums[level];
    if (level == dimension) {
      sum[0] = formula.value(points[level]) - centre;
      whole += Math.abs(sum[0]) * weightSoFar;
      rim += onRim ? Math.abs(sum[0]) * weightSoFar : 0;
      return;
    }
    Arrays.fill(sum, 0, Term.step(dimension - level), 0);
    GaussLegendre rule = dimension <= 2 ? FINE : COARSE;
    double[] edges =
        hasFloor && dimension == 1 ? DENSE_EDGES : dimension <= 2 ? FINE_EDGES : COARSE_EDGES;
    double[] cut = cuts[level];
    int count = cutAtKinks(level, edges);
    for (int panel = 1; panel < count; panel++) {
      double width = cut[panel] - cut[panel - 1];
      for (int i = 0; i < rule.size() && width > 0; i++) {
        double z = cut[panel - 1] + width * rule.node(i);
        double weight = width * rule.weight(i) * Normal.density(z);
        move(level, z);
        integrate(level + 1, weightSoFar * weight, onRim || Math.abs(z) > -edges[0] - 0.5);
        addHermite(level, z, weight);
      }
    }
  }

  private void addHermite(int level, double z, double weight) {
    double[] inner = sums[level + 1];
    double[] sum = sums[level];
    int size = Term.step(dimension - level - 1);
    double previous = 0;
    double hermite = weight;
    for (int degree = 0; degree <= order; degree++) {
      for (int i = 0; i < size; i++) {
        sum[degree + Term.step(1) * i] += hermite * inner[i];
      }
      double next = z * hermite - degree * previous;
      previous = hermite;
      hermite = next;
    }
  }

  /** Finds the kinks along this level's normal, with the later normals at zero. */
  private int cutAtKinks(int level, double[] edges) {
    double[] cut = cuts[level];
    System.arraycopy(edges, 0, cut, 0, edges.length);
    int count = edges.length;
    for (int edge = 0; edge < edges.length && gaps.length > 0; edge++) {
      evaluate(level, edges[edge]);
      for (int kink = 0; kink < gaps.length; kink++) {
        double gap = formula.gap(kink);
        if (edge > 0 && (gap > 0) != (gaps[kink] > 0)) {
          cut[count++] = root(level, kink, edges[edge - 1], gaps[kink], edges[edge], gap);
          evaluate(level, edges[edge]);
        }
        gaps[kink] = gap;
      }
    }
    Arrays.sort(cut, 0, count);
    return count;
  }

  /** False position, which is exact at once for a linear gap, alternating with bisection. */
  private double root(int level, int kink, double a, double atA, double b, double atB) {
    double small = 1e-11 * Math.abs(atB - atA);
    double z = a;
    for (int turn = 0; turn < 60 && b - a > 1e-10; turn++) {
      boolean secant = turn % 2 == 0 && atA != 0 && atB != 0;
      z = secant ? a - atA * (b - a) / (atB - atA) : (a + b) / 2;
      evaluate(level, z);
      double gap = formula.gap(kink);
      if (secant && Math.abs(gap) <= small) {
        break;
      }
      if ((gap > 0) == (atA > 0)) {
        a = z;
        atA = gap;
      } else {
        b = z;
        atB = gap;
      }
    }
    return z;
  }

  private void evaluate(int level, double z) {
    move(level, z);
    formula.value(points[level + 1]);
  }

  /** How many points the last integral visited. */
  long evaluations() {
    return evaluations;
  }

  private void move(int level, double z) {
    evaluations++;
    for (int form = 0; form < points[level].length; form++) {
      points[level + 1][form] = points[level][form] + loadings[level][form] * z;
    }
  }
}
