package qtide.planning;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import qtide.profiles.InputException;

/** What every interval, and every whole day, of a plan must deliver. Immutable. */
public final class Targets {
  /** No targets yet. */
  public static final Targets NONE =
      new Targets(new EnumMap<>(Measure.class), OptionalDouble.empty());

  private static final List<Measure> CAPPED =
      List.of(Measure.ABANDON_RATE, Measure.ASA, Measure.P_WAIT, Measure.OCCUPANCY);

  private final EnumMap<Measure, Double> bounds;

  private final OptionalDouble overall;

  private Targets(EnumMap<Measure, Double> bounds, OptionalDouble overall) {
    this.overall = overall;
    this.bounds = bounds;
  }

  /** At least this share of first attempts is answered within the threshold. */
  public Targets withServiceLevel(double share) {
    return with(Measure.SERVICE_LEVEL, share);
  }

  /**
   * At least this share of those who come into a network leave it within the time to stay within.
   */
  public Targets withStayLevel(double share) {
    return with(Measure.STAY_LEVEL, share);
  }

  /**
   * At least this service level over each whole day. A date, or a profile without dates, is a day.
   */
  public Targets withOverallServiceLevel(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new InputException("the overall service level cannot be " + share);
    }
    return new Targets(bounds, OptionalDouble.of(share));
  }

  public OptionalDouble overallServiceLevel() {
    return overall;
  }

  /** Whether there is no target of any kind. */
  public boolean isEmpty() {
    return bounds.isEmpty() && overall.isEmpty();
  }

  /** A cap on {@code ABANDON_RATE}, {@code ASA}, {@code P_WAIT} or {@code OCCUPANCY}. */
  public Targets withAtMost(Measure measure, double bound) {
    if (!CAPPED.contains(measure)) {
      throw new InputException("there can be no cap on " + measure.label());
    }
    if (measure == Measure.OCCUPANCY && bound < 0.01) {
      throw new InputException("the cap on occupancy must be at least 1%");
    }
    return with(measure, bound);
  }

  private Targets with(Measure measure, double bound) {
    if (!(bound >= 0 && bound <= (measure == Measure.ASA ? Double.MAX_VALUE : 1))) {
      throw new InputException("the target for " + measure.label() + " cannot be " + bound);
    }
    var more = new EnumMap<>(bounds);
    more.put(measure, bound);
    return new Targets(more, overall);
  }

  /**
   * For every interval: the least service level and stay level, and the cap on each other measure
   * that has one.
   */
  public Map<Measure, Double> bounds() {
    return Collections.unmodifiableMap(bounds);
  }
}
