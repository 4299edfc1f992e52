package qtide.limits.stationary;

import static qtide.ratefunctions.stationary.SteadyMeasure.ABANDON_RATE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_QUEUE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_WAIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.OCCUPANCY;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_WAIT;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import qtide.limits.internal.gaussian.Gaussian;
import qtide.ratefunctions.stationary.Panels;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.stationary.Waits;

/** The formulas behind square-root staffing. Equations are numbered as in Dai and He (2012). */
final class QedFormulas {
  private QedFormulas() {}

  static Optional<String> obstacle(SteadyQueue queue) {
    if (queue.arrivalScv() != 1 || !queue.handleTime().isExponential()) {
      return Optional.of("needs Poisson arrivals and exponential handle times");
    }
    return Diffusion.obstacle(queue, false);
  }

  static SteadyState.Builder solve(SteadyQueue queue, Thresholds thresholds) {
    double alpha = queue.patience().density(0);
    double beta = queue.beta();
    double spare = queue.capacity() - queue.arrivalRate();
    double delayed;
    double meanWait;
    if (alpha == 0) {
      delayed = 1 / (1 + beta / Gaussian.hazard(-beta)); // (7)
      meanWait = delayed / spare;
    } else {
      double root = Math.sqrt(alpha * queue.handleTime().mean());
      double queueing = root * Gaussian.hazard(beta / root);
      // (15); far into overload both hazards underflow, and everyone waits.
      delayed = queueing == 0 ? 1 : 1 / (1 + queueing / Gaussian.hazard(-beta));
      meanWait =
          delayed * root * hazardExcess(beta / root) / Math.sqrt(queue.agents()) / alpha; // (17)
    }
    SteadyState.Builder state =
        SteadyState.builder(thresholds)
            .outcomes(waits(queue, delayed, thresholds))
            .set(P_WAIT, delayed)
            .set(MEAN_WAIT, meanWait)
            .set(MEAN_QUEUE, queue.arrivalRate() * meanWait)
            .set(ABANDON_RATE, alpha * meanWait)
            .set(OCCUPANCY, queue.intensity() * Math.max(0, 1 - alpha * meanWait));
    if (queue.intensity() > 1.2) {
      state.warn(
          "these formulas are for a load near the number of agents, and overstate abandonment in"
              + " this overload");
    }
    return Diffusion.noteOnPatience(queue, state);
  }

  /** h(z) - z, by its continued fraction where the difference would cancel. */
  private static double hazardExcess(double z) {
    return z < 100 ? Gaussian.hazard(z) - z : 1 / (z + 2 / (z + 3 / z));
  }

  /**
   * A wait that is not zero is the positive side of a Gaussian, or exponential where nobody
   * abandons.
   */
  private static Waits waits(SteadyQueue queue, double delayed, Thresholds thresholds) {
    double spare = queue.capacity() - queue.arrivalRate();
    double bend = queue.capacity() * queue.patience().density(0);
    double mode = spare < 0 ? -spare / bend : 0;
    DoubleUnaryOperator logDensity = v -> -(v - mode) * (spare + bend * (v + mode) / 2);
    Panels panels = Panels.around(logDensity, mode, 0, 1 / queue.capacity());
    double scale = delayed / panels.integrate(v -> Math.exp(logDensity.applyAsDouble(v)));
    return Waits.of(
        1 - delayed,
        v -> scale * Math.exp(logDensity.applyAsDouble(v)),
        panels,
        queue.patience(),
        thresholds);
  }
}
