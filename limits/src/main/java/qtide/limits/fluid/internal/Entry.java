package qtide.limits.fluid.internal;

/**
 * Fluid of one cohort that enters service at an even pace. A negative wait stands for none.
 *
 * @param amount how much enters
 * @param joined how much of it there was before any abandoned
 * @param firstAge the patience that the first of it has used up, in means
 */
public record Entry(
    Cohort cohort,
    double amount,
    double joined,
    double firstArrival,
    double lastArrival,
    double firstWait,
    double lastWait,
    double firstAge,
    double lastAge) {
  /** A wait within this many handle times of zero is rounding. */
  private static final double NO_WAIT = 1e-9;

  /** The share whose wait is no longer than a limit. */
  public double shareWithin(double limit, double handleTime) {
    double most = limit + NO_WAIT * handleTime;
    double shortest = Math.min(firstWait, lastWait);
    double longest = Math.max(firstWait, lastWait);
    return longest <= most ? 1 : shortest >= most ? 0 : (most - shortest) / (longest - shortest);
  }

  /** The mean wait of the share that has one. */
  public double meanWait() {
    return (Math.max(0, firstWait) + Math.max(0, lastWait)) / 2;
  }

  /** The patience that the middle of it has used up. */
  public double age() {
    return (Math.max(0, firstAge) + Math.max(0, lastAge)) / 2;
  }

  /** When the last of it enters. */
  public double end() {
    return lastArrival + Math.max(0, lastWait);
  }
}
