package qtide.limits.internal.blocks;

import java.util.Arrays;
import qtide.ratefunctions.internal.Layout;

/** A block's law at one instant, with the sums and regressions over its cells. Not thread-safe. */
public final class BlockLaw {
  /** Added to each variance, which keeps a regression finite where a sum of states has none. */
  private static final double RIDGE = 1e-9;

  public final int[] states;
  private final Layout layout;

  public Block block;
  public double[] masses = {};

  /** Each state's value on each cell, less its mean. */
  public final double[][] deviations;

  private final double[][] values;
  private double[] scratch = {};

  /** The Cholesky factor of the states' covariance. */
  private final double[][] root;

  public BlockLaw(Block block, Layout layout) {
    this.layout = layout;
    this.block = block;
    states = block.states;
    values = new double[states.length][];
    deviations = new double[states.length][];
    root = new double[states.length][states.length];
    moveTo(block);
  }

  /** Takes the cells of a block of the same states. */
  public void moveTo(Block other) {
    block = other;
    masses = other.masses.clone();
    scratch = new double[masses.length];
    for (int k = 0; k < states.length; k++) {
      deviations[k] = new double[masses.length];
      values[k] = new double[masses.length];
      for (int c = 0; c < masses.length; c++) {
        values[k][c] = other.cells[c][k];
      }
    }
  }

  /** Takes the masses from a place in an array, and writes their means and covariances. */
  public void read(double[] source, int from, double[] moments) {
    System.arraycopy(source, from, masses, 0, masses.length);
    for (int j = 0; j < states.length; j++) {
      double mean = mean(values[j]);
      moments[states[j]] = mean;
      double[] value = values[j];
      double[] deviation = deviations[j];
      for (int c = 0; c < value.length; c++) {
        deviation[c] = value[c] - mean;
      }
      for (int i = 0; i <= j; i++) {
        double rest = meanOfProduct(deviations[i], deviation);
        moments[layout.pair(states[i], states[j])] = rest;
        double ridge = RIDGE * (1 + Math.abs(rest));
        for (int k = 0; k < i; k++) {
          rest -= root[i][k] * root[j][k];
        }
        root[j][i] = i < j ? rest / root[i][i] : Math.sqrt(Math.max(0, rest) + ridge);
      }
    }
  }

  /** Four partial sums, because each addition to one sum has to wait for the last. */
  public double mean(double[] table) {
    double[] p = masses;
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int c = 0;
    for (; c + 3 < p.length; c += 4) {
      first += p[c] * table[c];
      second += p[c + 1] * table[c + 1];
      third += p[c + 2] * table[c + 2];
      fourth += p[c + 3] * table[c + 3];
    }
    for (; c < p.length; c++) {
      first += p[c] * table[c];
    }
    return first + second + third + fourth;
  }

  double meanOfProduct(double[] a, double[] b) {
    double[] product = scratch;
    for (int c = 0; c < product.length; c++) {
      product[c] = a[c] * b[c];
    }
    return mean(product);
  }

  /** Adds the derivatives of the masses, from an index on, that one jump at these rates gives. */
  void addFlow(double scale, double[] rates, int[] landings, double[] result, int first) {
    double[] p = masses;
    double[] flow = scratch;
    for (int c = 0; c < flow.length; c++) {
      flow[c] = scale * p[c] * rates[c];
    }
    // In one loop, each cell would wait for what its neighbour had just written.
    for (int c = 0; c < flow.length; c++) {
      result[first + c] -= flow[c];
    }
    for (int c = 0; c < flow.length; c++) {
      result[first + landings[c]] += flow[c];
    }
  }

  /** Writes the slopes of a quantity's regression on the block, given its covariance by state. */
  public double[] slopes(double[] covariances, double[] into) {
    for (int j = 0; j < states.length; j++) {
      into[j] = covariances[states[j]];
      for (int k = 0; k < j; k++) {
        into[j] -= root[j][k] * into[k];
      }
      into[j] /= root[j][j];
    }
    for (int j = states.length - 1; j >= 0; j--) {
      for (int k = j + 1; k < states.length; k++) {
        into[j] -= root[k][j] * into[k];
      }
      into[j] /= root[j][j];
    }
    return into;
  }

  /** Writes a regression's value on each cell, held between two bounds. */
  public void regress(double mean, double[] slopes, double least, double most, double[] into) {
    Arrays.fill(into, mean);
    for (int k = 0; k < states.length; k++) {
      double slope = slopes[k];
      double[] deviation = deviations[k];
      for (int c = 0; c < into.length; c++) {
        into[c] += slope * deviation[c];
      }
    }
    for (int c = 0; c < into.length; c++) {
      into[c] = Math.max(least, Math.min(most, into[c]));
    }
  }

  /**
   * Fills in the covariances of a function of this block with all other states, by its regression.
   *
   * @param covariances holds those with the block's own states
   * @param slopes takes the regression's slopes
   */
  public void extend(double[] covariances, double[] moments, double[] slopes) {
    slopes(covariances, slopes);
    for (int j = 0, own = 0; j < layout.states(); j++) {
      if (own < states.length && states[own] == j) {
        own++;
      } else {
        double sum = 0;
        for (int k = 0; k < states.length; k++) {
          sum += slopes[k] * moments[layout.pair(states[k], j)];
        }
        covariances[j] = sum;
      }
    }
  }
}
