package qtide.ratefunctions.queue.internal;

/** One count over another. That of several intervals is the ratio of their sums. */
public enum Ratio implements Figure {
  ABANDON_RATE(Count.ABANDONED, Count.OFFERED),
  AVG_QUEUE(Count.QUEUE_TIME, Count.TIME),
  OCCUPANCY(Count.BUSY_TIME, Count.STAFFED_TIME),
  P_WAIT(Count.DELAYED, Count.FIRST_ATTEMPTS),
  SERVICE_LEVEL(Count.SERVED_IN_TIME, Count.FIRST_ATTEMPTS),
  ASA(Count.WAIT, Count.SERVED);

  /** Less than this is no more than the tail of a law that a solver cuts off. */
  private static final double TAIL = 1e-9;

  private final Count part;
  private final Count whole;

  Ratio(Count part, Count whole) {
    this.part = part;
    this.whole = whole;
  }

  public double numerator(IntervalTotals totals) {
    return totals.get(part);
  }

  public double denominator(IntervalTotals totals) {
    return totals.get(whole);
  }

  @Override
  public double of(IntervalTotals totals) {
    double below = denominator(totals);
    double ratio = numerator(totals) / below;
    return switch (this) {
      case ABANDON_RATE -> below > TAIL ? ratio : Double.NaN;
      case AVG_QUEUE -> ratio;
      case ASA ->
          below > 10 * TAIL * totals.get(Count.FIRST_ATTEMPTS) ? Math.max(0, ratio) : Double.NaN;
      case OCCUPANCY, P_WAIT, SERVICE_LEVEL ->
          below > 0 ? (ratio < TAIL ? 0 : Math.min(1, ratio)) : Double.NaN;
    };
  }
}
