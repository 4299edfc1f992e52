package qtide.exact;

import java.util.Arrays;
import java.util.BitSet;
import qtide.ratefunctions.State;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Transition;

/**
 * A chain's rates on every cell of a box. A rate that is negative, or that would take a count below
 * zero, is an error only if the chain gets there; until then it counts as zero.
 */
final class Generator {
  /** Smaller rates, of either sign, are rounding errors where they would be faults. */
  private static final double NO_RATE = 1e-12;

  /** Less mass than this on a faulty cell cannot change a result. */
  private static final double NO_MASS = 1e-11;

  private final Blueprint chain;
  private final Lattice lattice;
  private final Box box;
  private final Formula[] rates;
  private final Formula[] tallies;
  private final double[][] states;

  /** For each move, its rate from each cell. */
  private final double[][] out;

  private final int[][] landings;
  private final double[][] tallyValues;

  /** For each move, the cells where one of its transitions is at fault. */
  private final BitSet[] faulty;

  Generator(Blueprint chain, Lattice lattice, Box box, Formula[] rates, Formula[] tallies) {
    this.chain = chain;
    this.lattice = lattice;
    this.box = box;
    this.rates = rates;
    this.tallies = tallies;
    int moves = lattice.moves().size();
    states = new double[box.cells()][chain.states().size()];
    out = new double[moves][box.cells()];
    landings = new int[moves][box.cells()];
    tallyValues = new double[tallies.length][box.cells()];
    faulty = new BitSet[moves];
    Arrays.setAll(faulty, move -> new BitSet());
    int[] point = box.firstPoint();
    for (int cell = 0; cell < box.cells(); cell++, box.next(point)) {
      lattice.toState(point, states[cell]);
      for (int move = 0; move < moves; move++) {
        landings[move][cell] = box.landing(point, lattice.moves().get(move));
      }
    }
    evaluate(true);
  }

  /** The most cells that fit in about 250 MB. */
  static double maxCells(Blueprint chain, Lattice lattice, boolean ratesMove) {
    int numbers = 10 + chain.states().size() + chain.tallies().size() + 3 * lattice.moves().size();
    return 32e6 / (numbers + (ratesMove ? 40 : 0));
  }

  /** Takes the coefficients' current values, for all formulas or for those that move. */
  void evaluate(boolean all) {
    var stale = new BitSet();
    for (int r = 0; r < rates.length; r++) {
      if (all || rates[r].moves()) {
        stale.set(lattice.moveOf(r));
      }
    }
    for (int move = stale.nextSetBit(0); move >= 0; move = stale.nextSetBit(move + 1)) {
      Arrays.fill(out[move], 0);
      faulty[move].clear();
    }
    for (int r = 0; r < rates.length; r++) {
      if (stale.get(lattice.moveOf(r))) {
        addRates(r);
      }
    }
    for (int t = 0; t < tallies.length; t++) {
      boolean changes = all || tallies[t].moves();
      for (int cell = 0; changes && cell < states.length; cell++) {
        boolean same = cell > 0 && tallies[t].support().length == 0;
        tallyValues[t][cell] = same ? tallyValues[t][0] : tallies[t].value(states[cell]);
      }
    }
  }

  private void addRates(int r) {
    Transition transition = chain.transitions().get(r);
    int move = lattice.moveOf(r);
    boolean stateFree = rates[r].support().length == 0;
    double rate = 0;
    for (int cell = 0; cell < states.length; cell++) {
      rate = stateFree && cell > 0 ? rate : rates[r].value(states[cell]);
      if (transition.allows(rate, states[cell])) {
        out[move][cell] += rate;
      } else if (!(Math.abs(rate) < NO_RATE)) {
        faulty[move].set(cell);
      }
    }
  }

  /** Fails if there is mass on a cell where a transition is at fault. */
  void requireSound(double[] masses, double time) {
    for (int r = 0; r < rates.length; r++) {
      BitSet cells = faulty[lattice.moveOf(r)];
      Transition transition = chain.transitions().get(r);
      for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
        double rate = masses[cell] > NO_MASS ? rates[r].value(states[cell]) : 0;
        if (!(Math.abs(rate) < NO_RATE) && !transition.allows(rate, states[cell])) {
          throw chain.fault(transition, rate, time, states[cell]);
        }
      }
    }
  }

  Box box() {
    return box;
  }

  int largestJump() {
    int largest = 1;
    for (int[] move : lattice.moves()) {
      for (int size : move) {
        largest = Math.max(largest, Math.abs(size));
      }
    }
    return largest;
  }

  int moves() {
    return out.length;
  }

  double[] rates(int move) {
    return out[move];
  }

  /** Where a move from each cell lands, as {@link Box#landing} numbers it. */
  int[] landings(int move) {
    return landings[move];
  }

  /** The greatest total rate out of a cell. */
  double fastest() {
    double fastest = 0;
    for (int cell = 0; cell < states.length; cell++) {
      double total = 0;
      for (double[] move : out) {
        total += move[cell];
      }
      fastest = Math.max(fastest, total);
    }
    return fastest;
  }

  /** The mass on the cells from which the chain can jump out by each face. */
  double[] massAtFaces(double[] masses) {
    double[] atFaces = new double[box.faces()];
    for (int move = 0; move < out.length; move++) {
      for (int cell = 0; cell < states.length; cell++) {
        if (landings[move][cell] >= states.length && out[move][cell] > 0) {
          atFaces[landings[move][cell] - states.length] += masses[cell];
        }
      }
    }
    return atFaces;
  }

  int tallies() {
    return tallies.length;
  }

  /** The sum over the cells of a tally's value times a weight. */
  double tally(int tally, double[] weights) {
    double sum = 0;
    for (int cell = 0; cell < states.length; cell++) {
      sum += weights[cell] == 0 ? 0 : weights[cell] * tallyValues[tally][cell];
    }
    return sum;
  }

  /** A state's value on each cell. */
  int[] counts(State state) {
    int[] counts = new int[states.length];
    for (int cell = 0; cell < states.length; cell++) {
      counts[cell] = (int) states[cell][state.index()];
    }
    return counts;
  }
}
