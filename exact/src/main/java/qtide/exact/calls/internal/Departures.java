package qtide.exact.calls.internal;

import java.util.Arrays;
import java.util.List;
import qtide.ratefunctions.times.TimeLaw;

/**
 * By how much the calls of one queue outlast what their ages led one to expect, slice by slice, in
 * one replication. Each slice's amount has a mean of exactly zero, whatever has happened before.
 *
 * <p>A call's age is counted from the start of the slice in which it began, at the speed of the
 * fastest agent. So it is never behind the true age, and the state of the queue at the start of a
 * slice says nothing about which calls end in it.
 */
final class Departures {
  /** Work is counted in these parts of a mean handle time. */
  private static final int UNITS = 256;

  /** Older calls are too few to follow. */
  private static final int OLDEST = 7 * UNITS / 2;

  private static final int MOST_COHORTS = 64;

  /** Work that is more than so many handle times ahead hardly bears on the waits of the present. */
  private static final double HORIZON = 2;

  /** What all replications share. Immutable. */
  static final class Ages {
    /** The work done on a call up to the start of each slice, and to the end of the last. */
    private final long[] clock;

    /** One over the chance of reaching each age, or 0 if no call does. */
    private final double[] rarity = new double[2 * OLDEST + 1];

    /** The work that a new call is expected to have left at each age. */
    private final double[] expectedLeft = new double[2 * OLDEST + 1];

    /** The work that is left of a call of each age, where that of a new call is 1. */
    private final double[] workLeft = new double[2 * OLDEST + 1];

    /** A power of two that holds the slices in which a call is followed. */
    private final int cohorts;

    Ages(Slices slices, List<Piece> pieces, TimeLaw shape, double leastSlowdown) {
      clock = new long[slices.size() + 1];
      for (int piece = 0; piece < pieces.size(); piece++) {
        double handleTime = pieces.get(piece).meanHandleTime() * leastSlowdown;
        for (int k = slices.first(piece); k < slices.first(piece + 1); k++) {
          double work = Math.ceil(UNITS * (slices.end(k) - slices.start(k)) / handleTime);
          clock[k + 1] = clock[k] + (long) Math.max(1, Math.min(OLDEST, work));
        }
      }
      int span = 1;
      for (int k = 0; k + span < clock.length && span < MOST_COHORTS; k++) {
        while (k + span < clock.length && span < MOST_COHORTS && age(k, k + span) < OLDEST) {
          span *= 2;
        }
      }
      cohorts = span;
      double ofNew = shape.integratedSurvival(HORIZON);
      for (int age = 0; age < rarity.length; age++) {
        double time = (double) age / UNITS;
        // A time that is fixed may fall on a unit, and a call of just that length reaches it.
        double survival = age == 0 ? 1 : shape.survival(Math.nextDown(time));
        double left = shape.integratedSurvival(time + HORIZON) - shape.integratedSurvival(time);
        rarity[age] = survival > 1e-9 ? 1 / survival : 0;
        workLeft[age] = left * rarity[age] / ofNew;
        expectedLeft[age] = survival * workLeft[age];
      }
    }

    /** The age at the start of a slice of the calls that began in another. */
    private int age(int began, int slice) {
      return (int) (clock[slice] - clock[began]);
    }
  }

  private final Ages ages;
  private final int mask;

  /** By the slice in which they began, the calls that have not ended. */
  private final int[] going;

  /** By that slice and then by how many slices later, the calls that will end. */
  private final int[] ending;

  private int slice;

  Departures(Ages ages) {
    this.ages = ages;
    mask = ages.cohorts - 1;
    going = new int[ages.cohorts];
    ending = new int[ages.cohorts * ages.cohorts];
  }

  /** A call first reaches an agent, with so much work in multiples of the mean. */
  void begin(double work) {
    int last = ages.clock.length - 1;
    if (slice == last) {
      return;
    }
    int age = (int) Math.min(2 * OLDEST, work * UNITS);
    // The guess is right where the slices are alike.
    int most = Math.min(ages.cohorts, last - slice);
    int later = Math.min(most, age / ages.age(slice, slice + 1));
    while (ages.age(slice, slice + later) > age) {
      later--;
    }
    while (later < most && ages.age(slice, slice + later + 1) <= age) {
      later++;
    }
    going[slice & mask]++;
    if (later < most) {
      ending[(slice & mask) * ages.cohorts + later]++;
    }
  }

  /** Ends the present slice, and gives the work that was left in it beyond what was expected. */
  double closeSlice() {
    double surplus = 0;
    for (int later = 0; later <= mask && later <= slice; later++) {
      int cohort = (slice - later) & mask;
      int from = ages.age(slice - later, slice);
      if (from >= OLDEST) {
        break;
      }
      int to = ages.age(slice - later, slice + 1);
      surplus -= going[cohort] * ages.rarity[from] * ages.expectedLeft[to];
      going[cohort] -= ending[cohort * ages.cohorts + later];
      surplus += going[cohort] * ages.workLeft[to];
    }
    slice++;
    going[slice & mask] = 0;
    Arrays.fill(ending, (slice & mask) * ages.cohorts, ((slice & mask) + 1) * ages.cohorts, 0);
    return surplus;
  }
}
