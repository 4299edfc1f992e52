package qtide.ratefunctions.queue.internal;

import qtide.ratefunctions.queue.ServiceLevelRule;

/** One count over another. That of several intervals is the ratio of their sums. */
public enum Ratio implements Figure {
  ABANDON_RATE(Count.ABANDONED, Count.OFFERED),
  AVG_QUEUE(Count.QUEUE_TIME, Count.TIME),
  OCCUPANCY(Count.BUSY_TIME, Count.STAFFED_TIME),
  P_WAIT(Count.DELAYED, Count.FIRST_ATTEMPTS),
  ASA(Count.WAIT, Count.SERVED),
  SERVICE_LEVEL(Count.SERVED_IN_TIME, Count.FIRST_ATTEMPTS),
  SERVICE_LEVEL_EXCLUDING_SHORT(Count.SERVED_IN_TIME, Count.FIRST_ATTEMPTS),
  SERVICE_LEVEL_CREDITING_SHORT(Count.SERVED_IN_TIME, Count.FIRST_ATTEMPTS),
  SERVICE_LEVEL_OF_ANSWERED(Count.SERVED_IN_TIME, Count.SERVED),
  STAY(Count.STAY, Count.LEFT),
  STAY_LEVEL(Count.LEFT_IN_TIME, Count.ENTERED);

  /** Less than this is no more than the tail of a law that a solver cuts off. */
  private static final double TAIL = 1e-9;

  private final Count part;
  private final Count whole;

  Ratio(Count part, Count whole) {
    this.part = part;
    this.whole = whole;
  }

  public static Ratio serviceLevel(ServiceLevelRule rule) {
    return switch (rule) {
      case OFFERED -> SERVICE_LEVEL;
      case EXCLUDE_SHORT -> SERVICE_LEVEL_EXCLUDING_SHORT;
      case CREDIT_SHORT -> SERVICE_LEVEL_CREDITING_SHORT;
      case ANSWERED -> SERVICE_LEVEL_OF_ANSWERED;
    };
  }

  public double numerator(IntervalTotals totals) {
    return totals.get(part)
        + (this == SERVICE_LEVEL_CREDITING_SHORT ? totals.get(Count.SHORT_ABANDONS) : 0);
  }

  public double denominator(IntervalTotals totals) {
    return totals.get(whole)
        - (this == SERVICE_LEVEL_EXCLUDING_SHORT ? totals.get(Count.SHORT_ABANDONS) : 0);
  }

  /** Whether it rests on the threshold of the service level. */
  public boolean needsThreshold() {
    return part == Count.SERVED_IN_TIME;
  }

  @Override
  public double of(IntervalTotals totals) {
    double below = denominator(totals);
    double ratio = numerator(totals) / below;
    boolean hasCallers = below > 10 * TAIL * totals.get(Count.FIRST_ATTEMPTS);
    return switch (this) {
      case AVG_QUEUE -> ratio;
      case ABANDON_RATE -> below > TAIL ? ratio : Double.NaN;
      case STAY -> below > 0 ? ratio : Double.NaN;
      case ASA -> hasCallers ? Math.max(0, ratio) : Double.NaN;
      case OCCUPANCY -> below > 0 ? share(ratio) : Double.NaN;
      default -> hasCallers ? share(ratio) : Double.NaN;
    };
  }

  private static double share(double ratio) {
    return ratio < TAIL ? 0 : Math.min(1, ratio);
  }
}
