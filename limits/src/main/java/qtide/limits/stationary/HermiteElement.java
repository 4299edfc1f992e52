package qtide.limits.stationary;

import qtide.limits.stationary.Mesh.Column;
import qtide.ratefunctions.internal.GaussLegendre;

/**
 * The sixteen bicubic Hermite functions of a rectangle, and what the generator makes of them at its
 * Gauss points. One object serves all the rectangles of a column.
 */
final class HermiteElement {
  static final int FUNCTIONS = 16;
  static final int POINTS = 5;

  private static final GaussLegendre RULE = new GaussLegendre(POINTS);

  private final TwoPhaseDiffusion diffusion;
  private final Mesh mesh;
  private final int line;
  private final Column column;
  private final Cubics[] alongX = new Cubics[POINTS];
  private final Cubics[] alongY = new Cubics[POINTS];
  private final double[] driftX = new double[POINTS];

  /** The four cubics of an interval at one point: value and slope at its start, then at its end. */
  private static final class Cubics {
    final double[] value;
    final double[] slope;
    final double[] curvature;

    Cubics(double t, double length) {
      double s = 1 - t;
      value =
          new double[] {
            s * s * (1 + 2 * t), length * t * s * s, t * t * (1 + 2 * s), -length * t * t * s
          };
      slope =
          new double[] {-6 * t * s / length, s * (1 - 3 * t), 6 * t * s / length, t * (1 - 3 * s)};
      double bend = 6 * (t - s) / (length * length);
      curvature = new double[] {bend, (6 * t - 4) / length, -bend, (6 * t - 2) / length};
    }
  }

  HermiteElement(TwoPhaseDiffusion diffusion, Mesh mesh, int line) {
    this.diffusion = diffusion;
    this.mesh = mesh;
    this.line = line;
    column = mesh.columns().get(line);
    for (int i = 0; i < POINTS; i++) {
      alongX[i] = new Cubics(RULE.node(i), column.width());
      alongY[i] = new Cubics(RULE.node(i), mesh.rowHeight());
      driftX[i] = diffusion.driftX(x(i));
    }
  }

  /** Where a Gauss point lies in an interval, from 0 to 1. */
  static double place(int point) {
    return RULE.node(point);
  }

  /** The width that the Gauss points with this first index stand for. */
  double width(int i) {
    return column.width() * RULE.weight(i);
  }

  /** The reference density at a Gauss point, times the height that the point stands for. */
  double weight(int row, int i, int j) {
    return Math.exp(column.strip().logDensity(x(i), y(row, j))) * mesh.rowHeight() * RULE.weight(j);
  }

  /** The unknown of each function, or -1. */
  int[] unknowns(int row) {
    int[] unknowns = new int[FUNCTIONS];
    for (int a = 0; a < 4; a++) {
      for (int b = 0; b < 4; b++) {
        int first = mesh.unknownAt(line + a / 2, row + b / 2);
        unknowns[4 * a + b] = first < 0 ? -1 : first + 2 * (a % 2) + b % 2;
      }
    }
    return unknowns;
  }

  /** The generator (2.6) applied to each function at a Gauss point. */
  void generate(int row, int i, int j, double[] into) {
    double y = y(row, j);
    double towardsX = driftX[i] + diffusion.driftXOfMix(y);
    double towardsY = diffusion.driftY(x(i), y);
    Cubics f = alongX[i];
    Cubics g = alongY[j];
    for (int a = 0; a < 4; a++) {
      double ofValue = towardsX * f.slope[a] + diffusion.halfVarianceX * f.curvature[a];
      double ofSlope = towardsY * f.value[a] + diffusion.covariance * f.slope[a];
      double ofCurvature = diffusion.halfVarianceY * f.value[a];
      for (int b = 0; b < 4; b++) {
        into[4 * a + b] =
            ofValue * g.value[b] + ofSlope * g.slope[b] + ofCurvature * g.curvature[b];
      }
    }
  }

  private double x(int i) {
    return column.left() + column.width() * RULE.node(i);
  }

  private double y(int row, int j) {
    return (row + RULE.node(j)) * mesh.rowHeight();
  }
}
