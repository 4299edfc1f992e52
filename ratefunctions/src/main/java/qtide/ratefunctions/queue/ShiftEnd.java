package qtide.ratefunctions.queue;

/** What becomes of the calls in progress when the agents drop. */
public enum ShiftEnd {
  /** The latest callers in service go back to the head of the queue. This is the papers' rule. */
  INTERRUPT,
  /** Those who leave are drawn at random, and any who are on a call finish it as overtime. */
  FINISH
}
