package qtide.exact.stationary;

import static qtide.ratefunctions.stationary.SteadyMeasure.ABANDON_RATE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_QUEUE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_SYSTEM;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_WAIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.OCCUPANCY;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_BLOCK;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_TAIL;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_QUEUE;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_SYSTEM;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import qtide.ratefunctions.stationary.Panels;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.SystemLaw;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.stationary.Waits;
import qtide.ratefunctions.times.TimeLaw;

/**
 * M/M/n+GI, with or without a limit on the waiting room. With H the integrated survival of
 * patience, j callers waiting and a virtual wait of v have the joint density
 *
 * <pre>P[X = n - 1] lambda (lambda H(v))^j / j! exp(-n mu v)</pre>
 *
 * so every measure is one integral over v. All of it is done in logarithms.
 */
final class GeneralPatienceQueue {
  private final SteadyQueue queue;
  private final TimeLaw patience;
  private final int agents;
  private final int room;

  /** The law of the number in system, given that an agent is free. */
  private final SystemLaw idleLaw;

  private final Panels panels;

  /** Makes the joint density a probability density. */
  private final double logScale;

  private final double atOnce;

  GeneralPatienceQueue(SteadyQueue queue) {
    this.queue = queue;
    patience = queue.patience();
    agents = (int) queue.agents();
    room = queue.waitingRoom();
    idleLaw =
        new ErlangQueue(
                SteadyQueue.of(queue.arrivalRate(), agents - 1, queue.handleTime(), TimeLaw.never())
                    .withWaitingRoom(0))
            .systemLaw();
    double mode = mode(v -> logCdf(room - 1, found(v)) - logCdf(room, found(v)));
    panels =
        Panels.around(v -> logWeight(v, room), mode, 0, 1 / queue.capacity()).splitFor(patience, 1);
    double peak = logWeight(mode, room);
    double logBusy = peak + Math.log(panels.integrate(v -> Math.exp(logWeight(v, room) - peak)));
    double logIdle =
        logCdf(agents - 1, queue.load())
            - logPoisson(agents - 1, queue.load())
            - Math.log(queue.arrivalRate());
    logScale = Math.max(logBusy, logIdle) + Math.log1p(Math.exp(-Math.abs(logBusy - logIdle)));
    atOnce = Math.exp(logIdle - logScale);
  }

  SteadyState.Builder report(Thresholds thresholds, SteadyState.Builder state) {
    DoubleUnaryOperator admitted = v -> density(v, room - 1);
    Waits waits = Waits.of(atOnce, admitted, panels, patience, thresholds);
    double waiting = panels.integrate(v -> found(v) * density(v, room - 1));
    double pairs = panels.integrate(v -> found(v) * found(v) * density(v, room - 2));
    double queueVariance = pairs + waiting - waiting * waiting;
    double idleIfAny = agents - idleLaw.meanAbove(0);
    double idle = atOnce * idleIfAny;
    double idleVariance =
        atOnce * (idleLaw.varianceAbove(0) + (1 - atOnce) * idleIfAny * idleIfAny);
    return state
        .outcomes(waits)
        .virtualWait(waits)
        .law(this::law)
        .set(MEAN_QUEUE, waiting)
        .set(VAR_QUEUE, queueVariance)
        .set(MEAN_SYSTEM, agents - idle + waiting)
        .set(VAR_SYSTEM, queueVariance + idleVariance + 2 * idle * waiting)
        .set(OCCUPANCY, 1 - idle / agents)
        .set(MEAN_WAIT, waiting / queue.arrivalRate())
        .set(ABANDON_RATE, panels.integrate(v -> patience.cdf(v) * admitted.applyAsDouble(v)))
        .set(P_BLOCK, queue.hasWaitingRoomLimit() ? queueProbability(room) : Double.NaN)
        .set(P_TAIL, thresholds.define(P_TAIL) ? tail(thresholds.systemTail()) : Double.NaN);
  }

  private double tail(double threshold) {
    int allowed = (int) Math.max(-1, Math.min(room, Math.floor(threshold) - agents));
    return atOnce * idleLaw.tail(threshold)
        + panels.integrate(
            v ->
                -density(v, room) * Math.expm1(logCdf(allowed, found(v)) - logCdf(room, found(v))));
  }

  private SystemLaw law() {
    double fewest = found(panels.start());
    double most = found(panels.end());
    double first =
        atOnce > 1e-30
            ? idleLaw.first()
            : agents + Math.max(0, Math.min(room, fewest) - 12 * Math.sqrt(fewest));
    double last = agents + Math.min(room, most + 12 * Math.sqrt(most) + 30);
    return SystemLaw.of(
        first,
        last,
        system ->
            system < agents
                ? atOnce * idleLaw.probability(system)
                : queueProbability(system - agents));
  }

  /** The chance that all agents are busy and exactly this many callers wait. */
  private double queueProbability(int waiting) {
    DoubleUnaryOperator logDensity =
        v -> logPoisson(waiting, found(v)) + found(v) - queue.capacity() * v - logScale;
    double mode = waiting == 0 ? 0 : mode(v -> Math.log(waiting / found(v)));
    if (logDensity.applyAsDouble(mode) + Math.log(panels.end()) < -80) {
      return 0;
    }
    return Panels.around(logDensity, mode, 0, Math.sqrt(waiting + 1.0) / queue.capacity())
        .integrate(v -> Math.exp(logDensity.applyAsDouble(v)));
  }

  /** Where the slope lambda S(v) exp(logFactor(v)) - n mu of a concave logarithm reaches zero. */
  private double mode(DoubleUnaryOperator logFactor) {
    double logIntensity = Math.log(queue.intensity());
    double low = 0;
    double high = 1 / queue.capacity();
    while (logIntensity + logFactor.applyAsDouble(high) > patience.cumulativeHazard(high)) {
      high *= 2;
    }
    for (int i = 0; i < 60; i++) {
      double middle = (low + high) / 2;
      if (logIntensity + logFactor.applyAsDouble(middle) > patience.cumulativeHazard(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The mean queue that goes with a virtual wait. */
  private double found(double virtualWait) {
    return queue.arrivalRate() * patience.integratedSurvival(virtualWait);
  }

  /** The density of a virtual wait together with a queue of at most {@code most}. */
  private double density(double virtualWait, int most) {
    return Math.exp(logWeight(virtualWait, most) - logScale);
  }

  private double logWeight(double virtualWait, int most) {
    double found = found(virtualWait);
    return found + logCdf(most, found) - queue.capacity() * virtualWait;
  }

  private static double logPoisson(int count, double mean) {
    return count == 0 ? -mean : count * Math.log(mean) - mean - LogGamma.value(count + 1.0);
  }

  /** The logarithm of the chance that a Poisson number is at most {@code count}. */
  private static double logCdf(int count, double mean) {
    if (count < 0 || count > mean + 40 * Math.sqrt(mean) + 200) {
      return count < 0 ? Double.NEGATIVE_INFINITY : 0;
    }
    if (mean <= count + 1) {
      return Math.log1p(-RegularizedGamma.P.value(count + 1.0, mean));
    }
    double sum = 0;
    double term = 1;
    for (int k = count; term > 1e-17 * sum; k--) {
      sum += term;
      term *= k / mean;
    }
    return logPoisson(count, mean) + Math.log(sum);
  }
}
