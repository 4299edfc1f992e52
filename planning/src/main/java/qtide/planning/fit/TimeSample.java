package qtide.planning.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lengths of time, each of which either ended or was cut off unfinished. They are tallied in cells
 * at most 0.4% wide, which keeps whole seconds apart up to 512; the sums are exact.
 */
final class TimeSample {
  private static final int DROPPED_BITS = 44;

  /** The times from {@code from} to {@code to}, all recorded as {@code time}. */
  record Cell(double from, double time, double to, long ended, long cutOff) {}

  private final Map<Double, long[]> counts = new HashMap<>();
  private long size;
  private long ended;
  private double sum;
  private double sumOfEnded;
  private double squares;

  void add(double time, boolean hasEnded) {
    long bits = Double.doubleToLongBits(time + 0.0) + (1L << (DROPPED_BITS - 1));
    double rounded = Double.longBitsToDouble(bits >> DROPPED_BITS << DROPPED_BITS);
    counts.computeIfAbsent(rounded, key -> new long[2])[hasEnded ? 0 : 1]++;
    size++;
    ended += hasEnded ? 1 : 0;
    sum += time;
    sumOfEnded += hasEnded ? time : 0;
    squares += time * time;
  }

  long size() {
    return size;
  }

  long ended() {
    return ended;
  }

  /** Time at risk for each ending: the likeliest exponential mean, and the mean if all ended. */
  double exposurePerEnding() {
    return sum / (double) ended;
  }

  double meanOfEnded() {
    return sumOfEnded / (double) ended;
  }

  /** The variance over the squared mean, of the times as recorded. */
  double scv() {
    return Math.max(0, squares * (double) size / (sum * sum) - 1);
  }

  /** The cells in order. A log in whole seconds says only that a time lay within half a second. */
  List<Cell> cells() {
    var times = new ArrayList<>(counts.entrySet());
    times.sort(Comparator.comparingDouble(Map.Entry::getKey));
    double resolution = Double.POSITIVE_INFINITY;
    double last = 0;
    for (var entry : times) {
      resolution = entry.getKey() > 0 ? Math.min(resolution, entry.getKey() - last) : resolution;
      last = entry.getKey();
    }
    var cells = new ArrayList<Cell>();
    for (var entry : times) {
      double time = entry.getKey();
      double half =
          Math.max(Math.min(resolution, last / 50), Math.scalb(Math.ulp(time), DROPPED_BITS)) / 2;
      cells.add(
          new Cell(
              Math.max(0, time - half),
              time,
              time + half,
              entry.getValue()[0],
              entry.getValue()[1]));
    }
    return cells;
  }
}
