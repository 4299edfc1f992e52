package qtide.scheduling.internal.local;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.scheduling.internal.catalogue.Choice;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.catalogue.ShiftOption;

/**
 * Draws ways to work an option. A pattern is the numbers of its choices: a start, and then a time
 * for each break. The catalogue is held in flat arrays here, since a search draws millions.
 */
final class Patterns {
  static final int[] NONE = {};

  // By choice.
  final int[] first;
  final int[] last;
  final int[] group;

  /** For a start, its option. */
  final int[] option;

  /** For a start, the earliest and the latest time of each break, in pairs. */
  private final int[][] windows;

  // By option.
  private final int[] firstStart;
  final int[] starts;

  private final SplittableRandom random;

  /** For each length, the array that is handed out, and is overwritten by the next draw. */
  private final int[][] drawn;

  Patterns(ShiftCatalogue catalogue, SplittableRandom random) {
    this.random = random;
    List<Choice> choices = catalogue.choices();
    List<ShiftOption> options = catalogue.options();
    first = choices.stream().mapToInt(Choice::first).toArray();
    last = choices.stream().mapToInt(Choice::last).toArray();
    group = choices.stream().mapToInt(Choice::group).toArray();
    firstStart = options.stream().mapToInt(own -> own.starts().get(0).number()).toArray();
    starts = options.stream().mapToInt(own -> own.starts().size()).toArray();
    option = new int[first.length];
    windows = new int[first.length][];
    int longest = 0;
    for (int number = 0; number < options.size(); number++) {
      ShiftOption own = options.get(number);
      longest = Math.max(longest, own.breaks().size());
      for (Choice start : own.starts()) {
        int[] ends = new int[2 * own.breaks().size()];
        for (int k = 0; k < own.breaks().size(); k++) {
          List<Choice> times = own.times(start, k);
          ends[2 * k] = times.isEmpty() ? 0 : times.get(0).number();
          ends[2 * k + 1] = ends[2 * k] + times.size() - 1;
        }
        option[start.number()] = number;
        windows[start.number()] = ends;
      }
    }
    drawn = IntStream.rangeClosed(0, longest + 1).mapToObj(int[]::new).toArray(int[][]::new);
  }

  /** A number from 0 to one under a count. It does without the library's division. */
  int below(int count) {
    return (int) (((random.nextLong() >>> 32) * count) >>> 32);
  }

  int @Nullable [] anywhere(int number) {
    return starting(firstStart[number] + below(starts[number]), NONE, 0);
  }

  /** The same option, so many starts later. The last start is followed by the first. */
  int @Nullable [] later(int[] old, int steps) {
    int number = option[old[0]];
    return starting(
        firstStart[number] + Math.floorMod(old[0] - firstStart[number] + steps, starts[number]),
        old,
        0);
  }

  /**
   * A start with its breaks, at their old times where those are allowed. Null if it finds none.
   *
   * @param moved the place in the pattern of a break that is drawn anew, or 0
   */
  int @Nullable [] starting(int start, int[] old, int moved) {
    int[] ends = windows[start];
    int[] pattern = drawn[1 + ends.length / 2];
    pattern[0] = start;
    for (int k = 1; k < pattern.length; k++) {
      int earliest = ends[2 * k - 2];
      int latest = ends[2 * k - 1];
      while (k > 1 && earliest <= latest && first[earliest] < last[pattern[k - 1]]) {
        earliest++;
      }
      if (earliest > latest) {
        return null;
      }
      if (k >= old.length || old[k] < earliest || old[k] > latest) {
        pattern[k] = earliest + below(latest - earliest + 1);
      } else if (k == moved && earliest < latest) {
        int other = earliest + below(latest - earliest);
        pattern[k] = other < old[k] ? other : other + 1;
      } else {
        pattern[k] = old[k];
      }
    }
    return pattern;
  }
}
