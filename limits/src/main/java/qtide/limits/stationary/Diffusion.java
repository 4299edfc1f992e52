package qtide.limits.stationary;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import qtide.ratefunctions.stationary.Panels;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.PhaseFit;
import qtide.ratefunctions.times.TimeLaw;

/** Dai and He's diffusion model of GI/Ph/n+GI, with the handle time fitted to one phase or two. */
final class Diffusion {
  /** Below this scv, calls that start together end together, which two phases cannot show. */
  private static final double TOO_REGULAR = 0.1;

  private Diffusion() {}

  static Optional<String> obstacle(SteadyQueue queue, boolean wholeLaw) {
    if (!wholeLaw && !queue.isUnderloaded() && queue.patience().density(0) == 0) {
      return Optional.of(
          "knows patience only by its density at zero, which is 0 here, so it needs more agents"
              + " than erlangs");
    }
    if (wholeLaw
        && queue.patience().scv() == 0
        && PhaseFit.of(queue.handleTime()).phaseType().phases() > 1) {
      return Optional.of("needs exponential handle times where patience is deterministic");
    }
    return Optional.empty();
  }

  static SteadyState.Builder solve(SteadyQueue queue, boolean wholeLaw, Thresholds thresholds) {
    Abandonment abandonment = Abandonment.of(queue, wholeLaw);
    PhaseFit fit = PhaseFit.of(queue.handleTime());
    TimeLaw handleTime = queue.handleTime();
    SteadyState.Builder state;
    if (fit.phaseType().phases() == 1) {
      state = onePhase(queue, abandonment).report(queue, abandonment, thresholds).restingOn(fit);
    } else if (handleTime.scv() >= 0.5) {
      state =
          twoPhases(queue, TwoPhases.of(fit.phaseType()), abandonment, thresholds).restingOn(fit);
    } else {
      state =
          twoPhases(
              queue, TwoPhases.regular(handleTime, queue.arrivalScv()), abandonment, thresholds);
      String note =
          "the handle time "
              + handleTime.shapeText()
              + " is fitted by 2 phases with the same mean and variance";
      if (handleTime.scv() < TOO_REGULAR) {
        state.warn(note + "; the fit is poor for so regular a time");
      } else {
        state.note(note);
      }
    }
    return wholeLaw ? state : noteOnPatience(queue, state);
  }

  private static SteadyState.Builder twoPhases(
      SteadyQueue queue, TwoPhases phases, Abandonment abandonment, Thresholds thresholds) {
    Refinement refinement = Refinement.of(new TwoPhaseDiffusion(queue, phases, abandonment));
    SteadyState.Builder state = refinement.law().report(queue, abandonment, thresholds);
    refinement.warning().ifPresent(state::warn);
    return state;
  }

  /** For the models that know patience only by its density at zero. */
  static SteadyState.Builder noteOnPatience(SteadyQueue queue, SteadyState.Builder state) {
    if (queue.patience().isExponential()) {
      return state;
    }
    return queue.patience().density(0) == 0
        ? state.warn("this patience has no density at zero, so this model's queue loses nobody")
        : state.note(
            "the queue loses callers at a rate set by the density of patience at zero alone");
  }

  /**
   * In one dimension, the logarithm of the density is twice the integral of drift over variance.
   */
  private static ExcessLaw onePhase(SteadyQueue queue, Abandonment abandonment) {
    double rate = queue.arrivalRate();
    double variance = rate * queue.arrivalScv() + Math.min(rate, queue.capacity());
    double surplus = rate - queue.capacity();
    double aht = queue.handleTime().mean();
    var lost = new AbandonmentIntegral(abandonment);
    DoubleUnaryOperator logDensity =
        x -> 2 * (surplus * x - (x < 0 ? x * x / (2 * aht) : lost.upTo(x))) / variance;
    double mode = abandonment.restPoint(queue);
    double peak = logDensity.applyAsDouble(mode);
    Panels panels =
        Panels.around(logDensity, mode, Double.NEGATIVE_INFINITY, Math.sqrt(variance * aht))
            .upTo(abandonment.longestQueue())
            .splitFor(abandonment.patience(), rate);
    return new ExcessLaw(x -> Math.exp(logDensity.applyAsDouble(x) - peak), panels);
  }
}
