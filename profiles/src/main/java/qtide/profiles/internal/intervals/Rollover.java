package qtide.profiles.internal.intervals;

import static qtide.profiles.internal.text.ClockText.DAY;
import static qtide.profiles.internal.text.Stamp.HALF_DAY;

import java.util.Arrays;
import qtide.profiles.internal.cells.RowTimes;
import qtide.profiles.internal.messages.Notes;

/** Tells a clock that has passed noon or midnight from rows that are merely out of order. */
final class Rollover {
  private static final int HOUR = 3600;

  private final QueueRows rows;
  private final int from;
  private final int to;
  private final double midnight;

  private Rollover(QueueRows rows, int from, int to, double midnight) {
    this.rows = rows;
    this.from = from;
    this.to = to;
    this.midnight = midnight;
  }

  /** Moves the rows that belong to the afternoon or to the next day. */
  static void apply(QueueRows rows, RowTimes times, Notes notes) {
    boolean mayRunOn = times.columns().date() != null && isOrderly(rows);
    for (int from = 0, to; from < rows.size(); from = to) {
      double day = times.isDated() ? Math.floor(rows.start(from) / DAY) : 0;
      to = from + 1;
      while (to < rows.size() && (!times.isDated() || Math.floor(rows.start(to) / DAY) == day)) {
        to++;
      }
      var run = new Rollover(rows, from, to, day * DAY);
      if (times.mayBeTwelveHour() && run.passNoon()) {
        notes.add("times from 1:00 that follow 12:00 were taken to be in the afternoon");
      }
      if (!times.isDated()) {
        run.moveToNextDayBefore(run.openingOfUndatedDay());
      } else if (mayRunOn && !rows.startIsInstant(from) && run.runsOnPastMidnight()) {
        run.moveToNextDayBefore(rows.start(from));
        notes.add("times that run on past midnight under one date were taken to be the next day");
      }
    }
  }

  /** Whether the dates rise and each has at most one step back, as shuffled rows would not. */
  private static boolean isOrderly(QueueRows rows) {
    int stepsBack = 0;
    for (int row = 1; row < rows.size(); row++) {
      double days = Math.floor(rows.start(row) / DAY) - Math.floor(rows.start(row - 1) / DAY);
      stepsBack = days > 0 ? 0 : stepsBack + (rows.start(row) < rows.start(row - 1) ? 1 : 0);
      if (days < 0 || stepsBack > 1) {
        return false;
      }
    }
    return true;
  }

  private boolean passNoon() {
    int first = onlyDescent();
    if (first < 0 || clock(first - 1) < HALF_DAY || clock(first) >= 2 * HOUR) {
      return false;
    }
    for (int row = first; row < to; row++) {
      rows.shift(row, HALF_DAY);
    }
    return true;
  }

  /** Whether the rows rise to midnight, cross it in a usual step, and rise again. */
  private boolean runsOnPastMidnight() {
    int first = onlyDescent();
    if (first < 0 || clock(to - 1) >= clock(from) || to - from < 3) {
      return false;
    }
    double step = first > from + 1 ? clock(from + 1) - clock(from) : clock(to - 1) - clock(to - 2);
    return clock(first) + DAY - clock(first - 1) <= step;
  }

  /** A day opens with its first row if they are in order, and else after its longest pause. */
  private double openingOfUndatedDay() {
    double[] sorted = new double[to - from];
    boolean rising = true;
    for (int row = from; row < to; row++) {
      sorted[row - from] = rows.start(row);
      rising &= row == from || rows.start(row) >= rows.start(row - 1);
    }
    if (rising) {
      return 0;
    }
    Arrays.sort(sorted);
    double overMidnight = sorted[0] + DAY - sorted[sorted.length - 1];
    boolean rotated = onlyDescent() >= 0 && rows.start(to - 1) < rows.start(from);
    if (rotated) {
      return overMidnight <= rows.start(from) - rows.start(to - 1) ? rows.start(from) : 0;
    }
    double opening = 0;
    double longest = overMidnight;
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] > longest) {
        longest = sorted[i] - sorted[i - 1];
        opening = sorted[i];
      }
    }
    // A missing row or two in a full day does not move its opening.
    return longest >= overMidnight + 3 * HOUR ? opening : 0;
  }

  private void moveToNextDayBefore(double opening) {
    for (int row = from; row < to; row++) {
      rows.shift(row, rows.start(row) < opening ? DAY : 0);
    }
  }

  /** The one row that starts before the row above it, or -1 if there are none or several. */
  private int onlyDescent() {
    int found = -1;
    for (int row = from + 1; row < to; row++) {
      if (rows.start(row) < rows.start(row - 1)) {
        if (found >= 0) {
          return -1;
        }
        found = row;
      }
    }
    return found;
  }

  private double clock(int row) {
    return rows.start(row) - midnight;
  }
}
