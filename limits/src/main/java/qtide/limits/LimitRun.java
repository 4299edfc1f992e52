package qtide.limits;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qtide.ode.DenseOutput;
import qtide.ode.IntegrationFailure;
import qtide.ode.PiecewiseIntegrator;
import qtide.ode.PiecewiseSystem;
import qtide.ode.Tolerance;
import qtide.profiles.ComputationException;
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
import qtide.ratefunctions.internal.runs.Inspectable;
import qtide.ratefunctions.internal.runs.SolvesForRest;
import qtide.ratefunctions.internal.runs.WatchedLaw;

/** One limit of one chain, moving through time. */
final class LimitRun implements Inspectable, SolvesForRest {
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
    this.chain = chain;
    this.time = time;
    layout = new Layout(chain.states().size());
    var coefficients = new Coefficients();
    equations = new MomentEquations(chain, solver, region, coefficients, layout);
    outputs = new OutputMoments(chain.outputs(), limit, region, coefficients, layout);
    state = new double[layout.size(limit.order()) + chain.tallies().size()];
    integrator = integratorOf(equations, state.length);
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
    return fork(other.blueprint(), at);
  }

  private LimitRun fork(Blueprint other, double at) {
    other.requireStatesOf(chain);
    Agenda later = agenda.fork(other.events(), time, at);
    var run = new LimitRun(solver, other, Reach.after(region, other), at, later);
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
        double end = leave(to);
        integrator.advance(time, end, state, watcher == null ? null : path -> show(path, watcher));
        time = end;
      }
    } catch (IntegrationFailure failure) {
      throw explain(failure);
    }
    return report();
  }

  private Moments report() {
    boolean strained = equations.wasStrained(state);
    double[] moments = new MomentBounds(region, layout).reported(state);
    for (int i = 0; i < moments.length; i++) {
      strained |= Math.abs(moments[i] - state[i]) > 0.01;
    }
    return new Moments(
        chain,
        moments,
        outputs.of(state),
        Arrays.copyOfRange(state, layout.size(limit.order()), state.length),
        strained,
        0);
  }

  @Override
  public CountLaw lawOf(int i) {
    double[] moments = state.clone();
    double[] reported = new MomentBounds(region, layout).reported(state);
    System.arraycopy(reported, 0, moments, 0, reported.length);
    return lawOf(i, moments).upTo(region.range(i).high());
  }

  @Override
  public Lagged lookAhead(double later, int[] states) {
    LimitRun ahead = fork(chain, time);
    var lags = new LagEquations(ahead.equations, limit, layout, state.length, states);
    double[] first = lags.opening(state);
    double[] last = first.clone();
    ahead.equations.aimAt(later);
    PiecewiseIntegrator stepper = integratorOf(lags, last.length);
    try {
      while (ahead.time < later) {
        for (Event event : ahead.agenda.leave(ahead.time)) {
          lags.jump(last, moments -> ahead.fire(event, moments));
        }
        double end = ahead.agenda.clearUntil(ahead.time, later);
        stepper.advance(ahead.time, end, last, null);
        ahead.time = end;
      }
    } catch (IntegrationFailure failure) {
      throw ahead.explain(failure);
    }
    return lags.between(first, last);
  }

  @Override
  public Twins advanceBeside(Inspectable twin, double to, double spread) {
    var other = (LimitRun) twin;
    var pair = new TwinEquations(equations, other.equations, state.length, spread);
    PiecewiseIntegrator stepper = integratorOf(pair, 2 * state.length);
    equations.aimAt(to);
    other.equations.aimAt(to);
    try {
      while (time < to) {
        double end = Math.min(leave(to), other.leave(to));
        double[] joined = pair.join(state, other.state);
        stepper.advance(time, end, joined, null);
        pair.split(joined, state, other.state);
        time = end;
        other.time = end;
      }
    } catch (IntegrationFailure failure) {
      throw explain(failure);
    }
    return new Twins(report(), other.report());
  }

  /** Fires the events that are due, and returns how far the run can then go towards a stop. */
  private double leave(double stop) {
    for (Event event : agenda.leave(time)) {
      fire(event, state);
    }
    return agenda.clearUntil(time, stop);
  }

  private PiecewiseIntegrator integratorOf(PiecewiseSystem system, int dimension) {
    double tolerance = solver.tolerance();
    return new PiecewiseIntegrator(
        system, dimension, new Tolerance(tolerance, SMALL_COUNT * tolerance));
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

  private void fire(Event event, double[] state) {
    EventMoments.apply(event, chain, limit, region, layout, state, time);
  }

  private void show(DenseOutput path, Watcher watcher) {
    for (Watcher part : watcher.parts()) {
      int i = part.watched().index();
      if (part.streams().isEmpty()) {
        part.see(path.from(), path.to(), t -> lawOf(i, path.at(t)));
        continue;
      }
      var views = new ArrivalViews(part, limit, region, layout, path.from());
      part.see(
          path.from(),
          path.to(),
          t -> {
            double[] moments = path.at(t);
            CountLaw law = lawOf(i, moments);
            return new WatchedLaw(law, stream -> views.seenBy(stream, t, moments, law));
          });
    }
  }

  private ClosureLaw lawOf(int i, double[] moments) {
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
