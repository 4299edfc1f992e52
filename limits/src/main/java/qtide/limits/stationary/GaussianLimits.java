package qtide.limits.stationary;

import static qtide.ratefunctions.stationary.SteadyMeasure.ABANDON_RATE;
import static qtide.ratefunctions.stationary.SteadyMeasure.ACCURACY_INDEX;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_QUEUE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_SYSTEM;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_VIRTUAL_WAIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_WAIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.OCCUPANCY;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_TAIL;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_WAIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_WAIT_TAIL;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_QUEUE;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_SYSTEM;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_VIRTUAL_WAIT;

import java.util.Optional;
import qtide.limits.internal.gaussian.Gaussian;
import qtide.profiles.Decimals;
import qtide.ratefunctions.stationary.Panels;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.stationary.Waits;
import qtide.ratefunctions.times.TimeLaw;

/**
 * The stationary fluid model, and the Gaussian laws around it of He (2015) and of Liu, Whitt and Yu
 * (2016). In overload these differ in one number, the weight of the service noise: He takes the scv
 * of the handle time, TGA-G its square root, and DGA and TGA take 1.
 */
final class GaussianLimits {
  /** He finds his approximation good while his index is below this. */
  private static final double GOOD_INDEX = 0.5;

  private final SteadyQueue queue;
  private final Thresholds thresholds;
  private final TimeLaw patience;
  private final double fluidWait;
  private final double fluidQueue;

  GaussianLimits(SteadyQueue queue, Thresholds thresholds) {
    this.queue = queue;
    this.thresholds = thresholds;
    patience = queue.patience();
    fluidWait = queue.fluidWait();
    fluidQueue = queue.arrivalRate() * patience.integratedSurvival(fluidWait);
  }

  static Optional<String> obstacle(SteadyQueue queue) {
    return queue.isOverloaded() && !(queue.patience().density(queue.fluidWait()) > 0)
        ? Optional.of(
            "needs patience with a density in overload, which deterministic patience lacks")
        : Optional.empty();
  }

  SteadyState.Builder fluid() {
    return SteadyState.builder(thresholds)
        .set(MEAN_SYSTEM, Math.min(queue.agents(), queue.load()) + fluidQueue)
        .set(MEAN_QUEUE, fluidQueue)
        .set(MEAN_WAIT, fluidQueue / queue.arrivalRate())
        .set(MEAN_VIRTUAL_WAIT, fluidWait)
        .set(ABANDON_RATE, queue.isOverloaded() ? 1 - 1 / queue.intensity() : 0)
        .set(OCCUPANCY, queue.intensity());
  }

  SteadyState.Builder efficiencyDriven() {
    TimeLaw handleTime = queue.handleTime();
    double index = Math.sqrt(handleTime.scv()) * handleTime.mean() / patience.mean();
    SteadyState.Builder state =
        overloaded(handleTime.scv())
            .set(ABANDON_RATE, 1 - 1 / queue.intensity())
            .set(ACCURACY_INDEX, index);
    if (index >= GOOD_INDEX) {
      state.warn(
          "the accuracy index is "
              + Decimals.format(Math.rint(100 * index) / 100)
              + ", and this model is accurate below 0.5, where patience is long beside the spread"
              + " of handle times");
    }
    if (virtualWait(handleTime.scv()).tail(0) < 0.9) {
      state.warn(
          "the overload is slight: this model takes every agent to be busy, and understates"
              + " abandonment");
    }
    return state;
  }

  SteadyState.Builder direct() {
    return queue.isOverloaded() ? overloaded(1) : underloaded();
  }

  SteadyState.Builder truncated(double serviceNoise) {
    Gaussian system =
        queue.isOverloaded() ? overloadedSystem(serviceNoise) : infiniteServerSystem();
    Gaussian waiting =
        new Gaussian(system.mean() - queue.agents(), system.variance()).positivePart();
    SteadyState.Builder state;
    Gaussian wait;
    if (queue.isOverloaded()) {
      state = overloaded(serviceNoise);
      wait = virtualWait(serviceNoise).positivePart();
    } else {
      double pace = queue.capacity();
      wait =
          new Gaussian(
              waiting.mean() / pace, (waiting.variance() + waiting.mean()) / (pace * pace));
      state = underloaded().set(P_WAIT, wait.tail(0)).set(ABANDON_RATE, patience.cdf(wait.mean()));
    }
    return state
        .set(MEAN_QUEUE, waiting.mean())
        .set(VAR_QUEUE, waiting.variance())
        .set(MEAN_WAIT, waiting.mean() / queue.arrivalRate())
        .set(MEAN_VIRTUAL_WAIT, wait.mean())
        .set(VAR_VIRTUAL_WAIT, wait.variance())
        .set(OCCUPANCY, (system.mean() - waiting.mean()) / queue.agents());
  }

  private SteadyState.Builder overloaded(double serviceNoise) {
    Gaussian wait = virtualWait(serviceNoise);
    Gaussian system = overloadedSystem(serviceNoise);
    Panels panels = wait.panels();
    return around(system)
        .outcomes(Waits.of(1 - wait.tail(0), wait::density, panels, patience, thresholds))
        .set(VAR_QUEUE, system.variance())
        .set(VAR_VIRTUAL_WAIT, wait.variance())
        .set(P_WAIT, wait.tail(0))
        .set(P_WAIT_TAIL, wait.tail(thresholds.waitTail()))
        .set(
            ABANDON_RATE,
            panels.from(0).splitFor(patience, 1).integrate(v -> wait.density(v) * patience.cdf(v)));
  }

  private SteadyState.Builder underloaded() {
    return around(infiniteServerSystem())
        .set(VAR_QUEUE, 0)
        .set(VAR_VIRTUAL_WAIT, 0)
        .set(P_WAIT, 0)
        .warn(
            "this model is meant for overload; at this load its waiting measures, p_wait above all,"
                + " are poor");
  }

  private SteadyState.Builder around(Gaussian system) {
    return fluid()
        .law(system::rounded)
        .set(VAR_SYSTEM, system.variance())
        .set(P_TAIL, system.tail(thresholds.systemTail()));
  }

  /** He's (2.4), and (24) of Liu, Whitt and Yu. */
  private Gaussian virtualWait(double serviceNoise) {
    double rho = queue.intensity();
    double noise = queue.arrivalScv() - 1 + (serviceNoise + 1) * rho;
    return new Gaussian(
        fluidWait, noise / (2 * queue.capacity() * rho * rho * patience.density(fluidWait)));
  }

  /** He's (2.9). */
  private Gaussian overloadedSystem(double serviceNoise) {
    double ofWait = queue.capacity() * queue.capacity() * virtualWait(serviceNoise).variance();
    return new Gaussian(
        queue.agents() + fluidQueue, ofWait + fluidQueue + burstiness(patience, fluidWait));
  }

  private Gaussian infiniteServerSystem() {
    double variance =
        queue.load() + burstiness(queue.handleTime(), queue.handleTime().quantile(1 - 1e-12));
    return new Gaussian(queue.load(), variance < 1e-12 * queue.load() ? 0 : variance);
  }

  /** What arrivals that are not Poisson add to the variance of the number who stay up to a time. */
  private double burstiness(TimeLaw stay, double upTo) {
    return queue.arrivalRate()
        * (queue.arrivalScv() - 1)
        * Panels.of(0, upTo).splitFor(stay, 1).integrate(t -> Math.pow(stay.survival(t), 2));
  }
}
