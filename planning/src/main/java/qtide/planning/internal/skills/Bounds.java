package qtide.planning.internal.skills;

import qtide.planning.internal.staffing.Brief;
import qtide.profiles.InputException;

/** The fewest and the most agents in any interval. */
public record Bounds(int least, int most) {
  public static final Bounds NONE = new Bounds(0, Brief.MOST_AGENTS);

  public Bounds {
    if (least < 0 || least > most) {
      throw new InputException(
          "the fewest agents, " + least + ", must be from 0 to the most, " + most);
    }
  }

  boolean allow(int agents) {
    return agents >= least && agents <= most;
  }
}
