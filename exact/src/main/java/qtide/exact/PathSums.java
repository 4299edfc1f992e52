package qtide.exact;

import java.util.Arrays;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Station;

/** Running means and sums of products of deviations, over paths, for each interval (Welford). */
final class PathSums implements PathRecord {
  private final int states;
  private final int outputs;
  private final int pairs;
  private final int values;

  /**
   * For each interval: means of states, outputs, tallies and fates; then state pairs; then outputs.
   */
  private final double[][] sums;

  private final double[] deviations;
  private double paths;

  PathSums(Blueprint chain, int intervals) {
    states = chain.states().size();
    outputs = chain.outputs().size();
    pairs = states * (states + 1) / 2;
    values = firstFate(chain) + fates(chain);
    sums = new double[intervals][figures(chain)];
    deviations = new double[values];
  }

  static int figures(Blueprint chain) {
    int states = chain.states().size();
    return states * (states + 3) / 2
        + 2 * chain.outputs().size()
        + chain.tallies().size()
        + fates(chain);
  }

  static int firstFate(Blueprint chain) {
    return chain.states().size() + chain.outputs().size() + chain.tallies().size();
  }

  static int fates(Blueprint chain) {
    return Station.FATES * chain.declaredStations().size();
  }

  @Override
  public void beginPath() {
    paths++;
  }

  @Override
  public void add(int interval, double[] seen) {
    blend(sums[interval], seen, 1);
  }

  void addAll(PathSums other) {
    paths += other.paths;
    for (int interval = 0; interval < sums.length; interval++) {
      blend(sums[interval], other.sums[interval], other.paths);
      for (int i = values; i < sums[interval].length; i++) {
        sums[interval][i] += other.sums[interval][i];
      }
    }
  }

  private void blend(double[] sum, double[] means, double weight) {
    for (int i = 0; i < values; i++) {
      deviations[i] = means[i] - sum[i];
      sum[i] += deviations[i] * weight / paths;
    }
    double factor = weight * (paths - weight) / paths;
    int next = values;
    for (int j = 0; j < states; j++) {
      for (int i = 0; i <= j; i++) {
        sum[next++] += factor * deviations[i] * deviations[j];
      }
    }
    for (int i = states; i < states + outputs; i++) {
      sum[next++] += factor * deviations[i] * deviations[i];
    }
  }

  /** An interval's means and unbiased covariances. */
  double[] estimates(int interval) {
    double[] estimates = sums[interval].clone();
    for (int i = values; i < estimates.length; i++) {
      estimates[i] /= paths - 1;
    }
    return estimates;
  }

  /** Sorts figures that are laid out as {@link #estimates} are. */
  Moments toMoments(Blueprint chain, double[] figures) {
    double[] ofStates = Arrays.copyOf(figures, states + pairs);
    System.arraycopy(figures, values, ofStates, states, pairs);
    double[] ofOutputs = new double[2 * outputs];
    for (int i = 0; i < outputs; i++) {
      ofOutputs[2 * i] = figures[states + i];
      ofOutputs[2 * i + 1] = figures[values + pairs + i];
    }
    double[] tallies = Arrays.copyOfRange(figures, states + outputs, values);
    return new Moments(chain, ofStates, ofOutputs, tallies, false, 0);
  }

  int paths() {
    return (int) paths;
  }
}
