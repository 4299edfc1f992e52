package qtide.planning.internal.figures;

import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.Figure;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/**
 * What an engine found, as counts that add up. Ratios are derived from them only when asked for.
 *
 * @param settings those that ran, with no choice left to {@code auto}
 * @param label its name in results, with a suffix if it ran on a stand-in for the true time laws
 * @param rule how the service level is counted
 * @param intervals the totals of each interval of the grid
 * @param closings the totals of the closed time that follows an interval, by that interval
 * @param measures those that this engine reports for this centre
 * @param standardErrors by interval, for the measures that were simulated
 */
public record DayFigures(
    Grid grid,
    Settings settings,
    String label,
    ServiceLevelRule rule,
    List<IntervalTotals> intervals,
    SortedMap<Integer, IntervalTotals> closings,
    Set<Measure> measures,
    Map<Measure, double[]> standardErrors,
    Remarks remarks) {
  public Method method() {
    return settings.method();
  }

  /** A figure of one interval; NaN if it is undefined or not reported. */
  public double get(Measure measure, int interval) {
    return measures.contains(measure)
        ? ForecastColumns.figure(measure, rule).of(intervals.get(interval))
        : Double.NaN;
  }

  /** The same for every interval. */
  public double[] column(Measure measure) {
    double[] column = new double[intervals.size()];
    if (measures.contains(measure)) {
      Figure figure = ForecastColumns.figure(measure, rule);
      Arrays.setAll(column, i -> figure.of(intervals.get(i)));
    } else {
      Arrays.fill(column, Double.NaN);
    }
    return column;
  }

  /** An interval's figures as targets see them. */
  public ToDoubleFunction<Measure> judged(int interval) {
    return judged(intervals.get(interval), measure -> get(measure, interval));
  }

  /**
   * While a network takes calls, its stations' visits count as calls, so that targets hold at a
   * station that is seldom visited too.
   */
  public static ToDoubleFunction<Measure> judged(
      IntervalTotals totals, ToDoubleFunction<Measure> figures) {
    return measure ->
        figures.applyAsDouble(measure) + (measure == Measure.CALLS ? totals.get(Count.ROUTED) : 0);
  }

  /** Whether it is a station with ample agents, who are not counted. */
  public boolean isAmple() {
    return Double.isNaN(intervals.get(0).get(Level.AGENTS));
  }

  /** The counts of all intervals together. */
  public IntervalTotals open() {
    return sum(intervals);
  }

  /** The counts of all closed time together. */
  public IntervalTotals closed() {
    return sum(closings.values());
  }

  /** The counts of open and closed time together. */
  public IntervalTotals all() {
    return sum(List.of(open(), closed()));
  }

  private static IntervalTotals sum(Collection<IntervalTotals> parts) {
    var sum = new IntervalTotals();
    for (IntervalTotals part : parts) {
      sum.add(1, part);
    }
    return sum;
  }

  /** The intervals from {@code first} up to, but not including, {@code last}, with all remarks. */
  public DayFigures slice(int first, int last) {
    var errors = new EnumMap<Measure, double[]>(Measure.class);
    standardErrors.forEach(
        (measure, all) -> errors.put(measure, Arrays.copyOfRange(all, first, last)));
    var closed = new TreeMap<Integer, IntervalTotals>();
    closings
        .subMap(first, last)
        .forEach((interval, totals) -> closed.put(interval - first, totals));
    return new DayFigures(
        grid.slice(first, last),
        settings,
        label,
        rule,
        intervals.subList(first, last),
        closed,
        measures,
        errors,
        remarks);
  }
}
