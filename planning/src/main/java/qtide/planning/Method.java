package qtide.planning;

import java.util.Locale;

/** The ways to forecast. */
public enum Method {
  /** Exact where that takes about a second or less, and otherwise the most accurate limit. */
  AUTO,
  STANDARD,
  ADJUSTED,
  SKEW,
  /** Whitt's fluid model, which keeps the true time laws and has no randomness. Queues only. */
  FLUID,
  EXACT,
  SIMULATE;

  /** The name in flags and in results. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
