package qtide.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.ode.IntegrationFailure;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Quantity;
import qtide.ratefunctions.internal.runs.Agenda;
import qtide.ratefunctions.internal.runs.Budget;
import qtide.ratefunctions.internal.runs.Inspectable;
import qtide.ratefunctions.internal.runs.Outcomes;
import qtide.ratefunctions.internal.runs.SolvesForRest;

/**
 * Moves a law forward in short spans of time, called slices. Each slice is solved on the law's box
 * plus a margin at each face, and is solved again with wider margins if too much mass leaks out.
 */
final class ExactRun implements Inspectable, SolvesForRest {
  /**
   * Each slice may drop the mass that is still allowed, divided by this number plus the slices so
   * far. The total then stays within the allowance however long the run is.
   */
  private static final double PLANNED_SLICES = 1000;

  // The most jumps that the fastest cell may expect in a slice, with one coordinate or more.
  private static final double JUMPS_ON_A_LINE = 3000;
  private static final double JUMPS_IN_A_PLANE = 800;

  /** Below this many cells, solving a slice again costs too little to guard against. */
  private static final double LARGE_BOX = 5000;

  /** The numbers that a slice may keep for a watcher. */
  private static final double HISTORY_SIZE = 2e6;

  /** The mass that a stationary law may have beyond each face of its box. */
  private static final double REST_TAIL = 1e-12;

  /** A single state that needs more values than this at rest is taken to grow for ever. */
  private static final double MAX_REST_WIDTH = 1e6;

  private final Blueprint chain;
  private final Lattice lattice;
  private final Layout layout;
  private final Coefficients coefficients = new Coefficients();
  private final Formula[] rates;
  private final Formula[] tallies;
  private final Formula[] outputs;
  private final double[] anchor;
  private final Agenda agenda;
  private final Budget budget;

  private Distribution law;
  private double time;
  private double lostMass;
  private long slices;

  /** How far the law spread outwards at each face in the last slice. */
  private int[] growth;

  private ExactRun(Blueprint chain, double[] anchor, double time, Agenda agenda, Budget budget) {
    this.budget = budget;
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

  static Run start(Blueprint chain, double time, Budget budget) {
    return new ExactRun(
        chain, chain.wholeInitial(), time, new Agenda(chain.events(), time), budget);
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public Run fork(Chain other, double at) {
    return fork(other.blueprint(), at);
  }

  private ExactRun fork(Blueprint other, double at) {
    other.requireStatesOf(chain);
    var run =
        new ExactRun(other, anchor, at, agenda.fork(other.events(), time, at), budget.renewed());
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
    budget.addStop();
    double[] totals = new double[tallies.length];
    var views = new Views(watcher, coefficients, lattice);
    if (to == time) {
      coefficients.enterPiece(time);
    }
    while (time < to) {
      for (Event event : agenda.leave(time)) {
        fire(event, totals);
      }
      slice(coefficients.enterPiece(time, agenda.clearUntil(time, to)), totals, views);
    }
    coefficients.moveTo(to);
    double[] ofOutputs = new double[2 * outputs.length];
    var inTail = new ArrayList<String>();
    for (int i = 0; i < outputs.length; i++) {
      if (law.describe(outputs[i], lattice, ofOutputs, 2 * i) && lostMass > 0) {
        inTail.add(chain.outputs().get(i).name());
      }
    }
    return new Moments(chain, law.moments(lattice, layout), ofOutputs, totals, false, lostMass)
        .withOutputsInCutTail(inTail);
  }

  @Override
  public CountLaw lawOf(int state) {
    return law.lawOf(state, lattice, anchor.length);
  }

  /**
   * Let w be a state now less its least value. The law weighted by w is followed to the later time,
   * where its mean exceeds the plain one by the covariance divided by the mean of w.
   */
  @Override
  public Lagged lookAhead(double later, int[] states) {
    double[] now = meansOf(states);
    double[] then = meansLater(law, later, states);
    double[][] covariances = new double[states.length][states.length];
    for (int j = 0; j < states.length; j++) {
      double least = law.least(states[j], lattice, anchor.length);
      if (now[j] - least > 1e-14 * (1 + least)) {
        Distribution weighted = law.weightedBy(states[j], least, lattice, anchor.length);
        double[] tilted = meansLater(weighted, later, states);
        for (int i = 0; i < states.length; i++) {
          covariances[i][j] = (now[j] - least) * (tilted[i] - then[i]);
        }
      }
    }
    return new Lagged(now, then, covariances);
  }

  private double[] meansLater(Distribution from, double later, int[] states) {
    ExactRun run = fork(chain, time);
    run.law = from;
    run.advance(later, null);
    return run.meansOf(states);
  }

  private double[] meansOf(int[] states) {
    double[] means = law.means(lattice, layout.states());
    return Arrays.stream(states).mapToDouble(i -> means[i]).toArray();
  }

  /** A fast start may soon be over, so the work ahead only counts once some has been done. */
  private void spend(double work, double ahead) {
    if (!budget.spend(work)
        || (budget.spent() > budget.left() / 100 && ahead > 5 * budget.left())) {
      throw failure(
          "the chain spreads too far or jumps too fast for its budget of work. Check that the rates"
              + " have the right units and do not grow without bound, or use skew or adjusted",
          null);
    }
  }

  @Override
  public boolean needsNearStart() {
    return false;
  }

  /** Solves the balance equations on a box that grows until next to no mass is at its faces. */
  @Override
  public Rest solveForRest() {
    coefficients.enterPiece(time);
    int[] start = law.box().firstPoint();
    int[] margins = new int[law.box().faces()];
    for (int[] move : lattice.moves()) {
      Arrays.setAll(margins, face -> Math.max(margins[face], 2 * Math.abs(move[face / 2])));
    }
    for (Box box = law.box().widened(margins); ; box = box.widened(margins)) {
      double work = Balance.work(box, lattice);
      if (box.size() > Generator.maxCells(chain, lattice, false) || work > budget.left() / 2) {
        boolean fillsMemory = box.dimension() == 1 && box.size() > MAX_REST_WIDTH;
        return fillsMemory ? Rest.NONE : Rest.UNKNOWN;
      }
      spend(work, 0);
      var generator = new Generator(chain, lattice, box, rates, new Formula[0]);
      double[] masses =
          Balance.solve(generator, lattice, box.landing(start, new int[start.length]));
      if (masses == null) {
        return Rest.UNKNOWN;
      }
      double[] atFaces = generator.massAtFaces(masses);
      double beyond = 0;
      boolean fits = true;
      for (int face = 0; face < margins.length; face++) {
        int width = box.width(face / 2);
        // A tail that has fallen this far within the box holds less than this beyond it.
        double tail = atFaces[face] * width;
        margins[face] = tail < REST_TAIL ? 0 : 2 + (box.dimension() == 1 ? width : width / 2);
        fits &= margins[face] == 0;
        beyond += tail;
      }
      if (fits) {
        generator.requireSound(masses, time);
        double[] lost = {beyond};
        law = new Distribution(box, masses).trimmed(nextAllowance() / (2 * box.faces() + 1), lost);
        lostMass = lost[0];
        return Rest.FOUND;
      }
    }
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

  private void slice(double pieceEnd, double[] totals, Views views) {
    double allowance = nextAllowance();
    var margins = new Margins(law.box(), growth);
    if (law.box().dimension() > 1 && law.box().size() > LARGE_BOX && !coefficients.anyMoves()) {
      double[] mean = law.means(lattice, anchor.length);
      margins.allowForDrift(lattice, rates, mean, pieceEnd - time, JUMPS_IN_A_PLANE);
    }
    double end = pieceEnd;
    for (int attempt = 0; ; attempt++) {
      Box box = margins.widened();
      requireRoom(box);
      coefficients.moveTo(time);
      var generator = new Generator(chain, lattice, box, rates, tallies);
      double[] start = law.on(box, box.faces() + tallies.length);
      generator.requireSound(start, time);
      Views.OnBox shown = views.new OnBox(generator);
      double fastest = generator.fastest();
      // A shorter slice needs less room, which matters when a wider box is much larger.
      end = sliceEnd(attempt > 2 ? (time + end) / 2 : end, fastest, box, shown.width());
      double work =
          ExactCost.sliceWork(box.size(), lattice, fastest * (end - time), coefficients.anyMoves());
      spend(work, work * (pieceEnd - end) / (end - time));
      Slice slice = solve(generator, fastest, start, end, shown.marginals);
      if (slice instanceof UniformizedSlice summed) {
        // A law that drifts fast takes more terms than were expected.
        spend(Math.max(0, ExactCost.work(box.size(), lattice, summed.products()) - work), 0);
      }
      if (!margins.widenLeaking(slice.result(), box.cells(), allowance / 2)) {
        accept(slice.result(), box, allowance / 2, totals);
        double from = time;
        time = end;
        shown.show(slice, from, end);
        return;
      }
    }
  }

  private Slice solve(
      Generator generator, double fastest, double[] start, double end, List<Marginal> marginals) {
    try {
      return coefficients.anyMoves()
          ? new IntegratedSlice(generator, coefficients, start, time, end, marginals)
          : new UniformizedSlice(generator, fastest, start, time, end, marginals);
    } catch (IntegrationFailure e) {
      throw failure(e.getMessage() + "; check the rates and their units there", e);
    }
  }

  /** Longer slices waste fewer jumps on the Poisson tail, but need wider margins. */
  private double sliceEnd(double latest, double fastest, Box box, int watchedWidth) {
    double jumps = box.dimension() > 1 ? JUMPS_IN_A_PLANE : JUMPS_ON_A_LINE;
    if (coefficients.anyMoves()) {
      jumps = Math.min(300, watchedWidth == 0 ? 300 : Math.max(4, HISTORY_SIZE / (5 * box.size())));
    } else if (watchedWidth > 0) {
      jumps = Math.min(jumps, Math.max(50, HISTORY_SIZE / watchedWidth));
    }
    double parts = Math.ceil(fastest * (latest - time) / jumps);
    double end = parts <= 1 ? latest : time + (latest - time) / parts;
    if (!(end > time) || parts > 1e8) {
      throw failure("the chain jumps too fast to follow; check the rates and their units", null);
    }
    return end;
  }

  private void accept(double[] result, Box box, double allowance, double[] totals) {
    double[] lost = {lostMass};
    Distribution next =
        new Distribution(box, result).trimmed(allowance / Math.max(1, box.faces()), lost);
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
        "the exact method failed at " + chain.formatRoughly(time) + ": " + cause, reason);
  }
}
