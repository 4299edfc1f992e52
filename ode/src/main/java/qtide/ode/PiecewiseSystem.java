package qtide.ode;

/** Equations that are smooth between breakpoints in time and kinks in the state. */
public interface PiecewiseSystem {
  /**
   * Fixes the smooth branch that holds from {@code time} on. Until the next call, {@link
   * #derivative} stays on that branch, even at and beyond its end.
   *
   * @return the next breakpoint after {@code time}, or infinity
   */
  double enterPiece(double time, double[] state);

  /** Adds the derivative to {@code result}, which holds zeros. */
  void derivative(double time, double[] state, double[] result);

  /** Hears the state at the end of each accepted step. */
  default void stepped(double[] state) {}

  /** Whether {@link #hasCrossedKink} can ever be true. */
  default boolean hasKinks() {
    return false;
  }

  /** Whether the state has left the branch. It is false where the branch was entered. */
  default boolean hasCrossedKink(double time, double[] state) {
    return false;
  }

  /** Hears of the operations that the integrator is about to spend on a linear system. */
  default void spend(double time, double operations) {}
}
