package qtide.cli.internal.commands;

import java.util.List;
import java.util.function.BiConsumer;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.Settings;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.ReportOptions;
import qtide.cli.internal.options.SimulationOptions;
import qtide.cli.internal.options.SolverOptions;
import qtide.cli.internal.options.Subject;
import qtide.cli.internal.options.SubjectOptions;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.report.ForecastPage;
import qtide.cli.internal.report.Report;
import qtide.cli.internal.summaries.ForecastText;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.Result;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Profile;

/** {@code qtide forecast}. */
final class ForecastCommand implements Action {

  static final Command COMMAND =
      new Command(
          "forecast",
          "What happens through the day with this staffing?",
          Flag.concat(
              List.of(
                  List.of(SolverOptions.METHOD),
                  SubjectOptions.FLAGS,
                  SimulationOptions.FLAGS,
                  OutputOptions.FLAGS,
                  ReportOptions.FLAGS)),
          List.of(
              "",
              "Examples:",
              "  qtide forecast profiles/examples/monday.csv --patience 5m",
              "  qtide forecast --model ratefunctions/examples/epidemic.toml --until 60 --step 5"),
          ForecastCommand::new);

  private final Setting method;
  private final SubjectOptions subjects;
  private final SimulationOptions simulation;
  private final OutputOptions output;
  private final ReportOptions reporting;

  private ForecastCommand(Settings given) {
    method = given.getOr(SolverOptions.METHOD, "auto");
    subjects = new SubjectOptions(given);
    simulation = new SimulationOptions(given);
    output = new OutputOptions(given);
    reporting = new ReportOptions(given);
  }

  @Override
  public int run(Invocation invocation) {
    var summary = new Summary();
    Forecaster base = simulation.forecaster(method.method(List.of(Method.values())));
    try (Results results = output.open(invocation, subjects.inputs(), ForecastText::narrow)) {
      Batch<Subject> batch = subjects.read(base, invocation, summary);
      double threshold = batch.settings().answerWithin();
      BiConsumer<Profile, Result> sink =
          (profile, result) -> {
            results.write(Batch.named(profile, result.table()));
            summary.find(profile.queue(), ForecastText.headline(result, profile.axis(), threshold));
            if (result instanceof Forecast day) {
              ForecastText.closing(day, profile.axis())
                  .ifPresent(line -> summary.find(profile.queue(), line));
            }
            for (String note : result.notes()) {
              summary.find(profile.queue(), note);
            }
            summary.warn(profile.queue(), ForecastText.warnings(result));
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
}
