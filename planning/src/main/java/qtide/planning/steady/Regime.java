package qtide.planning.steady;

import qtide.ratefunctions.stationary.SteadyQueue;

/** How staffing stands to the load. The bounds are a convention: beta of 2 and of -1. */
public enum Regime {
  /** Hardly anyone waits. */
  QD("quality-driven"),
  /** Agents are nearly always busy, and yet waits are short. */
  QED("quality- and efficiency-driven"),
  /** Nearly everyone waits. */
  ED("efficiency-driven");

  private final String words;

  Regime(String words) {
    this.words = words;
  }

  public static Regime of(SteadyQueue queue) {
    // The published QED examples have a beta of -1, to five digits.
    return queue.beta() < -1.0001 ? ED : queue.beta() <= 2 ? QED : QD;
  }

  /** What the letters stand for. */
  public String words() {
    return words;
  }
}
