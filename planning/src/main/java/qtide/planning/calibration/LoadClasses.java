package qtide.planning.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import qtide.planning.calibration.History.Figure;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/**
 * The sums that a centre is fitted to: each figure over the intervals of each class of load. Single
 * intervals would not do, because least squares on them favours whatever makes a replay less noisy.
 */
final class LoadClasses {
  private static final int CLASSES = 5;

  /**
   * Each class gets this share of the mean variance besides its own, so that no quiet one rules the
   * fit.
   */
  private static final double SHARED_VARIANCE = 0.25;

  private final History history;
  private final List<Figure> figures;
  private final int days;
  private final int[] classes;

  /** Each sum's rough standard deviation, and what one caller adds to it. */
  private final double[] deviations;

  private final double[] units;

  LoadClasses(History history, List<Figure> figures, int days, Centre centre) {
    this.history = history;
    this.figures = figures;
    this.days = days;
    classes = new int[history.firsts.get(days)];
    Grid grid = history.grid;
    double[] load = new double[classes.length];
    Arrays.setAll(
        load,
        i ->
            history.calls(i)
                * centre.queue().meanHandleTime().at(grid.start(i))
                / centre.servers().agents().integral(grid.start(i), grid.end(i)));
    double all = IntStream.range(0, classes.length).mapToDouble(history::calls).sum();
    double below = 0;
    for (int i :
        IntStream.range(0, classes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> load[row]))
            .toList()) {
      classes[i] = Math.min(CLASSES - 1, (int) (CLASSES * below / all));
      below += history.calls(i);
    }
    deviations = new double[figures.size() * CLASSES];
    units = new double[deviations.length];
    for (int f = 0; f < figures.size(); f++) {
      Figure figure = figures.get(f);
      double[] variances =
          IntStream.range(0, CLASSES).mapToDouble(k -> variance(figure, k)).toArray();
      double shared = SHARED_VARIANCE * Arrays.stream(variances).average().orElseThrow();
      double unit =
          figure == Figure.WAIT
              ? centre.queue().meanHandleTime().average(grid.from(), grid.end(classes.length - 1))
                  / 4
              : 1;
      for (int k = 0; k < CLASSES; k++) {
        units[f * CLASSES + k] = unit;
        deviations[f * CLASSES + k] = Math.sqrt(variances[k] + shared + unit * unit);
      }
    }
  }

  /**
   * That of a class's sum, if its intervals were alike and independent. It only weighs the sums.
   */
  private double variance(Figure figure, int k) {
    int[] rows =
        IntStream.range(0, classes.length)
            .filter(i -> classes[i] == k && !Double.isNaN(history.observed(figure, i)))
            .toArray();
    double perCall =
        IntStream.of(rows).mapToDouble(i -> history.observed(figure, i)).sum()
            / IntStream.of(rows).mapToDouble(history::calls).sum();
    return IntStream.of(rows)
        .mapToDouble(i -> Math.pow(history.observed(figure, i) - perCall * history.calls(i), 2))
        .sum();
  }

  Sums against(List<IntervalTotals> predicted) {
    RealMatrix byDay = MatrixUtils.createRealMatrix(days, deviations.length);
    for (int day = 0; day < days; day++) {
      for (int i : history.rowsOf(day).toArray()) {
        for (int f = 0; f < figures.size(); f++) {
          int sum = f * CLASSES + classes[i];
          byDay.addToEntry(
              day, sum, history.residual(figures.get(f), i, predicted.get(i)) / deviations[sum]);
        }
      }
    }
    return new Sums(byDay);
  }

  /** The residuals of the sums, by day. */
  final class Sums implements Misfit<Sums> {
    private final RealMatrix byDay;

    private Sums(RealMatrix byDay) {
      this.byDay = byDay;
    }

    @Override
    public double[] residuals() {
      return IntStream.range(0, deviations.length)
          .mapToDouble(sum -> Arrays.stream(byDay.getColumn(sum)).sum())
          .toArray();
    }

    @Override
    public double deviance() {
      return Arrays.stream(residuals()).map(each -> each * each).sum();
    }

    @Override
    public double[] changeTo(Sums other) {
      return new ArrayRealVector(residuals())
          .subtract(new ArrayRealVector(other.residuals()))
          .toArray();
    }

    /**
     * Whole days are independent, though their intervals are not. Each sum is also unsure by one
     * caller, so that days which agree by having no hang-ups prove nothing.
     */
    @Override
    public List<RealMatrix> scoreCovariances(RealMatrix jacobian) {
      RealMatrix scores = byDay.multiply(jacobian);
      RealMatrix ofOneCaller = jacobian.copy();
      for (int sum = 0; sum < units.length; sum++) {
        ofOneCaller.setRowVector(
            sum, jacobian.getRowVector(sum).mapMultiply(units[sum] / deviations[sum]));
      }
      double fitted = (double) days / Math.max(1, days - 1);
      return List.of(
          scores
              .transposeMultiply(scores)
              .scalarMultiply(fitted)
              .add(ofOneCaller.transposeMultiply(ofOneCaller)));
    }

    @Override
    public int pieces() {
      return days;
    }
  }
}
