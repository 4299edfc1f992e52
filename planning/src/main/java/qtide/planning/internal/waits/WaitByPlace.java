package qtide.planning.internal.waits;

import java.util.Arrays;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.internal.TabulatedLaw;

/**
 * The fate of a caller, place by place. Each period is first taken to last for ever; what that
 * promised to callers still waiting at its end is taken back, and the next period takes them over.
 * A fractional number of agents puts a caller between two places, shared in proportion.
 */
final class WaitByPlace {
  private static final double NOBODY = 1e-9;

  private double[] callers = new double[64];
  private double[] spare = new double[64];
  private int places;

  /** Changes are followed only if they come this soon after a caller's arrival. */
  private final double horizon;

  WaitByPlace(double horizon) {
    this.horizon = horizon;
  }

  /** The fate of a caller who arrives in a period and finds a number ahead with this law. */
  Outcome of(Period first, double time, CountLaw law) {
    var outcome = new Outcome();
    long whole = (long) first.agents;
    places = (int) Math.max(0, law.highest() - whole + 1);
    callers = roomFor(callers, places);
    law.masses(whole, places, callers);
    shift(first.agents - whole);
    dropEmptyPlaces();
    outcome.delayed = waiting();
    outcome.answered = 1 - outcome.delayed;
    outcome.inTime = outcome.answered;
    double elapsed = 0;
    for (Period period = first; waiting() > NOBODY; period = period.next()) {
      period.addFate(callers, places, elapsed, 1, outcome);
      double stay = period.end - time - elapsed;
      if (period.end - time >= horizon || !period.canOutlast(places, stay)) {
        break;
      }
      period.moveUp(callers, places, stay);
      elapsed = period.end - time;
      dropEmptyPlaces();
      period.addFate(callers, places, elapsed, -1, outcome);
      double before = waiting();
      if (places + period.agents - period.next().agents > WaitByDiffusion.MAX_PLACES) {
        WaitByDiffusion.addFate(period.next(), time, elapsed, aheadLaw(period), before, outcome);
        break;
      }
      shift(period.next().agents - period.agents);
      double taken = before - waiting();
      outcome.answered += taken;
      outcome.waited += taken * elapsed;
      outcome.inTime += elapsed <= period.threshold ? taken : 0;
    }
    return outcome;
  }

  /** The number ahead of those still waiting, for when a large drop leaves them far back. */
  private CountLaw aheadLaw(Period period) {
    return new TabulatedLaw(Math.round(period.agents), Arrays.copyOf(callers, places));
  }

  private void dropEmptyPlaces() {
    while (places > 0 && callers[places - 1] < NOBODY / 10) {
      places--;
    }
  }

  private double waiting() {
    double sum = 0;
    for (int m = 0; m < places; m++) {
      sum += callers[m];
    }
    return sum;
  }

  /** Moves everyone up by a number of places, which may be fractional or negative. */
  private void shift(double up) {
    if (up == 0) {
      return;
    }
    int whole = (int) Math.floor(up);
    double further = up - whole;
    int newPlaces = Math.max(0, places - whole);
    spare = roomFor(spare, newPlaces);
    for (int m = 0; m < newPlaces; m++) {
      spare[m] = (1 - further) * at(m + whole) + further * at(m + whole + 1);
    }
    double[] old = callers;
    callers = spare;
    spare = old;
    places = newPlaces;
  }

  private double at(int place) {
    return place >= 0 && place < places ? callers[place] : 0;
  }

  private static double[] roomFor(double[] array, int size) {
    return array.length >= size ? array : new double[2 * size];
  }
}
