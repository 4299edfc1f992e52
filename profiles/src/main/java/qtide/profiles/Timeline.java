package qtide.profiles;

import static qtide.profiles.TimeOfDayAxis.DAY;

import java.time.LocalDate;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns dated rows into elapsed seconds, so that a day on which the clocks change is right. */
final class Timeline {
  private final DatedAxis axis;
  private final RowFaults faults;
  private final Notes notes;

  Timeline(DatedAxis axis, RowFaults faults, Notes notes) {
    this.axis = axis;
    this.faults = faults;
    this.notes = notes;
  }

  /** The axis that starts on the first date of any queue. */
  static DatedAxis axis(Collection<QueueRows> queues, @Nullable ZoneRules rules) {
    var any = new DatedAxis(LocalDate.EPOCH, rules);
    double firstWall = Double.POSITIVE_INFINITY;
    double firstInstant = Double.POSITIVE_INFINITY;
    for (QueueRows rows : queues) {
      for (int row = 0; row < rows.size(); row++) {
        if (rows.startIsInstant(row)) {
          firstInstant = Math.min(firstInstant, rows.start(row));
        } else {
          firstWall = Math.min(firstWall, rows.start(row));
        }
      }
    }
    if (Double.isFinite(firstInstant)) {
      firstWall = Math.min(firstWall, any.toWall(any.fromEpoch(firstInstant)));
    }
    return new DatedAxis(LocalDate.ofEpochDay((long) Math.floor(firstWall / DAY)), rules);
  }

  /**
   * Converts the rows in place.
   *
   * @param hasDemand whether each row's first value is its calls
   */
  void place(QueueRows rows, boolean hasDemand) {
    double first = rows.start(0);
    int skipped = 0;
    boolean newestFirst = first > rows.start(rows.size() - 1);
    Set<Double> repeated = new HashSet<>();
    for (int i = 0; i < rows.size(); i++) {
      int row = newestFirst ? rows.size() - 1 - i : i;
      double written = rows.start(row);
      ZoneOffsetTransition change = rows.startIsInstant(row) ? null : axis.changeAtWall(written);
      double start = rows.startIsInstant(row) ? axis.fromEpoch(written) : axis.fromWall(written);
      if (change != null && change.isGap()) {
        skip(rows, row, hasDemand);
        skipped++;
        continue;
      }
      if (change != null && !repeated.add(written)) {
        start -= (double) change.getDuration().toSeconds();
      }
      rows.set(row, start, end(rows, row, start));
    }
    if (skipped == rows.size()) {
      throw faults.ofStart(
          rows.line(0), wall(first), "is a time that the clocks skip; check --zone");
    }
  }

  /** Many exports have the same rows every day, even for the hour that never happens. */
  private void skip(QueueRows rows, int row, boolean hasDemand) {
    if (hasDemand && rows.value(row, 0) > 0) {

      throw faults.ofStart(
          rows.line(row),
          wall(rows.start(row)),
          "has calls, but the clocks skip that time; check --zone");
    }
    notes.add("rows in the hour that the clocks skip were left out");
    rows.set(row, Double.NaN, Double.NaN);
  }

  private static String wall(double time) {
    return TimeAxis.dated(LocalDate.EPOCH).format(time);
  }

  /** The first instant after the start at which the clock shows the end, or changes instead. */
  private double end(QueueRows rows, int row, double start) {
    double written = rows.end(row);
    if (Double.isNaN(written) || rows.endIsInstant(row)) {
      return axis.fromEpoch(written);
    }
    double unchanged = start + (written - axis.toWall(start));
    if (unchanged == axis.nextChange(start)) {
      return unchanged;
    }
    double end = axis.fromWall(written);
    ZoneOffsetTransition change = axis.changeAtWall(written);
    boolean second = end <= start && change != null && change.isOverlap();
    return change != null && second ? end - (double) change.getDuration().toSeconds() : end;
  }
}
