package qtide.exact.calls;

/**
 * A caller who waits, or is with a fractional agent. Work and patience are in multiples of their
 * mean times.
 */
final class Caller {
  /** The place in the order of arrival. */
  final long ticket;

  final double arrival;
  double work;

  /** The interval whose waiting measures this caller has yet to enter, or -1. */
  int interval = -1;

  /** The patience drawn on arrival, and the reading of the patience clock when it runs out. */
  double patience;

  double firstDeadline;

  /** The share of this caller that a fractional agent has already answered. */
  double answeredShare;

  boolean isRedial;
  boolean wasAnswered;
  boolean isSentBack;
  boolean hasLeft;

  /** Kept by {@link Deadlines}. */
  int heapIndex = -1;

  Caller(long ticket, double arrival, double work) {
    this.ticket = ticket;
    this.arrival = arrival;
    this.work = work;
  }
}
