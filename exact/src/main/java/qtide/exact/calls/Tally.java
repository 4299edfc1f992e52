package qtide.exact.calls;

/** Hears what happens in one run. */
interface Tally {
  /** A piece begins. */
  default void enter(Piece piece) {}

  /** Time passes with this many callers in the system and in the orbit. */
  default void pass(double duration, int system, int orbit) {}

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

  /** The run ends with calls in progress that last this long in all. */
  default void unfinished(double duration) {}

  /** The piece ends. */
  default void leave(int system, int orbit) {}

  /** An attempt arrives, of which a share finds an agent free. */
  default void offered(boolean isRedial, double shareAtOnce) {}

  /** A caller's service starts for the first time. */
  default void answered(double arrival, double wait, double handleTime, boolean isRedial) {}

  default void abandoned(Caller caller, double wait) {}

  /**
   * A first attempt that had to wait reaches an agent, or would have done had the caller held on.
   *
   * @param wait the virtual wait: the time from arrival until now
   * @param share 1, or the part of the caller that a fractional agent takes or leaves over
   * @param isHolding whether the caller has not hung up
   */
  default void turnCame(Caller caller, double wait, double share, boolean isHolding) {}
}
