package qtide.planning.internal.waits;

import qtide.ratefunctions.Moments;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/** Reads a station's counts from the tallies of its chain. */
public final class StationTallies {
  private StationTallies() {}

  /** Adds those of the span that ends with these moments. */
  public static void add(Station station, Moments moments, IntervalTotals totals) {
    totals.add(Count.BUSY_TIME, moments.tally(station.key(Station.BUSY)));
    totals.add(Count.OFFERED, moments.tally(station.key(Station.OFFERED)));
    totals.add(Count.ABANDONED, Math.max(0, moments.tally(station.key(Station.ABANDONED))));
    totals.add(Count.QUEUE_TIME, Math.max(0, moments.tally(station.key(Station.QUEUE))));
  }

  /** Likewise, with those that a centre's rules bring. */
  public static void add(Station station, Centre centre, Moments moments, IntervalTotals totals) {
    add(station, moments, totals);
    if (centre.limitsLines()) {
      totals.add(Count.BLOCKED, Math.max(0, moments.tally(station.key(Station.BLOCKED))));
    }
    if (centre.shiftEnd() == ShiftEnd.FINISH) {
      totals.add(Count.OVERTIME, Math.max(0, moments.tally(station.key(Station.OVERTIME))));
    }
  }
}
