package qtide.limits.internal.blocks;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Conditions;
import qtide.ratefunctions.internal.Expr;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Layout;

/** What the marginal closure knows of a function of the state at one instant. Not thread-safe. */
public abstract sealed class Average permits Average.OfBlock, Average.OfState, MixedAverage {
  public double mean;

  /** With each state. */
  public final double[] covariances;

  // Bounds on the value.
  public double least = Double.NEGATIVE_INFINITY;
  public double most = Double.POSITIVE_INFINITY;

  Average(int states) {
    covariances = new double[states];
  }

  /** Takes the coefficients' current values, in a new piece or further on in the same one. */
  public void refresh(boolean newPiece) {}

  /** Takes the blocks' current laws, and returns about the operations that this took. */
  public abstract double update(double[] moments);

  /** Its mean on each cell of a block whose states it reads. For another block, null. */
  public double @Nullable [] given(BlockLaw law) {
    return null;
  }

  public abstract double variance();

  /** A state that has no law, or with the index -1 the constant 1. */
  static final class OfState extends Average {
    final int state;
    private final Layout layout;

    OfState(int state, Layout layout) {
      super(layout.states());
      this.state = state;
      this.layout = layout;
      mean = 1;
      least = state < 0 ? 1 : 0;
      most = state < 0 ? 1 : Double.POSITIVE_INFINITY;
    }

    @Override
    public double update(double[] moments) {
      if (state >= 0) {
        mean = moments[state];
        Arrays.setAll(covariances, j -> moments[layout.pair(state, j)]);
      }
      return covariances.length;
    }

    @Override
    public double variance() {
      return state < 0 ? 0 : covariances[state];
    }
  }

  /** A function of one block's states, which is summed over its law. */
  public static final class OfBlock extends Average {
    public final BlockLaw law;

    /** Those of its regression on the block. */
    final double[] slopes;

    /** The cells where it is not finite. They count as zero, since the chain may never be there. */
    public final BitSet undefined = new BitSet();

    double[] table = {};
    private int[][] cells = {};
    private final Formula formula;
    private final boolean readsTime;
    private final double[] state;
    private boolean moves;
    private double work;

    OfBlock(Expr expr, BlockLaw law, Coefficients coefficients, int states) {
      super(states);
      this.law = law;
      formula = new Formula(expr, coefficients);
      readsTime = Conditions.readsTime(expr);
      slopes = new double[law.states.length];
      state = new double[states];
    }

    /** Whether it is zero on a cell, which need not be listed, all through the current piece. */
    boolean vanishesAt(int[] cell) {
      for (int k = 0; k < cell.length; k++) {
        state[law.states[k]] = cell[k];
      }
      return !moves && formula.value(state) == 0;
    }

    @Override
    public void refresh(boolean newPiece) {
      moves = newPiece ? formula.moves() : moves;
      if (moves || (newPiece && (readsTime || cells != law.block.cells))) {
        cells = law.block.cells;
        table = table.length == cells.length ? table : new double[cells.length];
        undefined.clear();
        least = Double.POSITIVE_INFINITY;
        most = Double.NEGATIVE_INFINITY;

        for (int c = 0; c < table.length; c++) {
          table[c] = formula.value(law.block.place(c, state));
          if (!Double.isFinite(table[c])) {
            undefined.set(c);
            table[c] = 0;
          }
          least = Math.min(least, table[c]);
          most = Math.max(most, table[c]);
        }
        work += 15.0 * table.length * formula.size();
      }
    }

    @Override
    public double update(double[] moments) {
      mean = law.mean(table);
      // A block that holds every state needs no regression on it.
      if (slopes.length < covariances.length) {
        for (int k = 0; k < slopes.length; k++) {
          covariances[law.states[k]] = law.meanOfProduct(table, law.deviations[k]);
        }
        law.extend(covariances, moments, slopes);
      }
      double done = work + 3.0 * (1 + slopes.length) * (table.length + covariances.length);
      work = 0;
      return done;
    }

    @Override
    public double @Nullable [] given(BlockLaw other) {
      return other.equals(law) ? table : null;
    }

    @Override
    public double variance() {
      return law.meanOfProduct(table, table) - mean * mean;
    }
  }
}
