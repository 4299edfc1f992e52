package qtide.planning.volumes.internal;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;

/** Weekdays that keep the same hours, and the slots in which they are open. */
final class OpeningHours {
  /** The like weekdays from which hours are read. */
  private static final int WEEKS = 8;

  /** Time in which this many calls were due, and none came, was closed. */
  private static final double TELLING = 7;

  /** New hours hold once a weekday has kept them for so many weeks, or so many of the last days. */
  private static final int WEEKS_OF_A_CHANGE = 3;

  static final int DAYS_OF_A_CHANGE = 4;

  /** Weekdays whose volumes differ by this factor have too little in common to share a shape. */
  private static final double UNLIKE = 3;

  final Set<DayOfWeek> weekdays = EnumSet.noneOf(DayOfWeek.class);
  private final List<CountedDay> days = new ArrayList<>();
  private final BitSet open = new BitSet();

  /** Takes the latest days of the weekday, newest first, and the last seven days of any. */
  private OpeningHours(DayOfWeek weekday, List<CountedDay> like, List<CountedDay> latest) {
    weekdays.add(weekday);
    days.addAll(like);
    open.set(-edge(day -> -day.opening(), latest), edge(CountedDay::closing, latest));
  }

  /**
   * One end of the hours.
   *
   * @param reach how far out a day's calls go: its closing slot, or minus its opening slot
   */
  private int edge(ToIntFunction<CountedDay> reach, List<CountedDay> latest) {
    int[] sorted = days.stream().mapToInt(reach).sorted().toArray();
    int edge = sorted[sorted.length - 1];
    // One day with a stray call, or with overtime, does not lengthen the hours.
    if (sorted.length > 2 && !isChance(sorted[sorted.length - 2], edge, days.size())) {
      edge = sorted[sorted.length - 2];
    }
    int last = reach.applyAsInt(days.get(0));
    boolean hasChanged =
        days.stream().limit(WEEKS_OF_A_CHANGE).filter(day -> reach.applyAsInt(day) == last).count()
                == WEEKS_OF_A_CHANGE
            || latest.stream().filter(day -> reach.applyAsInt(day) == last).count()
                >= DAYS_OF_A_CHANGE;
    return hasChanged && (last > edge || !isChance(last, edge, WEEKS_OF_A_CHANGE)) ? last : edge;
  }

  /**
   * Groups the open weekdays by their hours.
   *
   * @param days whole days with calls, oldest first, with at least one of each weekday
   */
  static List<OpeningHours> of(Set<DayOfWeek> weekdays, List<CountedDay> days) {
    List<CountedDay> latest = days.subList(Math.max(0, days.size() - 7), days.size());
    var each = new ArrayList<OpeningHours>();
    for (DayOfWeek weekday : weekdays) {
      var recent = new ArrayList<CountedDay>();
      for (int i = days.size() - 1; i >= 0 && recent.size() < WEEKS; i--) {
        if (days.get(i).date.getDayOfWeek() == weekday) {
          recent.add(days.get(i));
        }
      }
      each.add(new OpeningHours(weekday, recent, latest));
    }
    each.sort(Comparator.comparingInt(hours -> -hours.open.cardinality()));
    var groups = new ArrayList<OpeningHours>();
    for (OpeningHours hours : each) {
      if (groups.stream().noneMatch(group -> group.absorbs(hours))) {
        groups.add(hours);
      }
    }
    groups.forEach(OpeningHours::closeBreaks);
    return groups;
  }

  /** The open slots, in order. */
  int[] slots() {
    return open.stream().toArray();
  }

  /** Whether chance could leave the time between two edges empty, given the hour beside it. */
  private boolean isChance(int inner, int outer, int onDays) {
    int first = Math.min(Math.abs(inner), Math.abs(outer));
    int last = Math.max(Math.abs(inner), Math.abs(outer));
    int slots = days.get(0).slots();
    int reach = Math.max(1, slots / 24);
    double beside =
        Math.max(
            meanCalls(Math.max(0, first - reach), first),
            meanCalls(last, Math.min(slots, last + reach)));
    return beside / reach * (last - first) * onDays < 2 * TELLING;
  }

  private double meanCalls(int first, int last) {
    double sum = 0;
    for (CountedDay day : days) {
      sum += day.calls(first, last);
    }
    return sum / days.size();
  }

  /** Takes in another weekday if chance can explain the difference in their hours. */
  private boolean absorbs(OpeningHours other) {
    int slots = days.get(0).slots();
    double ratio = (meanCalls(0, slots) + 1) / (other.meanCalls(0, slots) + 1);
    if (Math.max(ratio, 1 / ratio) > UNLIKE
        || dueOutside(other) > TELLING
        || other.dueOutside(this) > TELLING) {
      return false;
    }
    weekdays.addAll(other.weekdays);
    days.addAll(other.days);
    open.set(
        Math.min(open.nextSetBit(0), other.open.nextSetBit(0)),
        Math.max(open.length(), other.open.length()));
    return true;
  }

  /** The calls that the other days would have had outside their hours, had they kept these. */
  private double dueOutside(OpeningHours other) {
    int slots = days.get(0).slots();
    double share =
        (meanCalls(open.nextSetBit(0), other.open.nextSetBit(0))
                + meanCalls(other.open.length(), open.length()))
            / meanCalls(0, slots);
    return share * other.meanCalls(0, slots) * other.days.size();
  }

  /** Closes a lunch break, or the daytime of a night service. */
  private void closeBreaks() {
    int end = open.length();
    for (int first = open.nextSetBit(0) + 1; first < end; first++) {
      int last = first;
      while (last < end && meanCalls(last, last + 1) == 0) {
        last++;
      }
      if (last > first && last < end) {
        double beside = Math.min(meanCalls(first - 1, first), meanCalls(last, last + 1));
        if (beside * days.size() * (last - first) > 2 * TELLING) {
          open.clear(first, last);
        }
      }
      first = last;
    }
  }
}
