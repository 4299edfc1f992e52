package qtide.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import qtide.planning.internal.chains.NearKinks;
import qtide.planning.internal.chains.Solvers;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.engine.Engines;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.operation.Evaluator;
import qtide.planning.internal.operation.NetworkPart;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.ComputationException;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.skills.SkillCentre;

/** How far some limits are from the truth, on one input. Immutable. */
public final class Comparison {
  /** The estimated seconds up to which the truth is exact, and not simulated. */
  private static final double EXACT_SECONDS = 60;

  private static final List<String> SERVICE_COLUMNS =
      List.of("abandoned", "p_wait", "service_level", "asa", "stay_");

  /** The limits that are compared unless others are named. */
  public static final List<Method> USUAL_LIMITS =
      List.of(Method.STANDARD, Method.ADJUSTED, Method.SKEW);

  private final TimeAxis axis;
  private final List<Timed> runs = new ArrayList<>();
  private final Timed truth;
  private final List<String> quantities = new ArrayList<>();
  private final Remarks remarks = new Remarks();
  private BitSet lingering = new BitSet();

  private record Timed(Result result, Table table, double seconds) {}

  /**
   * One limit's error in one quantity, over the ends of all intervals.
   *
   * @param method the limit
   * @param quantity the column of a forecast
   * @param relative the sum of the errors' sizes over the sum of the true values' sizes
   * @param worst the largest error, as the limit less the truth
   * @param worstTime the end of the interval where that is
   * @param seconds how long the limit took
   */
  public record Discrepancy(
      String method,
      String quantity,
      double relative,
      double worst,
      double worstTime,
      double seconds) {}

  private Comparison(
      Forecaster settings,
      Method against,
      List<Method> limits,
      Function<Forecaster, Result> solve) {
    if (against != Method.EXACT && against != Method.SIMULATE) {
      throw new InputException(
          "limits are compared against exact or simulate, not " + against.label());
    }
    axis = settings.settings().axis();
    truth = timed(solve, settings.withMethod(against));
    truth.result.notes().forEach(remarks::note);
    truth.result.warnings().forEach(remarks::warn);
    for (Method limit : limits) {
      try {
        add(limit, timed(solve, settings.withMethod(limit).withProgress(done -> {})));
      } catch (InputException | ComputationException e) {
        remarks.warn(limit.label() + " is left out: " + e.getMessage());
      }
    }
    for (Table.Column column : truth.table.columns()) {
      String name = column.name();
      boolean isMoment =
          name.startsWith("mean_") || name.startsWith("var_") || name.startsWith("cov_");
      if ((isMoment || SERVICE_COLUMNS.stream().anyMatch(name::startsWith))
          && Arrays.stream(truth.table.numbers(name)).anyMatch(Double::isFinite)) {
        quantities.add(name);
      }
    }
    if (against == Method.SIMULATE) {
      noteNoise();
    }
  }

  private void add(Method limit, Timed run) {
    if (run.result.method().startsWith(limit.label())) {
      runs.add(run);
      run.result.notes().stream()
          .filter(note -> !remarks.notes().contains(note))
          .forEach(remarks::note);
    } else {
      remarks.warn(limit.label() + " is left out, because it left its valid range");
    }
  }

  /**
   * Compares on a queue, against {@code EXACT}, {@code SIMULATE}, or by {@code AUTO} the better.
   */
  public static Comparison of(Forecaster settings, CallQueue queue, Grid grid, Method against) {
    return of(settings, Centre.of(queue), grid, against);
  }

  /** Compares on a centre with its rules. */
  public static Comparison of(Forecaster settings, Centre centre, Grid grid, Method against) {
    return of(settings, centre, grid, against, USUAL_LIMITS);
  }

  /** The same for some other methods. */
  public static Comparison of(
      Forecaster settings, Centre centre, Grid grid, Method against, List<Method> limits) {
    Settings exactly = settings.settings().withMethod(Method.EXACT);
    boolean exact =
        against == Method.AUTO
            && centre.queue().isMarkov()
            && new ChainEngine(exactly).isWithin(EXACT_SECONDS, Problem.of(exactly, centre, grid));
    var comparison =
        new Comparison(
            settings, truth(against, exact), limits, by -> unchecked(by.settings(), centre, grid));
    var forecast = (Forecast) comparison.truth.result;
    for (int i = 0; i < grid.size(); i++) {
      comparison.lingering.set(i, forecast.isNearCritical(i));
    }
    return comparison.nameLingering();
  }

  private static Forecast unchecked(Settings settings, Centre centre, Grid grid) {
    Problem problem = Problem.of(settings, centre, grid);
    return new Forecast(
        Engines.solve(
            Solvers.isClosure(settings.method()) ? settings.unchecked() : settings, problem),
        settings.axis());
  }

  /** Compares on a network. Each quantity's name ends with its station's. */
  public static Comparison of(
      Forecaster settings, SkillCentre centre, Method against, List<Method> limits) {
    if (!centre.isNetwork()) {
      throw new InputException(
          "compare is for one queue or a network, and this centre has skills in its [[groups]]");
    }
    Operation network = Evaluator.applied(settings.settings(), Operation.of(centre));
    // This refuses a network that no limit can follow.
    Settings exactly =
        new NetworkPart(network)
            .settled(settings.settings().withMethod(Method.MARGINAL), 0)
            .withMethod(Method.AUTO);
    boolean exact =
        against == Method.AUTO
            && new NetworkPart(network).settled(exactly, EXACT_SECONDS).method() == Method.EXACT;
    new NetworkPart(network)
        .overload()
        .filter(cause -> exactly.startsSteady())
        .ifPresent(
            cause -> {
              throw new InputException(cause);
            });
    var comparison =
        new Comparison(
            settings,
            truth(against, exact),
            limits,
            by ->
                new StationColumns(
                    network,
                    Evaluator.solve(
                        new NetworkPart(network).settled(by.settings(), 0).unchecked(), network),
                    by.settings().axis()));
    for (int i = 0; i < network.grid().size(); i++) {
      comparison.lingering.set(i, ((StationColumns) comparison.truth.result).isNearCritical(i));
    }
    return comparison.nameLingering();
  }

  /** Compares on any chain. */
  public static Comparison of(Forecaster settings, Chain chain, Grid grid, Method against) {
    return of(settings, chain, grid, against, USUAL_LIMITS);
  }

  /** The same for some other methods. */
  public static Comparison of(
      Forecaster settings, Chain chain, Grid grid, Method against, List<Method> limits) {
    boolean exact =
        against == Method.AUTO
            && ChainForecast.exactIsWithin(EXACT_SECONDS, settings.settings(), chain, grid);
    var comparison =
        new Comparison(
            settings,
            truth(against, exact),
            limits,
            by -> ChainForecast.unchecked(by.settings(), chain, grid));
    comparison.lingering =
        NearKinks.intervals(chain, ((ChainForecast) comparison.truth.result).trajectory());
    return comparison.nameLingering();
  }

  private static Method truth(Method against, boolean exactIsInReach) {
    return against != Method.AUTO ? against : exactIsInReach ? Method.EXACT : Method.SIMULATE;
  }

  private static Timed timed(Function<Forecaster, Result> solve, Forecaster settings) {
    long start = System.nanoTime();
    Result result = solve.apply(settings);
    double seconds = Math.rint((System.nanoTime() - start) / 1e5) / 1e4;
    return new Timed(result, result.table(), seconds);
  }

  /** To pass through critical load is not to linger, so a lone interval does not count. */
  private Comparison nameLingering() {
    BitSet near = (BitSet) lingering.clone();
    near.stream()
        .filter(i -> !near.get(i + 1) && (i == 0 || !near.get(i - 1)) && grid().size() > 1)
        .forEach(lingering::clear);
    remarks.note(
        lingering.isEmpty()
            ? "no period lingers near critical load"
            : "lingers near critical load in " + Remarks.spans(lingering, grid(), axis));
    return this;
  }

  private void noteNoise() {
    var noise = new StringJoiner(", ", "sampling noise alone gives a relative error of about ", "");
    for (String quantity : quantities.subList(0, Math.min(quantities.size(), 6))) {
      double errors =
          Arrays.stream(truth.table.numbers("se_" + quantity)).filter(Double::isFinite).sum();
      double size =
          Arrays.stream(truth.table.numbers(quantity))
              .filter(Double::isFinite)
              .map(Math::abs)
              .sum();
      if (size > 0 && !quantity.startsWith("cov_")) {
        // The mean size of a Gaussian error is 0.8 of its deviation.
        noise.add(Decimals.format(Math.rint(8000 * errors / size) / 100) + "% in " + quantity);
      }
    }
    remarks.note(noise.toString());
  }

  public Grid grid() {
    return truth.result.grid();
  }

  /** The exact or simulated forecast. */
  public Result truth() {
    return truth.result;
  }

  /** The forecasts of the limits that apply. */
  public List<Result> limits() {
    return runs.stream().map(Timed::result).toList();
  }

  /** The columns that are compared. */
  public List<String> quantities() {
    return List.copyOf(quantities);
  }

  /** Whether the mean is within a standard deviation of a kink here, and just before or after. */
  public boolean lingers(int interval) {
    return lingering.get(interval);
  }

  /** For each quantity, the error of each limit. */
  public List<Discrepancy> discrepancies() {
    var found = new ArrayList<Discrepancy>();
    for (String quantity : quantities) {
      for (Timed run : runs) {
        found.add(discrepancy(run, quantity));
      }
    }
    return found;
  }

  private Discrepancy discrepancy(Timed run, String quantity) {
    double[] expected = truth.table.numbers(quantity);
    double[] actual = run.table.numbers(quantity);
    double errors = 0;
    double size = 0;
    double worst = 0;
    double worstTime = Double.NaN;
    for (int i = 0; i < expected.length; i++) {
      double error = actual[i] - expected[i];
      if (!Double.isNaN(error)) {
        errors += Math.abs(error);
        size += Math.abs(expected[i]);
        if (Math.abs(error) > Math.abs(worst)) {
          worst = error;
          worstTime = grid().end(i);
        }
      }
    }
    double relative = size > 1e-9 ? errors / size : Double.NaN;
    return new Discrepancy(run.result.method(), quantity, relative, worst, worstTime, run.seconds);
  }

  /** The discrepancies, a row for each. */
  public Table table() {
    List<Discrepancy> rows = discrepancies();
    return Table.builder()
        .text("method", rows.stream().map(Discrepancy::method).toList())
        .text("quantity", rows.stream().map(Discrepancy::quantity).toList())
        .numbers("relative_error", rows.stream().mapToDouble(Discrepancy::relative).toArray())
        .numbers("worst_error", rows.stream().mapToDouble(Discrepancy::worst).toArray())
        .times("worst_time", axis, rows.stream().mapToDouble(Discrepancy::worstTime).toArray())
        .numbers("seconds", rows.stream().mapToDouble(Discrepancy::seconds).toArray())
        .text("against", Collections.nCopies(rows.size(), truth.result.method()))
        .build();
  }

  /** Each quantity by each limit and in truth, in columns such as {@code mean_system_skew}. */
  public Table series() {
    Table.Builder series = ForecastColumns.leading(axis, grid());
    var all = new ArrayList<>(runs);
    all.add(truth);
    for (String quantity : quantities) {
      for (Timed run : all) {
        series.numbers(quantity + "_" + run.result.method(), run.table.numbers(quantity));
      }
    }
    return series.build();
  }

  /** How long the truth took. */
  public double truthSeconds() {
    return truth.seconds;
  }

  public List<String> notes() {
    return remarks.notes();
  }

  public List<String> warnings() {
    return remarks.warnings();
  }
}
