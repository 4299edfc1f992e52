package qtide.planning.steady;

import qtide.profiles.InputException;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyState;

/** A least service level, or a greatest value of a measure that falls as agents are added. */
public record Target(SteadyMeasure measure, double bound) {
  public Target {
    if (measure == SteadyMeasure.SERVICE_LEVEL ? !(bound >= 0 && bound < 1) : !(bound > 0)) {
      throw new InputException(
          "no number of agents is sure to answer everyone at once, so the target must be "
              + (measure == SteadyMeasure.SERVICE_LEVEL ? "below 100%" : "above zero"));
    }
  }

  boolean isMetBy(SteadyState state) {
    if (measure == SteadyMeasure.EFFECTIVE_ABANDON_RATE && !state.has(measure)) {
      // Nobody is still waiting at the threshold.
      return true;
    }
    return measure == SteadyMeasure.SERVICE_LEVEL
        ? state.get(measure) >= bound
        : state.get(measure) <= bound;
  }
}
