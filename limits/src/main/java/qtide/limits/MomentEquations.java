package qtide.limits;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.ode.PiecewiseSystem;
import qtide.profiles.ComputationException;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.Transition;
import qtide.ratefunctions.internal.runs.Budget;

/** The right-hand side of a limit's equations, which allocates nothing. */
final class MomentEquations implements PiecewiseSystem {
  /** A moment further than this below zero is no rounding error. */
  private static final double SLACK = 1e-3;

  /** The operations that the integrator spends on each moment, for each derivative. */
  private static final double PER_MOMENT = 40;

  /** From this many terms on, the size of the equations is what makes them slow. */
  private static final int LARGE = 10_000;

  private final Blueprint chain;
  private final Limit limit;
  private final Budget budget;
  private final Layout layout;
  private final Coefficients coefficients;
  private final Expectations expectations;
  private final MomentMatrix matrix;
  private final KinkSides kinks;
  private final List<Transition> stateFree = new ArrayList<>();
  private final int[] watchedSlots;
  private final Formula[] rates;
  private double horizon;
  private boolean strained;

  MomentEquations(
      Blueprint chain,
      LimitSolver solver,
      Region region,
      Coefficients coefficients,
      Layout layout) {
    limit = solver.limit();
    budget = new Budget(solver.seconds());
    this.chain = chain;
    this.layout = layout;
    this.coefficients = coefficients;
    expectations = new Expectations(limit, region, coefficients, layout);
    matrix = new MomentMatrix(chain, limit.order(), expectations, coefficients, layout);
    kinks = new KinkSides(expectations, matrix, solver.tolerance(), layout.states());
    for (Transition transition : chain.transitions()) {
      if (!transition.rate().hasState()) {
        stateFree.add(transition);
      }
    }
    rates = chain.compileRates(coefficients);
    watchedSlots = new int[stateFree.size()];
    for (int i = 0; i < watchedSlots.length; i++) {
      watchedSlots[i] = coefficients.slotOf(stateFree.get(i).rate());
    }
  }

  @Override
  public double enterPiece(double time, double[] state) {
    double end = coefficients.enterPiece(time, horizon);
    refresh(time, state);
    kinks.settle(state);
    return end;
  }

  private void moveTo(double time, double[] state) {
    if (coefficients.anyMoves()) {
      coefficients.moveTo(time);
      refresh(time, state);
    }
  }

  private void refresh(double time, double[] state) {
    for (int i = 0; i < watchedSlots.length; i++) {
      double rate = coefficients.get(watchedSlots[i]);
      if (!(rate > -1e-9 && rate < Double.POSITIVE_INFINITY)) {
        throw chain.fault(stateFree.get(i), rate, time, state);
      }
    }
    expectations.refresh();
    matrix.refresh();
  }

  @Override
  public void derivative(double time, double[] state, double[] result) {
    moveTo(time, state);
    matrix.multiply(expectations.evaluate(state, kinks.sides()), result);
    spend(time, expectations.work() + 5.0 * matrix.size() + PER_MOMENT * (state.length + 15));
  }

  @Override
  public void spend(double time, double operations) {
    if (!budget.spend(operations)) {
      throw overspent(time);
    }
  }

  private ComputationException overspent(double time) {
    String costly = expectations.costlyOwner();
    String cause =
        costly != null
            ? costly
                + " has no closed form, and is slow to average. Simplify it, or use the"
                + " method standard, exact or simulate"
            : matrix.size() > LARGE
                ? "it has too many equations for these rates. Use a shorter horizon, a looser"
                    + " tolerance or the method "
                    + (limit == Limit.SKEW ? "adjusted" : "simulate")
                : "some rates are far too fast for a run this long. Check their units, or use a"
                    + " shorter horizon";
    return new ComputationException(
        "the "
            + limit.label()
            + " limit ran out of its budget of work at "
            + chain.formatRoughly(time)
            + ": "
            + cause);
  }

  @Override
  public boolean hasKinks() {
    return kinks.any();
  }

  @Override
  public boolean hasCrossedKink(double time, double[] state) {
    moveTo(time, state);
    return kinks.hasCrossed(state);
  }

  /** Starts a stretch of time that ends at a stop. */
  void aimAt(double stop) {
    budget.addStop();
    horizon = stop;
    strained = false;
  }

  /** The last derivative of a step is taken at its end, so the expectations are those there. */
  @Override
  public void stepped(double[] state) {
    strained |= expectations.wasStrained();
    for (int i = 0; i < layout.states(); i++) {
      strained |= state[i] < -SLACK || state[layout.pair(i, i)] < -SLACK;
    }
  }

  /**
   * Whether the closure left its valid range in this stretch. Leaves the coefficients at its end.
   */
  boolean wasStrained(double[] state) {
    moveTo(horizon, state);
    for (Formula rate : rates) {
      strained |= rate.value(state) < -SLACK;
    }
    return strained;
  }

  @Nullable String lastUndefined() {
    return expectations.undefinedOwner();
  }
}
