package qtide.planning.internal.staffing;

import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;

/** Finds the least whole number whose slack is not negative, where the slack rises with it. */
public final class Fewest {
  private Fewest() {}

  /**
   * Steps outwards from a guess, doubling the step, until the answer is bracketed. It then
   * interpolates the slack and bisects in turn. It is empty if not even {@code most} will do.
   */
  public static OptionalInt passing(
      IntToDoubleFunction slack, int guess, int firstStep, int least, int most) {
    int tooFew = least - 1;
    int enough = most + 1;
    double shortfall = Double.NaN;
    double surplus = Double.NaN;
    long trial = guess;
    for (int tries = 0; enough - tooFew > 1; tries++) {
      int count = (int) Math.max(tooFew + 1, Math.min(enough - 1, trial));
      double found = slack.applyAsDouble(count);
      if (found >= 0) {
        enough = count;
        surplus = found;
      } else {
        tooFew = count;
        shortfall = -found;
      }
      long step = (long) firstStep << Math.min(30, Math.max(0, tries - 1));
      int middle = (tooFew + enough) / 2;
      double share = shortfall / (shortfall + surplus);
      if (enough > most) {
        trial = tooFew + step;
      } else if (tooFew < least) {
        // Never more than half way down, since a queue near its capacity is the slowest to solve.
        trial = Math.max(enough - step, middle);
      } else {
        boolean interpolates = tries % 3 > 0 && share > 0 && share < 1;
        trial = interpolates ? tooFew + (long) Math.ceil(share * (enough - tooFew)) : middle;
      }
    }
    return enough > most ? OptionalInt.empty() : OptionalInt.of(enough);
  }
}
