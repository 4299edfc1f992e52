package qtide.planning.steady;

import java.util.List;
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

  /** How far a state is from missing any of the targets; negative if it misses one. */
  static double slack(List<Target> targets, SteadyState state) {
    double least = Double.POSITIVE_INFINITY;
    for (Target target : targets) {
      least = Math.min(least, target.slack(state));
    }
    return least;
  }

  private double slack(SteadyState state) {
    if (!state.has(measure)) {
      // No effective abandonment means that nobody is still waiting at its threshold.
      return measure == SteadyMeasure.EFFECTIVE_ABANDON_RATE
          ? Double.POSITIVE_INFINITY
          : Double.NEGATIVE_INFINITY;
    }
    return measure == SteadyMeasure.SERVICE_LEVEL
        ? state.get(measure) - bound
        : 1 - state.get(measure) / bound;
  }
}
