package qtide.scheduling.internal.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import qtide.scheduling.Shift;

/**
 * One kind of shift on one day for one group: its starts, and the times of each of its breaks.
 *
 * <p>Breaks are counted apart from starts, and the nth person to start takes the nth of each break
 * (Bechtold and Jacobs, 1990). That needs a count for each start and for each break time, where
 * listing the patterns would need their product.
 *
 * @param crew {@link #BOUGHT}, or else the same for options among which some given people must
 *     choose
 * @param windows when each of its breaks may begin
 * @param breaks for each of those, its times in order
 */
public record ShiftOption(
    Timetable timetable,
    Shift shift,
    long day,
    Heads heads,
    int crew,
    List<Shift.Break> windows,
    List<Choice> starts,
    List<List<Choice>> breaks) {

  /** The crew of an option for which people are hired as they are needed. */
  public static final int BOUGHT = -1;

  /** The people of the first choices must be at least as many as those of the second. */
  public record Rule(List<Choice> more, List<Choice> fewer) {}

  /** The people who work it. */
  public int people(int[] counts) {
    return starts.stream().mapToInt(start -> counts[start.number()]).sum();
  }

  /** The rules under which every person's breaks lie in their windows and do not overlap. */
  public List<Rule> rules() {
    var rules = new ArrayList<Rule>();
    for (int k = 0; k < breaks.size(); k++) {
      Shift.Break pause = windows.get(k);
      List<Choice> times = breaks.get(k);
      for (int s = 0; s < starts.size(); s++) {
        Choice start = starts.get(s);
        List<Choice> due = those(times, time -> !isLate(start, pause, time));
        List<Choice> early = those(times, time -> isEarly(start, pause, time));
        rules.add(new Rule(due, starts.subList(0, s + 1)));
        rules.add(new Rule(starts.subList(0, s), early));
      }
      rules.add(new Rule(starts, times));
      if (k > 0 && windows.get(k - 1).to() + windows.get(k - 1).length() > pause.from()) {
        for (int t = 0; t < times.size(); t++) {
          int first = times.get(t).first();
          List<Choice> over = those(breaks.get(k - 1), before -> before.last() <= first);
          rules.add(new Rule(over, times.subList(0, t + 1)));
        }
      }
    }
    return rules;
  }

  private static List<Choice> those(List<Choice> choices, Predicate<Choice> test) {
    return choices.stream().filter(test).toList();
  }

  /** Whether someone who has made these choices, a start and some breaks, may make this next. */
  public boolean allows(List<Choice> made, Choice next) {
    Choice start = made.get(0);
    Shift.Break pause = windows.get(made.size() - 1);
    return !isEarly(start, pause, next)
        && !isLate(start, pause, next)
        && (made.size() == 1 || made.get(made.size() - 1).last() <= next.first());
  }

  /** The times at which those of one start may take a break, whenever they take the others. */
  public List<Choice> times(Choice start, int pause) {
    return those(
        breaks.get(pause),
        time ->
            !isEarly(start, windows.get(pause), time) && !isLate(start, windows.get(pause), time));
  }

  /** A pattern or, if its breaks overlap, its start with each break as early as it may be. */
  public List<Choice> orEarliest(List<Choice> wanted) {
    if (IntStream.range(1, wanted.size())
        .allMatch(k -> allows(wanted.subList(0, k), wanted.get(k)))) {
      return wanted;
    }
    var pattern = new ArrayList<>(wanted.subList(0, 1));
    breaks.forEach(times -> pattern.add(those(times, time -> allows(pattern, time)).get(0)));
    return pattern;
  }

  private boolean isEarly(Choice start, Shift.Break pause, Choice time) {
    return delay(start, time) < pause.from() - timetable.tolerance(time.first());
  }

  private boolean isLate(Choice start, Shift.Break pause, Choice time) {
    return delay(start, time) > pause.to() + timetable.tolerance(time.first());
  }

  private double delay(Choice start, Choice time) {
    return timetable.start(time.first()) - timetable.start(start.first());
  }

  /** Every way to work the shift, as a start and then a time for each break. */
  public List<List<Choice>> patterns() {
    List<List<Choice>> patterns = starts.stream().map(List::of).toList();
    for (List<Choice> times : breaks) {
      var longer = new ArrayList<List<Choice>>();
      for (List<Choice> made : patterns) {
        for (Choice time : those(times, next -> allows(made, next))) {
          var pattern = new ArrayList<>(made);
          pattern.add(time);
          longer.add(pattern);
        }
      }
      patterns = longer;
    }
    return patterns;
  }
}
