package qtide.ratefunctions.stationary;

import qtide.profiles.InputException;

/**
 * The thresholds that some measures need. NaN leaves the measure out.
 *
 * @param answerWithin for {@link SteadyMeasure#SERVICE_LEVEL}
 * @param effectiveAfter for {@link SteadyMeasure#EFFECTIVE_ABANDON_RATE}
 * @param waitTail for {@link SteadyMeasure#P_WAIT_TAIL}
 * @param systemTail for {@link SteadyMeasure#P_TAIL}
 */
public record Thresholds(
    double answerWithin, double effectiveAfter, double waitTail, double systemTail) {
  public static final Thresholds NONE = answeringWithin(Double.NaN);

  public Thresholds {
    for (double threshold : new double[] {answerWithin, effectiveAfter, waitTail, systemTail}) {
      if (threshold < 0 || Double.isInfinite(threshold)) {
        throw new InputException("a threshold must be finite and not negative");
      }
    }
  }

  public static Thresholds answeringWithin(double time) {
    return new Thresholds(time, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Whether a measure has the threshold that it needs, if it needs one. */
  public boolean define(SteadyMeasure measure) {
    return !Double.isNaN(
        switch (measure) {
          case SERVICE_LEVEL -> answerWithin;
          case EFFECTIVE_ABANDON_RATE -> effectiveAfter;
          case P_WAIT_TAIL -> waitTail;
          case P_TAIL -> systemTail;
          default -> 0;
        });
  }
}
