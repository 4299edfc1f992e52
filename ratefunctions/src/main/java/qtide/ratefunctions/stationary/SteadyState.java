package qtide.ratefunctions.stationary;

import static qtide.ratefunctions.stationary.SteadyMeasure.ASA;
import static qtide.ratefunctions.stationary.SteadyMeasure.EFFECTIVE_ABANDON_RATE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_QUEUE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_SYSTEM;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_VIRTUAL_WAIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.OCCUPANCY;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_TAIL;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_WAIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_WAIT_TAIL;
import static qtide.ratefunctions.stationary.SteadyMeasure.SERVICE_LEVEL;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_QUEUE;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_SYSTEM;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_VIRTUAL_WAIT;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.times.PhaseFit;

/** The measures that one model gives for one queue. Immutable. */
public final class SteadyState {
  private final Map<SteadyMeasure, Double> values;
  private final Map<SteadyMeasure, Double> standardErrors;
  private final List<String> notes;
  private final List<String> warnings;
  private final @Nullable Supplier<SystemLaw> systemLaw;

  private SteadyState(Builder builder) {
    values = new EnumMap<>(builder.values);
    standardErrors = new EnumMap<>(builder.standardErrors);
    notes = List.copyOf(builder.notes);
    warnings = List.copyOf(builder.warnings);
    systemLaw = builder.systemLaw;
  }

  /** Measures that lack their threshold are left out. */
  public static Builder builder(Thresholds thresholds) {
    return new Builder(thresholds);
  }

  public boolean has(SteadyMeasure measure) {
    return values.containsKey(measure);
  }

  /** NaN where the model does not define the measure. */
  public double get(SteadyMeasure measure) {
    return values.getOrDefault(measure, Double.NaN);
  }

  /** NaN unless the value was simulated. */
  public double standardError(SteadyMeasure measure) {
    return standardErrors.getOrDefault(measure, Double.NaN);
  }

  /** What the result rests on, such as a fitted law. */
  public List<String> notes() {
    return notes;
  }

  /** Reasons to doubt the result. */
  public List<String> warnings() {
    return warnings;
  }

  /** The law of the number in system, where the model has one. It is worked out on each call. */
  public Optional<SystemLaw> systemLaw() {
    return systemLaw == null ? Optional.empty() : Optional.of(systemLaw.get());
  }

  /** Collects a model's results. A later value of a measure replaces an earlier one. */
  public static final class Builder {
    private final Thresholds thresholds;
    private final Map<SteadyMeasure, Double> values = new EnumMap<>(SteadyMeasure.class);
    private final Map<SteadyMeasure, Double> standardErrors = new EnumMap<>(SteadyMeasure.class);
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Supplier<SystemLaw> systemLaw;

    private Builder(Thresholds thresholds) {
      this.thresholds = thresholds;
    }

    /** Keeps the value within its range. One that is not finite leaves the measure undefined. */
    public Builder set(SteadyMeasure measure, double value) {
      if (Double.isFinite(value) && thresholds.define(measure)) {
        values.put(measure, Math.max(0, measure.isShare() ? Math.min(1, value) : value));
      } else {
        values.remove(measure);
      }
      return this;
    }

    public Builder set(SteadyMeasure measure, double value, double standardError) {
      if (set(measure, value).values.containsKey(measure)) {
        standardErrors.put(measure, standardError);
      }
      return this;
    }

    /** Sets the law of the number in system, and the measures of counts that follow from it. */
    public Builder counts(SystemLaw law, double agents) {
      double queue = law.meanAbove(agents);
      return law(() -> law)
          .set(MEAN_SYSTEM, law.meanAbove(0))
          .set(VAR_SYSTEM, law.varianceAbove(0))
          .set(MEAN_QUEUE, queue)
          .set(VAR_QUEUE, law.varianceAbove(agents))
          .set(OCCUPANCY, agents > 0 ? (law.meanAbove(0) - queue) / agents : Double.NaN)
          .set(P_TAIL, law.tail(thresholds.systemTail()));
    }

    /** Sets the measures that count callers by how their waits end. */
    public Builder outcomes(Waits waits) {
      return set(SERVICE_LEVEL, waits.servedInTime())
          .set(ASA, waits.servedWait() / waits.served())
          .set(EFFECTIVE_ABANDON_RATE, waits.abandonedLate() / waits.heldLate());
    }

    /** Sets the measures of the virtual wait, the chance of waiting among them. */
    public Builder virtualWait(Waits waits) {
      double mean = waits.virtualWait() / waits.admitted();
      return set(P_WAIT, waits.delayed())
          .set(MEAN_VIRTUAL_WAIT, mean)
          .set(VAR_VIRTUAL_WAIT, waits.virtualWaitSquared() / waits.admitted() - mean * mean)
          .set(P_WAIT_TAIL, waits.beyondTail() / waits.admitted());
    }

    public Builder law(Supplier<SystemLaw> law) {
      systemLaw = law;
      return this;
    }

    /** Says that phases stood in for the handle time, unless they are the law itself. */
    public Builder restingOn(PhaseFit fit) {
      if (!fit.isExact()) {
        (fit.isPoor() ? warnings : notes).add("the handle time " + fit.note());
      }
      return this;
    }

    public Builder note(String note) {
      notes.add(note);
      return this;
    }

    public Builder warn(String warning) {
      warnings.add(warning);
      return this;
    }

    public SteadyState build() {
      return new SteadyState(this);
    }
  }
}
