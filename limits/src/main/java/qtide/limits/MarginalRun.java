package qtide.limits;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.limits.internal.blocks.Block;
import qtide.ode.IntegrationFailure;
import qtide.ode.LawIntegrator;
import qtide.ode.Tolerance;
import qtide.profiles.ComputationException;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Dispersion;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Reach;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.Transition;
import qtide.ratefunctions.internal.runs.Agenda;
import qtide.ratefunctions.internal.runs.Budget;
import qtide.ratefunctions.internal.runs.Inspectable;
import qtide.ratefunctions.internal.runs.SolvesForRest;

/** The marginal closure of one chain, moving through time. */
final class MarginalRun implements Inspectable, SolvesForRest {
  /** A step's error is estimated an order too low, so it may be this many times the tolerance. */
  private static final double STEP_ERROR = 100;

  /** A cell counts if its mass is over this share of the tolerance. */
  private static final double LEAST_MASS = 0.01;

  /** Each stretch that gets nowhere doubles the margins, at most so many times. */
  private static final int MAX_STALLS = 12;

  private final MarginalClosure solver;
  private final Blueprint chain;
  private final Region region;
  private Ties ties;
  private final Agenda agenda;
  private final Budget budget;
  private MarginalLaw law;
  private @Nullable MarginalEquations equations;
  private double time;

  // Since the last stop.
  private double[] tallies = {};
  private boolean strained;

  private MarginalRun(
      MarginalClosure solver,
      Blueprint chain,
      Region region,
      Ties ties,
      MarginalLaw law,
      double time,
      Agenda agenda) {
    for (Transition transition : chain.transitions()) {
      if (!transition.dispersion().equals(Dispersion.POISSON)) {
        throw new InputException(
            transition.label()
                + " is not Poisson, so the marginal closure has no law for it; the methods skew,"
                + " adjusted and standard can follow it");
      }
    }
    this.solver = solver;
    this.chain = chain;
    this.region = region;
    this.ties = ties;
    this.law = law;
    this.time = time;
    this.agenda = agenda;
    budget = new Budget(solver.seconds());
  }

  static MarginalRun start(MarginalClosure solver, Blueprint chain, double time) {
    double[] start = chain.initial().stream().mapToDouble(value -> value).toArray();
    for (int i = 0; i < start.length; i++) {
      if (start[i] != Math.rint(start[i]) && start[i] < MarginalLaw.LARGE) {
        throw new InputException(
            chain.states().get(i)
                + " starts at "
                + Decimals.format(start[i])
                + ", but the marginal closure needs a whole number; the methods skew, adjusted and"
                + " standard do not");
      }
    }
    var ties = new Ties(chain, solver.largestBlock());
    var run =
        new MarginalRun(
            solver,
            chain,
            Reach.of(chain),
            ties,
            MarginalLaw.at(start, ties),
            time,
            new Agenda(chain.events(), time));
    run.law.regroup(ties, 0);
    return run;
  }

  @Override
  public double time() {
    return time;
  }

  MarginalLaw law() {
    return law;
  }

  String describe() {
    return law.describe(chain.states());
  }

  /** The blocks stay as they are, and their cells are shared. */
  @Override
  public Run fork(Chain other, double at) {
    Blueprint next = other.blueprint();
    next.requireStatesOf(chain);
    return new MarginalRun(
        solver,
        next,
        Reach.after(region, next),
        ties,
        law.copy(),
        at,
        agenda.fork(next.events(), time, at));
  }

  private MarginalRun forkWith(MarginalLaw other) {
    return new MarginalRun(
        solver, chain, region, ties, other, time, agenda.fork(chain.events(), time, time));
  }

  @Override
  public Moments advance(double to, @Nullable Watcher watcher) {

    open(to);
    move(to, watcher, solver.tolerance(), this::regroup);
    return report();
  }

  private void open(double to) {
    chain.requireLater(time, to);
    budget.addStop();
    tallies = new double[chain.tallies().size()];
    strained = false;
  }

  /** Moves on in stretches that end at a breakpoint, or where a law needs new cells. */
  private void move(
      double to, @Nullable Watcher watcher, double tolerance, @Nullable DoubleConsumer regroup) {
    double error = Math.min(1e-3, STEP_ERROR * tolerance);
    var integrator = new LawIntegrator(new Tolerance(error, error));
    double span = to - time;
    int stalls = 0;
    do {
      if (regroup != null) {
        regroup.accept(LEAST_MASS * tolerance);
      }
      // A stretch that got nowhere has had its events.
      for (Event event : time < to && stalls == 0 ? agenda.leave(time) : List.<Event>of()) {
        new MarginalEvent(chain, law, time, tallies).apply(event, region);
      }
      strained |= law.restoreLaws(region);
      MarginalEquations system = fitted(LEAST_MASS * tolerance, stalls);
      double[] state = system.pack(law);
      system.aimAt(time < to ? agenda.clearUntil(time, to) : to, span, tolerance, regroup == null);
      double end = system.enterPiece(time, state);
      double reached = time < to ? integrate(integrator, system, end, state, watcher) : to;
      system.unpack(reached, state, law, tallies);
      strained |= system.wasStrained();
      stalls = reached > time ? 0 : stalls + 1;
      time = reached;
    } while (time < to && stalls <= MAX_STALLS);
    if (time < to) {
      throw failure(time, "a law spreads faster than its range can grow", null);
    }
  }

  private void regroup(double least) {
    if (equations != null && equations.cannotAffordBlocks()) {
      ties = ties.withoutJointLaws();
    }
    strained |= law.regroup(ties, least);
  }

  private Moments report() {
    double share = law.coherentShare();
    double[] moments = law.shrunk(share);
    return new Moments(
        chain, moments, equations().outputs(moments), tallies, strained || share < 0.9, 0);
  }

  private MarginalEquations equations() {
    if (equations == null || !equations.suits(law.blocks)) {
      equations = new MarginalEquations(chain, region, law.layout, law.blocks, budget);
    }
    return equations;
  }

  /** Gives new margins to the blocks that have run out of room, or that hold far too much. */
  private MarginalEquations fitted(double least, int stalls) {
    MarginalEquations system = equations();
    for (int b = 0; b < law.blocks.size(); b++) {
      Block block = law.blocks.get(b);
      int held = block.held(least);
      int margin = held / 5 + 8 * block.states.length * block.states.length;
      if (system.flows(b).isCrowded() || block.size() > held + 3 * margin) {
        List<? extends Block.Passage> jumps = system.flows(b).passages();
        system.spend(time, 100.0 * (held + (margin << stalls)) * jumps.size());
        law.blocks.set(b, block.refitted(least, margin << stalls, jumps, region));
      }
    }
    return system;
  }

  private double integrate(
      LawIntegrator integrator,
      MarginalEquations system,
      double end,
      double[] state,
      @Nullable Watcher watcher) {
    try {
      return integrator.advance(
          system,
          time,
          end,
          state,
          watcher == null ? null : new MarginalViews(system, law.layout, watcher));
    } catch (IntegrationFailure e) {
      throw failure(e.time(), String.valueOf(e.getMessage()), e);
    }
  }

  private ComputationException failure(double when, String cause, @Nullable Throwable reason) {
    return new ComputationException(
        "the marginal closure failed at "
            + chain.formatRoughly(when)
            + ": "
            + cause
            + ". Check the rates and their units there, or try the method skew or simulate",
        reason);
  }

  @Override
  public CountLaw lawOf(int state) {
    int b = law.blockOf(state);
    return b >= 0
        ? law.blocks.get(b).lawOf(state)
        : new ClosureLaw(law.moments[state], law.moments[law.layout.pair(state, state)], 0)
            .upTo(region.range(state).high());
  }

  /** Follows the law tilted either way by each state. That is exact for a single block. */
  @Override
  public Lagged lookAhead(double later, int[] states) {
    double[] then = new double[states.length];
    double[][] covariances = new double[states.length][states.length];
    for (int j = 0; j < states.length; j++) {
      double tilt = law.safeTilt(states[j]);
      double[] above = meansLater(law.tilted(states[j], tilt), later);
      double[] below = meansLater(law.tilted(states[j], -tilt), later);
      for (int i = 0; i < states.length; i++) {
        covariances[i][j] = (above[states[i]] - below[states[i]]) / (2 * tilt);
        then[i] += (above[states[i]] + below[states[i]]) / (2 * states.length);
      }
    }
    return new Lagged(
        Arrays.stream(states).mapToDouble(i -> law.moments[i]).toArray(), then, covariances);
  }

  private double[] meansLater(MarginalLaw from, double later) {
    MarginalRun ahead = forkWith(from);
    ahead.advance(later, null);
    return ahead.law.moments;
  }

  /**
   * Both are solved closely enough for their difference, and the twin changes blocks when this
   * does.
   */
  @Override
  public Twins advanceBeside(Inspectable twin, double to, double spread) {
    var other = (MarginalRun) twin;
    double tolerance = Math.max(1e-13, solver.tolerance() * Math.min(1, 50 * spread));
    open(to);
    other.open(to);
    move(
        to,
        null,
        tolerance,
        least -> {
          List<Block> before = List.copyOf(law.blocks);
          regroup(least);
          if (!law.blocks.equals(before)) {
            other.move(time, null, tolerance, null);
            other.law.regroupAs(law);
          }
        });
    other.move(to, null, tolerance, null);
    return new Twins(report(), other.report());
  }

  @Override
  public boolean needsNearStart() {
    return true;
  }

  /** Waits for spans that grow fast, each of which costs the implicit method about the same. */
  @Override
  public Rest solveForRest() {
    MarginalRun ahead = forkWith(law.copy());
    double lastChange = 0;
    for (double span = time; span < 1e12 * time; span *= 8) {
      double[] before = ahead.law.moments.clone();
      ahead.advance(ahead.time + span, null);
      double[] after = ahead.law.moments;
      double change =
          IntStream.range(0, after.length)
              .mapToDouble(i -> Math.abs(after[i] - before[i]) / (1 + Math.abs(after[i])))
              .max()
              .orElse(0);
      // A small change that grows with the span comes from a slow rate.
      if (change < 1e-11 || (change < 1e-5 && change < 2 * lastChange)) {
        law = ahead.law;
        return Rest.FOUND;
      }
      lastChange = change;
    }
    return Rest.UNKNOWN;
  }
}
