package qtide.limits.stationary;

import static qtide.ratefunctions.stationary.SteadyMeasure.ABANDON_RATE;
import static qtide.ratefunctions.stationary.SteadyMeasure.EFFECTIVE_ABANDON_RATE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_QUEUE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_SYSTEM;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_WAIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.OCCUPANCY;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_TAIL;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_WAIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_WAIT_TAIL;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_QUEUE;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_SYSTEM;

import java.util.function.DoubleUnaryOperator;
import qtide.ratefunctions.stationary.Panels;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.SystemLaw;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.stationary.Waits;

/** A diffusion's stationary density of the excess: the number in system less the agents. */
final class ExcessLaw {
  private final DoubleUnaryOperator weight;
  private final Panels panels;
  private final double total;

  /** From a multiple of the density, and panels that span it. */
  ExcessLaw(DoubleUnaryOperator weight, Panels panels) {
    this.weight = weight;
    this.panels = panels.split(0);
    total = this.panels.integrate(weight);
  }

  double tail(double excess) {
    return panels.from(excess).integrate(weight) / total;
  }

  double expect(DoubleUnaryOperator function) {
    return panels.integrate(x -> function.applyAsDouble(x) * weight.applyAsDouble(x)) / total;
  }

  double meanQueue() {
    return expect(x -> Math.max(0, x));
  }

  double variance() {
    double mean = expect(x -> x);
    return expect(x -> (x - mean) * (x - mean));
  }

  SteadyState.Builder report(SteadyQueue queue, Abandonment abandonment, Thresholds thresholds) {
    double rate = queue.arrivalRate();
    double agents = queue.agents();
    double waiting = meanQueue();
    double busy = agents + expect(x -> Math.min(0, x));
    // The two are equal, but the balance of flows cancels when few abandon, and the rate misses a
    // wall.
    boolean hitsWall = abandonment.longestQueue() <= panels.end();
    double abandoning = hitsWall ? 1 - busy / queue.load() : expect(abandonment::rate) / rate;
    Waits waits = waits(queue, abandonment, thresholds, 1);
    double atOnce = 1 - tail(0);
    if (hitsWall && waits.served() > atOnce) {
      double share = Math.max(0, 1 - abandoning - atOnce) / (waits.served() - atOnce);
      waits = waits(queue, abandonment, thresholds, share);
    }
    double effective = Double.NaN;
    if (thresholds.define(EFFECTIVE_ABANDON_RATE)) {
      // A queue too long for any wait is missing from the waits, and all who meet it abandon.
      double after = thresholds.effectiveAfter();
      double held = queue.patience().survival(after) * tail(abandonment.queueAt(after));
      effective = 1 - (waits.heldLate() - waits.abandonedLate()) / held;
    }
    return SteadyState.builder(thresholds)
        .law(() -> rounded(agents))
        .outcomes(waits)
        .set(EFFECTIVE_ABANDON_RATE, effective)
        .set(P_WAIT, tail(0))
        .set(
            P_WAIT_TAIL,
            thresholds.define(P_WAIT_TAIL)
                ? tail(abandonment.queueAt(thresholds.waitTail()))
                : Double.NaN)
        .set(ABANDON_RATE, queue.patience().isNever() ? 0 : abandoning)
        .set(OCCUPANCY, busy / agents)
        .set(MEAN_WAIT, waiting / rate)
        .set(MEAN_QUEUE, waiting)
        .set(VAR_QUEUE, expect(x -> Math.pow(Math.max(0, x) - waiting, 2)))
        .set(MEAN_SYSTEM, busy + waiting)
        .set(VAR_SYSTEM, variance())
        .set(P_TAIL, tail(thresholds.systemTail() - agents));
  }

  /**
   * The diffusion has no waits of its own, so a wait goes with the queue that it has in the fluid
   * model.
   *
   * @param share of those who wait, the share that a wall does not turn away
   */
  private Waits waits(
      SteadyQueue queue, Abandonment abandonment, Thresholds thresholds, double share) {
    double scale = share * queue.arrivalRate() / total;
    return Waits.of(
        1 - tail(0),
        v ->
            scale
                * abandonment.patience().survival(v)
                * weight.applyAsDouble(abandonment.queueAt(v)),
        panels.from(0).map(abandonment::waitAt),
        queue.patience(),
        thresholds);
  }

  /** Cut at half-integers, with what lies below zero counted as zero. */
  private SystemLaw rounded(double agents) {
    return SystemLaw.of(
        agents + panels.start(),
        agents + panels.end() + 1,
        count ->
            panels
                .between(
                    count == 0 ? Double.NEGATIVE_INFINITY : count - agents - 0.5,
                    count - agents + 0.5)
                .integrate(weight));
  }
}
