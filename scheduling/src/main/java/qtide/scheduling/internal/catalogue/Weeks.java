package qtide.scheduling.internal.catalogue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The days on which one person of a team may work, week by week. Days are counted from the
 * timetable's first date.
 */
final class Weeks {
  static final int DAYS = 7;

  /** For each week, the sets of working days that are allowed, as bits. */
  final List<BitSet> patterns = new ArrayList<>();

  /** The first days of the weeks in which it cannot work all its days. */
  final List<Integer> cutShort = new ArrayList<>();

  /**
   * A week with too few days for its shifts has them all worked.
   *
   * @param mayWork whether one of the team's shifts can start on a day
   * @param isOneCycle whether the week's last day is followed by its first
   */
  Weeks(int days, IntPredicate mayWork, int daysAWeek, boolean offTogether, boolean isOneCycle) {
    for (int first = 0; first < days; first += DAYS) {
      int open = 0;
      for (int day = first; day < Math.min(days, first + DAYS); day++) {
        open |= mayWork.test(day) ? 1 << (day - first) : 0;
      }
      boolean isShort = Integer.bitCount(open) < daysAWeek;
      // Where nobody works on its last day, the day before the week is a day off too.
      boolean wraps =
          isOneCycle || (open >> (DAYS - 1) == 0 && (first == 0 || !mayWork.test(first - 1)));
      var allowed = new BitSet();
      for (int worked = 0; worked < 1 << DAYS; worked++) {
        allowed.set(
            worked,
            isShort
                ? worked == open
                : (worked & ~open) == 0
                    && Integer.bitCount(worked) == daysAWeek
                    && (!offTogether
                        || isOneRun(~worked & ((1 << DAYS) - 1))
                        || (wraps && isOneRun(worked))));
      }
      patterns.add(allowed);
      if (isShort) {
        cutShort.add(first);
      }
    }
  }

  private static boolean isOneRun(int bits) {
    return ((bits + Integer.lowestOneBit(bits)) & bits) == 0;
  }
}
