package qtide.ode;

/**
 * The local error allowed in a component {@code y}: {@code absolute + relative * |y|}.
 *
 * @param relative the share of a large component
 * @param absolute the floor for a small one
 */
public record Tolerance(double relative, double absolute) {
  public Tolerance {
    if (!(relative > 0 && absolute > 0)) {
      throw new IllegalArgumentException("tolerances must be above zero");
    }
  }

  /** An error as a share of what is allowed in a component. */
  double share(double error, double component) {
    return Math.abs(error) / (absolute + relative * Math.abs(component));
  }
}
