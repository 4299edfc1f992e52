package qtide.planning.volumes.internal;

import java.time.LocalDate;
import java.util.BitSet;

/** A day's open slots, and which of their counts can be believed. */
final class ScreenedDay {
  /** A slot with less than this share of its usual calls may be part of an outage. */
  private static final double TRICKLE = 0.15;

  /** A run of such slots is an outage if it lacks this many calls, which chance never does. */
  private static final double OUTAGE_CALLS = 14;

  /** Absent rows are taken for empty ones if fewer calls than this were due in them. */
  private static final double ABSENT_CALLS = 6;

  final CountedDay counted;
  final int[] slots;
  private final int known;
  private final BitSet lost = new BitSet();
  private double[] usualShares;

  /**
   * Starts by believing every count.
   *
   * @param knownSlots the slots of the date that have ended, open or not
   */
  ScreenedDay(CountedDay counted, int[] slots, int knownSlots) {
    this.counted = counted;
    this.slots = slots;
    int count = 0;
    while (count < slots.length && slots[count] < knownSlots) {
      count++;
    }
    known = count;
    usualShares = new double[slots.length];
  }

  LocalDate date() {
    return counted.date;
  }

  boolean isBelieved(int i) {
    return i < known && !lost.get(i);
  }

  double calls(int i) {
    return counted.calls(slots[i]);
  }

  double believedCalls() {
    double sum = 0;
    for (int i = 0; i < known; i++) {
      sum += lost.get(i) ? 0 : calls(i);
    }
    return sum;
  }

  /** The share of a usual day's calls that falls in the believed slots. */
  double believedShare() {
    double sum = 0;
    for (int i = 0; i < known; i++) {
      sum += lost.get(i) ? 0 : usualShares[i];
    }
    return sum;
  }

  /** The calls of the whole day, had the other slots been as busy as the believed ones. */
  double volume() {
    double calls = believedCalls();
    return calls == 0 ? 0 : calls / Math.max(believedShare(), 1e-3);
  }

  /** Each slot's share of the day's volume, with the usual share where the count is lost. */
  double[] shares() {
    double volume = volume();
    double[] shares = usualShares.clone();
    for (int i = 0; i < known; i++) {
      shares[i] = lost.get(i) ? shares[i] : calls(i) / volume;
    }
    return shares;
  }

  /** The slots that are not believed, among those that have a row or among those that lack one. */
  int lostSlots(boolean withRow) {
    int count = 0;
    for (int i = lost.nextSetBit(0); i >= 0; i = lost.nextSetBit(i + 1)) {
      count += counted.hasRow(slots[i]) == withRow ? 1 : 0;
    }
    return count;
  }

  /** The slots that have no row, and count as having had no calls. */
  int emptySlotsWithoutRow() {
    int count = 0;
    for (int i = 0; i < known; i++) {
      count += lost.get(i) || counted.hasRow(slots[i]) ? 0 : 1;
    }
    return count;
  }

  void expect(double[] shares) {
    usualShares = shares;
  }

  /**
   * Decides afresh which counts are lost, to an outage or with their rows.
   *
   * @param volume the calls that the whole day should have
   * @param writesZeros whether the history has rows for empty slots, so that a hole is lost data
   */
  void screen(double volume, boolean writesZeros) {
    lost.clear();
    for (int first = 0; first < known; first++) {
      int last = first;
      double due = 0;
      double came = 0;
      boolean absent = true;
      for (; last < known && calls(last) <= TRICKLE * volume * usualShares[last]; last++) {
        due += volume * usualShares[last];
        came += calls(last);
        absent &= !counted.hasRow(slots[last]);
      }
      if (due - 3 * came > (absent ? ABSENT_CALLS : OUTAGE_CALLS)) {
        lost.set(first, last);
      }
      first = last;
    }
    if (writesZeros) {
      loseHoles();
    }
  }

  private void loseHoles() {
    int lastRow = -1;
    for (int i = 0; i < known; i++) {
      if (counted.hasRow(slots[i])) {
        lost.set(lastRow < 0 ? i : lastRow + 1, i);
        lastRow = i;
      }
    }
  }
}
