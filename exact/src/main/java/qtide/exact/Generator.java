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

  /** Stands for a rate that is at fault. */
  private static final double FAULT = -1;

  private final Blueprint chain;
  private final Lattice lattice;
  private final Box box;
  private final Formula[] rates;
  private final Formula[] tallies;
  private final int cells;

  /** For each move, its rate from each cell. */
  private final double[][] out;

  private final int[][] landings;
  private final double[][] tallyValues;
  private final double[] scratch;

  /** For each move, the cells where one of its transitions is at fault. */
  private final BitSet[] faulty;

  Generator(Blueprint chain, Lattice lattice, Box box, Formula[] rates, Formula[] tallies) {
    this.chain = chain;
    this.lattice = lattice;
    this.box = box;
    this.rates = rates;
    this.tallies = tallies;
    int moves = lattice.moves().size();
    cells = box.cells();
    out = new double[moves][box.cells()];
    landings = new int[moves][];
    tallyValues = new double[tallies.length][box.cells()];
    scratch = new double[box.cells()];
    faulty = new BitSet[moves];
    Arrays.setAll(faulty, move -> new BitSet());
    Arrays.setAll(landings, move -> box.landings(lattice.moves().get(move), box));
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
      if (all || tallies[t].moves()) {
        lattice.tabulate(box, tallies[t], tallyValues[t]);
      }
    }
  }

  private void addRates(int r) {
    Transition transition = chain.transitions().get(r);
    BitSet varies = lattice.coordinatesOf(rates[r].support());
    for (int k = 0; k < transition.states().length; k++) {
      if (transition.sizes()[k] < 0) {
        varies.or(lattice.coordinatesOf(transition.states()[k]));
      }
    }
    lattice.tabulate(
        box,
        varies,
        (first, step, count, into, at) -> {
          rates[r].valuesAlong(first, step, count, into, at);
          markFaults(transition, first, step, count, into, at);
        },
        scratch);
    double[] sum = out[lattice.moveOf(r)];
    for (int cell = 0; cell < sum.length; cell++) {
      if (scratch[cell] == FAULT) {
        faulty[lattice.moveOf(r)].set(cell);
      } else {
        sum[cell] += scratch[cell];
      }
    }
  }

  /** As {@link Transition#allows} judges them, along a row. */
  private static void markFaults(
      Transition transition, double[] first, double[] step, int count, double[] rates, int at) {
    for (int i = at; i < at + count; i++) {
      rates[i] =
          rates[i] >= 0 && rates[i] < Double.POSITIVE_INFINITY ? rates[i] : refused(rates[i]);
    }
    for (int k = 0; k < transition.states().length; k++) {
      double lands = first[transition.states()[k]] + transition.sizes()[k];
      double slope = step[transition.states()[k]];
      for (int i = 0; i < count && (slope < 0 || lands + slope * i < 0); i++) {
        rates[at + i] = Math.rint(lands + slope * i) < 0 ? refused(rates[at + i]) : rates[at + i];
      }
    }
  }

  private static double refused(double rate) {
    return Math.abs(rate) < NO_RATE ? 0 : FAULT;
  }

  /** Fails if there is mass on a cell where a transition is at fault. */
  void requireSound(double[] masses, double time) {
    for (int r = 0; r < rates.length; r++) {
      BitSet suspects = faulty[lattice.moveOf(r)];
      Transition transition = chain.transitions().get(r);
      for (int cell = suspects.nextSetBit(0); cell >= 0; cell = suspects.nextSetBit(cell + 1)) {
        if (masses[cell] > NO_MASS) {
          double[] state = lattice.stateOf(box, cell);
          double rate = rates[r].value(state);
          if (!transition.allows(rate, state) && refused(rate) == FAULT) {
            throw chain.fault(transition, rate, time, state);
          }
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
    for (int cell = 0; cell < cells; cell++) {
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
      for (int cell = 0; cell < cells; cell++) {
        if (landings[move][cell] >= cells && out[move][cell] > 0) {
          atFaces[landings[move][cell] - cells] += masses[cell];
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
    for (int cell = 0; cell < cells; cell++) {
      sum += weights[cell] == 0 ? 0 : weights[cell] * tallyValues[tally][cell];
    }
    return sum;
  }

  /** A state's value on each cell. */
  int[] counts(State state) {
    double[] values = lattice.valuesOf(state.index(), box, scratch);
    int[] counts = new int[cells];
    for (int cell = 0; cell < cells; cell++) {
      counts[cell] = (int) values[cell];
    }
    return counts;
  }
}
