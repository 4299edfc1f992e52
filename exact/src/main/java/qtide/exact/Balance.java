package qtide.exact;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The stationary law of a chain whose jumps out of a box are left out, by the elimination of
 * Grassmann, Taksar and Heyman on a banded matrix. It never subtracts, so even the far tails are
 * accurate, and a chain that settles slowly costs no more than any other.
 */
final class Balance {
  /** The numbers that the band may hold: about 100 MB. */
  private static final double MAX_NUMBERS = 1.2e7;

  private static final double LARGE = 1e100;

  private final Generator generator;
  private final int cells;
  private final int band;

  /** The row of each cell. The widest coordinate runs slowest, which keeps the band narrow. */
  private final int[] rows;

  /** The rate from row i to row j, at {@code i * (2 band + 1) + band + j - i}. */
  private final double[] rates;

  private final BitSet reached = new BitSet();

  private Balance(Generator generator, Lattice lattice) {
    this.generator = generator;
    Box box = generator.box();
    cells = box.cells();
    int[] strides = strides(box);
    band = (int) band(box, lattice);
    rows = new int[cells];
    int[] first = box.firstPoint();
    int[] point = box.firstPoint();
    for (int cell = 0; cell < cells; cell++, box.next(point)) {
      for (int a = 0; a < point.length; a++) {
        rows[cell] += (point[a] - first[a]) * strides[a];
      }
    }
    rates = new double[cells * (2 * band + 1)];
  }

  /** The masses by cell, or null unless every cell that the start leads to also leads back. */
  static double @Nullable [] solve(Generator generator, Lattice lattice, int start) {
    var balance = new Balance(generator, lattice);
    balance.fillFrom(start);
    double[] out = balance.eliminate();
    return out == null ? null : balance.masses(out);
  }

  /** The operations needed on a box, or infinity if they need too much memory. */
  static double work(Box box, Lattice lattice) {
    double band = box.size() > MAX_NUMBERS ? MAX_NUMBERS : band(box, lattice);
    return box.size() * (2 * band + 1) > MAX_NUMBERS
        ? Double.POSITIVE_INFINITY
        : box.size() * (2 * band * band + 1000);
  }

  private static int[] strides(Box box) {
    int[] strides = new int[box.dimension()];
    Arrays.fill(strides, 1);
    for (int a = 0; a < strides.length; a++) {
      for (int b = 0; b < strides.length; b++) {
        boolean faster = box.width(b) < box.width(a) || (box.width(b) == box.width(a) && b < a);
        strides[a] *= faster ? box.width(b) : 1;
      }
    }
    return strides;
  }

  private static double band(Box box, Lattice lattice) {
    int[] strides = strides(box);
    double band = 0;
    for (int[] move : lattice.moves()) {
      double offset = 0;
      for (int a = 0; a < move.length; a++) {
        offset += (double) move[a] * strides[a];
      }
      band = Math.max(band, Math.abs(offset));
    }
    return Math.min(band, box.size());
  }

  private int at(int from, int to) {
    return from * (2 * band + 1) + band + to - from;
  }

  private void fillFrom(int start) {
    var waiting = new ArrayDeque<Integer>();
    waiting.add(start);
    reached.set(rows[start]);
    while (!waiting.isEmpty()) {
      int cell = waiting.remove();
      for (int move = 0; move < generator.moves(); move++) {
        int landing = generator.landings(move)[cell];
        if (landing < cells && generator.rates(move)[cell] > 0) {
          rates[at(rows[cell], rows[landing])] += generator.rates(move)[cell];
          if (!reached.get(rows[landing])) {
            reached.set(rows[landing]);
            waiting.add(landing);
          }
        }
      }
    }
  }

  /** Removes the rows from the last down, and returns each one's rate to the rows before it. */
  private double @Nullable [] eliminate() {
    double[] out = new double[cells];
    int first = reached.nextSetBit(0);
    for (int k = reached.length() - 1; k > first; k = reached.previousSetBit(k - 1)) {
      int low = Math.max(first, k - band);
      int from = at(k, low);
      for (int j = 0; j < k - low; j++) {
        out[k] += rates[from + j];
      }
      if (!(out[k] > 0)) {
        return null;
      }
      for (int i = low; i < k; i++) {
        double share = rates[at(i, k)] / out[k];
        int to = at(i, low);
        for (int j = 0; share > 0 && j < k - low; j++) {
          rates[to + j] += share * rates[from + j];
        }
      }
    }
    return out;
  }

  private double @Nullable [] masses(double[] out) {
    double[] byRow = new double[cells];
    int first = reached.nextSetBit(0);
    byRow[first] = 1;
    int firstHeld = first;
    for (int k = reached.nextSetBit(first + 1); k >= 0; k = reached.nextSetBit(k + 1)) {
      boolean fed = false;
      for (int i = Math.max(first, k - band); i < k; i++) {
        byRow[k] += byRow[i] * rates[at(i, k)] / out[k];
        fed |= rates[at(i, k)] > 0;
      }
      if (!fed) {
        return null;
      }
      double peak = byRow[k];
      for (int i = firstHeld; peak > LARGE && i <= k; i++) {
        byRow[i] /= peak;
        firstHeld += i == firstHeld && byRow[i] == 0 ? 1 : 0;
      }
    }
    double total = Arrays.stream(byRow).sum();
    double[] masses = new double[cells];
    Arrays.setAll(masses, cell -> byRow[rows[cell]] / total);
    return Double.isFinite(total) ? masses : null;
  }
}
