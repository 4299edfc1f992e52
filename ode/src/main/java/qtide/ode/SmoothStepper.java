package qtide.ode;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * Steps through one smooth piece, to its end or its first kink. Hipparchus sees time counted from
 * the piece's start, so a short piece late in a long profile loses no precision.
 */
final class SmoothStepper extends DormandPrince54Integrator {
  private static final int MAX_STEPS_PER_PIECE = 2_000_000;
  private static final int KINK_CHECKS_PER_STEP = 4;

  /** Dense output is handed over in stretches of about this many numbers, to bound memory. */
  private static final int STRETCH_SIZE = 1 << 18;

  private final PiecewiseSystem system;
  private final ExpandableODE equations;
  private final int stepsPerStretch;

  private @Nullable Consumer<DenseOutput> listener;
  private List<ODEStateInterpolator> stretch = new ArrayList<>();
  private double stretchStart;
  private double origin;
  private double end;
  private double reached;
  private int attempts;
  private boolean firstStep;
  private double lastError;
  private double openingStep;

  SmoothStepper(PiecewiseSystem system, int dimension, Tolerance tolerance) {
    super(0, Double.POSITIVE_INFINITY, tolerance.absolute(), tolerance.relative());
    this.system = system;
    this.equations = new UncopiedEquations(new LocalEquations(dimension));
    this.stepsPerStretch = Math.max(1, STRETCH_SIZE / (10 * dimension + 100));
  }

  /** Returns the time reached: {@code to}, or just past a kink. */
  double run(double from, double to, double[] state, @Nullable Consumer<DenseOutput> listener) {
    this.listener = listener;
    origin = from;
    stretchStart = from;
    end = to;
    attempts = 0;
    firstStep = true;
    setInitialStepSize(openingStep > 0 ? openingStep : (to - from) / 1000);
    double[] result = integrate(equations, new ODEState(0, state), to - from).getPrimaryState();
    System.arraycopy(result, 0, state, 0, state.length);
    return reached;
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
    if (step < Math.max(2 * Math.ulp(elapsed), 1e-30 * (end - origin))) {
      throw new IntegrationFailure(origin + elapsed, "the solution grows without bound");
    }
    return lastError;
  }

  /** Replaces Hipparchus's event queue, which costs more per step than a small system does. */
  @Override
  protected ODEStateAndDerivative acceptStep(AbstractODEStateInterpolator step, double length) {
    ODEStateAndDerivative state = step.getCurrentState();
    boolean atEnd = length - state.getTime() <= 8 * Math.ulp(length);
    if (firstStep) {
      // The next piece is likely to open with a transient like this one's.
      double ideal = getStepSize() * Math.min(5, 0.8 * Math.pow(lastError, -0.2));
      openingStep = atEnd ? Math.max(openingStep, ideal) : ideal;
      firstStep = false;
    }
    reached = atEnd ? end : origin + state.getTime();
    ODEStateAndDerivative kink = system.hasKinks() ? firstKink(step) : null;
    if (kink != null) {
      state = kink;
      reached = Math.min(end, Math.max(Math.nextUp(origin), origin + kink.getTime()));
    }
    system.stepped(state.getPrimaryState());
    setIsLastStep(atEnd || kink != null);
    if (listener != null) {
      stretch.add(step);
      if (isLastStep() || stretch.size() == stepsPerStretch) {
        listener.accept(new DenseOutput(origin, stretchStart, reached, stretch));
        stretch = new ArrayList<>();
        stretchStart = reached;
      }
    }
    return state;
  }

  /** Bisects, since a path that rests on a kink gives a root finder no sign change to work on. */
  private @Nullable ODEStateAndDerivative firstKink(ODEStateInterpolator step) {
    double start = step.getPreviousState().getTime();
    double length = step.getCurrentState().getTime() - start;
    for (int check = 1; check <= KINK_CHECKS_PER_STEP; check++) {
      double width = length / KINK_CHECKS_PER_STEP;
      ODEStateAndDerivative past = step.getInterpolatedState(start + check * width);
      if (hasCrossed(past)) {
        for (width /= 2; width > 1e-13 * length; width /= 2) {
          ODEStateAndDerivative earlier = step.getInterpolatedState(past.getTime() - width);
          past = hasCrossed(earlier) ? earlier : past;
        }
        return past;
      }
    }
    return null;
  }

  private boolean hasCrossed(ODEStateAndDerivative state) {
    return system.hasCrossedKink(origin + state.getTime(), state.getPrimaryState());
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
