package qtide.profiles;

import java.math.BigDecimal;
import java.util.Arrays;

/** Intervals of time in order. They never overlap, but there may be gaps between them. */
public final class Grid {
  /** The most intervals that a step may produce. */
  private static final int MAX_STEPS = 2_000_000;

  private final double[] starts;
  private final double[] ends;

  private Grid(double[] starts, double[] ends) {
    this.starts = starts;
    this.ends = ends;
  }

  public static Grid of(double[] starts, double[] ends) {
    if (starts.length == 0 || starts.length != ends.length) {
      throw new InputException("a grid needs at least one interval, and an end for each start");
    }
    for (int i = 0; i < starts.length; i++) {
      boolean lasts = starts[i] < ends[i] && Double.isFinite(ends[i] - starts[i]);
      if (!lasts || (i > 0 && starts[i] < ends[i - 1])) {
        throw new InputException(
            "the interval from " + starts[i] + " to " + ends[i] + " is empty or out of order");
      }
    }
    return new Grid(starts.clone(), ends.clone());
  }

  /** One interval. */
  public static Grid span(double from, double to) {
    return of(new double[] {from}, new double[] {to});
  }

  /** Steps from {@code from}; the last is cut short at {@code to}. */
  public static Grid uniform(double from, double to, double step) {
    return span(from, to).resample(step);
  }

  public int size() {
    return starts.length;
  }

  public double start(int interval) {
    return starts[interval];
  }

  public double end(int interval) {
    return ends[interval];
  }

  public double length(int interval) {
    return ends[interval] - starts[interval];
  }

  /** The start of the first interval. */
  public double from() {
    return starts[0];
  }

  /** The end of the last interval. */
  public double to() {
    return ends[ends.length - 1];
  }

  public boolean hasGapBefore(int interval) {
    return interval > 0 && starts[interval] > ends[interval - 1];
  }

  public int gaps() {
    int gaps = 0;
    for (int i = 1; i < size(); i++) {
      gaps += hasGapBefore(i) ? 1 : 0;
    }
    return gaps;
  }

  /** The interval that holds {@code time}, its start included and its end not, or -1. */
  public int intervalAt(double time) {
    int found = Arrays.binarySearch(starts, time + 0.0);
    int interval = found >= 0 ? found : -found - 2;
    return interval >= 0 && time < ends[interval] ? interval : -1;
  }

  /** The intervals numbered from {@code first} up to, but not including, {@code last}. */
  public Grid slice(int first, int last) {
    return of(Arrays.copyOfRange(starts, first, last), Arrays.copyOfRange(ends, first, last));
  }

  /** These intervals, and then those of a grid that starts no earlier than this one ends. */
  public Grid followedBy(Grid later) {
    double[] allStarts = Arrays.copyOf(starts, size() + later.size());
    double[] allEnds = Arrays.copyOf(ends, allStarts.length);
    System.arraycopy(later.starts, 0, allStarts, size(), later.size());
    System.arraycopy(later.ends, 0, allEnds, size(), later.size());
    return of(allStarts, allEnds);
  }

  public boolean overlaps(double from, double to) {
    for (int i = 0; i < size(); i++) {
      if (Math.max(from, starts[i]) < Math.min(to, ends[i])) {
        return true;
      }
    }
    return false;
  }

  /** The part of this grid within a span, which it must {@linkplain #overlaps overlap}. */
  public Grid between(double from, double to) {
    int first = 0;
    int last = size();
    while (first < last && ends[first] <= from) {
      first++;
    }
    while (last > first && starts[last - 1] >= to) {
      last--;
    }
    Grid part = slice(first, last);
    part.starts[0] = Math.max(from, part.from());
    part.ends[part.size() - 1] = Math.min(to, part.to());
    return part;
  }

  /** The same open time in intervals of {@code step}, counted afresh after each gap. */
  public Grid resample(double step) {
    if (!(step > 0 && Double.isFinite(step))) {
      throw new InputException("the step must be above zero");
    }
    double open = 0;
    for (int i = 0; i < size(); i++) {
      open += length(i);
    }
    if (open / step > MAX_STEPS) {
      throw new InputException("this step gives more than " + MAX_STEPS + " intervals");
    }
    double[] newStarts = new double[(int) (open / step) + gaps() + 2];
    double[] newEnds = new double[newStarts.length];
    int count = 0;
    for (int first = 0, last = 0; first < size(); first = ++last) {
      while (last + 1 < size() && !hasGapBefore(last + 1)) {
        last++;
      }
      double time = starts[first];
      for (int steps = 1; time < ends[last]; steps++) {
        newStarts[count] = time;
        double next = advance(starts[first], steps, step);
        time = next > ends[last] - 1e-9 * Math.min(step, open) ? ends[last] : next;
        newEnds[count++] = time;
      }
    }
    return of(Arrays.copyOf(newStarts, count), Arrays.copyOf(newEnds, count));
  }

  /** Decimal arithmetic, so that three steps of 0.1 land on a row that starts at 0.3. */
  private static double advance(double origin, int steps, double step) {
    if (origin == Math.rint(origin) && step == Math.rint(step)) {
      return origin + steps * step;
    }
    return BigDecimal.valueOf(step)
        .multiply(BigDecimal.valueOf(steps))
        .add(BigDecimal.valueOf(origin))
        .doubleValue();
  }
}
