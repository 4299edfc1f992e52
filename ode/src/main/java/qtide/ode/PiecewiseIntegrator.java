package qtide.ode;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hipparchus's Dormand–Prince 5(4) method (Dormand and Prince, 1980), restarted at each breakpoint
 * and kink so that no step crosses one. A step costs six derivatives. Where stability holds the
 * steps far below the length of a piece, backward differentiation takes over. Not thread-safe.
 */
public final class PiecewiseIntegrator {
  private static final int MAX_KINKS_PER_PIECE = 100_000;

  private final PiecewiseSystem system;
  private final SmoothStepper stepper;

  public PiecewiseIntegrator(PiecewiseSystem system, int dimension, Tolerance tolerance) {
    this.system = system;
    this.stepper = new SmoothStepper(system, dimension, tolerance);
  }

  /**
   * Moves {@code state} from one time to a later one, in place.
   *
   * @param listener if given, sees the whole path, stretch by stretch
   * @throws IntegrationFailure if the solution blows up, or is both stiff and very large
   */
  public void advance(
      double from, double to, double[] state, @Nullable Consumer<DenseOutput> listener) {
    int kinks = 0;
    for (double time = from; time < to; ) {
      double end = Math.min(to, system.enterPiece(time, state));
      time = stepper.run(time, end, state, listener);
      kinks = time < end ? kinks + 1 : 0;
      if (kinks > MAX_KINKS_PER_PIECE) {
        throw new IntegrationFailure(time, "the path keeps crossing a kink");
      }
    }
  }
}
