package qtide.planning;

import java.util.List;
import qtide.planning.internal.chains.ChainMethods;
import qtide.planning.internal.chains.ChainRuns;
import qtide.planning.internal.chains.Solution;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.figures.MomentColumns;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.figures.StationFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Table;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Trajectory;

/**
 * The moments of any chain and the waits at its stations, by the method that a {@link Forecaster}
 * chose. Immutable.
 */
public final class ChainForecast implements Result {
  private final Chain chain;
  private final Settings settings;
  private final Method method;
  private final Trajectory trajectory;
  private final Remarks remarks;

  private ChainForecast(ChainRuns runs, Solution solution) {
    chain = runs.chain();
    settings = runs.settingsOf(solution);
    method = solution.method();
    trajectory = solution.trajectory();
    remarks = solution.remarks();
  }

  static ChainForecast of(Settings settings, Chain chain, Grid grid) {
    ChainRuns runs = runs(settings, chain, grid);
    return new ChainForecast(runs, new ChainMethods(runs).solve(settings.method()));
  }

  /** As {@link #of}, without the work of checking a limit. */
  static ChainForecast unchecked(Settings settings, Chain chain, Grid grid) {
    ChainRuns runs = runs(settings, chain, grid);
    return new ChainForecast(runs, new ChainMethods(runs).solveUnchecked(settings.method()));
  }

  private static ChainRuns runs(Settings settings, Chain chain, Grid grid) {
    if (settings.volumeCv() > 0) {
      throw new InputException("an uncertain volume is for queues, and a chain has no volume");
    }
    return new ChainRuns(settings, chain, grid);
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
    Table.Builder table = ForecastColumns.leading(settings.axis(), grid(), method());
    var columns = new MomentColumns(chain, table, grid().size());
    columns.add("", trajectory::atEndOf);
    if (method == Method.SIMULATE) {
      columns.add("se_", i -> trajectory.standardErrorsAtEndOf(i).orElseThrow());
    }
    List<StationFigures> stations = StationFigures.of(chain, trajectory);
    for (StationFigures station : stations) {
      station.addTo(table);
    }
    for (StationFigures station : stations) {
      station.addErrorsTo(table);
    }
    return table.build();
  }

  /** For Qtide's own use; not promised. */
  public Settings settings() {
    return settings;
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
