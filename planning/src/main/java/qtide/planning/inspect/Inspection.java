package qtide.planning.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qtide.planning.ChainForecast;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.Result;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.inspect.Chances;
import qtide.planning.internal.inspect.Derivatives;
import qtide.planning.internal.inspect.Inspector;
import qtide.planning.internal.inspect.Inspectors;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Table;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Parameter;
import qtide.ratefunctions.State;
import qtide.ratefunctions.queue.Centre;

/**
 * A forecast, and more about it on request. Whatever method {@code auto} takes for the forecast is
 * kept for the rest. Not thread-safe.
 *
 * <pre>{@code
 * Inspection run = Inspection.of(Forecaster.using(Method.AUTO), chain, grid);
 * double[] covariances = run.lagged(2).numbers("lagcov_x_x");
 * }</pre>
 */
public final class Inspection {
  private static final int MOST_LAGGED_STATES = 50;

  private final Result result;
  private final Settings settings;
  private final List<String> states;
  // Made on request, because finding a queue's start can mean running its history.
  private final Supplier<Rerun> rerun;
  private final Remarks remarks = new Remarks();

  /** The run once more: its start on its own clock, and how a forecast's time reads on that. */
  private record Rerun(Inspector inspector, double start, DoubleUnaryOperator reading) {}

  private Inspection(Result result, Settings settings, List<String> states, Supplier<Rerun> rerun) {
    this.result = result;
    this.settings = settings;
    this.states = states;
    this.rerun = rerun;
  }

  public static Inspection of(Forecaster forecaster, Chain chain, Grid grid) {
    ChainForecast forecast = forecaster.forecast(chain, grid);
    Settings ran = forecast.settings();
    return new Inspection(
        forecast,
        ran,
        chain.states().stream().map(State::name).toList(),
        () ->
            new Rerun(
                Inspectors.ofChain(ran, chain, grid),
                ran.history().orElse(grid).from(),
                time -> time));
  }

  /** A queue's states are {@code system}, and {@code orbit} if callers redial. */
  public static Inspection of(Forecaster forecaster, Centre centre, Grid grid) {
    Forecast forecast = forecaster.forecast(centre, grid);
    Settings ran = forecast.figures().settings().withProgress(forecaster.settings()::report);
    return new Inspection(
        forecast,
        ran,
        Inspectors.statesOf(centre),
        () -> {
          Problem problem = Problem.of(ran, centre, grid);
          return new Rerun(Inspectors.ofQueue(ran, problem), problem.start(), problem::onItsClock);
        });
  }

  public Result result() {
    return result;
  }

  /** What the figures that have been asked for so far rest on, beyond the forecast's own notes. */
  public List<String> notes() {
    return remarks.notes();
  }

  /**
   * The law of each state at the end of each interval, as {@code end}, {@code state}, {@code value}
   * and {@code probability}. A limit's law is its density cut at half-integers.
   */
  public Table distribution() {
    Rerun run = rerun.get();
    List<List<Chances>> laws = run.inspector.laws(before(run, 0));
    DoubleStream.Builder ends = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    DoubleStream.Builder chances = DoubleStream.builder();
    var names = new ArrayList<String>();
    for (int row = 0; row < laws.size(); row++) {
      for (int state = 0; state < states.size(); state++) {
        for (Map.Entry<Long, Double> chance : laws.get(row).get(state).byValue().entrySet()) {
          ends.add(result.grid().end(row));
          names.add(states.get(state));
          values.add(chance.getKey().doubleValue());
          chances.add(chance.getValue());
        }
      }
    }
    return Table.builder()
        .times("end", settings.axis(), ends.build().toArray())
        .text("state", names)
        .numbers("value", values.build().toArray())
        .numbers("probability", chances.build().toArray())
        .build();
  }

  /**
   * For each interval, {@code lagcov_S_T}: the covariance of S at its end with T a lag before. It
   * is undefined where that is before the run starts.
   */
  public Table lagged(double lag) {
    if (!(lag >= 0 && Double.isFinite(lag))) {
      throw new InputException("a lag must be zero or more");
    }
    if (states.size() > MOST_LAGGED_STATES) {
      throw new InputException(
          "lagged covariances are for up to "
              + MOST_LAGGED_STATES
              + " states, not "
              + states.size());
    }
    Rerun run = rerun.get();
    // A time that is the start but for rounding is the start.
    double[] earlier =
        Arrays.stream(before(run, lag))
            .filter(time -> time >= run.start - 1e-9 * lag)
            .map(time -> Math.max(time, run.start))
            .toArray();
    int rows = result.grid().size();
    List<Inspector.Covariances> known =
        earlier.length == 0
            ? List.of()
            : run.inspector.lagged(
                earlier, Arrays.copyOfRange(before(run, 0), rows - earlier.length, rows));
    Table.Builder table = Table.builder();
    addPairs(table, "lagcov_", known.stream().map(Inspector.Covariances::values).toList());
    if (settings.method() == Method.SIMULATE) {
      addPairs(
          table,
          "se_lagcov_",
          known.stream().map(row -> Objects.requireNonNull(row.errors())).toList());
    }
    return table.build();
  }

  private void addPairs(Table.Builder table, String prefix, List<double[][]> lastRows) {
    for (int i = 0; i < states.size(); i++) {
      for (int j = 0; j < states.size(); j++) {
        double[] column = new double[result.grid().size()];
        int blank = column.length - lastRows.size();
        for (int row = 0; row < column.length; row++) {
          column[row] = row < blank ? Double.NaN : lastRows.get(row - blank)[i][j];
        }
        table.numbers(prefix + states.get(i) + "_" + states.get(j), column);
      }
    }
  }

  /**
   * For each interval, {@code d_mean_S} and {@code d_var_S} of every state and output. A parameter
   * that must be whole gets the difference between its neighbours, and a {@linkplain #notes note}.
   *
   * @param parameter one of the chain that was forecast
   */
  public Table derivatives(Parameter parameter) {
    if (!(result instanceof ChainForecast)) {
      throw new InputException(
          "derivatives are for the parameters of a chain, and not of the built-in queue");
    }
    return new Derivatives(settings, parameter, result.grid(), remarks).table();
  }

  private double[] before(Rerun run, double lag) {
    Grid grid = result.grid();
    return IntStream.range(0, grid.size())
        .mapToDouble(i -> run.reading.applyAsDouble(grid.end(i) - lag))
        .toArray();
  }
}
