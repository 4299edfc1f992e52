package qtide.planning;

import java.util.Locale;

/** The ways to forecast. */
public enum Method {
  /** Exact where that is quick, and otherwise a closure that passes its check, or a simulation. */
  AUTO,
  STANDARD,
  ADJUSTED,
  SKEW,
  /** Whitt's fluid model, which keeps the true time laws and has no randomness. Queues only. */
  FLUID,
  EXACT,
  SIMULATE,
  /**
   * The Gaussian limit of Liu, Whitt and Yu around the fluid model, taken directly. Queues only.
   */
  DGA,
  /** That limit with its queue and its waits truncated at zero. Queues only. */
  TGA,
  /**
   * The closure that keeps each state's whole law, for counts that are too small for a Gaussian.
   */
  MARGINAL;

  /** The name in flags and in results. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
