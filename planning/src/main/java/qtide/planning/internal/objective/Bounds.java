package qtide.planning.internal.objective;

import qtide.profiles.InputException;

/** The fewest and the most agents in any interval. */
public record Bounds(int least, int most) {
  /** As many agents as there can be, which is no cap. */
  public static final int MOST_AGENTS = 10_000_000;

  public static final Bounds NONE = new Bounds(0, MOST_AGENTS);

  public Bounds {
    most = Math.min(most, MOST_AGENTS);
    if (least < 0 || least > most) {
      throw new InputException(
          "the fewest agents, " + least + ", must be from 0 to the most, " + most);
    }
  }

  /** By how many agents a count is outside them. */
  public int excess(int agents) {
    return Math.max(0, Math.max(least - agents, agents - most));
  }

  /** The nearest count that is within them. */
  public int clamp(int agents) {
    return Math.max(least, Math.min(most, agents));
  }
}
