package qtide.limits.stationary;

import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.times.TimeLaw;

/**
 * How fast a diffusion's queue loses callers. The caller who is q places from the back has waited
 * about q / lambda, so a queue of q loses them at lambda times the cumulative hazard of that time.
 */
record Abandonment(double arrivalRate, TimeLaw patience) {
  /** With the whole law of patience, or else with the exponential that has its density at zero. */
  static Abandonment of(SteadyQueue queue, boolean wholeLaw) {
    TimeLaw patience = queue.patience();
    return new Abandonment(
        queue.arrivalRate(), wholeLaw ? patience : TimeLaw.exponential(1 / patience.density(0)));
  }

  /** Zero where nobody waits, which a negative number stands for. */
  double rate(double waiting) {
    return waiting > 0 ? arrivalRate * patience.cumulativeHazard(waiting / arrivalRate) : 0;
  }

  /** The derivative of {@link #rate}. */
  double slope(double waiting) {
    return patience.hazard(waiting / arrivalRate);
  }

  /** The fluid queue whose head has waited this long. */
  double queueAt(double wait) {
    return arrivalRate * patience.integratedSurvival(wait);
  }

  /** The inverse of {@link #queueAt}, up to the wait that next to nobody holds on for. */
  double waitAt(double waiting) {
    if (patience.isNever() || waiting <= 0) {
      return Math.max(0, waiting) / arrivalRate;
    }
    double low = waiting / arrivalRate;
    double high = patience.quantile(1 - 1e-12);
    for (int i = 0; i < 40 && low < high; i++) {
      double middle = Math.sqrt(low * high);
      if (queueAt(middle) < waiting) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** The longest queue: finite where patience has an upper bound. */
  double longestQueue() {
    return arrivalRate * patience.quantile(1);
  }

  /** The number in system less the agents at which the drift is zero. */
  double restPoint(SteadyQueue queue) {
    return queue.isOverloaded()
        ? arrivalRate * patience.quantile(-Math.expm1(1 / queue.intensity() - 1))
        : Math.min(0, queue.load() - queue.agents());
  }
}
