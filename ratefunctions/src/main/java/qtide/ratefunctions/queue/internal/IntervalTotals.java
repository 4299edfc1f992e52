package qtide.ratefunctions.queue.internal;

import java.util.Arrays;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;

/** One interval's counts, which start at zero, and levels, which start undefined. */
@SuppressWarnings("EnumOrdinal") // The simulator adds to these for every call.
public final class IntervalTotals {
  private static final int COUNTS = Count.values().length;
  private static final int LEVELS = Level.values().length;

  private final double[] counts = new double[COUNTS];
  private final double[] levels = new double[LEVELS];

  public IntervalTotals() {
    Arrays.fill(levels, Double.NaN);
  }

  public double get(Count count) {
    return counts[count.ordinal()];
  }

  public double get(Level level) {
    return levels[level.ordinal()];
  }

  public void add(Count count, double amount) {
    counts[count.ordinal()] += amount;
  }

  /** Adds a multiple of all the counts of another interval. */
  public void add(double weight, IntervalTotals other) {
    for (int i = 0; i < COUNTS; i++) {
      counts[i] += weight * other.counts[i];
    }
  }

  public void set(Count count, double amount) {
    counts[count.ordinal()] = amount;
  }

  public void set(Level level, double value) {
    levels[level.ordinal()] = value;
  }

  /** Sets the figures that no method changes: the time, the calls and the agents. */
  public void setLoad(Centre centre, double from, double to) {
    CallQueue queue = centre.queue();
    set(Level.SERVERS, centre.servers().agents().average(from, to));
    set(Count.TIME, to - from);
    set(Count.CALLS, queue.arrivalRate().integral(from, to));
    set(Level.AGENTS, queue.agents().average(from, to));
    set(Count.STAFFED_TIME, get(Level.AGENTS) * (to - from));
  }
}
