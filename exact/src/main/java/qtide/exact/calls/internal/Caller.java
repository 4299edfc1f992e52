package qtide.exact.calls.internal;

import org.jspecify.annotations.Nullable;

/**
 * A caller who waits, or is with a fractional agent. Work and patience are in multiples of their
 * mean times.
 */
public final class Caller {
  final QueueState queue;

  /** The place in the order of arrival at the whole centre. */
  final long arrivalOrder;

  final double arrival;
  double work;

  /** The interval whose waiting measures this caller has yet to enter, or -1. */
  int interval = -1;

  /** The patience drawn on arrival. */
  double patience;

  /** The reading of the queue's patience clock at which the caller hangs up. */
  double deadline;

  /** Where {@link Deadlines} keeps this caller, or -1. */
  int slot = -1;

  /** The first fraction of an agent that the caller reached, and the wait until then. */
  double earlyShare;

  double earlyWait;

  /** Null unless the centre is a network. */
  @Nullable Journey journey;

  boolean isRedial;

  /** Whether any agent, whole or not, has begun the call. */
  boolean hasBegun;

  boolean wasAnswered;
  boolean isSentBack;
  boolean hasLeft;

  Caller(QueueState queue, long arrivalOrder, double arrival, double work) {
    this.queue = queue;
    this.arrivalOrder = arrivalOrder;
    this.arrival = arrival;
    this.work = work;
  }

  public double arrival() {
    return arrival;
  }

  /** The interval in which a first attempt arrived, until its turn has come; otherwise -1. */
  public int interval() {
    return interval;
  }

  /** In multiples of the mean. */
  public double patience() {
    return patience;
  }

  public boolean isRedial() {
    return isRedial;
  }

  public boolean wasAnswered() {
    return wasAnswered;
  }
}
