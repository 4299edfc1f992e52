package qtide.ode;

/** The integrator could not go on. The message gives the cause. */
public final class IntegrationFailure extends RuntimeException {
  private final double time;

  IntegrationFailure(double time, String cause) {
    super(cause);
    this.time = time;
  }

  /** The last time reached. */
  public double time() {
    return time;
  }
}
