package qtide.ratefunctions.stationary;

import java.util.Locale;

/**
 * What a queue settles to. Shares of callers are shares of all first attempts unless it says
 * otherwise.
 */
public enum SteadyMeasure {
  /**
   * The share answered within the threshold. Callers who abandon or are blocked count as missed.
   */
  SERVICE_LEVEL(true),
  /** The mean wait of those who are answered. */
  ASA(false),
  /** The share who join the queue. */
  P_WAIT(true),
  /** The share of all attempts, redials included, that abandon. */
  ABANDON_RATE(true),
  /** The share who abandon, of those who wait longer than the threshold. */
  EFFECTIVE_ABANDON_RATE(true),
  /** The share who find the waiting room full. */
  P_BLOCK(true),
  OCCUPANCY(true),
  /** The mean time in the queue of all attempts, whether answered or not. */
  MEAN_WAIT(false),
  MEAN_QUEUE(false),
  VAR_QUEUE(false),
  MEAN_SYSTEM(false),
  VAR_SYSTEM(false),
  MEAN_ORBIT(false),
  VAR_ORBIT(false),
  /** The virtual wait is that of a caller who gets in and never hangs up. */
  MEAN_VIRTUAL_WAIT(false),
  VAR_VIRTUAL_WAIT(false),
  /** The chance that the virtual wait is longer than the threshold. */
  P_WAIT_TAIL(true),
  /** The chance that the number in system is above the threshold. */
  P_TAIL(true),
  /** He's index: the standard deviation of handle time over the mean patience. Good below 0.5. */
  ACCURACY_INDEX(false);

  private final boolean isShare;

  SteadyMeasure(boolean isShare) {
    this.isShare = isShare;
  }

  /** Whether it lies from 0 to 1. */
  public boolean isShare() {
    return isShare;
  }

  /** The name of the column. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
