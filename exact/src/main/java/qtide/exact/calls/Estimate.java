package qtide.exact.calls;

/** A simulated value and its standard error. Either is NaN where it is undefined. */
public record Estimate(double value, double standardError) {
  static final Estimate UNDEFINED = new Estimate(Double.NaN, Double.NaN);
}
