package qtide.planning.internal.trust;

/**
 * One column of a forecast, as a {@link TrustCheck} reads it.
 *
 * @param name the column's name
 * @param values its value in each interval
 * @param errors the standard error of each; zeros unless it was simulated
 * @param scales the size against which an error in each is measured
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record Series(String name, double[] values, double[] errors, double[] scales) {
  // A value counts as no smaller than this share of the column's largest, nor than this number.
  private static final double LEAST_SHARE = 0.1;
  public static final double LEAST_SCALE = 0.05;

  /** A share of callers is measured against this, so an error of 10% is 0.03 in service level. */
  public static final double SHARE_SCALE = 0.3;

  /** A figure whose errors are relative to its own size, except where that is next to nothing. */
  public static Series relative(String name, double[] values, double[] errors) {
    return relative(name, values, errors, LEAST_SCALE);
  }

  /** The same, where a value counts as no smaller than {@code floor}. */
  public static Series relative(String name, double[] values, double[] errors, double floor) {
    double least = floor;
    for (double value : values) {
      least = Double.isFinite(value) ? Math.max(least, LEAST_SHARE * Math.abs(value)) : least;
    }
    double[] scales = new double[values.length];
    for (int i = 0; i < scales.length; i++) {
      scales[i] = Math.max(least, Math.abs(values[i]));
    }
    return new Series(name, values, errors, scales);
  }

  /** How far another estimate is from this one in an interval, as a share of the scale. */
  public double distance(Series other, int interval) {
    if (Double.isNaN(values[interval]) && Double.isInfinite(scales[interval])) {
      return 0;
    }
    double mine = values[interval];
    double theirs = other.values[interval];
    if (!Double.isFinite(mine) || !Double.isFinite(theirs)) {
      return Double.isFinite(mine) == Double.isFinite(theirs) ? 0 : Double.POSITIVE_INFINITY;
    }
    return Math.abs(theirs - mine) / scales[interval];
  }

  /** The standard error in an interval, as a share of the scale. */
  public double noise(int interval) {
    return errors[interval] / scales[interval];
  }
}
