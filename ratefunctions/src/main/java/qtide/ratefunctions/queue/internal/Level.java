package qtide.ratefunctions.queue.internal;

/** A figure that does not add up over intervals. Callers are counted just before the end. */
public enum Level implements Figure {
  /** The time average of the agents. */
  AGENTS,
  /** The time average of the contacts that they can hold at once. */
  SERVERS,
  MEAN_SYSTEM,
  MEAN_ORBIT,
  MEAN_QUEUE,
  VAR_SYSTEM,
  VAR_ORBIT,
  VAR_QUEUE,
  COV_SYSTEM_ORBIT,
  P05_SYSTEM,
  P95_SYSTEM,
  /** How long the first caller in the queue has waited. */
  HEAD_WAIT,
  VAR_HEAD_WAIT;

  @Override
  public double of(IntervalTotals totals) {
    return totals.get(this);
  }
}
