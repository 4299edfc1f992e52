package qtide.exact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qtide.ode.IntegrationFailure;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.internal.Agenda;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Quantity;

/**
 * Moves a law forward in short spans of time, called slices. Each slice is solved on the law's box
 * plus a margin at each face, and is solved again with wider margins if too much mass leaks out.
 */
final class ExactRun implements Run {
  /**
   * Each slice may drop the mass that is still allowed, divided by this number plus the slices so
   * far. The total then stays within the allowance however long the run is.
   */
  private static final double PLANNED_SLICES = 1000;

  /** The numbers that a slice may keep for a watcher. */
  private static final double HISTORY_SIZE = 2e6;

  private final Blueprint chain;
  private final Lattice lattice;
  private final Layout layout;
  private final Coefficients coefficients = new Coefficients();
  private final Formula[] rates;
  private final Formula[] tallies;
  private final Formula[] outputs;
  private final double[] anchor;
  private final Agenda agenda;

  private Distribution law;
  private double time;
  private double lostMass;
  private long slices;

  /** How far the law spread outwards at each face in the last slice. */
  private int[] growth;

  private ExactRun(Blueprint chain, double[] anchor, double time, Agenda agenda) {
    this.agenda = agenda;
    this.chain = chain;
    this.anchor = anchor;
    this.time = time;
    lattice = new Lattice(chain, anchor);
    layout = new Layout(anchor.length);
    rates = chain.compileRates(coefficients);
    tallies = Quantity.compile(chain.tallies(), coefficients);
    outputs = Quantity.compile(chain.outputs(), coefficients);
    int[] point = new int[lattice.dimension()];
    Arrays.setAll(point, a -> (int) anchor[lattice.stateOf(a)]);
    law = new Distribution(new Box(point, point), new double[] {1});
    growth = new int[law.box().faces()];
  }

  static Run start(Blueprint chain, double time) {
    return new ExactRun(chain, chain.wholeInitial(), time, new Agenda(chain.events(), time));
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public Run fork(Chain other, double at) {
    other.blueprint().requireStatesOf(chain);
    var run =
        new ExactRun(
            other.blueprint(), anchor, at, agenda.fork(other.blueprint().events(), time, at));
    if (!run.lattice.hasCoordinatesOf(lattice)) {
      throw new InputException("a run cannot go on with a chain that conserves other quantities");
    }
    run.law = law;
    run.lostMass = lostMass;
    run.slices = slices;
    run.growth = growth.clone();
    return run;
  }

  @Override
  public Moments advance(double to, @Nullable Watcher watcher) {
    chain.requireLater(time, to);
    double[] totals = new double[tallies.length];
    if (to == time) {
      coefficients.enterPiece(time);
    }
    while (time < to) {
      for (Event event : agenda.leave(time)) {
        fire(event, totals);
      }
      slice(coefficients.enterPiece(time, agenda.clearUntil(time, to)), totals, watcher);
    }
    coefficients.moveTo(to);
    double[] ofOutputs = new double[2 * outputs.length];
    for (int i = 0; i < outputs.length; i++) {
      law.describe(outputs[i], lattice, anchor.length, ofOutputs, 2 * i);
    }
    return new Moments(chain, law.moments(lattice, layout), ofOutputs, totals, false, lostMass);
  }

  private void fire(Event event, double[] totals) {
    var outcomes = new Outcomes(chain, event, time);
    Box box = law.boxAfter(outcomes, lattice, anchor.length);
    requireRoom(box);
    double[] lost = {lostMass};
    law =
        law.after(outcomes, box, lattice, anchor.length, totals)
            .trimmed(nextAllowance() / Math.max(1, box.faces()), lost);
    lostMass = lost[0];
  }

  private double nextAllowance() {
    return (Exact.MAX_LOST_MASS - lostMass) / (PLANNED_SLICES + (double) slices++);
  }

  private void slice(double pieceEnd, double[] totals, @Nullable Watcher watcher) {
    double budget = nextAllowance();
    int[] margins = new int[growth.length];
    for (int face = 0; face < margins.length; face++) {
      int width = law.box().width(face / 2);
      int least = margins.length == 2 || width > 16 ? 4 : 1;
      margins[face] = Math.max(width / 16, growth[face] * 3 / 2) + least;
    }
    double end = pieceEnd;
    for (int attempt = 0; ; attempt++) {
      Box box = law.box().widened(margins);
      requireRoom(box);
      coefficients.moveTo(time);
      var generator = new Generator(chain, lattice, box, rates, tallies);
      double[] start = law.on(box, box.faces() + tallies.length);
      generator.requireSound(start, time);
      Marginal marginal =
          watcher == null ? null : new Marginal(generator.counts(watcher.watched()));
      double fastest = generator.fastest();
      // A shorter slice needs less room, which matters when a wider box is much larger.
      end = sliceEnd(attempt > 2 ? (time + end) / 2 : end, fastest, box, marginal);
      Slice slice = solve(generator, fastest, start, end, marginal);
      if (!widenLeakingFaces(slice.result(), box, budget / 2, margins)) {
        accept(slice.result(), box, budget / 2, totals);
        time = end;
        if (watcher != null) {
          slice.show(watcher);
        }
        return;
      }
    }
  }

  private Slice solve(
      Generator generator,
      double fastest,
      double[] start,
      double end,
      @Nullable Marginal marginal) {
    try {
      return coefficients.anyMoves()
          ? new IntegratedSlice(generator, coefficients, start, time, end, marginal)
          : new UniformizedSlice(generator, fastest, start, time, end, marginal);
    } catch (IntegrationFailure e) {
      throw failure(e.getMessage() + "; check the rates and their units there", e);
    }
  }

  /** Longer slices waste fewer jumps on the Poisson tail, but need wider margins. */
  private double sliceEnd(double latest, double fastest, Box box, @Nullable Marginal marginal) {
    double jumps = box.dimension() > 1 ? 800 : 3000;
    if (coefficients.anyMoves()) {
      jumps = Math.min(300, marginal == null ? 300 : Math.max(4, HISTORY_SIZE / (5 * box.size())));
    } else if (marginal != null) {
      jumps = Math.min(jumps, Math.max(50, HISTORY_SIZE / marginal.width()));
    }
    double parts = Math.ceil(fastest * (latest - time) / jumps);
    double end = parts <= 1 ? latest : time + (latest - time) / parts;
    if (!(end > time) || parts > 1e8) {
      throw failure("the chain jumps too fast to follow; check the rates and their units", null);
    }
    return end;
  }

  private static boolean widenLeakingFaces(double[] result, Box box, double budget, int[] margins) {
    boolean leaks = false;
    for (int face = 0; face < margins.length; face++) {
      double leak = result[box.cells() + face];
      if (leak > budget / margins.length) {
        margins[face] = (int) Math.min(1e9, (leak > 1e-4 ? 3.0 : 2.0) * margins[face] + 2);
        leaks = true;
      }
    }
    return leaks;
  }

  private void accept(double[] result, Box box, double budget, double[] totals) {
    double[] lost = {lostMass};
    Distribution next =
        new Distribution(box, result).trimmed(budget / Math.max(1, box.faces()), lost);
    for (int face = 0; face < growth.length; face++) {
      lost[0] += Math.max(0, result[box.cells() + face]);
      growth[face] = next.box().reach(face) - law.box().reach(face);
    }
    for (int tally = 0; tally < totals.length; tally++) {
      totals[tally] += result[box.cells() + box.faces() + tally];
    }
    lostMass = lost[0];
    law = next;
  }

  private void requireRoom(Box box) {
    double most = Generator.maxCells(chain, lattice, coefficients.anyMoves());
    if (box.size() > most) {
      throw failure(
          "it needs more than " + (long) most + " states; use skew, adjusted or simulate", null);
    }
  }

  private ComputationException failure(String cause, @Nullable Throwable reason) {
    return new ComputationException(
        "the exact method failed at " + chain.axis().format(time) + ": " + cause, reason);
  }
}
