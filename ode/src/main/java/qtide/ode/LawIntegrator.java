package qtide.ode;

import static qtide.ode.StiffStepper.addTimes;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Integrates forward equations by Ketcheson's ten-stage method of order four. Each step is a
 * mixture of Euler steps of a sixth of its length, so no probability turns negative while the
 * fastest place expects under six jumps. That takes under half the derivatives that Dormand–Prince
 * needs to stay stable. A stiff piece goes to backward differentiation. Not thread-safe.
 */
public final class LawIntegrator {
  private static final double JUMPS_PER_STEP = 5.9;

  /**
   * So many steps in a row that only the fastest rate limits show stiffness. A large system waits
   * longer, since its Jacobian is lost when it needs more room.
   */
  private static final int STIFF_STEPS = 15;

  /** Each stage's time, in sixths of the step. */
  private static final int[] SIXTHS = {0, 1, 2, 3, 4, 2, 3, 4, 5, 6};

  /** The stages' weights, which are all a tenth, less those of a method of order three. */
  private static final double[] ERROR = {-0.1, 0.1, 0.1, -0.2, 0.1, 0.1, -0.1, 0.1, -0.2, 0.1};

  private final Tolerance tolerance;

  /** The step that the error would allow next. */
  private double allowed = Double.POSITIVE_INFINITY;

  public LawIntegrator(Tolerance tolerance) {
    this.tolerance = tolerance;
  }

  /**
   * Moves {@code state} through the piece that the system has entered, in place.
   *
   * @return the time reached, which is before {@code to} if the next step needs more room
   * @throws IntegrationFailure if the solution blows up
   */
  public double advance(
      LawSystem system,
      double from,
      double to,
      double[] state,
      @Nullable Consumer<DenseOutput> listener) {
    var stiff = new StiffStepper(system, state.length, tolerance);
    var path = new PiecePath(system, state.length, from, to, listener);
    double[] slope = new double[state.length];
    system.derivative(from, state, slope);
    double longest = JUMPS_PER_STEP / system.fastestRate();
    double origin = from;
    int limited = 0;
    for (double elapsed = 0; !path.isEnd(elapsed); ) {
      double left = to - origin - elapsed;
      double step = left / Math.max(1, Math.ceil(left / Math.min(allowed, longest)));
      path.requireProgress(elapsed, Double.isNaN(step) ? 0 : step);
      double[] next = state.clone();
      double error = step(system, origin + elapsed, step, next, slope);
      allowed =
          step
              * (Double.isNaN(error)
                  ? 0.2
                  : Math.max(0.2, Math.min(5, 0.85 * Math.pow(error, -0.25))));
      if (!(error <= 1)) {
        continue;
      }
      double[] nextSlope = new double[state.length];
      system.derivative(origin + elapsed + step, next, nextSlope);
      if (!system.hasRoom()) {
        allowed = elapsed == 0 ? step / 2 : step;
        break;
      }
      longest = JUMPS_PER_STEP / system.fastestRate();
      path.add(
          elapsed,
          elapsed + step,
          cubic(elapsed, step, listener == null ? state : state.clone(), slope, next, nextSlope));
      System.arraycopy(next, 0, state, 0, state.length);
      path.stepped(state);
      slope = nextSlope;
      elapsed += step;
      limited = allowed > longest && stiff.mayPay(left / step) ? limited + 1 : 0;
      if (limited == STIFF_STEPS + state.length / 10) {
        origin = path.flush();
        double reached = stiff.run(origin, to, state, step, listener);
        if (reached > origin) {
          return reached;
        }
        path = new PiecePath(system, state.length, origin, to, listener);
        elapsed = 0;
      }
    }
    return path.flush();
  }

  /** Takes one step in place, and returns its greatest error as a share of what is allowed. */
  private double step(
      LawSystem system, double time, double step, double[] point, double[] firstSlope) {
    double[] kept = point.clone();
    double[] slope = firstSlope.clone();
    double[] errors = new double[point.length];
    for (int stage = 0; stage < SIXTHS.length; stage++) {
      if (stage > 0) {
        Arrays.fill(slope, 0);
        system.derivative(time + step * SIXTHS[stage] / 6, point, slope);
      }
      addTimes(step / 6, slope, point);
      addTimes(step * ERROR[stage], slope, errors);
      for (int i = 0; stage == 4 && i < point.length; i++) {
        double start = kept[i];
        kept[i] = 0.04 * start + 0.36 * point[i];
        point[i] = 0.6 * start + 0.4 * point[i];
      }
    }
    double most = 0;
    for (int i = 0; i < point.length; i++) {
      point[i] = kept[i] + 0.6 * point[i];
      most = Math.max(most, tolerance.share(errors[i], point[i]));
    }
    return most;
  }

  /** Hermite's interpolant of a step. */
  private static DoubleFunction<double[]> cubic(
      double start,
      double step,
      double[] first,
      double[] firstSlope,
      double[] last,
      double[] lastSlope) {
    return time -> {
      double u = (time - start) / step;
      double rise = u * u * (3 - 2 * u);
      double[] value = new double[first.length];
      addTimes(1 - rise, first, value);
      addTimes(rise, last, value);
      addTimes(step * u * (1 - u) * (1 - u), firstSlope, value);
      addTimes(step * u * u * (u - 1), lastSlope, value);
      return value;
    };
  }
}
