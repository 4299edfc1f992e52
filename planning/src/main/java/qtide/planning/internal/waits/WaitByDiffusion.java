package qtide.planning.internal.waits;

import qtide.ratefunctions.CountLaw;

/**
 * The fate of a caller when the queue can be hundreds long, at a cost that does not grow with it.
 *
 * <p>While all n agents are busy, the number Y ahead of a caller is a pure death process with rate
 * {@code n mu + (Y - n) theta = c + theta Y}, where {@code c = n (mu - theta)}. Let A(s) be the
 * exponential of the integral of theta, so that the caller is still holding with chance 1 / A. Then
 * {@code A Y + I} is a martingale that starts at the number k found ahead, where I is the integral
 * of {@code c A}. The caller is answered once Y is below n - 1/2, which is when the martingale is
 * below the front {@code K(s) = (n - 1/2) A + I}.
 *
 * <p>The martingale's variance is the integral of {@code A^2 (c + theta Y)}. Along the mean path
 * {@code Y = (K - I) / A}, which reaches the agents just at s, that is {@code 2 J + K (A - 1) - A
 * I}, where J is the integral of {@code c A^2}. Taking the martingale as Gaussian, the chance of
 * having been reached is that of k, plus such noise, being below K.
 */
final class WaitByDiffusion {
  /** No method follows more places than this one by one. */
  static final int MAX_PLACES = 1500;

  private static final double NOBODY = 1e-7;

  private final CountLaw law;
  private final double deviation;
  private final double weight;
  private final Outcome outcome;

  private double elapsed;
  private double a = 1;
  private double i;
  private double j;

  /** The chance of having been reached. */
  private double reached;

  /** The chance of having been reached while still holding. */
  private double answered;

  private boolean countedShortAbandons;

  private WaitByDiffusion(CountLaw law, double elapsed, double weight, Outcome outcome) {
    this.law = law;
    this.elapsed = elapsed;
    this.weight = weight;
    this.outcome = outcome;
    deviation = Math.max(0.5, (law.highest() - law.lowest()) / 14.0);
  }

  static Outcome of(Period period, double time, CountLaw law) {
    var outcome = new Outcome();
    outcome.delayed = 1 - law.below(period.agents - 0.5);
    addFate(period, time, 0, law, 1, outcome);
    return outcome;
  }

  /** Adds the fate of callers who arrived at {@code time} and now have this many ahead. */
  static void addFate(
      Period first, double time, double elapsed, CountLaw law, double weight, Outcome outcome) {
    var wait = new WaitByDiffusion(law, elapsed, weight, outcome);
    for (Period period = first; !wait.isOver(); period = period.next()) {
      wait.pass(period, period.end - time);
      if (period.end == Double.POSITIVE_INFINITY) {
        break;
      }
      // Calls that leave with their agents are a jump in I, with no noise of their own.
      wait.i += period.finishedAtEnd() * wait.a;
      wait.j += period.finishedAtEnd() * wait.a * wait.a / 2;
    }
    wait.countShortAbandons(first);
  }

  /** Counts those who have hung up so far, if that is not done yet. */
  private void countShortAbandons(Period period) {
    if (!countedShortAbandons && period.shortAbandon > 0) {
      outcome.shortAbandons += weight * Math.max(0, 1 - answered - (1 - reached) / a);
    }
    countedShortAbandons = true;
  }

  private boolean isOver() {
    return (1 - reached) / a < NOBODY;
  }

  private void pass(Period period, double until) {
    double atOnce = chanceReached(period) - reached;
    record(atOnce / a, atOnce * elapsed / a, elapsed <= period.threshold);
    reached += atOnce;
    while (elapsed < until && !isOver()) {
      if (elapsed >= period.shortAbandon) {
        countShortAbandons(period);
      }
      double speed = a * (period.capacity - period.theta / 2);
      double noise = noise(period);
      double spread = Math.sqrt(deviation * deviation + noise);
      double room =
          Math.max(0.7 * spread, (law.lowest() - 3 * Math.sqrt(noise) - front(period)) / 1.5);
      double step =
          Math.min(speed > 0 ? room / speed : Double.POSITIVE_INFINITY, 0.5 / period.theta);
      double stop = Math.min(until, Math.max(elapsed + step, Math.nextUp(elapsed)));
      if (stop == Double.POSITIVE_INFINITY) {
        return;
      }
      stop = elapsed < period.shortAbandon ? Math.min(stop, period.shortAbandon) : stop;
      step(period, elapsed < period.threshold ? Math.min(stop, period.threshold) : stop);
    }
  }

  /**
   * Integrates 1 / A and s / A against the chance of being reached, by parts and Simpson's rule.
   */
  private void step(Period period, double to) {
    double half = (to - elapsed) / 2;
    age(period, half);
    double middle = (chanceReached(period) - reached) / a;
    age(period, half);
    double gain = chanceReached(period) - reached;
    double last = gain / a;
    double theta = period.theta;
    double taken = last + theta * half / 3 * (4 * middle + last);
    double waited =
        to * last - half / 3 * (4 * middle * (1 - theta * (to - half)) + last * (1 - theta * to));
    record(taken, waited, to <= period.threshold);
    reached += gain;
    elapsed = to;
  }

  private void record(double taken, double waited, boolean inTime) {
    answered += taken;
    outcome.answered += weight * taken;
    outcome.waited += weight * waited;
    outcome.inTime += inTime ? weight * taken : 0;
  }

  private void age(Period period, double time) {
    double c = period.capacity - period.agents * period.theta;
    double growth = period.theta == 0 ? 0 : Math.expm1(period.theta * time);
    double exposure = period.theta == 0 ? time : growth / period.theta;
    i += c * a * exposure;
    j += c * a * a * exposure * (1 + growth / 2);
    a *= 1 + growth;
  }

  private double front(Period period) {
    return (period.agents - 0.5) * a + i;
  }

  private double noise(Period period) {
    return Math.max(0, 2 * j + front(period) * (a - 1) - a * i);
  }

  private double chanceReached(Period period) {
    return period.agents == 0
        ? reached
        : Math.max(reached, law.belowWithNoise(front(period), noise(period)));
  }
}
