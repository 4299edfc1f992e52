package qtide.planning.internal.figures;

import java.util.Optional;
import qtide.planning.Measure;
import qtide.ratefunctions.stationary.SteadyMeasure;

/** Joins the measures of a forecast's interval to those of a steady state. */
public final class SteadyMeasures {
  private SteadyMeasures() {}

  /** The steady measure with the same meaning, if there is one. */
  public static Optional<SteadyMeasure> of(Measure measure) {
    return switch (measure) {
      case SERVICE_LEVEL -> Optional.of(SteadyMeasure.SERVICE_LEVEL);
      case ASA -> Optional.of(SteadyMeasure.ASA);
      case P_WAIT -> Optional.of(SteadyMeasure.P_WAIT);
      case ABANDON_RATE -> Optional.of(SteadyMeasure.ABANDON_RATE);
      case OCCUPANCY -> Optional.of(SteadyMeasure.OCCUPANCY);
      case MEAN_QUEUE -> Optional.of(SteadyMeasure.MEAN_QUEUE);
      case VAR_QUEUE -> Optional.of(SteadyMeasure.VAR_QUEUE);
      case MEAN_SYSTEM -> Optional.of(SteadyMeasure.MEAN_SYSTEM);
      case VAR_SYSTEM -> Optional.of(SteadyMeasure.VAR_SYSTEM);
      case MEAN_ORBIT -> Optional.of(SteadyMeasure.MEAN_ORBIT);
      case VAR_ORBIT -> Optional.of(SteadyMeasure.VAR_ORBIT);
      default -> Optional.empty();
    };
  }
}
