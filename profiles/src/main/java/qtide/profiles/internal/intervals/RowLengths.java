package qtide.profiles.internal.intervals;

import static qtide.profiles.internal.messages.SettingNames.setting;
import static qtide.profiles.internal.text.ClockText.DAY;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Decimals;
import qtide.profiles.TimeAxis;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.text.DurationText;
import qtide.profiles.internal.text.WallClock;

/** Gives each sorted row its end, and refuses rows that repeat or overlap. */
final class RowLengths {
  /** Times written with few decimals may miss the next row by this share of a row. */
  private static final double SLACK = 2e-3;

  private static final int HOUR = 3600;

  private final TimeAxis axis;

  /** Null on an axis without dates. */
  private final @Nullable WallClock clock;

  private final RowFaults faults;
  private final Notes notes;

  /** The length of a row as the user gave it, or NaN. */
  private final double interval;

  /** The commonest step between the starts of any queue, or NaN. */
  private final double fileSpacing;

  RowLengths(
      Collection<QueueRows> queues,
      TimeAxis axis,
      @Nullable WallClock clock,
      double interval,
      RowFaults faults,
      Notes notes) {
    this.axis = axis;
    this.clock = clock;
    this.faults = faults;
    this.notes = notes;
    this.interval = interval;
    var steps = new TreeMap<Double, Integer>();
    for (QueueRows rows : queues) {
      countSteps(rows, steps);
    }
    this.fileSpacing = commonest(steps);
  }

  private void countSteps(QueueRows rows, SortedMap<Double, Integer> counts) {
    double[] steps = new double[Math.max(0, rows.size() - 1)];
    for (int row = 1; row < rows.size(); row++) {
      steps[row - 1] = rows.start(row) - rows.start(row - 1);
      if (steps[row - 1] == 0) {
        throw faults.duplicate(rows, row);
      }
    }
    Arrays.sort(steps);
    for (int from = 0, to = 0; from < steps.length; from = to) {
      while (to < steps.length && steps[to] <= steps[from] * (1 + SLACK)) {
        to++;
      }
      double step = tidy(steps[(from + to) / 2]);
      counts.put(step, counts.getOrDefault(step, 0) + to - from);
    }
  }

  /** Of equally common steps the shortest, since the others may hold gaps. */
  private static double commonest(SortedMap<Double, Integer> counts) {
    double commonest = Double.NaN;
    int most = 0;
    for (var count : counts.entrySet()) {
      if (count.getValue() > most) {
        most = count.getValue();
        commonest = count.getKey();
      }
    }
    return commonest;
  }

  /** Drops the noise that adding and subtracting decimal fractions leaves. */
  private static double tidy(double time) {
    return time == Math.rint(time)
        ? time
        : new BigDecimal(time).round(new MathContext(13)).doubleValue();
  }

  /** Ends rows that count calls. Without a written end, each lasts the usual spacing. */
  void endCounts(QueueRows rows, boolean startsAreEnds) {
    if (hasAllEnds(rows)) {
      checkWrittenEnds(rows);
      refuseWholeDays(rows);
      return;
    }
    double spacing = spacing(rows);
    if (axis.isClock() && Double.isNaN(interval) && spacing >= DAY - HOUR) {
      throw faults.dailyTotals();
    }
    for (int row = 0; row < rows.size() && startsAreEnds; row++) {
      rows.shift(row, -spacing);
    }
    for (int row = 0; row < rows.size(); row++) {
      if (Double.isNaN(rows.end(row))) {
        rows.set(row, rows.start(row), endAfter(rows, row, spacing));
      }
    }
    String source =
        Double.isNaN(interval)
            ? ", the usual spacing; " + setting("interval") + " sets another"
            : "";
    checkOrder(rows, ", because rows last " + length(spacing) + source);
    noteClockChange(rows);
  }

  /** A level, such as a rate or a number of agents, holds until the next row. */
  void endLevels(QueueRows rows) {
    if (hasAllEnds(rows)) {
      checkWrittenEnds(rows);
      return;
    }
    for (int row = 0; row < rows.size(); row++) {
      double start = rows.start(row);
      if (!Double.isNaN(rows.end(row))) {
        continue;
      }
      if (row + 1 < rows.size()) {
        rows.set(row, start, rows.start(row + 1));
      } else {
        rows.set(row, start, tidy(start + (row > 0 ? start - rows.start(row - 1) : spacing(rows))));
      }
    }
    checkOrder(rows, "");
  }

  private static boolean hasAllEnds(QueueRows rows) {
    for (int row = 0; row < rows.size(); row++) {
      if (Double.isNaN(rows.end(row))) {
        return false;
      }
    }
    return true;
  }

  /** A queue has a spacing of its own if it keeps to it; a sparse one has the file's. */
  private double spacing(QueueRows rows) {
    if (!Double.isNaN(interval)) {
      return interval;
    }
    if (Double.isNaN(fileSpacing)) {
      throw faults.ofStart(
          rows,
          0,
          "is the only row, so its length is unknown; give "
              + setting("interval")
              + ", or add a column \"end\"");
    }
    var steps = new TreeMap<Double, Integer>();
    countSteps(rows, steps);
    double own = commonest(steps);
    int count = steps.getOrDefault(own, 0);
    boolean regular = count >= 3 && count >= 0.8 * (rows.size() - 1) && own == steps.firstKey();
    boolean daily = axis.isClock() && own >= DAY - HOUR;
    boolean finer = own < fileSpacing && steps.size() == 1;
    if (((regular && !daily) || finer) && Math.abs(own - fileSpacing) > SLACK * fileSpacing) {
      notes.add("some queues have rows of " + length(own) + ", others of " + length(fileSpacing));
      return own;
    }
    return fileSpacing;
  }

  private double endAfter(QueueRows rows, int row, double spacing) {
    double start = rows.start(row);
    if (row + 1 < rows.size()) {
      double next = rows.start(row + 1);
      // A row of several hours takes in a change of the clocks.
      boolean onTheClock =
          spacing > HOUR && clock != null && clock.toWall(next) - clock.toWall(start) == spacing;
      if (onTheClock || Math.abs(next - start - spacing) <= SLACK * spacing) {
        return next;
      }
    }
    return tidy(start + spacing);
  }

  private void checkWrittenEnds(QueueRows rows) {
    if (axis.isClock()) {
      closeInclusiveEnds(rows);
    }
    checkOrder(rows, "");
    noteClockChange(rows);
  }

  private void refuseWholeDays(QueueRows rows) {
    boolean daily = axis.isClock() && rows.size() > 1;
    for (int row = 0; row < rows.size() && daily; row++) {
      daily = rows.end(row) - rows.start(row) >= DAY - HOUR;
    }
    if (daily) {
      throw faults.dailyTotals();
    }
  }

  /** 08:00-08:14, 08:15-08:29 and so on are quarter hours, and 23:59 is the end of the day. */
  private void closeInclusiveEnds(QueueRows rows) {
    boolean all = rows.size() > 1 || (rows.size() == 1 && rows.end(0) - rows.start(0) > 240);
    for (int row = 0; row < rows.size() && all; row++) {
      all = isJustShort(rows, row);
    }
    for (int row = 0; row < rows.size(); row++) {
      double wall = clock != null ? clock.toWall(rows.end(row)) : rows.end(row);
      if (all || (wall % DAY >= DAY - 60 && isJustShort(rows, row))) {
        rows.set(row, rows.start(row), Math.ceil(rows.end(row) / 300) * 300);
        notes.add("an end such as 08:14 or 23:59 was taken to include its last minute");
      }
    }
  }

  private static boolean isJustShort(QueueRows rows, int row) {
    double end = rows.end(row);
    boolean room = row + 1 == rows.size() || rows.start(row + 1) >= Math.ceil(end / 300) * 300;
    return rows.start(row) % 300 == 0 && (end % 300 == 240 || end % 300 >= 299) && room;
  }

  private void checkOrder(QueueRows rows, String reason) {
    for (int row = 0; row < rows.size(); row++) {
      double start = rows.start(row);
      if (!(rows.end(row) > start && Double.isFinite(rows.end(row) - start))) {
        throw faults.emptyRow(rows, row);
      }
      if (row == 0) {
        continue;
      }
      double before = rows.start(row - 1);
      if (Math.abs(rows.end(row - 1) - start) <= 1e-9 * (start - before)) {
        rows.set(row - 1, before, start);
      } else if (rows.end(row - 1) > start) {
        String earlier = axis.format(before) + " to " + axis.format(rows.end(row - 1));
        throw faults.ofStart(
            rows, row, "overlaps line " + rows.line(row - 1) + " (" + earlier + ")" + reason);
      }
    }
  }

  /** An hour that is missing from a Sunday night, or added to one row, is likely a clock change. */
  private void noteClockChange(QueueRows rows) {
    for (int row = 2; row < rows.size() && clock != null; row++) {
      double step = rows.start(row - 1) - rows.start(row - 2);
      if (rows.start(row) - rows.start(row - 1) != step + HOUR) {
        continue;
      }
      var time = clock.dateTime(rows.start(row));
      if (time.getDayOfWeek().getValue() == 7 && time.getHour() <= 4) {
        notes.add(
            "warning: the hour before "
                + axis.format(rows.start(row))
                + " has no rows"
                + (clock.knowsZone() ? "" : "; if the clocks changed, give " + setting("zone")));
        return;
      }
    }
  }

  private String length(double length) {
    return axis.isClock() ? DurationText.format(length) : Decimals.format(length);
  }
}
