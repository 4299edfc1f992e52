package qtide.ratefunctions.queue.internal;

/** An expected amount that adds up over intervals and over queues. */
public enum Count implements Figure {
  /** The length of the interval. */
  TIME,
  /** The integral of the agents over time. */
  STAFFED_TIME,
  /** The integral of the arrival rate. */
  CALLS,

  // By the time at which they happen.
  /** First attempts and redials. */
  OFFERED,
  /** Callers whose service starts. */
  ANSWERED,
  ABANDONED,
  /** The integral of the callers waiting. */
  QUEUE_TIME,
  /** The integral of the callers in service. */
  BUSY_TIME,

  // By the time of arrival: the fate of the interval's first attempts, whenever it is settled.
  /** As {@link #CALLS}, but a simulation counts those that it drew. */
  FIRST_ATTEMPTS,
  /** Those who find no agent free. */
  DELAYED,
  /** Those who are answered in the end. */
  SERVED,
  /** Those who are answered within the threshold; NaN if there is no threshold. */
  SERVED_IN_TIME,
  /** The waits of those who are answered; NaN if long waits were not followed. */
  WAIT;

  @Override
  public double of(IntervalTotals totals) {
    return totals.get(this);
  }
}
