package qtide.ratefunctions.internal.runs;

import qtide.profiles.InputException;

/**
 * The work that a run may do. It is stated in seconds of an ordinary core, but counted in
 * operations, so the same input ends the same way on every machine. Not thread-safe.
 */
public final class Budget {
  /** Multiply-adds that one core of an ordinary machine does in a second. */
  public static final double OPERATIONS_PER_SECOND = 2.5e9;

  /** Each stop adds this share of the budget, so that a long profile is never too long. */
  private static final double PER_STOP = 1e-3;

  private final double seconds;
  private double allowed;
  private double spent;

  public Budget(double seconds) {
    this.seconds = requireSeconds(seconds);
    allowed = seconds * OPERATIONS_PER_SECOND;
  }

  public static double requireSeconds(double seconds) {
    if (!(seconds > 0)) {
      throw new InputException("a budget must be above zero, not " + seconds);
    }
    return seconds;
  }

  /** An unspent budget of the same size. */
  public Budget renewed() {
    return new Budget(seconds);
  }

  public void addStop() {
    allowed += PER_STOP * seconds * OPERATIONS_PER_SECOND;
  }

  /** Counts some operations, and returns whether the run is still within its budget. */
  public boolean spend(double operations) {
    spent += operations;
    return spent <= allowed;
  }

  public double spent() {
    return spent;
  }

  public double left() {
    return allowed - spent;
  }
}
