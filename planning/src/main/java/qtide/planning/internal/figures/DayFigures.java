package qtide.planning.internal.figures;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/**
 * What an engine found, as counts that add up. Ratios are derived from them only when asked for.
 *
 * @param method the method that ran
 * @param label its name in results, with a suffix if it ran on a stand-in for the true time laws
 * @param intervals the totals of each interval of the grid
 * @param measures those that this engine reports for this centre
 * @param standardErrors by interval, for the measures that were simulated
 */
public record DayFigures(
    Grid grid,
    Method method,
    String label,
    List<IntervalTotals> intervals,
    Set<Measure> measures,
    Map<Measure, double[]> standardErrors,
    Remarks remarks) {
  /** A figure of one interval; NaN if it is undefined or not reported. */
  public double get(Measure measure, int interval) {
    return measures.contains(measure)
        ? ForecastColumns.figure(measure).of(intervals.get(interval))
        : Double.NaN;
  }

  /** The counts of all intervals together. */
  public IntervalTotals sum() {
    var sum = new IntervalTotals();
    for (IntervalTotals interval : intervals) {
      sum.add(1, interval);
    }
    return sum;
  }

  /** The intervals from {@code first} up to, but not including, {@code last}, with all remarks. */
  public DayFigures slice(int first, int last) {
    var errors = new EnumMap<Measure, double[]>(Measure.class);
    standardErrors.forEach(
        (measure, all) -> errors.put(measure, Arrays.copyOfRange(all, first, last)));
    return new DayFigures(
        grid.slice(first, last),
        method,
        label,
        intervals.subList(first, last),
        measures,
        errors,
        remarks);
  }
}
