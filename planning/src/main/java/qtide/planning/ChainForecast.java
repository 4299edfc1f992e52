package qtide.planning;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import qtide.planning.internal.chains.ChainMethods;
import qtide.planning.internal.chains.ChainRuns;
import qtide.planning.internal.chains.Solution;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.State;
import qtide.ratefunctions.Trajectory;

/** The moments of any chain, by the method that a {@link Forecaster} chose. Immutable. */
public final class ChainForecast implements Result {
  private final Chain chain;
  private final TimeAxis axis;
  private final Method method;
  private final Trajectory trajectory;
  private final Remarks remarks;

  private ChainForecast(Chain chain, TimeAxis axis, Solution solution) {
    this.chain = chain;
    this.axis = axis;
    method = solution.method();
    trajectory = solution.trajectory();
    remarks = solution.remarks();
  }

  static ChainForecast of(Settings settings, Chain chain, Grid grid) {
    Solution solution = methods(settings, chain, grid).solve(settings.method());
    return new ChainForecast(chain, settings.axis(), solution);
  }

  /** As {@link #of}, without the work of checking a limit. */
  static ChainForecast unchecked(Settings settings, Chain chain, Grid grid) {
    Solution solution = methods(settings, chain, grid).solveUnchecked(settings.method());
    return new ChainForecast(chain, settings.axis(), solution);
  }

  private static ChainMethods methods(Settings settings, Chain chain, Grid grid) {
    if (settings.volumeCv() > 0) {
      throw new InputException("an uncertain volume is for queues, and a chain has no volume");
    }
    return new ChainMethods(new ChainRuns(settings, chain, grid));
  }

  static boolean exactIsWithin(double seconds, Settings settings, Chain chain, Grid grid) {
    return new ChainRuns(settings, chain, grid).exactIsWithin(seconds);
  }

  public Trajectory trajectory() {
    return trajectory;
  }

  @Override
  public Grid grid() {
    return trajectory.grid();
  }

  @Override
  public String method() {
    return method.label();
  }

  @Override
  public Table table() {
    Table.Builder table = ForecastColumns.leading(axis, grid(), method());
    addMoments(table, "", trajectory::atEndOf);
    if (method == Method.SIMULATE) {
      addMoments(table, "se_", i -> trajectory.standardErrorsAtEndOf(i).orElseThrow());
    }
    return table.build();
  }

  private void addMoments(Table.Builder table, String prefix, IntFunction<Moments> rows) {
    List<State> states = chain.states();
    for (State s : states) {
      table.numbers(prefix + "mean_" + s.name(), column(rows, at -> at.mean(s)));
    }
    for (State s : states) {
      table.numbers(prefix + "var_" + s.name(), column(rows, at -> at.variance(s)));
    }
    for (State s : states) {
      for (State t : states.subList(s.index() + 1, states.size())) {
        String name = prefix + "cov_" + s.name() + "_" + t.name();
        table.numbers(name, column(rows, at -> at.covariance(s, t)));
      }
    }
    for (String output : chain.outputs()) {
      table.numbers(prefix + "mean_" + output, column(rows, at -> at.mean(output)));
      table.numbers(prefix + "var_" + output, column(rows, at -> at.variance(output)));
    }
  }

  private double[] column(IntFunction<Moments> rows, ToDoubleFunction<Moments> figure) {
    double[] column = new double[grid().size()];
    for (int i = 0; i < column.length; i++) {
      double value = figure.applyAsDouble(rows.apply(i));
      column[i] = Double.isFinite(value) ? value : Double.NaN;
    }
    return column;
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
