package qtide.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import qtide.profiles.Grid;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.internal.runs.Precision;

/** Pools batches of paths. The scatter of the batches' own estimates gives the standard errors. */
final class PooledBatches {
  private final Blueprint chain;
  private final PathSums all;
  private final double[][] means;
  private final double[][] scatter;

  /** For each fate, the figure of which it is a share or a mean. */
  private final int[] wholes;

  /** As the scatter, for each fate with its whole. */
  private final double[][] jointScatter;

  private final int firstFate;
  private int batches;

  PooledBatches(Blueprint chain, int intervals) {
    this.chain = chain;
    all = new PathSums(chain, intervals);
    means = new double[intervals][PathSums.figures(chain)];
    scatter = new double[intervals][PathSums.figures(chain)];
    firstFate = PathSums.firstFate(chain);
    wholes = new int[PathSums.fates(chain)];
    jointScatter = new double[intervals][wholes.length];
    for (int station = 0; station * Station.FATES < wholes.length; station++) {
      for (Station.Fate fate : Station.Fate.values()) {
        wholes[fate.at(station)] = firstFate + fate.per().at(station);
      }
    }
  }

  void add(PathSums batch) {
    all.addAll(batch);
    batches++;
    for (int interval = 0; interval < means.length; interval++) {
      double[] estimates = batch.estimates(interval);
      for (int k = 0; k < wholes.length; k++) {
        jointScatter[interval][k] +=
            (estimates[firstFate + k] - means[interval][firstFate + k])
                * (estimates[wholes[k]] - means[interval][wholes[k]])
                * (batches - 1)
                / batches;
      }
      for (int i = 0; i < estimates.length; i++) {
        double deviation = estimates[i] - means[interval][i];
        means[interval][i] += deviation / batches;
        scatter[interval][i] += deviation * (estimates[i] - means[interval][i]);
      }
    }
  }

  int paths() {
    return all.paths();
  }

  /** What is known of each service level: of a station with a threshold, where callers came. */
  List<Precision.Row> serviceLevels() {
    var rows = new ArrayList<Precision.Row>();
    List<Station> stations = chain.declaredStations();
    for (int interval = 0; interval < means.length; interval++) {
      double[] squares = scatterGivenWholes(interval);
      for (int k = 0; k < stations.size(); k++) {
        double calls = means[interval][firstFate + Station.Fate.ARRIVED.at(k)];
        if (calls > 0 && !Double.isNaN(stations.get(k).answerWithin())) {
          double error = error(squares[firstFate + Station.Fate.SERVED_IN_TIME.at(k)]);
          rows.add(new Precision.Row(interval, calls, error / calls));
        }
      }
    }
    return rows;
  }

  private double error(double squares) {
    return Math.sqrt(squares / (batches - 1) / batches);
  }

  Trajectory toTrajectory(Grid grid) {
    var moments = new ArrayList<Moments>();
    var errors = new ArrayList<Moments>();
    for (int interval = 0; interval < means.length; interval++) {
      double[] squares = scatterGivenWholes(interval);
      double[] error = new double[squares.length];
      Arrays.setAll(error, i -> error(squares[i]));
      moments.add(all.toMoments(chain, all.estimates(interval)));
      errors.add(all.toMoments(chain, error));
    }
    return new Trajectory(grid, moments, errors);
  }

  /**
   * A ratio errs as its part does after the whole times that ratio is taken off (the delta method).
   */
  private double[] scatterGivenWholes(int interval) {
    double[] squares = scatter[interval].clone();
    for (int k = 0; k < wholes.length; k++) {
      double whole = means[interval][wholes[k]];
      double ratio = whole > 0 ? means[interval][firstFate + k] / whole : 0;
      squares[firstFate + k] =
          Math.max(
              0,
              squares[firstFate + k]
                  + ratio * (ratio * scatter[interval][wholes[k]] - 2 * jointScatter[interval][k]));
    }
    return squares;
  }
}
