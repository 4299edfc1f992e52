package qtide.exact;

import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.State;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.runs.Agenda;
import qtide.ratefunctions.internal.runs.Budget;

/**
 * An estimate of what {@link Exact} would need, added up from the rough moments that a limit gives.
 * It depends on the input alone. Not thread-safe.
 */
public final class ExactCost {
  /** The box reaches this many deviations from the mean, margins included. */
  private static final double REACH = 9.5;

  /** Dormand–Prince takes about this many times as long as uniformization. */
  private static final double MOVING_RATES = 30;

  // From so many jumps on, a Chebyshev series takes about this many terms for each. On a line, the
  // rest of a slice's work hides most of that gain.
  private static final double MANY_JUMPS = 200;
  private static final double TERMS_PER_JUMP = 0.5;

  /** Setting a slice up costs as much as this many jumps. */
  private static final double SETUP = 150;

  /** Listing one outcome of an event costs as much as this many multiply-adds. */
  private static final double PER_OUTCOME = 100;

  /** A capacity that stops a state is looked for up to this many steps from its mean. */
  private static final double WALL_SEARCH = 32;

  private final Chain chain;
  private final Lattice lattice;
  private final Coefficients coefficients = new Coefficients();
  private final Formula[] rates;
  private @Nullable Agenda agenda;
  private double work;
  private double states;
  private boolean fits;

  public ExactCost(Chain chain) {
    this.chain = chain;
    lattice = new Lattice(chain.blueprint(), new double[chain.states().size()]);
    rates = chain.blueprint().compileRates(coefficients);
    states = Math.pow(2, lattice.dimension());
    fits = states <= Generator.maxCells(chain.blueprint(), lattice, false);
  }

  /** The operations of a slice in which the fastest cell expects so many jumps. */
  static double sliceWork(double cells, Lattice lattice, double jumps, boolean ratesMove) {
    double perJump = lattice.dimension() > 1 && jumps > MANY_JUMPS ? TERMS_PER_JUMP : 1.3;
    return work(cells, lattice, (ratesMove ? MOVING_RATES : perJump) * jumps);
  }

  /** The operations of a slice that takes so many products with its matrix. */
  static double work(double cells, Lattice lattice, double products) {
    return cells * (lattice.moves().size() + 3) * (products + SETUP);
  }

  /** Whether the chain has a single free state, whose stationary law takes next to no work. */
  public boolean hasOneDimension() {
    return lattice.dimension() <= 1;
  }

  /**
   * Adds a stationary law that is solved for, given its moments.
   *
   * @return false, with nothing added, if it is so large that it must be waited for
   */
  public boolean addSolvedRest(Moments moments) {
    int[] lows = new int[lattice.dimension()];
    int[] highs = new int[lows.length];
    for (int a = 0; a < lows.length; a++) {
      State state = chain.states().get(lattice.stateOf(a));
      double start = chain.blueprint().initial().get(state.index());
      double spread = 1.5 * (REACH * Math.sqrt(moments.variance(state)) + 6);
      lows[a] = (int) Math.max(0, Math.min(start, moments.mean(state) - spread));
      highs[a] = (int) Math.min(1e9, Math.max(start, moments.mean(state) + spread));
    }
    // The box is solved several times as it grows.
    double needed = 1.5 * Balance.work(new Box(lows, highs), lattice);
    work += Double.isFinite(needed) ? needed : 0;
    return Double.isFinite(needed);
  }

  /** Adds a span of time, given the moments at its end. */
  public void add(double from, double to, Moments moments) {
    double[] mean = new double[chain.states().size()];
    double[] top = new double[mean.length];
    for (State state : chain.states()) {
      mean[state.index()] = moments.mean(state);
      top[state.index()] = moments.mean(state) + REACH * Math.sqrt(moments.variance(state));
    }
    coefficients.enterPiece(from);
    double cells = 1;
    for (int a = 0; a < lattice.dimension(); a++) {
      int i = lattice.stateOf(a);
      cells *=
          1
              + reach(a, 1, mean, top[i] - mean[i] + 6)
              + reach(a, -1, mean, Math.min(mean[i], top[i] - mean[i] + 6));
    }
    states = Math.max(states, cells);
    for (double time = from; time < to; ) {
      agenda = agenda == null ? new Agenda(chain.blueprint().events(), from) : agenda;
      for (Event event : agenda.leave(time)) {
        work += cells * PER_OUTCOME * outcomes(event);
      }
      double end = Math.min(agenda.clearUntil(time, to), coefficients.enterPiece(time));
      coefficients.moveTo((time + end) / 2);
      double typical = total(mean) * (end - time);
      double most = Math.max(typical, total(top) * (end - time));
      work += sliceWork(cells, lattice, most, coefficients.anyMoves());
      fits &= cells <= Generator.maxCells(chain.blueprint(), lattice, coefficients.anyMoves());
      time = end;
    }
  }

  /** Roughly how many states an event leads to from each one. */
  private static double outcomes(Event event) {
    if (!(event instanceof Event.Sample sample)) {
      return 1;
    }
    double fewer = Math.min(sample.drawn(), sample.population() - sample.drawn());
    double each = 1 + Math.min(fewer, REACH * Math.sqrt(fewer));
    double outcomes = 1;
    for (int group = 1; group <= sample.groups().size(); group++) {
      outcomes *= (each + group - 1) / group;
    }
    return outcomes;
  }

  /** Adds a run of some length at the rates of one time, with these moments throughout. */
  public void addAtRest(double time, double length, Moments moments) {
    var still = new ExactCost(chain.frozenAt(time));
    still.add(0, length, moments);
    work += still.work;
    states = Math.max(states, still.states);
    fits &= still.fits;
  }

  /**
   * How far the box extends one way along a coordinate, or to a nearby capacity if there is one.
   */
  private double reach(int coordinate, int sign, double[] mean, double open) {
    int i = lattice.stateOf(coordinate);
    double[] state = mean.clone();
    for (int steps = 0; lattice.dimension() > 1 && open < WALL_SEARCH && steps < open; steps++) {
      state[i] = Math.rint(mean[i]) + sign * steps;
      boolean goesOn = false;
      for (int r = 0; r < rates.length && !goesOn; r++) {
        goesOn =
            sign * lattice.moves().get(lattice.moveOf(r))[coordinate] > 0
                && rates[r].value(state) > 1e-12;
      }
      if (!goesOn && steps > 0) {
        return Math.min(open, steps + 3);
      }
    }
    return open;
  }

  private double total(double[] state) {
    double total = 0;
    for (Formula formula : rates) {
      double rate = formula.value(state);
      total += rate > 0 && Double.isFinite(rate) ? rate : 0;
    }
    return total;
  }

  /** Roughly the seconds needed on one core. */
  public double seconds() {
    return work / Budget.OPERATIONS_PER_SECOND;
  }

  /** Roughly the most states held at once. */
  public double states() {
    return states;
  }

  /** Whether the states fit in the memory that the method allows itself. */
  public boolean fitsInMemory() {
    return fits;
  }
}
