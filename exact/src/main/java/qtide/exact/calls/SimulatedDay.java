package qtide.exact.calls;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.IntervalMeasure;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.Figure;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Ratio;

/** Estimates for each interval of a grid. Ratios are ratios of totals over the replications. */
public final class SimulatedDay {
  private final Grid grid;
  private final List<IntervalSamples> intervals;
  private final Map<Integer, IntervalSamples> gaps;
  private final boolean hasServiceLevel;
  private final int replications;

  SimulatedDay(
      Grid grid,
      List<IntervalSamples> intervals,
      Map<Integer, IntervalSamples> gaps,
      boolean hasServiceLevel,
      int replications) {
    this.replications = replications;
    this.gaps = gaps;
    this.grid = grid;
    this.intervals = intervals;
    this.hasServiceLevel = hasServiceLevel;
  }

  /** How many replications the estimates rest on. */
  public int replications() {
    return replications;
  }

  public Grid grid() {
    return grid;
  }

  public Estimate estimate(IntervalMeasure measure, int interval) {
    Figure figure = Figure.behind(measure);
    return new Estimate(figure.of(totals(interval)), standardError(figure, interval));
  }

  /** An interval's mean counts and levels. */
  public IntervalTotals totals(int interval) {
    IntervalTotals totals = intervals.get(interval).totals();
    if (!hasServiceLevel) {
      totals.set(Count.SERVED_IN_TIME, Double.NaN);
    }
    return totals;
  }

  /** NaN where the figure is undefined. */
  public double standardError(Figure figure, int interval) {
    return figure instanceof Ratio ratio && ratio.needsThreshold() && !hasServiceLevel
        ? Double.NaN
        : intervals.get(interval).standardError(figure);
  }

  /** The totals of the gap or the end after an interval. */
  public IntervalTotals after(int interval) {
    return Objects.requireNonNull(gaps.get(interval)).totals();
  }

  /** One value for each interval; NaN where it is undefined. */
  public double[] values(IntervalMeasure measure) {
    double[] values = new double[grid.size()];
    Arrays.setAll(values, interval -> estimate(measure, interval).value());
    return values;
  }

  public double[] standardErrors(IntervalMeasure measure) {
    double[] errors = new double[grid.size()];
    Arrays.setAll(errors, interval -> estimate(measure, interval).standardError());
    return errors;
  }

  /** A quantile of the number in system at the end of each interval. */
  public double[] systemQuantiles(double probability) {
    double[] quantiles = new double[grid.size()];
    Arrays.setAll(quantiles, interval -> intervals.get(interval).systemQuantile(probability));
    return quantiles;
  }
}
