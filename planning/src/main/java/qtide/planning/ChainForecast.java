package qtide.planning;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import qtide.exact.Exact;
import qtide.exact.Simulation;
import qtide.limits.Limit;
import qtide.planning.internal.chains.Affordability;
import qtide.planning.internal.chains.Solvers;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.State;
import qtide.ratefunctions.SteadyStart;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.Trajectory;

/** The moments of any chain, by the method that a {@link Forecaster} chose. Immutable. */
public final class ChainForecast implements Result {
  /** Beyond this many states the third moments take more than about a second. */
  private static final int MAX_AUTO_SKEW_STATES = 30;

  private final Chain chain;
  private final TimeAxis axis;
  private final Method method;
  private final Trajectory trajectory;
  private final Remarks remarks = new Remarks();

  private ChainForecast(Settings settings, Method method, Chain chain, Grid grid) {
    this.chain = chain;
    this.axis = settings.axis();
    this.method = method;
    double start = start(settings, grid);
    trajectory =
        method == Method.SIMULATE
            ? simulate(settings, grid, start)
            : follow(settings, Solvers.of(method, settings.tolerance()), grid, start);
    var strained = new BitSet();
    for (int i = 0; i < grid.size(); i++) {
      strained.set(i, trajectory.atEndOf(i).isStrained());
    }
    remarks.warnStrained(method, strained, grid, axis);
    if (method == Method.EXACT) {
      remarks.noteLostMass(trajectory.atEndOf(grid.size() - 1).lostMass());
    }
  }

  static ChainForecast of(Settings settings, Chain described, Grid grid) {
    if (settings.method() == Method.FLUID) {
      throw new InputException(
          "the method fluid is for queues; a chain's fluid limit is the mean of standard");
    }
    if (settings.volumeCv() > 0) {
      throw new InputException("an uncertain volume is for queues, and a chain has no volume");
    }
    Chain chain = described.startingFrom(settings.initial());
    if (settings.method() == Method.EXACT) {
      Affordability.requireExact(chain, grid, start(settings, grid), settings.startsSteady(), 1);
    }
    return settings.method() == Method.AUTO
        ? best(settings, chain, grid)
        : new ChainForecast(settings, settings.method(), chain, grid);
  }

  static boolean exactIsWithin(double seconds, Settings settings, Chain chain, Grid grid) {
    Chain started = chain.startingFrom(settings.initial());
    return started.blueprint().startsWhole()
        && Affordability.isWithin(
            seconds, started, grid, start(settings, grid), settings.startsSteady(), 1);
  }

  /** Tries the methods from the most accurate down, and says why any was passed over. */
  private static ChainForecast best(Settings settings, Chain chain, Grid grid) {
    var methods = new ArrayDeque<>(List.of(Method.ADJUSTED, Method.STANDARD));
    if (chain.states().size() <= MAX_AUTO_SKEW_STATES) {
      methods.push(Method.SKEW);
    }
    if (exactIsWithin(Affordability.AUTO_SECONDS, settings, chain, grid)) {
      methods.push(Method.EXACT);
    }
    var reasons = new LinkedHashSet<String>();
    while (true) {
      Method method = methods.pop();
      try {
        var forecast = new ChainForecast(settings, method, chain, grid);
        for (String reason : reasons) {
          forecast.remarks.warn("auto took " + method.label() + ", because " + reason);
        }
        return forecast;
      } catch (InputException | ComputationException e) {
        boolean chainIsAtFault = method == Method.EXACT && e instanceof InputException;
        if (methods.isEmpty() || chainIsAtFault) {
          throw e;
        }
        reasons.add(String.valueOf(e.getMessage()));
      }
    }
  }

  private static double start(Settings settings, Grid grid) {
    return settings.history().orElse(grid).from();
  }

  private Trajectory follow(Settings settings, StepwiseSolver solver, Grid grid, double start) {
    Run run =
        settings.startsSteady() ? SteadyStart.of(solver, chain, start) : solver.start(chain, start);
    return run.follow(grid, settings::report);
  }

  private Trajectory simulate(Settings settings, Grid grid, double start) {
    remarks.note(settings.describeSimulation());
    double warmUp = settings.startsSteady() ? settlingTime(settings, grid, start) : 0;
    return Simulation.of(settings.replications())
        .withSeed(settings.seed())
        .withThreads(settings.threads())
        .withProgress(settings::report)
        .withWarmUp(warmUp)
        .solve(chain, start, grid);
  }

  /** A limit can settle far sooner than the chain does, so the best affordable method is asked. */
  private double settlingTime(Settings settings, Grid grid, double start) {
    if (exactIsWithin(Affordability.AUTO_SECONDS, settings, chain, grid)) {
      return SteadyStart.settlingTime(new Exact(), chain, start);
    }
    remarks.warn(
        "the warm-up is as long as a limit takes to settle, and the chain may need longer");
    try {
      return SteadyStart.settlingTime(Limit.ADJUSTED, chain, start);
    } catch (InputException | ComputationException e) {
      return SteadyStart.settlingTime(Limit.STANDARD, chain, start);
    }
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
