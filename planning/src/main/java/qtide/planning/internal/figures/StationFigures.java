package qtide.planning.internal.figures;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import qtide.planning.Measure;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.waits.DeclaredStations;
import qtide.profiles.Grid;
import qtide.profiles.Table;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.Figure;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.Ratio;

/**
 * One declared station through a grid.
 *
 * @param intervals the totals of each interval
 * @param standardErrors by interval, if they were simulated
 */
public record StationFigures(
    Station station, List<IntervalTotals> intervals, Map<Measure, double[]> standardErrors) {
  /** The measures that a table shows, in order. */
  public static final List<Measure> COLUMNS =
      List.of(
          Measure.OFFERED, Measure.P_WAIT, Measure.SERVICE_LEVEL, Measure.ASA, Measure.OCCUPANCY);

  /** Those of each station in turn; none if the trajectory has no waits. */
  public static List<StationFigures> of(Chain chain, Trajectory path) {
    var all = new ArrayList<StationFigures>();
    for (Station station : chain.blueprint().declaredStations()) {
      if (path.atEndOf(0).hasFates()) {
        all.add(of(station, all.size(), path));
      }
    }
    return all;
  }

  private static StationFigures of(Station station, int number, Trajectory path) {
    Grid grid = path.grid();
    Centre centre = DeclaredStations.centreOf(station);
    var intervals = new ArrayList<IntervalTotals>();
    var errors = new EnumMap<Measure, double[]>(Measure.class);
    for (int i = 0; i < grid.size(); i++) {
      Moments moments = path.atEndOf(i);
      IntervalTotals totals = DeclaredStations.totals(station, number, moments);
      totals.setLoad(centre, grid.start(i), grid.end(i));
      totals.set(Count.CALLS, totals.get(Count.OFFERED));
      totals.set(Level.MEAN_SYSTEM, moments.mean(station.state()));
      totals.set(Level.VAR_SYSTEM, moments.variance(station.state()));
      intervals.add(totals);
      if (path.standardErrorsAtEndOf(i).isPresent()) {
        IntervalTotals noise =
            DeclaredStations.totals(station, number, path.standardErrorsAtEndOf(i).get());
        for (Measure measure : COLUMNS) {
          errors.computeIfAbsent(measure, unused -> new double[grid.size()])[i] =
              error(figure(measure), totals, noise);
        }
      }
    }
    return new StationFigures(station, intervals, errors);
  }

  private static double error(Figure figure, IntervalTotals totals, IntervalTotals noise) {
    if (Double.isNaN(figure.of(totals))) {
      return Double.NaN;
    }
    return figure instanceof Ratio ratio
        ? ratio.numerator(noise) / ratio.denominator(totals)
        : figure.of(noise);
  }

  private static Figure figure(Measure measure) {
    return ForecastColumns.figure(measure, ServiceLevelRule.OFFERED);
  }

  /** The name of a measure's column. */
  public String column(Measure measure) {
    return (measure == Measure.OFFERED ? "visits" : measure.label()) + "_" + station.name();
  }

  public double[] values(Measure measure) {
    return intervals.stream().mapToDouble(figure(measure)::of).toArray();
  }

  /** Adds the {@link #COLUMNS}. */
  public void addTo(Table.Builder table) {
    COLUMNS.forEach(measure -> table.numbers(column(measure), values(measure)));
  }

  /** Adds their standard errors, if there are any. */
  public void addErrorsTo(Table.Builder table) {
    for (Measure measure : COLUMNS) {
      double[] errors = standardErrors.get(measure);
      if (errors != null) {
        table.numbers("se_" + column(measure), errors);
      }
    }
  }

  /** The station as a queue's day, which never closes. The settings are those that ran. */
  public DayFigures asDay(Grid grid, Settings settings, Remarks remarks) {
    Set<Measure> measures =
        EnumSet.of(
            Measure.CALLS,
            Measure.AGENTS,
            Measure.MEAN_SYSTEM,
            Measure.VAR_SYSTEM,
            Measure.ABANDONED,
            Measure.ABANDON_RATE,
            Measure.AVG_QUEUE);
    measures.addAll(COLUMNS);
    return new DayFigures(
        grid,
        settings.withAnswerWithin(station.answerWithin()),
        settings.method().label(),
        ServiceLevelRule.OFFERED,
        intervals,
        new TreeMap<>(),
        measures,
        standardErrors,
        remarks);
  }
}
