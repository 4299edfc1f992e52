package qtide.ode;

import java.util.function.Consumer;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * Steps through one smooth piece, to its end or its first kink. Hipparchus sees time counted from
 * the piece's start, so a short piece late in a long profile loses no precision.
 */
final class SmoothStepper extends DormandPrince54Integrator {
  private static final int MAX_STEPS_PER_PIECE = 2_000_000;

  /** The method is stable while a step times the fastest rate of decay is under about 3.3. */
  private static final double NEARLY_UNSTABLE = 2.5;

  /** So many more steps that are nearly unstable than are not show stiffness. */
  private static final int STIFF_STEPS = 15;

  private final PiecewiseSystem system;
  private final ExpandableODE equations;
  private final StiffStepper stiff;

  private PiecePath path;
  private double origin;
  private double end;
  private int attempts;
  private int nearlyUnstable;
  private boolean firstStep;
  private double lastError;
  private double lastStep;
  private double openingStep;

  SmoothStepper(PiecewiseSystem system, int dimension, Tolerance tolerance) {
    super(0, Double.POSITIVE_INFINITY, tolerance.absolute(), tolerance.relative());
    this.system = system;
    equations = new UncopiedEquations(new LocalEquations(dimension));
    stiff = new StiffStepper(system, dimension, tolerance);
    path = new PiecePath(system, dimension, 0, 0, null);
  }

  /**
   * Returns the time reached. It is short of {@code to} at a kink, or to choose the method anew.
   */
  double run(double from, double to, double[] state, @Nullable Consumer<DenseOutput> listener) {
    path = new PiecePath(system, state.length, from, to, listener);
    origin = from;
    end = to;
    attempts = 0;
    nearlyUnstable = 0;
    firstStep = true;
    setInitialStepSize(openingStep > 0 ? openingStep : (to - from) / 1000);
    double[] result = integrate(equations, new ODEState(0, state), to - from).getPrimaryState();
    System.arraycopy(result, 0, state, 0, state.length);
    double reached = path.flush();
    return nearlyUnstable < STIFF_STEPS
        ? reached
        : stiff.run(reached, to, state, lastStep, listener);
  }

  @Override
  protected double estimateError(double[][] stages, double[] before, double[] after, double step) {
    double elapsed = getStepStart().getTime();
    if (++attempts > MAX_STEPS_PER_PIECE) {
      throw new IntegrationFailure(
          origin + elapsed, "some rates are far too fast for an interval this long");
    }
    double error = super.estimateError(stages, before, after, step);
    // Hipparchus gives up at a NaN, though a shorter step usually cures it.
    lastError = Double.isNaN(error) ? Double.MAX_VALUE : error;
    path.requireProgress(elapsed, step);
    if (lastError < 1 && stiff.mayPay((end - origin - elapsed) / step)) {
      nearlyUnstable = Math.max(0, nearlyUnstable + (isNearlyUnstable(stages) ? 1 : -1));
      lastStep = step;
    }
    return lastError;
  }

  /** The last two stages are at one time, so their difference shows the fastest rate of decay. */
  private boolean isNearlyUnstable(double[][] stages) {
    double[][] weights = getA();
    double slopes = 0;
    double states = 0;
    for (int i = 0; i < stages[0].length; i++) {
      double apart = weights[5][5] * stages[5][i];
      for (int stage = 0; stage < 5; stage++) {
        apart += (weights[5][stage] - weights[4][stage]) * stages[stage][i];
      }
      states += apart * apart;
      slopes += (stages[6][i] - stages[5][i]) * (stages[6][i] - stages[5][i]);
    }
    return slopes > NEARLY_UNSTABLE * NEARLY_UNSTABLE * states;
  }

  /** Replaces Hipparchus's event queue, which costs more per step than a small system does. */
  @Override
  protected ODEStateAndDerivative acceptStep(AbstractODEStateInterpolator step, double length) {
    ODEStateAndDerivative state = step.getCurrentState();
    boolean atEnd = path.isEnd(state.getTime());
    if (firstStep) {
      // The next piece is likely to open with a transient like this one's.
      double ideal = getStepSize() * Math.min(5, 0.8 * Math.pow(lastError, -0.2));
      openingStep = atEnd ? Math.max(openingStep, ideal) : ideal;
      firstStep = false;
    }
    double kink =
        path.add(
            step.getPreviousState().getTime(),
            state.getTime(),
            time -> step.getInterpolatedState(time).getPrimaryState());
    if (!Double.isNaN(kink)) {
      state = step.getInterpolatedState(kink);
      nearlyUnstable = 0;
    }
    path.stepped(state.getPrimaryState());
    setIsLastStep(atEnd || !Double.isNaN(kink) || nearlyUnstable >= STIFF_STEPS);
    return state;
  }

  private final class LocalEquations implements OrdinaryDifferentialEquation {
    private final int dimension;

    LocalEquations(int dimension) {
      this.dimension = dimension;
    }

    @Override
    public int getDimension() {
      return dimension;
    }

    @Override
    public double[] computeDerivatives(double elapsed, double[] state) {
      double[] result = new double[dimension];
      system.derivative(origin + elapsed, state, result);
      return result;
    }
  }

  /** With no secondary equations, the copies that Hipparchus makes for them can be skipped. */
  private static final class UncopiedEquations extends ExpandableODE {
    UncopiedEquations(OrdinaryDifferentialEquation primary) {
      super(primary);
    }

    @Override
    public double[] computeDerivatives(double time, double[] state) {
      return getPrimary().computeDerivatives(time, state);
    }
  }
}
