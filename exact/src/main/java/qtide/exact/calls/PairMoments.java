package qtide.exact.calls;

/** Independent samples of two numbers, kept as power sums about the first sample. */
final class PairMoments {
  private double count;
  private double originX;
  private double originY;
  private double x;
  private double y;
  private double xx;
  private double xy;
  private double yy;
  private double xxy;
  private double xyy;
  private double xxyy;

  void add(double sampleX, double sampleY) {
    if (count++ == 0) {
      originX = sampleX;
      originY = sampleY;
    }
    double dx = sampleX - originX;
    double dy = sampleY - originY;
    // Most counts of most centres never vary.
    if (dx == 0 && dy == 0) {
      return;
    }
    x += dx;
    y += dy;
    xx += dx * dx;
    xy += dx * dy;
    yy += dy * dy;
    xxy += dx * dx * dy;
    xyy += dx * dy * dy;
    xxyy += dx * dx * dy * dy;
  }

  Estimate meanOfX() {
    return estimate(originX + x / count, central(xx, x, x));
  }

  /** The standard error of the mean of x over the mean of y, by the delta method. */
  double errorOfRatio() {
    double below = originY + y / count;
    if (!(below > 0)) {
      return Double.NaN;
    }
    double ratio = Math.max(0, meanOfX().value() / below);
    double residual =
        central(xx, x, x) - 2 * ratio * central(xy, x, y) + ratio * ratio * central(yy, y, y);
    return estimate(ratio, residual / (below * below)).standardError();
  }

  Estimate covariance() {
    if (count < 2) {
      return Estimate.UNDEFINED;
    }
    double a = x / count;
    double b = y / count;
    double meanSquaredProduct =
        (xxyy - 2 * b * xxy - 2 * a * xyy + b * b * xx + a * a * yy + 4 * a * b * xy) / count
            - 3 * a * a * b * b;
    double product = central(xy, x, y);
    return estimate(product * count / (count - 1), meanSquaredProduct - product * product);
  }

  private double central(double products, double firsts, double seconds) {
    return (products - firsts * seconds / count) / count;
  }

  private Estimate estimate(double value, double variance) {
    return new Estimate(
        value, count < 2 ? Double.NaN : Math.sqrt(Math.max(0, variance) / (count - 1)));
  }
}
