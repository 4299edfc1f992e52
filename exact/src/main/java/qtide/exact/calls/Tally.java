package qtide.exact.calls;

/** Hears what happens in one run. */
interface Tally {
  /** A stretch begins. */
  default void enter(Stretch stretch) {}

  /** Time passes with this many callers in the system and in the orbit. */
  default void pass(double duration, int system, int orbit) {}

  /** An attempt finds the waiting room full. */
  default void blocked(boolean isRedial) {}

  /** The stretch ends. */
  default void leave(int system, int orbit) {}

  /** An attempt arrives, of which a share finds an agent free. */
  default void offered(boolean isRedial, double shareAtOnce) {}

  /** A caller's service starts for the first time. */
  default void answered(double arrival, double wait, double handleTime, boolean isRedial) {}

  default void abandoned(Caller caller, double wait) {}

  /**
   * The turn comes of a share of a first attempt that had to wait. It comes even if the caller has
   * hung up, and {@code wait} is then the virtual wait.
   */
  default void turnCame(Caller caller, double wait, double share, boolean isHolding) {}
}
