package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.options.DetailOptions;
import qtide.cli.internal.options.InspectOptions;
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
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.internal.questions.SweepRow;
import qtide.planning.internal.settings.Setting;
import qtide.planning.skills.SkillForecast;
import qtide.profiles.Profile;

/** {@code qtide forecast}. */
final class ForecastCommand implements Sweepable {

  static final Command COMMAND =
      SweepCommand.around(
          "forecast",
          "What happens through the day with this staffing?",
          Flag.concat(
              List.of(
                  List.of(SolverOptions.METHOD),
                  SubjectOptions.FLAGS,
                  InspectOptions.FLAGS,
                  SimulationOptions.FLAGS,
                  OutputOptions.FLAGS,
                  List.of(
                      DetailOptions.FLAG.describedAs(
                          "Where the centre has groups, also write their occupancy, as CSV.")),
                  ReportOptions.FLAGS)),
          List.of(
              "",
              "Examples:",
              "  qtide forecast profiles/examples/monday.csv --patience 5m",
              "  qtide forecast --model ratefunctions/examples/epidemic.toml --until 60 --step 5"),
          ForecastCommand::new);

  private final Setting method;
  private final SubjectOptions subjects;
  private final InspectOptions inspecting;
  private final SimulationOptions simulation;
  private final OutputOptions output;
  private final DetailOptions detail;
  private final ReportOptions reporting;

  private ForecastCommand(GivenFlags given) {
    method = given.getOr(SolverOptions.METHOD, "auto");
    subjects = new SubjectOptions(given);
    inspecting = new InspectOptions(given);
    simulation = new SimulationOptions(given);
    output = new OutputOptions(given);
    detail = new DetailOptions(given);
    reporting = new ReportOptions(given);
  }

  @Override
  public int run(Invocation invocation) {
    var summary = new Summary();
    Forecaster base = base();
    detail.refuseUnless(subjects.hasSkills());
    List<Path> used = output.fileAnd(subjects.inputs());
    try (Results results = output.open(invocation, subjects.inputs(), ForecastText::narrow);
        Results groups = detail.open(used, invocation);
        Results laws =
            Results.beside("--distribution", inspecting.file().orElse(null), used, invocation)) {
      inspecting.file().ifPresent(used::add);
      Batch<Subject> batch = subjects.read(base, invocation, summary);
      double threshold = batch.settings().answerWithin();
      try (Report<InspectOptions.Inspected> report =
          reporting.isWanted()
              ? new ForecastPage().open(reporting, used, batch, invocation)
              : null) {
        // The sink does not name the report's class, so a run with no report does not load it.
        BiConsumer<Profile, InspectOptions.Inspected> page =
            report == null ? (profile, result) -> {} : report;
        BiConsumer<Profile, InspectOptions.Inspected> sink =
            (profile, found) -> {
              results.write(Batch.named(profile, found.table()));
              if (laws != null) {
                laws.write(Batch.named(profile, Objects.requireNonNull(found.distribution())));
              }
              SkillForecast day = found.byQueue();
              if (day == null) {
                ForecastText.summarise(summary, profile.queue(), found.result());
              } else {
                ForecastText.summarise(summary, profile.queue(), day, profile.axis(), threshold);
              }
              found.notes().forEach(note -> summary.find(profile.queue(), note));
              if (day != null && groups != null) {
                groups.write(day.groupTable(subjects.shrinkage()));
              }
              page.accept(profile, found);
            };
        batch.run(inspecting::forecast, sink, invocation, summary);
        if (report != null) {
          report.commit(summary);
        }
      }
      if (laws != null) {
        laws.commit();
      }
      if (groups != null) {
        groups.commit();
      }
      results.commit();
    }
    return summary.print(invocation.err());
  }

  private Forecaster base() {
    return simulation.forecaster(method.method(List.of(Method.values())));
  }

  @Override
  public List<Path> inputs() {
    return subjects.inputs();
  }

  @Override
  public Supplier<List<SweepRow>> prepare(Invocation invocation, Summary summary) {
    Batch<Subject> batch = subjects.read(base(), invocation, summary);
    return () -> batch.collect(ForecastCommand::rows, invocation, summary);
  }

  private static List<SweepRow> rows(Subject subject, Forecaster settings) {
    return subject instanceof Subject.OfChain model
        ? SweepRow.of(settings.forecast(model.chain(), model.grid()), model.chain())
        : SweepRow.of(
            SkillForecast.of(settings, ((Subject.OfOperation) subject).operation().centre()),
            settings.settings().axis());
  }
}
