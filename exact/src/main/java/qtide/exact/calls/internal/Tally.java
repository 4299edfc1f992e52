package qtide.exact.calls.internal;

/** Hears what happens to one queue, or to one group, in one run. */
public interface Tally {
  Tally NONE = new Tally() {};

  /** The run will put each interval's control variates in this array. */
  default void controlBy(double[][] variates) {}

  /** A piece begins. */
  default void enter(Piece piece) {}

  /** Time passes with this many callers in the system, waiting and in the orbit. */
  default void pass(double duration, int system, double waiting, int orbit) {}

  /** An attempt comes into a network here. */
  default void entered(boolean isRedial) {}

  /**
   * A first attempt that came in here, in this interval, leaves the network: after service, or by
   * hanging up or being turned away.
   */
  default void left(int interval, double stay, boolean isDone) {}

  /** An attempt finds every line in use. */
  default void blocked(boolean isRedial) {}

  /** An attempt finds no agent free, and hangs up at once. */
  default void balked(double time, boolean isRedial) {}

  /** A caller in service goes back to the queue. */
  default void sentBack() {}

  /** Such a caller's service starts again. */
  default void resumed() {}

  /** Agents whose shift has ended stay on calls that last this long in all. */
  default void overtime(double duration) {}

  /** In this piece, a group that can take these calls was busy for this long in all. */
  default void worked(double duration) {}

  /** In this piece, the group began so many calls of the queue with this number. */
  default void took(int queue, int calls) {}

  /** The piece ends. */
  default void leave(int system, double waiting, int orbit) {}

  /** An attempt finds a whole agent free. */
  default void answeredAtOnce(double time, double handleTime, boolean isRedial) {}

  /** An attempt joins the queue. */
  default void delayed(boolean isRedial) {}

  /** The service of a caller who had to wait starts for the first time. */
  default void answered(double arrival, double wait, double handleTime, boolean isRedial) {}

  default void abandoned(Caller caller, double wait) {}

  /**
   * A first attempt that had to wait reaches an agent, or would have done had the caller held on.
   *
   * @param wait the virtual wait: 0 only for the part that finds a fractional agent free
   * @param share 1, or the part of the caller that a fractional agent takes or leaves over
   * @param isHolding whether the caller has not hung up
   */
  default void turnCame(Caller caller, double wait, double share, boolean isHolding) {}
}
