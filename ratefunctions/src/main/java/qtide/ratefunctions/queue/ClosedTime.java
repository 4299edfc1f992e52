package qtide.ratefunctions.queue;

/** What happens between the open intervals. After the last one, the queue always drains. */
public enum ClosedTime {
  /** The last agents stay until the queue is empty. */
  DRAIN,
  /** Nobody starts work. The backlog waits, and thresholds and patience count open time only. */
  WAIT
}
