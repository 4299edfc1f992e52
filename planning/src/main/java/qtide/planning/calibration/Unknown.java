package qtide.planning.calibration;

/**
 * A parameter to be fitted. The search moves on its scale, which is the value or its logarithm.
 *
 * @param step of a finite difference, on that scale
 * @param reach on that scale, the longest move of the search, and the widest margin of error that
 *     still says something
 */
record Unknown(
    String name,
    double start,
    double least,
    double most,
    boolean isLog,
    double step,
    double reach) {
  /** A factor of ten. */
  static final double DECADE = Math.log(10);

  double scaled(double value) {
    return isLog ? Math.log(value) : value;
  }

  double value(double scaled) {
    return Math.max(least, Math.min(most, isLog ? Math.exp(scaled) : scaled));
  }

  double within(double scaled) {
    return Math.max(scaled(least), Math.min(scaled(most), scaled));
  }
}
