package qtide.planning.volumes.internal;

import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.TreeMap;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;

/** One date of a history as it was recorded, slot by slot. */
final class CountedDay {
  /**
   * Calls are strays, as the last of the evening before may be, if they are under this share of a
   * day's and more than so many seconds from the rest.
   */
  private static final double STRAY_SHARE = 0.01;

  private static final int STRAY_SECONDS = 4 * 3600;

  final LocalDate date;
  private final long step;
  private final double[] calls;
  private final double[] work;
  private final long[] recordedSeconds;

  CountedDay(LocalDate date, Slots slots) {
    this.date = date;
    step = slots.step();
    calls = new double[slots.inDay()];
    work = new double[calls.length];
    recordedSeconds = new long[calls.length];
  }

  /** Sorts the rows from {@code first} up to {@code last} into slots, sharing out any that span. */
  static NavigableMap<LocalDate, CountedDay> of(Profile history, int first, int last, Slots slots) {
    var days = new TreeMap<LocalDate, CountedDay>();
    Grid grid = history.grid();
    boolean counts = history.has(Profile.CALLS);
    Piecewise volume = history.column(counts ? Profile.CALLS : Profile.ARRIVAL_RATE);
    Piecewise handleTime =
        history.has(Profile.AHT) ? history.column(Profile.AHT) : Piecewise.constant(0);
    for (int row = first; row < last; row++) {
      double start = grid.start(row);
      double calls = volume.at(start) * (counts ? 1 : grid.length(row));
      if (!(calls >= 0 && Double.isFinite(calls))) {
        throw new InputException(
            "the row at " + history.axis().format(start) + " has " + calls + " calls");
      }
      long length = Math.max(1, Math.round(grid.length(row)));
      for (long done = 0; done < length; ) {
        long wall = Slots.wall(history.axis(), start + (double) done);
        long seconds = Math.min(length - done, slots.left(wall));
        CountedDay day = days.computeIfAbsent(slots.date(wall), d -> new CountedDay(d, slots));
        int slot = slots.slot(wall);
        double part = calls * ((double) seconds / (double) length);
        day.calls[slot] += part;
        day.work[slot] += part > 0 ? part * handleTime.at(start) : 0;
        day.recordedSeconds[slot] += seconds;
        done += seconds;
      }
    }
    return days;
  }

  int slots() {
    return calls.length;
  }

  boolean hasRow(int slot) {
    return recordedSeconds[slot] > 0;
  }

  /** Zero without a row. A slot that a clock change repeats has the mean of its two rows. */
  double calls(int slot) {
    return recordedSeconds[slot] > step
        ? calls[slot] * (double) step / (double) recordedSeconds[slot]
        : calls[slot];
  }

  /** The calls of the slots from {@code first} up to {@code last}. */
  double calls(int first, int last) {
    double sum = 0;
    for (int slot = first; slot < last; slot++) {
      sum += calls(slot);
    }
    return sum;
  }

  double total() {
    return calls(0, slots());
  }

  /** The first slot with calls, on a day that has some. Strays do not count. */
  int opening() {
    return outermost(0, 1);
  }

  /** The slot after the last with calls, on a day that has some. Strays do not count. */
  int closing() {
    return outermost(slots() - 1, -1) + 1;
  }

  private int outermost(int from, int inwards) {
    double allowance = STRAY_SHARE * total();
    int edge = -1;
    int previous = from;
    for (int slot = from; allowance >= 0; slot += inwards) {
      if (calls[slot] > 0) {
        edge = edge < 0 || Math.abs(slot - previous) * step > STRAY_SECONDS ? slot : edge;
        previous = slot;
        allowance -= calls[slot];
      }
    }
    return edge;
  }

  /** The mean handle time of a slot that has calls. */
  double handleTime(int slot) {
    return work[slot] / calls[slot];
  }
}
