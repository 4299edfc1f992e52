package qtide.ratefunctions.stationary;

import java.util.function.DoubleUnaryOperator;
import qtide.ratefunctions.times.TimeLaw;

/**
 * Expectations per arriving caller, from which every waiting measure follows. A blocked caller adds
 * nothing to any of them. V is the virtual wait.
 *
 * @param admitted the share not blocked
 * @param delayed the share with V above zero
 * @param served the share answered
 * @param servedInTime the share answered within the threshold of the service level
 * @param servedWait the wait, counted for those answered
 * @param heldLate the share still waiting at the threshold of effective abandonment
 * @param abandonedLate the share that abandons after that threshold
 * @param beyondTail the share with V above the threshold of its tail
 */
public record Waits(
    double admitted,
    double delayed,
    double served,
    double servedInTime,
    double servedWait,
    double heldLate,
    double abandonedLate,
    double virtualWait,
    double virtualWaitSquared,
    double beyondTail) {

  /** From the share answered at once and the density of V above zero, which the panels span. */
  public static Waits of(
      double atOnce,
      DoubleUnaryOperator density,
      Panels span,
      TimeLaw patience,
      Thresholds thresholds) {
    Panels panels = span.from(0).splitFor(patience, 1);
    DoubleUnaryOperator served = v -> density.applyAsDouble(v) * patience.survival(v);
    double delayed = panels.integrate(density);
    double after = thresholds.effectiveAfter();
    double holding = Double.isNaN(after) ? after : patience.survival(after);
    return new Waits(
        atOnce + delayed,
        delayed,
        atOnce + panels.integrate(served),
        atOnce + panels.upTo(thresholds.answerWithin()).integrate(served),
        panels.integrate(v -> v * served.applyAsDouble(v)),
        holding * panels.from(after).integrate(density),
        panels
            .from(after)
            .integrate(v -> density.applyAsDouble(v) * (holding - patience.survival(v))),
        panels.integrate(v -> v * density.applyAsDouble(v)),
        panels.integrate(v -> v * v * density.applyAsDouble(v)),
        panels.from(thresholds.waitTail()).integrate(density));
  }

  /** These waits, with a share of the callers having the other waits instead. */
  public Waits mix(Waits other, double share) {
    double rest = 1 - share;
    return new Waits(
        rest * admitted + share * other.admitted,
        rest * delayed + share * other.delayed,
        rest * served + share * other.served,
        rest * servedInTime + share * other.servedInTime,
        rest * servedWait + share * other.servedWait,
        rest * heldLate + share * other.heldLate,
        rest * abandonedLate + share * other.abandonedLate,
        rest * virtualWait + share * other.virtualWait,
        rest * virtualWaitSquared + share * other.virtualWaitSquared,
        rest * beyondTail + share * other.beyondTail);
  }
}
