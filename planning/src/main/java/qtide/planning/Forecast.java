package qtide.planning;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.profiles.Grid;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.Ratio;

/** What happens to one queue, interval by interval. An undefined figure is NaN. Immutable. */
public final class Forecast implements Result {
  private static final double SECONDS_PER_HOUR = 3600;

  /** The columns of these come last, after all those that every centre has. */
  private static final Set<Measure> OF_RULES = EnumSet.range(Measure.BLOCKED, Measure.STAY_LEVEL);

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
    return figures.get(measure, interval) / unit(measure);
  }

  /** The standard error of a simulated figure. */
  public double standardError(Measure measure, int interval) {
    double[] column = figures.standardErrors().get(measure);
    return column == null ? Double.NaN : column[interval] / unit(measure);
  }

  private double unit(Measure measure) {
    return measure == Measure.OVERTIME && axis.isClock() ? SECONDS_PER_HOUR : 1;
  }

  /** Whether the mean in system ends an interval within a standard deviation of the agents. */
  public boolean isNearCritical(int interval) {
    double gap = get(Measure.MEAN_SYSTEM, interval) - servers(interval);
    return get(Measure.AGENTS, interval) > 0 && gap * gap < get(Measure.VAR_SYSTEM, interval);
  }

  /**
   * Whether the mean in system ends an interval a standard deviation or more above the agents. With
   * no variance, as in the fluid model, any excess counts.
   */
  public boolean isOverloaded(int interval) {
    double gap = get(Measure.MEAN_SYSTEM, interval) - servers(interval);
    return gap > 1e-6 && !(gap * gap < get(Measure.VAR_SYSTEM, interval));
  }

  TimeAxis axis() {
    return axis;
  }

  /** How many callers the agents can serve at once, averaged over an interval. */
  public double servers(int interval) {
    return figures.intervals().get(interval).get(Level.SERVERS);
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
    return figures.open().get(Count.STAFFED_TIME);
  }

  /** The agents' time on the calls that they finish after a drop in staffing. */
  public double overtime() {
    return figures.open().get(Count.OVERTIME);
  }

  /** The agents' time on calls in closed time, and after the last interval if calls stop there. */
  public double workAfterClosing() {
    IntervalTotals closed = figures.closed();
    return closed.get(Count.BUSY_TIME) + closed.get(Count.OVERTIME);
  }

  /** The staffed time, the overtime and the work after closing together. */
  public double allTime() {
    return staffedTime() + overtime() + workAfterClosing();
  }

  /** How many times the centre closes: at each gap, and at the end if calls stop there. */
  public int closings() {
    return figures.closings().size();
  }

  /** The mean over the closings of a measure's value just before them; NaN if there are none. */
  public double atClosing(Measure measure) {
    double sum = 0;
    for (int interval : figures.closings().keySet()) {
      sum += get(measure, interval);
    }
    return sum / closings();
  }

  /**
   * The callers still waiting when the last closed time is over, because no agent stayed for them.
   */
  public double neverAnswered() {
    IntervalTotals end = figures.closings().get(grid().size() - 1);
    return end == null ? 0 : end.get(Level.MEAN_QUEUE);
  }

  /** The service level of all first attempts together, by the centre's rule. */
  public double serviceLevel() {
    return Ratio.serviceLevel(figures.rule()).of(figures.open());
  }

  /** The mean time in a network of all who come in here; NaN if nobody does. */
  public double stay() {
    return Ratio.STAY.of(figures.open());
  }

  /** The share of them who leave within the time to stay within; NaN if there is none. */
  public double stayLevel() {
    return figures.measures().contains(Measure.STAY_LEVEL)
        ? Ratio.STAY_LEVEL.of(figures.open())
        : Double.NaN;
  }

  /** The callers who hang up, with those who do so after closing. */
  public double abandoned() {
    return figures.all().get(Count.ABANDONED);
  }

  /** The share of all offered calls that are abandoned, with those who hang up after closing. */
  public double abandonRate() {
    return Ratio.ABANDON_RATE.of(figures.all());
  }

  @Override
  public Table table() {
    return table(builder -> {});
  }

  /** The table, with more columns before those that only some centres have. */
  Table table(Consumer<Table.Builder> more) {
    Table.Builder table = ForecastColumns.leading(axis, grid(), method());
    addColumns(table, false);
    more.accept(table);
    addColumns(table, true);
    return table.build();
  }

  private void addColumns(Table.Builder table, boolean ofRules) {
    for (Measure measure : figures.measures()) {
      if (OF_RULES.contains(measure) == ofRules) {
        table.numbers(measure.label(), column(i -> get(measure, i)));
      }
    }
    for (Measure measure : figures.standardErrors().keySet()) {
      if (OF_RULES.contains(measure) == ofRules) {
        table.numbers("se_" + measure.label(), column(i -> standardError(measure, i)));
      }
    }
  }

  double[] column(IntToDoubleFunction value) {
    double[] column = new double[grid().size()];
    Arrays.setAll(column, value);
    return column;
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
