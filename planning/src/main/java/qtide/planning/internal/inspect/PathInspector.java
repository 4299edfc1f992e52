package qtide.planning.internal.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.profiles.Grid;

/**
 * Inspects a simulation.
 *
 * @param paths shows each path, as {@code width} values at the end of each interval of a grid
 * @param states how many of those values, from the first on, are looked at
 */
public record PathInspector(
    BiConsumer<Grid, Consumer<double[]>> paths,
    int replications,
    double start,
    int width,
    int states)
    implements Inspector {
  @Override
  public List<List<Chances>> laws(double[] times) {
    var laws = new ArrayList<List<Chances>>();
    for (int row = 0; row < times.length; row++) {
      laws.add(Stream.generate(Chances::new).limit(states).toList());
    }
    paths.accept(
        through(times),
        path -> {
          for (int row = 0; row < times.length; row++) {
            for (int i = 0; i < states; i++) {
              laws.get(row).get(i).add(Math.round(path[row * width + i]), 1.0 / replications);
            }
          }
        });
    return laws;
  }

  /** The paths are played twice, since the second pass needs their means. */
  @Override
  public List<Covariances> lagged(double[] earlier, double[] later) {
    // A path is seen only at the end of an interval, so the start is taken an instant late.
    double first = start + 1e-9 * (later[0] - start);
    double[] from = Arrays.stream(earlier).map(time -> Math.max(time, first)).toArray();
    double[] stops =
        DoubleStream.concat(Arrays.stream(from), Arrays.stream(later))
            .sorted()
            .distinct()
            .toArray();
    double[] means = new double[stops.length * width];
    paths.accept(
        through(stops), path -> Arrays.setAll(means, i -> means[i] + path[i] / replications));
    double[][][] sums = new double[later.length][states][states];
    double[][][] squares = new double[later.length][states][states];
    paths.accept(
        through(stops),
        path -> {
          Arrays.setAll(path, i -> path[i] - means[i]);
          for (int row = 0; row < later.length; row++) {
            int then = width * Arrays.binarySearch(stops, from[row]);
            int now = width * Arrays.binarySearch(stops, later[row]);
            addProducts(path, now, then, sums[row], squares[row]);
          }
        });
    return IntStream.range(0, later.length)
        .mapToObj(row -> estimate(sums[row], squares[row]))
        .toList();
  }

  private void addProducts(double[] path, int now, int then, double[][] sums, double[][] squares) {
    for (int i = 0; i < states; i++) {
      for (int j = 0; j < states; j++) {
        double product = path[now + i] * path[then + j];
        sums[i][j] += product;
        squares[i][j] += product * product;
      }
    }
  }

  private Covariances estimate(double[][] sums, double[][] squares) {
    for (int i = 0; i < states; i++) {
      for (int j = 0; j < states; j++) {
        double spread = Math.max(0, squares[i][j] - sums[i][j] * sums[i][j] / replications);
        squares[i][j] = Math.sqrt(spread) / (replications - 1);
        sums[i][j] /= replications - 1;
      }
    }
    return new Covariances(sums, squares);
  }

  private Grid through(double[] stops) {
    double[] starts = new double[stops.length];
    Arrays.setAll(starts, i -> i == 0 ? start : stops[i - 1]);
    return Grid.of(starts, stops);
  }
}
