package qtide.planning;

import qtide.ratefunctions.CountLaw;

/**
 * The fate of a caller when the queue can be hundreds long, at a cost that does not grow with it.
 * The number ahead then falls like a diffusion. With A(s) = exp of the integral of theta, and I and
 * J the integrals of c A and c A^2 where c = n (mu - theta), a caller who finds k ahead is reached
 * by the time s if k, plus Gaussian noise of variance 2 J + K (A - 1) - A I, is below K(s) = (n -
 * 1/2) A + I. The caller is still there with chance 1 / A.
 */
final class LongWait {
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

  private LongWait(CountLaw law, double elapsed, double weight, Outcome outcome) {
    this.law = law;
    this.elapsed = elapsed;
    this.weight = weight;
    this.outcome = outcome;
    deviation = Math.max(0.5, (law.highest() - law.lowest()) / 14.0);
  }

  static Outcome of(Spell spell, double time, CountLaw law) {
    var outcome = new Outcome();
    outcome.delayed = 1 - law.below(spell.agents - 0.5);
    addFate(spell, time, 0, law, 1, outcome);
    return outcome;
  }

  /** Adds the fate of callers who arrived at {@code time} and now have this many ahead. */
  static void addFate(
      Spell first, double time, double elapsed, CountLaw law, double weight, Outcome outcome) {
    var wait = new LongWait(law, elapsed, weight, outcome);
    for (Spell spell = first; !wait.isOver(); spell = spell.next()) {
      wait.pass(spell, spell.end - time);
      if (spell.end == Double.POSITIVE_INFINITY) {
        break;
      }
    }
  }

  private boolean isOver() {
    return (1 - reached) / a < NOBODY;
  }

  private void pass(Spell spell, double until) {
    double atOnce = chanceReached(spell) - reached;
    record(atOnce / a, atOnce * elapsed / a, elapsed <= spell.threshold);
    reached += atOnce;
    while (elapsed < until && !isOver()) {
      double speed = a * (spell.capacity - spell.theta / 2);
      double noise = noise(spell);
      double spread = Math.sqrt(deviation * deviation + noise);
      double room =
          Math.max(0.7 * spread, (law.lowest() - 3 * Math.sqrt(noise) - front(spell)) / 1.5);
      double step =
          Math.min(speed > 0 ? room / speed : Double.POSITIVE_INFINITY, 0.5 / spell.theta);
      double stop = Math.min(until, Math.max(elapsed + step, Math.nextUp(elapsed)));
      if (stop == Double.POSITIVE_INFINITY) {
        return;
      }
      step(spell, elapsed < spell.threshold ? Math.min(stop, spell.threshold) : stop);
    }
  }

  /**
   * Integrates 1 / A and s / A against the chance of being reached, by parts and Simpson's rule.
   */
  private void step(Spell spell, double to) {
    double half = (to - elapsed) / 2;
    age(spell, half);
    double middle = (chanceReached(spell) - reached) / a;
    age(spell, half);
    double gain = chanceReached(spell) - reached;
    double last = gain / a;
    double theta = spell.theta;
    double answered = last + theta * half / 3 * (4 * middle + last);
    double waited =
        to * last - half / 3 * (4 * middle * (1 - theta * (to - half)) + last * (1 - theta * to));
    record(answered, waited, to <= spell.threshold);
    reached += gain;
    elapsed = to;
  }

  private void record(double answered, double waited, boolean inTime) {
    outcome.answered += weight * answered;
    outcome.waited += weight * waited;
    outcome.inTime += inTime ? weight * answered : 0;
  }

  private void age(Spell spell, double time) {
    double c = spell.capacity - spell.agents * spell.theta;
    double growth = spell.theta == 0 ? 0 : Math.expm1(spell.theta * time);
    double exposure = spell.theta == 0 ? time : growth / spell.theta;
    i += c * a * exposure;
    j += c * a * a * exposure * (1 + growth / 2);
    a *= 1 + growth;
  }

  private double front(Spell spell) {
    return (spell.agents - 0.5) * a + i;
  }

  private double noise(Spell spell) {
    return Math.max(0, 2 * j + front(spell) * (a - 1) - a * i);
  }

  private double chanceReached(Spell spell) {
    return spell.agents == 0
        ? reached
        : Math.max(reached, law.belowWithNoise(front(spell), noise(spell)));
  }
}
