package qtide.exact;

import java.util.ArrayList;
import java.util.Arrays;
import qtide.profiles.Grid;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.internal.Blueprint;

/** Pools batches of paths. The scatter of the batches' own estimates gives the standard errors. */
final class PooledBatches {
  private final Blueprint chain;
  private final PathSums all;
  private final double[][] means;
  private final double[][] scatter;
  private int batches;

  PooledBatches(Blueprint chain, int intervals) {
    this.chain = chain;
    all = new PathSums(chain, intervals);
    means = new double[intervals][PathSums.figures(chain)];
    scatter = new double[intervals][PathSums.figures(chain)];
  }

  void add(PathSums batch) {
    all.addAll(batch);
    batches++;
    for (int interval = 0; interval < means.length; interval++) {
      double[] estimates = batch.estimates(interval);
      for (int i = 0; i < estimates.length; i++) {
        double deviation = estimates[i] - means[interval][i];
        means[interval][i] += deviation / batches;
        scatter[interval][i] += deviation * (estimates[i] - means[interval][i]);
      }
    }
  }

  Trajectory toTrajectory(Grid grid) {
    var moments = new ArrayList<Moments>();
    var errors = new ArrayList<Moments>();
    for (int interval = 0; interval < means.length; interval++) {
      double[] squares = scatter[interval];
      double[] error = new double[squares.length];
      Arrays.setAll(error, i -> Math.sqrt(squares[i] / (batches - 1) / batches));
      moments.add(all.toMoments(chain, all.estimates(interval)));
      errors.add(all.toMoments(chain, error));
    }
    return new Trajectory(grid, moments, errors);
  }
}
