package qtide.profiles.internal.intervals;

import static qtide.profiles.internal.messages.SettingNames.setting;
import static qtide.profiles.internal.text.ClockText.DAY;

import java.time.LocalDate;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qtide.profiles.internal.messages.Notes;
import qtide.profiles.internal.text.WallClock;

/** Turns dated rows into elapsed seconds, so that a day on which the clocks change is right. */
final class Timeline {
  private final WallClock clock;
  private final RowFaults faults;
  private final Notes notes;

  Timeline(WallClock clock, RowFaults faults, Notes notes) {
    this.clock = clock;
    this.faults = faults;
    this.notes = notes;
  }

  /** The clock that starts on the first date of any queue. */
  static WallClock clock(Collection<QueueRows> queues, @Nullable ZoneRules rules) {
    var any = new WallClock(LocalDate.EPOCH, rules);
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
    return new WallClock(LocalDate.ofEpochDay((long) Math.floor(firstWall / DAY)), rules);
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
      ZoneOffsetTransition change = rows.startIsInstant(row) ? null : clock.changeAtWall(written);
      double start = rows.startIsInstant(row) ? clock.fromEpoch(written) : clock.fromWall(written);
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
          rows.line(0), wall(first), "is a time that the clocks skip; check " + setting("zone"));
    }
  }

  /** Many exports have the same rows every day, even for the hour that never happens. */
  private void skip(QueueRows rows, int row, boolean hasDemand) {
    if (hasDemand && rows.value(row, 0) > 0) {

      throw faults.ofStart(
          rows.line(row),
          wall(rows.start(row)),
          "has calls, but the clocks skip that time; check " + setting("zone"));
    }
    notes.add("rows in the hour that the clocks skip were left out");
    rows.set(row, Double.NaN, Double.NaN);
  }

  private static String wall(double time) {
    return new WallClock(LocalDate.EPOCH, null).format(time);
  }

  /**
   * The first instant after the start at which the clock shows the end, or would but for a change.
   */
  private double end(QueueRows rows, int row, double start) {
    double written = rows.end(row);
    if (Double.isNaN(written) || rows.endIsInstant(row)) {
      return clock.fromEpoch(written);
    }
    double unchanged = start + (written - clock.toWall(start));
    if (unchanged == clock.nextChange(start)) {
      return unchanged;
    }
    double end = clock.fromWall(written);
    ZoneOffsetTransition change = clock.changeAtWall(written);
    boolean second = end <= start && change != null && change.isOverlap();
    return change != null && second ? end - (double) change.getDuration().toSeconds() : end;
  }
}
