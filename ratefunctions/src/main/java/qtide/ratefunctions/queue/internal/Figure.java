package qtide.ratefunctions.queue.internal;

import qtide.ratefunctions.queue.IntervalMeasure;

/** A number that an interval's totals give. It is NaN where it is undefined. */
public sealed interface Figure permits Count, Level, Ratio {
  double of(IntervalTotals totals);

  /** The figure that a measure of the simulator or the fluid model reports. */
  static Figure behind(IntervalMeasure measure) {
    return switch (measure) {
      case MEAN_SYSTEM -> Level.MEAN_SYSTEM;
      case VAR_SYSTEM -> Level.VAR_SYSTEM;
      case MEAN_ORBIT -> Level.MEAN_ORBIT;
      case VAR_ORBIT -> Level.VAR_ORBIT;
      case COV_SYSTEM_ORBIT -> Level.COV_SYSTEM_ORBIT;
      case MEAN_QUEUE -> Level.MEAN_QUEUE;
      case VAR_QUEUE -> Level.VAR_QUEUE;
      case OFFERED -> Count.OFFERED;
      case ANSWERED -> Count.ANSWERED;
      case ABANDONED -> Count.ABANDONED;
      case BUSY_TIME -> Count.BUSY_TIME;
      case ABANDON_RATE -> Ratio.ABANDON_RATE;
      case AVG_QUEUE -> Ratio.AVG_QUEUE;
      case P_WAIT -> Ratio.P_WAIT;
      case SERVICE_LEVEL -> Ratio.SERVICE_LEVEL;
      case ASA -> Ratio.ASA;
    };
  }
}
