package qtide.planning.volumes.internal;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;

/**
 * Equal parts of the day, by the clock on the wall, so that 09:00 is one slot in summer and winter.
 *
 * @param step the seconds in a slot
 * @param offset the seconds after midnight at which the first starts, which is less than a step
 */
record Slots(long step, long offset) {
  static final int DAY = 86_400;
  private static final int SHORTEST = 60;

  /** The latest rows decide, because an export's interval may have been changed. */
  private static final int RECENT_SECONDS = 14 * DAY;

  /** The commonest length and alignment of the last of a history's first {@code rows} rows. */
  static Slots of(Profile history, int rows) {
    Grid grid = history.grid();
    var lengths = new TreeMap<Long, Integer>();
    int first = rows;
    while (first > 0 && grid.start(rows - 1) - grid.start(first - 1) < RECENT_SECONDS) {
      lengths.merge(Math.round(grid.length(--first)), 1, Integer::sum);
    }
    long step = commonest(lengths);
    if (step < SHORTEST || step >= DAY || DAY % step != 0) {
      throw new InputException(
          "the history's rows last "
              + step
              + " seconds; they must last a minute or more and divide a day, as 15 minutes does");
    }
    var offsets = new TreeMap<Long, Integer>();
    for (int row = first; row < rows; row++) {
      offsets.merge(Math.floorMod(wall(history.axis(), grid.start(row)), step), 1, Integer::sum);
    }
    return new Slots(step, commonest(offsets));
  }

  private static long commonest(Map<Long, Integer> counts) {
    int most = Collections.max(counts.values());
    for (var count : counts.entrySet()) {
      if (count.getValue() == most) {
        return count.getKey();
      }
    }
    throw new AssertionError();
  }

  /** What the wall clock shows at a time, in seconds since 1970. */
  static long wall(TimeAxis axis, double time) {
    return wall(axis.dateTime(time).orElseThrow());
  }

  static long wall(LocalDateTime time) {
    return time.toEpochSecond(ZoneOffset.UTC);
  }

  int inDay() {
    return (int) (DAY / step);
  }

  LocalDate date(long wall) {
    return LocalDate.ofEpochDay(Math.floorDiv(wall - offset, DAY));
  }

  int slot(long wall) {
    return (int) (Math.floorMod(wall - offset, DAY) / step);
  }

  /** The seconds from a wall time to the end of its slot. */
  long left(long wall) {
    return step - Math.floorMod(wall - offset, step);
  }
}
