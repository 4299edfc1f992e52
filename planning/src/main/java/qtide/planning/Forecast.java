package qtide.planning;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import qtide.profiles.Grid;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;

/** What happens to one queue, interval by interval. An undefined figure is NaN. Immutable. */
public final class Forecast implements Result {
  private final TimeAxis axis;
  private final Grid grid;
  private final String method;
  private final Map<Measure, double[]> values;
  private final Map<Measure, double[]> standardErrors;
  private final Remarks remarks;

  Forecast(
      TimeAxis axis,
      Grid grid,
      String method,
      Map<Measure, double[]> values,
      Map<Measure, double[]> standardErrors,
      Remarks remarks) {
    this.axis = axis;
    this.grid = grid;
    this.method = method;
    this.values = values;
    this.standardErrors = standardErrors;
    this.remarks = remarks;
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public String method() {
    return method;
  }

  /** A figure of one interval, counted from zero. */
  public double get(Measure measure, int interval) {
    double[] column = values.get(measure);
    return column == null ? Double.NaN : column[interval];
  }

  /** The standard error of a simulated figure. */
  public double standardError(Measure measure, int interval) {
    double[] column = standardErrors.get(measure);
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
    return new Forecast(
        axis,
        grid.slice(first, last),
        method,
        slice(values, first, last),
        slice(standardErrors, first, last),
        remarks);
  }

  private static Map<Measure, double[]> slice(Map<Measure, double[]> columns, int first, int last) {
    var part = new EnumMap<Measure, double[]>(Measure.class);
    columns.forEach((measure, all) -> part.put(measure, Arrays.copyOfRange(all, first, last)));
    return part;
  }

  /** The sum of a count over all intervals. */
  public double total(Measure measure) {
    double sum = 0;
    for (int i = 0; i < grid.size(); i++) {
      sum += get(measure, i);
    }
    return sum;
  }

  /** Agents times the time for which they are staffed. */
  public double staffedTime() {
    double sum = 0;
    for (int i = 0; i < grid.size(); i++) {
      sum += get(Measure.AGENTS, i) * grid.length(i);
    }
    return sum;
  }

  /** The share of all first attempts that are answered within the threshold. */
  public double serviceLevel() {
    double inTime = 0;
    for (int i = 0; i < grid.size(); i++) {
      double calls = get(Measure.CALLS, i);
      inTime += calls > 0 ? calls * get(Measure.SERVICE_LEVEL, i) : 0;
    }
    return inTime / total(Measure.CALLS);
  }

  /** The share of all offered calls that are abandoned. */
  public double abandonRate() {
    return total(Measure.ABANDONED) / total(Measure.OFFERED);
  }

  @Override
  public Table table() {
    Table.Builder table = Rows.of(axis, grid, method);
    for (var column : values.entrySet()) {
      table.numbers(column.getKey().label(), column.getValue());
    }
    for (var column : standardErrors.entrySet()) {
      table.numbers("se_" + column.getKey().label(), column.getValue());
    }
    return table.build();
  }

  @Override
  public List<String> notes() {
    return remarks.notes();
  }

  @Override
  public List<String> warnings() {
    return remarks.warnings();
  }
}
