package qtide.limits;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qtide.ode.DenseOutput;
import qtide.ode.IntegrationFailure;
import qtide.ode.PiecewiseIntegrator;
import qtide.ode.Tolerance;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Reach;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.runs.Agenda;
import qtide.ratefunctions.internal.runs.SolvesForRest;

/** One limit of one chain, moving through time. */
final class LimitRun implements Run, SolvesForRest {
  /** The absolute tolerance is the relative one times this count. */
  private static final double SMALL_COUNT = 0.1;

  private final Limit limit;
  private final LimitSolver solver;
  private final Region region;
  private final Blueprint chain;
  private final MomentEquations equations;
  private final OutputMoments outputs;
  private final PiecewiseIntegrator integrator;
  private final Layout layout;
  private final Agenda agenda;

  /** The moments, then the tallies. */
  private final double[] state;

  private double time;

  private LimitRun(LimitSolver solver, Blueprint chain, Region region, double time, Agenda agenda) {
    this.solver = solver;
    this.region = region;
    this.agenda = agenda;
    limit = solver.limit();
    double tolerance = solver.tolerance();
    this.chain = chain;
    this.time = time;
    layout = new Layout(chain.states().size());
    var coefficients = new Coefficients();
    equations = new MomentEquations(chain, solver, region, coefficients, layout);
    outputs = new OutputMoments(chain, limit, region, coefficients, layout);
    state = new double[layout.size(limit.order()) + chain.tallies().size()];
    integrator =
        new PiecewiseIntegrator(
            equations, state.length, new Tolerance(tolerance, SMALL_COUNT * tolerance));
  }

  static Run start(LimitSolver solver, Blueprint chain, double time) {
    var run = new LimitRun(solver, chain, Reach.of(chain), time, new Agenda(chain.events(), time));
    for (int i = 0; i < run.layout.states(); i++) {
      run.state[i] = run.chain.initial().get(i);
    }
    return run;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public Run fork(Chain other, double at) {
    other.blueprint().requireStatesOf(chain);
    Agenda later = agenda.fork(other.blueprint().events(), time, at);
    var run =
        new LimitRun(solver, other.blueprint(), Reach.after(region, other.blueprint()), at, later);
    System.arraycopy(state, 0, run.state, 0, layout.size(limit.order()));
    return run;
  }

  @Override
  public Moments advance(double to, @Nullable Watcher watcher) {
    int firstTally = layout.size(limit.order());
    Arrays.fill(state, firstTally, state.length, 0);
    equations.aimAt(to);
    if (to == time) {
      equations.enterPiece(time, state);
    }
    chain.requireLater(time, to);
    try {
      while (time < to) {
        for (Event event : agenda.leave(time)) {
          fire(event);
        }
        double end = agenda.clearUntil(time, to);
        integrator.advance(time, end, state, watcher == null ? null : path -> show(path, watcher));
        time = end;
      }
    } catch (IntegrationFailure failure) {
      throw explain(failure);
    }
    boolean strained = equations.wasStrained(state);
    double[] moments = new MomentBounds(region, layout).reported(state);
    for (int i = 0; i < moments.length; i++) {
      strained |= Math.abs(moments[i] - state[i]) > 0.01;
    }
    return new Moments(
        chain,
        moments,
        outputs.of(state),
        Arrays.copyOfRange(state, firstTally, state.length),
        strained,
        0);
  }

  @Override
  public boolean needsNearStart() {
    return true;
  }

  @Override
  public Rest solveForRest() {
    boolean found = RestSearch.find(equations, time, state, layout.size(limit.order()));
    return found ? Rest.FOUND : Rest.UNKNOWN;
  }

  private void fire(Event event) {
    EventMoments.apply(event, chain, limit, region, layout, state);
    for (double moment : state) {
      if (!Double.isFinite(moment)) {
        throw new InputException(
            event.label() + " gives no finite value at time " + chain.axis().format(time));
      }
    }
  }

  private void show(DenseOutput path, Watcher watcher) {
    int i = watcher.watched().index();
    watcher.see(path.from(), path.to(), t -> lawOf(i, path.at(t)));
  }

  private CountLaw lawOf(int i, double[] moments) {
    double third = limit == Limit.SKEW ? moments[layout.triple(i, i, i)] : 0;
    return new ClosureLaw(moments[i], moments[layout.pair(i, i)], third);
  }

  private ComputationException explain(IntegrationFailure failure) {
    String undefined = equations.lastUndefined();
    return new ComputationException(
        "the "
            + limit.label()
            + " limit failed at "
            + chain.formatRoughly(failure.time())
            + ": "
            + (undefined == null ? failure.getMessage() : undefined + " has no finite expectation")
            + ". Check the rates and their units there, or try a looser tolerance or the method "
            + (limit == Limit.SKEW ? "adjusted or exact" : "exact or simulate"),
        failure);
  }
}
