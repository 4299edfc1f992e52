package qtide.planning;

import java.util.Arrays;
import java.util.List;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.profiles.Grid;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.Ratio;

/** What happens to one queue, interval by interval. An undefined figure is NaN. Immutable. */
public final class Forecast implements Result {
  private final DayFigures figures;
  private final TimeAxis axis;

  /** For Qtide's own planners; not promised. */
  public Forecast(DayFigures figures, TimeAxis axis) {
    this.figures = figures;
    this.axis = axis;
  }

  /** For Qtide's own planners; not promised. */
  public DayFigures figures() {
    return figures;
  }

  @Override
  public Grid grid() {
    return figures.grid();
  }

  @Override
  public String method() {
    return figures.label();
  }

  /** A figure of one interval, counted from zero. */
  public double get(Measure measure, int interval) {
    return figures.get(measure, interval);
  }

  /** The standard error of a simulated figure. */
  public double standardError(Measure measure, int interval) {
    double[] column = figures.standardErrors().get(measure);
    return column == null ? Double.NaN : column[interval];
  }

  /** Whether the mean in system ends an interval within a standard deviation of the agents. */
  public boolean isNearCritical(int interval) {
    double gap = get(Measure.MEAN_SYSTEM, interval) - get(Measure.AGENTS, interval);
    return get(Measure.AGENTS, interval) > 0 && gap * gap < get(Measure.VAR_SYSTEM, interval);
  }

  /**
   * Whether the mean in system ends an interval a standard deviation or more above the agents. With
   * no variance, as in the fluid model, any excess counts.
   */
  public boolean isOverloaded(int interval) {
    double gap = get(Measure.MEAN_SYSTEM, interval) - get(Measure.AGENTS, interval);
    return gap > 1e-6 && !(gap * gap < get(Measure.VAR_SYSTEM, interval));
  }

  /** The intervals from {@code first} up to, but not including, {@code last}, with all remarks. */
  public Forecast slice(int first, int last) {
    return new Forecast(figures.slice(first, last), axis);
  }

  /** The sum of a count over all intervals. */
  public double total(Measure measure) {
    double sum = 0;
    for (int i = 0; i < grid().size(); i++) {
      sum += get(measure, i);
    }
    return sum;
  }

  /** Agents times the time for which they are staffed. */
  public double staffedTime() {
    return figures.sum().get(Count.STAFFED_TIME);
  }

  /** The share of all first attempts that are answered within the threshold. */
  public double serviceLevel() {
    double inTime = 0;
    for (int i = 0; i < grid().size(); i++) {
      double calls = get(Measure.CALLS, i);
      inTime += calls > 0 ? calls * get(Measure.SERVICE_LEVEL, i) : 0;
    }
    return inTime / total(Measure.CALLS);
  }

  /** The share of all offered calls that are abandoned. */
  public double abandonRate() {
    return Ratio.ABANDON_RATE.of(figures.sum());
  }

  @Override
  public Table table() {
    Table.Builder table = ForecastColumns.leading(axis, grid(), method());
    for (Measure measure : figures.measures()) {
      double[] column = new double[grid().size()];
      Arrays.setAll(column, i -> get(measure, i));
      table.numbers(measure.label(), column);
    }
    for (var column : figures.standardErrors().entrySet()) {
      table.numbers("se_" + column.getKey().label(), column.getValue());
    }
    return table.build();
  }

  @Override
  public List<String> notes() {
    return figures.remarks().notes();
  }

  @Override
  public List<String> warnings() {
    return figures.remarks().warnings();
  }
}
