package qtide.ode;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Steps through a stiff piece by the backward differentiation formulas of orders 1 to 5, kept as
 * backward differences at equal steps. Newton's method solves each step, with a Jacobian that is
 * renewed only when it fails. Hipparchus has no implicit method.
 */
final class StiffStepper {
  private static final int MAX_ORDER = 5;
  private static final int MAX_ITERATIONS = 4;

  /** About as many factorizations as a piece takes. */
  private static final double FACTORIZATIONS = 30;

  /** The operations of an explicit step, for each component. */
  private static final double EXPLICIT_WORK = 400;

  /** The sums 1 + 1/2 + ... + 1/k. */
  private static final double[] HARMONIC = {0, 1, 3 / 2.0, 11 / 6.0, 25 / 12.0, 137 / 60.0};

  private final PiecewiseSystem system;
  private final Tolerance tolerance;

  /** Fewer explicit steps than this cost less than the implicit method does. */
  private double breakEven;

  /** The state, and then its backward differences. */
  private double[][] differences = {};

  private int order;
  private double step;
  private int equalSteps;

  StiffStepper(PiecewiseSystem system, int dimension, Tolerance tolerance) {
    this.system = system;
    this.tolerance = tolerance;
    breakEven = 1000 + 2.0 * dimension;
  }

  boolean mayPay(double explicitSteps) {
    return explicitSteps > breakEven;
  }

  /**
   * Returns the time reached: {@code to}, just past a kink, or the last at which a {@link
   * LawSystem} has room. It stays at {@code from} if the explicit method is cheaper after all.
   */
  double run(
      double from,
      double to,
      double[] state,
      double explicitStep,
      @Nullable Consumer<DenseOutput> listener) {
    var jacobian = new Jacobian(system, from, state);
    breakEven =
        Math.max(
            breakEven, FACTORIZATIONS * jacobian.factorWork() / (EXPLICIT_WORK * state.length));
    if (!mayPay((to - from) / explicitStep)) {
      return from;
    }
    open(from, state, explicitStep);
    var path = new PiecePath(system, state.length, from, to, listener);
    boolean fresh = true;
    double factored = 0;
    for (double elapsed = 0; !path.isEnd(elapsed); ) {
      if (elapsed + step > to - from) {
        rescale((to - from - elapsed) / step);
      }
      path.requireProgress(elapsed, step);
      double time = from + elapsed + step;
      if (factored != step / HARMONIC[order]) {
        factored = step / HARMONIC[order];
        system.spend(time, jacobian.factorWork());
        jacobian.factor(factored);
      }
      double[] correction = correction(time, jacobian);
      if (correction == null) {
        if (fresh) {
          rescale(0.25);
        } else {
          jacobian = new Jacobian(system, from + elapsed, state);
          fresh = true;
          factored = 0;
        }
      } else if (growth(correction, order) < 1) {
        rescale(Math.max(0.2, 0.8 * growth(correction, order)));
      } else if (system instanceof LawSystem laws && !laws.hasRoom()) {
        break;
      } else {
        fresh = false;
        if (!accept(correction, elapsed, path, state)) {
          break;
        }
        elapsed += step;
        adapt();
      }
    }
    return path.flush();
  }

  private void open(double time, double[] state, double firstStep) {
    differences = new double[MAX_ORDER + 3][state.length];
    differences[0] = state.clone();
    system.derivative(time, state, differences[1]);
    order = 1;
    step = 1;
    rescale(firstStep);
  }

  /** What the step's end lies beyond its extrapolation, or null if Newton's method fails. */
  private double @Nullable [] correction(double time, Jacobian jacobian) {
    int size = differences[0].length;
    double[] point = differences[0].clone();
    double[] past = new double[size];
    for (int k = 1; k <= order; k++) {
      addTimes(1, differences[k], point);
      addTimes(HARMONIC[k] / HARMONIC[order], differences[k], past);
    }
    double[] correction = new double[size];
    double last = 0;
    for (int turn = 0; turn < MAX_ITERATIONS; turn++) {
      double[] change = new double[size];
      system.derivative(time, point, change);
      Arrays.setAll(change, i -> step / HARMONIC[order] * change[i] - past[i] - correction[i]);
      system.spend(time, jacobian.solveWork());
      jacobian.solve(change);
      addTimes(1, change, point);
      addTimes(1, change, correction);
      double now = norm(change);
      if (now < 1e-3 || (now < last && now * now < 0.05 * (last - now))) {
        return correction;
      }
      if (!Double.isFinite(now) || (turn > 0 && now >= last)) {
        break;
      }
      last = now;
    }
    return null;
  }

  /** Moves the state on by a step. Returns false if it stops at a kink instead. */
  private boolean accept(double[] correction, double elapsed, PiecePath path, double[] state) {
    differences[order + 2] = correction.clone();
    addTimes(-1, differences[order + 1], differences[order + 2]);
    differences[order + 1] = correction;
    for (int k = order; k >= 0; k--) {
      addTimes(1, differences[k + 1], differences[k]);
    }
    double[][] kept = new double[path.needsInterpolants() ? order + 1 : 0][];
    Arrays.setAll(kept, k -> differences[k].clone());
    double length = step;
    DoubleFunction<double[]> stateAt =
        time -> interpolate(kept, kept.length - 1, (time - elapsed) / length - 1);
    double kink = path.add(elapsed, elapsed + step, stateAt);
    System.arraycopy(
        Double.isNaN(kink) ? differences[0] : stateAt.apply(kink), 0, state, 0, state.length);
    path.stepped(state);
    return Double.isNaN(kink);
  }

  /** Once the differences are all at this step, takes the order that allows the longest. */
  private void adapt() {
    if (++equalSteps > order) {
      int best = order;
      for (int k = Math.max(1, order - 1); k <= Math.min(MAX_ORDER, order + 1); k++) {
        best = growth(differences[k + 1], k) > growth(differences[best + 1], best) ? k : best;
      }
      double factor = Math.min(10, 0.8 * growth(differences[best + 1], best));
      // A small gain is not worth new factors.
      if (factor > 1.5 || factor < 0.9) {
        order = best;
        rescale(factor);
      }
    }
  }

  /** By how much a step of some order could grow, given the next difference. */
  private double growth(double[] next, int k) {
    return Math.pow(norm(next) / (k + 1), -1.0 / (k + 1));
  }

  private double norm(double[] errors) {
    double most = 0;
    for (int i = 0; i < errors.length; i++) {
      most = Math.max(most, tolerance.share(errors[i], differences[0][i]));
    }
    return most;
  }

  /** Takes the differences of the same polynomial at another step. */
  private void rescale(double factor) {
    // Leaving the state out keeps its rounding error from the differences.
    double[] state = differences[0];
    differences[0] = new double[state.length];
    double[][] values = new double[order + 1][];
    Arrays.setAll(values, back -> interpolate(differences, order, -back * factor));
    for (int k = 1; k <= order; k++) {
      for (int back = 0; back + k <= order; back++) {
        addTimes(-1, values[back + 1], values[back]);
      }
      differences[k] = values[0].clone();
    }
    differences[0] = state;
    step *= factor;
    equalSteps = 0;
  }

  /** Newton's backward formula, some steps after the last point. */
  private static double[] interpolate(double[][] differences, int order, double steps) {
    double[] value = differences[0].clone();
    double weight = 1;
    for (int k = 1; k <= order; k++) {
      weight *= (steps + k - 1) / k;
      addTimes(weight, differences[k], value);
    }
    return value;
  }

  static void addTimes(double factor, double[] vector, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }
}
