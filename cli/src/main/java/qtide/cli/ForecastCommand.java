package qtide.cli;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Result;
import qtide.profiles.Decimals;
import qtide.profiles.Profile;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;

@Command(
    name = "forecast",
    description = "What happens through the day with this staffing?",
    footer = {
      "",
      "Examples:",
      "  qtide forecast profiles/examples/monday.csv --patience 5m",
      "  qtide forecast --model ratefunctions/examples/epidemic.toml --until 60 --step 5"
    })
final class ForecastCommand implements Action {
  private static final Set<String> QUEUE_COLUMNS =
      Set.of(
          "queue",
          "start",
          "calls",
          "agents",
          "scheduled",
          "avg_queue",
          "abandon_rate",
          "occupancy",
          "service_level",
          "asa");
  private static final int MAX_MOMENT_COLUMNS = 8;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "auto (default), exact, skew, adjusted, standard, fluid or simulate.")
  private String method = "auto";

  @Mixin private SubjectOptions subjects = new SubjectOptions();
  @Mixin private SimulationOptions simulation = new SimulationOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ReportOptions reporting = new ReportOptions();

  @Override
  public int run(Invocation invocation) {
    var summary = new Summary();
    Forecaster base =
        simulation.forecaster(Flags.method("--method", method, List.of(Method.values())));
    try (Results results = output.open(invocation, subjects.inputs(), ForecastCommand::narrow)) {
      Batch<Subject> batch = subjects.read(base, invocation, summary);
      double threshold = batch.settings().answerWithin();
      BiConsumer<Profile, Result> sink =
          (profile, result) -> {
            results.write(Batch.named(profile, result.table()));
            summary.find(profile.queue(), headline(result, profile.axis(), threshold));
            for (String note : result.notes()) {
              summary.find(profile.queue(), note);
            }
            summary.warn(profile.queue(), result.warnings());
          };
      try (Report<Result> report =
          reporting.isWanted()
              ? new ForecastPage()
                  .open(reporting, output.fileAnd(subjects.inputs()), batch, invocation)
              : null) {
        batch.run(
            Subject::forecast, report == null ? sink : sink.andThen(report), invocation, summary);
        if (report != null) {
          report.commit(summary);
        }
      }
      results.commit();
    }
    return summary.print(invocation.err());
  }

  static String headline(Result result, TimeAxis axis, double threshold) {
    String line = "method " + result.method();
    if (!(result instanceof Forecast day)) {
      return line;
    }
    line += ": " + TextFormat.fixed(day.total(Measure.CALLS), 0) + " calls";
    if (!Double.isNaN(day.serviceLevel())) {
      line +=
          ", "
              + TextFormat.percent(day.serviceLevel(), 1)
              + " answered within "
              + Decimals.format(threshold)
              + (axis.isClock() ? "s" : "");
    }
    return line
        + (Double.isNaN(day.abandonRate())
            ? ""
            : ", " + TextFormat.percent(day.abandonRate(), 1) + " abandoned");
  }

  /** A planner's columns in clock time, and a researcher's moments otherwise. */
  static Table narrow(Table table) {
    if (table.has("service_level")
        && Arrays.stream(table.numbers("service_level")).anyMatch(Double::isFinite)) {
      return TextFormat.only(table, QUEUE_COLUMNS::contains);
    }
    var shown = new HashSet<>(Set.of("queue", "end", "agents", "scheduled", "p_wait"));
    table.columns().stream()
        .map(Table.Column::name)
        .filter(
            name -> name.startsWith("mean_") || name.startsWith("var_") || name.startsWith("cov_"))
        .limit(MAX_MOMENT_COLUMNS)
        .forEach(shown::add);
    return TextFormat.only(table, shown::contains);
  }
}
