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
  /** Callers whose service starts for the first time. */
  ANSWERED,
  /** Those who hang up, whether at once, after a wait, or after being sent back. */
  ABANDONED,
  /** Those who find every line in use. */
  BLOCKED,
  /** Callers in service who go back to the queue when the agents drop. */
  SENT_BACK,
  /** Those sent back whose service starts again. */
  RESUMED,
  /** The agents' time on the calls that they finish after their shift. */
  OVERTIME,
  /** The integral of the callers waiting. */
  QUEUE_TIME,
  /** The agents' time on calls, where a contact takes one over the servers of an agent. */
  BUSY_TIME,

  // By the time of arrival: the fate of the interval's first attempts, whenever it is settled.
  /**
   * As {@link #CALLS} with the visits from other stations, but a simulation counts those that it
   * drew.
   */
  FIRST_ATTEMPTS,
  /** The visits from other stations, if the network takes calls from outside in the interval. */
  ROUTED,
  /** Those who get a line and find no agent free. */
  DELAYED,
  /** Those who are answered in the end. */
  SERVED,
  /** Those who are answered within the threshold; NaN if there is no threshold. */
  SERVED_IN_TIME,
  /** Those who hang up within the time for a short abandon, if the rule needs them. */
  SHORT_ABANDONS,
  /** The waits of those who are answered; NaN if long waits were not followed. */
  WAIT,

  // By the time of entry: the fate of the first attempts who come into a network here.
  ENTERED,
  /** Those who leave the network in the end, whether served or not. */
  LEFT,
  /** Those who do so after service, within the time to stay within. */
  LEFT_IN_TIME,
  /** The time until they leave, added up. */
  STAY;

  @Override
  public double of(IntervalTotals totals) {
    return totals.get(this);
  }
}
