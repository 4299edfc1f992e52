package qtide.planning.internal.waits;

import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.ShiftEnd;

/**
 * A period of constant agents n, service rate mu and abandonment rate theta, seen by a caller who
 * waits. Not thread-safe.
 *
 * <p>With m callers waiting ahead, the caller moves up at rate {@code n mu + m theta}, hangs up at
 * rate theta, and is answered on moving up from m = 0. The chances of each step telescope, so an
 * answer has the chance {@code n mu / (n mu + (m + 1) theta)}. Given an answer, the wait is a sum
 * of exponential times with the rates {@code n mu + j theta}, for j from 1 to m + 1. Those are the
 * steps of a linear birth process taken in reverse, whose count at any time is negative binomial.
 */
final class Period {

  final double end;
  final double agents;
  final double handleTime;

  /** The rate at which all agents together finish calls. */
  final double capacity;

  final double theta;

  private final Station station;
  private final Centre centre;
  private final double speed;
  private final double waiting;
  final double threshold;

  /** The time for a short abandon, or zero if they are not wanted. */
  final double shortAbandon;

  private final MovingUp progress;
  private @Nullable Period next;

  // By place, if the period lasted for ever.
  private double[] answered = new double[0];
  private double[] waited = new double[0];
  private double[] inTime = new double[0];
  private double[] leftSoon = new double[0];

  /**
   * Times that are not exponential are taken as exponential with the rates of the moment.
   *
   * @param speed the rate of completions, as a multiple of what the mean handle time implies
   * @param waiting a typical length of the queue
   */
  Period(
      Station station, Centre centre, double time, double threshold, double speed, double waiting) {
    this.speed = speed;
    this.waiting = waiting;
    this.centre = centre;
    this.station = station;
    shortAbandon =
        centre.serviceLevelRule().countsShortAbandons() ? centre.shortAbandon(threshold) : 0;
    this.threshold = threshold;
    agents = station.servers().at(time);
    handleTime = station.meanService().at(time);
    capacity = speed * agents / handleTime;
    theta =
        centre.queue().patienceShape().isExponential()
            ? 1 / station.meanPatience().at(time)
            : QueueChain.hangUpRate(centre.servers(), time, waiting);
    end = station.nextBreak(time);
    progress = new MovingUp(capacity, theta);
  }

  Period next() {
    if (next == null) {
      next = new Period(station, centre, end, threshold, speed, waiting);
    }
    return next;
  }

  /**
   * How many calls leave with their agents at the end of the period, if anyone is waiting. All the
   * agents are then busy, so that is every agent who leaves, and those who wait keep their places.
   */
  double finishedAtEnd() {
    return centre.shiftEnd() == ShiftEnd.FINISH ? Math.max(0, agents - next().agents) : 0;
  }

  /** How many places those who wait move up at the end of the period; negative for back. */
  double advanceAtEnd() {
    return next().agents - agents + finishedAtEnd();
  }

  /**
   * The share of the callers in a place who count as one place further on, when they move up by a
   * fraction of a place. It gives them the chance of an answer that the chain has between the two
   * places, so that a caller who hangs up on a fraction of an agent does not count as answered too.
   */
  double shareMovingOn(int place, double fraction) {
    if (fraction == 0 || theta == 0) {
      return fraction;
    }
    return fraction * (capacity + place * theta) / (capacity + (place + 1 - fraction) * theta);
  }

  /** How many of some callers, by place, would be answered if the period never ended. */
  double answered(double[] callers, int places) {
    reach(places);
    return dot(callers, answered, places);
  }

  /**
   * Adds what would become of callers, by place, if the period never ended.
   *
   * @param elapsed how long they have waited already
   * @param sign 1, or -1 to take it back
   */
  void addFate(double[] callers, int places, double elapsed, double sign, Outcome sum) {
    reach(places);
    double reached = 0;
    double waits = 0;
    double soon = 0;
    for (int m = 0; m < places; m++) {
      reached += callers[m] * answered[m];
      waits += callers[m] * waited[m];
      soon += callers[m] * inTime[m];
    }
    sum.answered += sign * reached;
    sum.waited += sign * (waits + elapsed * reached);
    if (elapsed == 0) {
      sum.inTime += sign * soon;
    } else if (elapsed < threshold) {
      sum.inTime += sign * dot(callers, within(threshold - elapsed, places), places);
    }
    if (elapsed < shortAbandon) {
      double[] left = elapsed == 0 ? leftSoon : hangingUpWithin(shortAbandon - elapsed, places);
      sum.shortAbandons += sign * dot(callers, left, places);
    }
  }

  private void reach(int places) {
    if (places > answered.length) {
      tabulate(places + places / 4);
    }
  }

  private static double dot(double[] callers, double[] byPlace, int places) {
    double sum = 0;
    for (int m = 0; m < places; m++) {
      sum += callers[m] * byPlace[m];
    }
    return sum;
  }

  private void tabulate(int places) {
    answered = new double[places];
    waited = new double[places];
    double meanWait = 0;
    for (int m = 0; m < places && capacity > 0; m++) {
      double stay = 1 / (capacity + (m + 1) * theta);
      meanWait += stay;
      answered[m] = capacity * stay;
      waited[m] = answered[m] * meanWait;
    }
    inTime = within(threshold, places);
    leftSoon = shortAbandon > 0 ? hangingUpWithin(shortAbandon, places) : leftSoon;
  }

  /** By place, the chance of an answer within a time. */
  private double[] within(double time, int places) {
    double[] chances = movesWithin(time, capacity + theta, places);
    for (int m = 0; m < places; m++) {
      chances[m] *= answered[m];
    }
    return chances;
  }

  /** By place, the chance of being neither answered within a time nor still waiting after it. */
  private double[] hangingUpWithin(double time, int places) {
    double[] chances = within(time, places);
    double[] turnCame = movesWithin(time, capacity, places);
    double holding = Math.exp(-theta * time);
    for (int m = 0; m < places; m++) {
      chances[m] = 1 - chances[m] - holding * (1 - turnCame[m]);
    }
    return chances;
  }

  /**
   * For each m, the chance of over m moves in a time, at rates that rise by theta from the first.
   */
  private double[] movesWithin(double time, double firstRate, int places) {
    double[] chances = new double[places];
    double exposure = theta == 0 ? time : -Math.expm1(-theta * time) / theta;
    double logScale = -firstRate * time;
    double scale = Math.exp(logScale);
    double mass = 1;
    double more = 1;
    for (int m = 0; m < places && time > 0 && more > 1e-14; m++) {
      more -= mass * scale;
      chances[m] = Math.max(0, more);
      mass *= (firstRate + m * theta) * exposure / (m + 1);
      if (mass > 1e100) {
        logScale += Math.log(mass);
        scale = Math.exp(logScale);
        mass = 1;
      }
    }
    return chances;
  }

  /** Whether anyone in the first places could still be waiting after a time. */
  boolean canOutlast(int places, double time) {
    return theta * time < 23 && capacity * time < places + 6 * Math.sqrt(places) + 18;
  }

  /** Moves callers up for a time, in place, and drops those who are answered or hang up. */
  void moveUp(double[] callers, int places, double time) {
    progress.apply(callers, places, time);
  }
}
