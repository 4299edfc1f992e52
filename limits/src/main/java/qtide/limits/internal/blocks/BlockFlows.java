package qtide.limits.internal.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.Transition;

/**
 * The forward equation of one block. A transition moves it at its mean rate given the cell: the
 * rate itself if it reads this block alone, and its regression on the block if it reads only
 * others. Each jump's rates are then scaled to its mean rate, so what leaves one block arrives in
 * the next. Not thread-safe.
 */
public final class BlockFlows {
  /** A greater scale would only make a law stiff that has next to no mass where it can move. */
  private static final double MAX_SCALE = 10;

  public final BlockLaw law;
  private final Layout layout;
  private final List<Move> moves = new ArrayList<>();
  private final double[] covariances;
  private final double[] slopes;
  private final boolean alone;
  private boolean crowded;
  private boolean strained;

  /** The transitions that make one jump in this block. */
  private final class Move implements Block.Passage {
    final int[] jump;
    final List<Transition> transitions = new ArrayList<>();
    final List<Averages.Weighted> rates = new ArrayList<>();

    /** A jump that has no cell to land on stays where it is. */
    int[] landings = {};

    int[] unlisted = {};
    int[] impossible = {};
    double[] rate = {};
    double scale = 1;

    /** Whether all its rates read this block alone. */
    boolean own = true;

    Move(int[] jump) {
      this.jump = jump;
    }

    @Override
    public int[] sizes() {
      return jump;
    }

    @Override
    public boolean mayLeave(int[] cell) {
      for (Averages.Weighted one : rates) {
        if (!(one.shape() instanceof Average.OfBlock own
            && own.law.equals(law)
            && own.vanishesAt(cell))) {
          return true;
        }
      }
      return false;
    }
  }

  public BlockFlows(BlockLaw law, Layout layout) {
    this.law = law;
    this.layout = layout;
    covariances = new double[layout.states()];
    slopes = new double[law.states.length];
    alone = slopes.length == layout.states();
  }

  /** Takes a transition that moves some of the block's states. */
  public void add(Transition transition, Averages.Weighted rate) {
    int[] jump = Block.cellOf(law.states, transition.jump(layout.states()));
    Move move = moves.stream().filter(old -> Arrays.equals(old.jump, jump)).findAny().orElse(null);
    if (move == null) {
      move = new Move(jump);
      moves.add(move);
    }
    move.transitions.add(transition);
    move.rates.add(rate);
    move.own &= rate.shape() instanceof Average.OfBlock part && part.law.equals(law);
    if (rate.shape() instanceof MixedAverage mixed) {
      mixed.tabulateOn(law);
    }
  }

  public List<? extends Block.Passage> passages() {
    return moves;
  }

  /** Takes the cells of a block of the same states. */
  public void moveTo(Block block, Region region) {
    boolean same = block.cells == law.block.cells;
    law.moveTo(block);
    for (Move move : moves) {
      if (!same || move.rate.length == 0) {
        int[] to = block.landings(move.jump, region);
        move.unlisted =
            IntStream.range(0, to.length).filter(c -> to[c] == Block.UNLISTED).toArray();
        move.impossible =
            IntStream.range(0, to.length).filter(c -> to[c] == Block.IMPOSSIBLE).toArray();
        Arrays.setAll(to, c -> to[c] < 0 ? c : to[c]);
        move.landings = to;
        move.rate = new double[to.length];
      }
    }
  }

  /**
   * Adds the derivatives of the masses from an index on, and returns about the operations taken.
   *
   * @param tolerance the share of a jump's flow that may find no cell
   * @param slow a flow that is too slow to matter
   */
  public double flow(double[] result, int first, double tolerance, double slow) {
    crowded = false;
    strained = false;
    double[] masses = law.masses;
    for (Move move : moves) {
      double mean = fill(move);
      double[] rate = move.rate;
      double blocked = 0;
      for (int c : move.unlisted) {
        blocked += masses[c] * rate[c];
        rate[c] = 0;
      }
      double refused = 0;
      for (int c : move.impossible) {
        refused += masses[c] * rate[c];
        rate[c] = 0;
      }
      crowded |= blocked > tolerance * mean + slow;
      move.scale = 1;
      if (!alone && (!move.own || blocked + refused != 0)) {
        reconcile(move, mean, 100 * slow, result);
      }
      law.addFlow(move.scale, rate, move.landings, result, first);
    }
    return (masses.length + 20.0)
        * (4 + 3 * slopes.length + moves.size() * (alone ? 4 : 6 + 2 * slopes.length));
  }

  /** Writes a move's rate on each cell, and returns the mean that it should have. */
  private double fill(Move move) {
    double mean = 0;
    double outside = 0;
    double most = 0;
    boolean varies = false;
    for (int state : law.states) {
      covariances[state] = 0;
    }
    for (Averages.Weighted rate : move.rates) {
      Average shape = rate.shape();
      double weight = rate.weight();
      mean += Math.max(0, rate.mean());
      if (shape.given(law) == null && rate.mean() > 0) {
        outside += rate.mean();
        most += weight * (weight > 0 ? shape.most : shape.least);
        for (int state : law.states) {
          covariances[state] += weight * shape.covariances[state];
          varies |= covariances[state] != 0;
        }
      }
    }
    double[] sum = move.rate;
    if (varies) {
      law.regress(outside, law.slopes(covariances, slopes), 0, most, sum);
    } else {
      Arrays.fill(sum, outside);
    }
    for (Averages.Weighted rate : move.rates) {
      double[] table = rate.shape().given(law);
      if (table != null) {
        double weight = rate.weight();
        for (int c = 0; c < sum.length; c++) {
          sum[c] += Math.max(0, weight * table[c]);
        }
      }
    }
    return mean;
  }

  /**
   * Scales a move to its mean rate. Where its covariance with the block then differs from the
   * regression's, the covariances with other blocks hear of it, so a conserved total gains no
   * variance.
   */
  private void reconcile(Move move, double mean, double slow, double[] result) {
    double actual = law.mean(move.rate);
    move.scale = Math.min(MAX_SCALE, (mean + slow) / (Math.max(0, actual) + slow));
    strained |= mean > 1.01 * move.scale * actual + 1e3 * slow;
    for (int k = 0; k < slopes.length && mean > 0; k++) {
      int j = law.states[k];
      double excess = move.scale * law.meanOfProduct(move.rate, law.deviations[k]);
      for (Averages.Weighted rate : move.rates) {
        excess -= rate.mean() > 0 ? rate.weight() * rate.shape().covariances[j] : 0;
      }
      for (int r = 0; r < move.rates.size(); r++) {
        Transition transition = move.transitions.get(r);
        double share = excess * Math.max(0, move.rates.get(r).mean()) / mean;
        for (int a = 0; a < transition.states().length; a++) {
          result[layout.pair(transition.states()[a], j)] += transition.sizes()[a] * share;
        }
      }
    }
  }

  /** Whether the last flow needed cells that are not listed. */
  public boolean isCrowded() {
    return crowded;
  }

  /** Whether the law had too little mass that could move for the last flow. */
  public boolean isStrained() {
    return strained;
  }

  public double fastestRate() {
    double[] total = new double[law.masses.length];
    for (Move move : moves) {
      for (int c = 0; c < total.length; c++) {
        total[c] += move.scale * move.rate[c];
      }
    }
    double fastest = 0;
    for (double rate : total) {
      fastest = rate > fastest ? rate : fastest;
    }
    return fastest;
  }

  /** Fails if there is mass where a known rate is negative or undefined, or leads below zero. */
  public void requireSound(Blueprint chain, double time, double[] means) {
    // Among other blocks, the closure itself may put a little mass where the chain has none.
    double least = alone ? 1e-10 : 1e-3;
    for (Move move : moves) {
      for (int r = 0; r < move.rates.size(); r++) {
        Averages.Weighted rate = move.rates.get(r);
        Transition transition = move.transitions.get(r);
        Average.OfBlock own =
            rate.shape() instanceof Average.OfBlock part && part.law.equals(law) ? part : null;
        for (int c = 0;
            c < law.masses.length && (own != null || !transition.rate().hasState());
            c++) {
          double value =
              own == null
                  ? rate.weight()
                  : own.undefined.get(c) ? Double.NaN : rate.weight() * own.table[c];
          boolean suspect = move.landings[c] == c || !(value >= 0 && Double.isFinite(value));
          if (suspect && law.masses[c] > least && !(Math.abs(value) < 1e-9)) {
            double[] state = new double[layout.states()];
            // Only this block is known well enough to blame.
            Arrays.fill(state, Double.POSITIVE_INFINITY);
            if (!transition.allows(value, law.block.place(c, state))) {
              Arrays.setAll(state, i -> Math.max(1, Math.rint(means[i])));
              throw chain.fault(transition, value, time, law.block.place(c, state));
            }
          }
        }
      }
    }
  }
}
