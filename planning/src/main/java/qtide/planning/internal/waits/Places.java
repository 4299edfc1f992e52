package qtide.planning.internal.waits;

import java.util.Arrays;
import qtide.ratefunctions.CountLaw;

/**
 * Expected callers in each place of the queue, counted from its head. A fractional move puts a
 * caller between two places, shared as {@link Period#shareMovingOn} says. Not thread-safe.
 */
final class Places {
  /** Fewer callers than this are nobody. */
  static final double NOBODY = 1e-9;

  private double[] callers = new double[64];
  private double[] spare = new double[64];
  private int size;

  /** The callers by place. The array may be longer than {@link #size}, and is reused. */
  double[] callers() {
    return callers;
  }

  int size() {
    return size;
  }

  /** Holds the place that an arrival takes, when the number found has this law. */
  void join(CountLaw law, Period period) {
    long whole = (long) period.agents;
    size = (int) Math.max(0, law.highest() - whole + 1);
    callers = callers.length >= size ? callers : new double[2 * size];
    law.masses(whole, size, callers);
    shift(period.agents - whole, period);
    trim();
  }

  void clear() {
    size = 0;
  }

  void add(int place, double amount) {
    if (place >= callers.length) {
      callers = Arrays.copyOf(callers, 2 * place);
    }
    for (; size <= place; size++) {
      callers[size] = 0;
    }
    callers[place] += amount;
  }

  double total() {
    // Two sums, since one would wait for its own additions.
    double even = size % 2 == 0 ? 0 : callers[size - 1];
    double odd = 0;
    for (int m = 1; m < size; m += 2) {
      even += callers[m - 1];
      odd += callers[m];
    }
    return even + odd;
  }

  /** Lets a time pass within a period, and drops those who are answered or hang up. */
  void pass(Period period, double time) {
    period.moveUp(callers, size, time);
    trim();
  }

  /** Moves everyone up by a number of places, which may be fractional or negative, in a period. */
  void shift(double up, Period period) {
    if (up == 0) {
      return;
    }
    int whole = (int) Math.floor(up);
    double further = up - whole;
    int newSize = Math.max(0, size - whole);
    spare = spare.length >= newSize ? spare : new double[2 * newSize];
    if (further == 0) {
      int empty = Math.min(newSize, Math.max(0, -whole));
      Arrays.fill(spare, 0, empty, 0);
      System.arraycopy(callers, Math.min(size, Math.max(0, whole)), spare, empty, newSize - empty);
    }
    double movingOn = period.shareMovingOn(0, further);
    for (int m = 0; further > 0 && m < newSize; m++) {
      double staying = 1 - movingOn;
      movingOn = period.shareMovingOn(m + 1, further);
      spare[m] = staying * at(m + whole) + movingOn * at(m + whole + 1);
    }
    double[] old = callers;
    callers = spare;
    spare = old;
    size = newSize;
  }

  private double at(int place) {
    return place >= 0 && place < size ? callers[place] : 0;
  }

  private void trim() {
    while (size > 0 && callers[size - 1] < NOBODY / 10) {
      size--;
    }
  }
}
