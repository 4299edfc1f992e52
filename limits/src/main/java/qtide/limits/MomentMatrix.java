package qtide.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import qtide.profiles.InputException;
import qtide.ratefunctions.Dispersion;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Quantity;
import qtide.ratefunctions.internal.Transition;

/**
 * The moment equations as a sparse matrix that turns {@link Expectations} into derivatives. With
 * jumps l, rates f and y the state less its mean, summed over the transitions:
 *
 * <pre>
 * dm_i   = l_i E[f]
 * dS_ij  = l_i E[f y_j] + l_j E[f y_i] + l_i l_j E[f]
 * dK_ijk = l_i E[(f - Ef) y_j y_k] + l_i l_j E[f y_k] + their rotations + l_i l_j l_k E[f]
 * </pre>
 *
 * <p>A transition's {@link Dispersion} multiplies its terms in two and in three jumps.
 *
 * <p>Transitions that share a term are merged, so the cost follows the number of distinct pairs of
 * a moved state and a term, times the number of states (squared, for third moments).
 */
final class MomentMatrix {
  private static final int MAX_ENTRIES = 8_000_000;

  /** An index repeats up to three times in a moment, so each weight is kept in three multiples. */
  private static final int MULTIPLES = 3;

  private final Layout layout;
  private final Expectations expectations;
  private final Coefficients coefficients;
  private final boolean third;
  private final Map<Long, Integer> weightNumbers = new HashMap<>();
  private final List<Share> shares = new ArrayList<>();
  private final double[] weights;

  // For each entry: its row, its column, which weight it has, and that weight's value.
  private int[] rows = new int[64];
  private int[] columns = new int[64];
  private int[] weightOf = new int[64];
  private final double[] entries;

  private int used;

  /** What one coefficient of one transition adds to a weight. */
  private record Share(int weight, int slot, double factor) {}

  MomentMatrix(
      Blueprint chain,
      int order,
      Expectations expectations,
      Coefficients coefficients,
      Layout layout) {
    this.layout = layout;
    this.expectations = expectations;
    this.coefficients = coefficients;
    third = order == 3;
    requireRoom(chain);
    for (Transition transition : chain.transitions()) {
      for (var term : expectations.termsOf(transition.rate(), transition.label()).entrySet()) {
        addTerm(transition, term.getKey(), coefficients.slotOf(term.getValue()));
      }
    }
    int row = layout.size(order);
    for (Quantity tally : chain.tallies()) {
      for (var term : expectations.termsOf(tally.expr(), tally.label()).entrySet()) {
        addShare(row, term.getKey(), coefficients.slotOf(term.getValue()), 1);
      }
      row++;
    }
    weights = new double[MULTIPLES * weightNumbers.size()];
    entries = new double[used];
  }

  /** Counts the entries of a large chain before any memory is spent on them. */
  private void requireRoom(Blueprint chain) {
    double each = layout.states() + (third ? layout.pairCount() : 0);
    if (each < 1000) {
      return;
    }
    var drifts = new HashSet<List<Integer>>();
    for (Transition transition : chain.transitions()) {
      for (int term : expectations.termsOf(transition.rate(), transition.label()).keySet()) {
        for (int moved : transition.states()) {
          if (term != expectations.constantTerm()) {
            drifts.add(List.of(moved, term));
          }
        }
      }
    }
    if (each * Math.max(drifts.size(), layout.states()) > MAX_ENTRIES) {
      throw tooLarge();
    }
  }

  private InputException tooLarge() {
    return new InputException(
        "this chain's moment equations have over "
            + MAX_ENTRIES
            + " terms; use the method "
            + (third ? "adjusted" : "simulate"));
  }

  int size() {
    return entries.length;
  }

  private void addTerm(Transition transition, int term, int slot) {
    int[] moved = transition.states();
    int[] l = transition.sizes();
    Dispersion noise = transition.dispersion();
    boolean varies = term != expectations.constantTerm();
    for (int a = 0; a < moved.length; a++) {
      if (addShare(moved[a], term, slot, l[a]) && varies) {
        spreadDrift(moved[a], term);
      }
      for (int b = a; b < moved.length; b++) {
        double square = (double) l[a] * l[b];
        if (addShare(layout.pair(moved[a], moved[b]), term, slot, square * noise.second())
            && varies
            && third) {
          spreadNoise(moved[a], moved[b], term);
        }
        for (int c = b; third && c < moved.length; c++) {
          addShare(
              layout.triple(moved[a], moved[b], moved[c]),
              term,
              slot,
              square * l[c] * noise.third());
        }
      }
    }
  }

  /** Adds to the weight of E[term] in a row, and returns whether that weight is new. */
  private boolean addShare(int row, int term, int slot, double factor) {
    int fresh = weightNumbers.size();
    Integer known = weightNumbers.putIfAbsent(row * 1_000_003L + term, fresh);
    shares.add(new Share(known == null ? fresh : known, slot, factor));
    if (known == null) {
      addEntry(row, 0, expectations.mean(term));
    }
    return known == null;
  }

  private void spreadDrift(int i, int term) {
    for (int j = 0; j < layout.states(); j++) {
      addEntry(layout.pair(i, j), same(i, j), expectations.withState(term, j));
      for (int k = 0; third && k <= j; k++) {
        addEntry(
            layout.triple(i, j, k), same(i, j) + same(i, k), expectations.withPair(term, j, k));
      }
    }
  }

  private void spreadNoise(int i, int j, int term) {
    for (int k = 0; k < layout.states(); k++) {
      addEntry(layout.triple(i, j, k), same(k, i) + same(k, j), expectations.withState(term, k));
    }
  }

  private static int same(int i, int j) {
    return i == j ? 1 : 0;
  }

  /** An entry that has the newest weight, taken once more for each repeat. */
  private void addEntry(int row, int repeats, int column) {
    if (used == rows.length) {
      if (used >= MAX_ENTRIES) {
        throw tooLarge();
      }
      int room = Math.min(2 * used, MAX_ENTRIES);
      rows = Arrays.copyOf(rows, room);
      columns = Arrays.copyOf(columns, room);
      weightOf = Arrays.copyOf(weightOf, room);
    }
    rows[used] = row;
    columns[used] = column;
    weightOf[used++] = MULTIPLES * (weightNumbers.size() - 1) + repeats;
  }

  /** Takes the coefficients' current values. */
  void refresh() {
    Arrays.fill(weights, 0);
    for (int i = 0; i < shares.size(); i++) {
      Share share = shares.get(i);
      weights[MULTIPLES * share.weight] += share.factor * coefficients.get(share.slot);
    }
    for (int i = 0; i < weights.length; i += MULTIPLES) {
      weights[i + 1] = 2 * weights[i];
      weights[i + 2] = 3 * weights[i];
    }
    for (int e = 0; e < entries.length; e++) {
      entries[e] = weights[weightOf[e]];
    }
  }

  void multiply(double[] expected, double[] result) {
    for (int e = 0; e < entries.length; e++) {
      result[rows[e]] += entries[e] * expected[columns[e]];
    }
  }

  /** The drift of each mean, and the sum of the sizes of its parts. */
  void drift(double[] expected, double[] net, double[] gross) {
    Arrays.fill(net, 0);
    Arrays.fill(gross, 0);
    for (int e = 0; e < entries.length; e++) {
      if (rows[e] < net.length) {
        double part = entries[e] * expected[columns[e]];
        net[rows[e]] += part;
        gross[rows[e]] += Math.abs(part);
      }
    }
  }
}
