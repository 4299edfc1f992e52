package qtide.exact.calls.internal;

import java.util.Arrays;

/**
 * Numbered slots, each with a time, of which the earliest is always at hand. This is the hot spot
 * of the simulator. It is a tournament tree, because a change then costs a fixed climb with no
 * branch to guess wrongly, where a heap has several.
 */
final class DueTimes {
  static final double NEVER = Double.POSITIVE_INFINITY;

  private final double origin;

  /**
   * Each node has the least key below it. A key is a time's bits, with the slot in place of the
   * last few, so times that agree to about ten digits may come in either order.
   */
  private long[] tree = {};

  private double[] times = {};
  private int[] unused = {};
  private int unusedCount;
  private int rounds;
  private int first;
  private double earliest = NEVER;

  /** Room for at least so many slots, whose times are from {@code origin} on. */
  DueTimes(double origin, int slots) {
    this.origin = origin;
    resize(Math.max(1, Integer.highestOneBit(2 * slots - 1)));
  }

  /** Infinite when nothing is due. */
  double earliest() {
    return earliest;
  }

  /** The slot with the earliest time. */
  int first() {
    return first;
  }

  int capacity() {
    return times.length;
  }

  double time(int slot) {
    return times[slot];
  }

  /** Takes an unused slot, making room if there is none. */
  int add(double time) {
    if (unusedCount == 0) {
      resize(2 * times.length);
    }
    int slot = unused[--unusedCount];
    times[slot] = time;
    long[] nodes = tree;
    long key = key(slot, time);
    // Most new times lose within a round or two, but guessing which costs more than the climb.
    int mask = nodes.length - 1;
    for (int round = 0; round <= rounds; round++) {
      int node = ((times.length + slot) >> round) & mask;
      nodes[node] = lesser(nodes[node], key);
    }
    first = (int) nodes[1] & (times.length - 1);
    earliest = times[first];
    return slot;
  }

  /** Gives back a slot that came from {@link #add}. */
  void remove(int slot) {
    unused[unusedCount++] = slot;
    set(slot, NEVER);
  }

  void set(int slot, double time) {
    times[slot] = time;
    long[] nodes = tree;
    long key = key(slot, time);
    int node = times.length + slot;
    nodes[node] = key;
    // The mask changes no index, but spares the checks on them.
    int mask = nodes.length - 1;
    for (int round = 0; round < rounds; round++) {
      key = lesser(nodes[(node ^ 1) & mask], key);
      node >>= 1;
      nodes[node & mask] = key;
    }
    first = (int) key & (times.length - 1);
    earliest = times[first];
  }

  private long key(int slot, double time) {
    return (Double.doubleToRawLongBits(Math.abs(time - origin)) & -times.length) | slot;
  }

  private void resize(int capacity) {
    int before = times.length;
    times = Arrays.copyOf(times, capacity);
    Arrays.fill(times, before, capacity, NEVER);
    rounds = Integer.numberOfTrailingZeros(capacity);
    tree = new long[2 * capacity];
    Arrays.fill(tree, Long.MAX_VALUE);
    unused = new int[capacity];
    for (int slot = capacity - 1; slot >= before; slot--) {
      unused[unusedCount++] = slot;
    }
    for (int slot = 0; slot < before; slot++) {
      set(slot, times[slot]);
    }
  }

  /** By arithmetic, since a branch here is a coin toss. */
  private static long lesser(long one, long other) {
    long excess = one - other;
    return other + (excess & (excess >> 63));
  }
}
