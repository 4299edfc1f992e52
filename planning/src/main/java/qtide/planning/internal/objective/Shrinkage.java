package qtide.planning.internal.objective;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import qtide.profiles.InputException;

/** The share of paid time that is off the phones. */
public final class Shrinkage {
  private Shrinkage() {}

  public static void require(double shrinkage) {
    if (!(shrinkage >= 0 && shrinkage < 1)) {
      throw new InputException("shrinkage must be from 0 to under 1, not " + shrinkage);
    }
  }

  /** The agents whom so many people give, which need not be whole. */
  public static double present(int people, double shrinkage) {
    return Math.rint(1e6 * people * (1 - shrinkage)) / 1e6;
  }

  /** The people to schedule so that the agents remain. */
  public static long scheduled(double agents, double shrinkage) {
    require(shrinkage);
    // In doubles, 21 / (1 - 0.3) is just over 30.
    BigDecimal present = BigDecimal.ONE.subtract(new BigDecimal(shrinkage, new MathContext(14)));
    return BigDecimal.valueOf(agents).divide(present, 0, RoundingMode.CEILING).longValue();
  }

  /** The most people who give no more than so many agents; infinite if those are no cap. */
  public static double mostPeople(int agents, double shrinkage) {
    return agents < Bounds.MOST_AGENTS
        ? Math.floor(agents / (1 - shrinkage) + 1e-9)
        : Double.POSITIVE_INFINITY;
  }
}
