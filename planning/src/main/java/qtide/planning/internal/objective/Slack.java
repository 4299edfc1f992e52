package qtide.planning.internal.objective;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import qtide.planning.Measure;
import qtide.planning.Targets;

/** How far an interval's figures are from its targets. A negative slack is a miss. */
public final class Slack {
  /** Fewer callers than this, in expectation, need no agent to stay for them. */
  public static final double FEW_CALLERS = 0.1;

  /** A search for perfect service stops this near to it. */
  private static final double NEARLY_PERFECT = 1e-4;

  private Slack() {}

  /** Whether a target on a measure is the least that it may be, and not a cap. */
  public static boolean isFloor(Measure measure) {
    return measure == Measure.SERVICE_LEVEL || measure == Measure.STAY_LEVEL;
  }

  /** Some targets with one more, or with another bound for one. */
  static Targets with(Targets targets, Measure measure, double bound) {
    return switch (measure) {
      case SERVICE_LEVEL -> targets.withServiceLevel(bound);
      case STAY_LEVEL -> targets.withStayLevel(bound);
      default -> targets.withAtMost(measure, bound);
    };
  }

  /** Those of some targets that are on some measures. */
  public static Targets only(Targets targets, Predicate<Measure> isKept) {
    Targets kept = Targets.NONE;
    for (var target : targets.bounds().entrySet()) {
      kept = isKept.test(target.getKey()) ? with(kept, target.getKey(), target.getValue()) : kept;
    }
    OptionalDouble overall = targets.overallServiceLevel();
    return overall.isPresent() && isKept.test(Measure.SERVICE_LEVEL)
        ? kept.withOverallServiceLevel(overall.getAsDouble())
        : kept;
  }

  /** The targets that an interval with these figures misses. */
  public static List<Measure> missed(Targets targets, ToDoubleFunction<Measure> figures) {
    var missed = new ArrayList<Measure>();
    for (var target : targets.bounds().entrySet()) {
      if (of(target.getKey(), target.getValue(), figures) < 0) {
        missed.add(target.getKey());
      }
    }
    return missed;
  }

  /** The least slack over all targets; infinite if none applies. */
  public static double least(Targets targets, ToDoubleFunction<Measure> figures) {
    double least = Double.POSITIVE_INFINITY;
    for (var target : targets.bounds().entrySet()) {
      least = Math.min(least, of(target.getKey(), target.getValue(), figures));
    }
    return least;
  }

  /**
   * How far a value is inside its bound, on a scale where that is nearly linear in the agents: the
   * log-odds of a share, or the logarithm of a mean wait.
   *
   * @param edge a share is taken to be no nearer than this to 0 or 1
   */
  public static double margin(Measure measure, double bound, double value, double edge) {
    if (measure == Measure.ASA) {
      return Double.isNaN(value) ? Math.log(edge) : -Math.log(edge + value / bound);
    }
    double excess = logOdds(value, edge) - logOdds(bound, edge);
    return isFloor(measure) || Double.isNaN(value) ? excess : -excess;
  }

  /** The share that has these log-odds. */
  public static double share(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  public static double logOdds(double share, double edge) {
    double inside = Double.isNaN(share) ? edge : Math.max(edge, Math.min(1 - edge, share));
    return Math.log(inside / (1 - inside));
  }

  /** The targets, eased where they ask for a perfection that no staffing gives. */
  public static Targets attainable(Targets targets, double handleTime) {
    Targets eased = targets;
    for (var target : targets.bounds().entrySet()) {
      Measure measure = target.getKey();
      if (isFloor(measure)) {
        eased = target.getValue() == 1 ? with(eased, measure, 1 - NEARLY_PERFECT) : eased;
      } else if (target.getValue() == 0) {
        eased =
            eased.withAtMost(measure, NEARLY_PERFECT * (measure == Measure.ASA ? handleTime : 1));
      }
    }
    return targets.overallServiceLevel().orElse(0) == 1
        ? eased.withOverallServiceLevel(1 - NEARLY_PERFECT)
        : eased;
  }

  /**
   * In the measure's own unit, except that a mean wait's is a share of its cap. It is infinite
   * where the target does not apply.
   */
  public static double of(Measure measure, double bound, ToDoubleFunction<Measure> figures) {
    double value = figures.applyAsDouble(measure);
    if (!(figures.applyAsDouble(Measure.CALLS) > 0)) {
      // With no first attempts, only occupancy, redials and visits from other stations mean
      // anything.
      boolean applies =
          !Double.isNaN(value)
              && (measure == Measure.OCCUPANCY
                  || figures.applyAsDouble(Measure.OFFERED) >= FEW_CALLERS);
      if (!applies) {
        return Double.POSITIVE_INFINITY;
      }
    }
    if (Double.isNaN(value)) {
      return Double.NEGATIVE_INFINITY;
    }
    if (isFloor(measure)) {
      return value - bound;
    }
    return measure == Measure.ASA && bound > 0 ? (bound - value) / bound : bound - value;
  }
}
