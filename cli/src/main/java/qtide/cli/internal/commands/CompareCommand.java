package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.options.CentreFlags;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.ReportOptions;
import qtide.cli.internal.options.SimulationOptions;
import qtide.cli.internal.options.Subject;
import qtide.cli.internal.options.SubjectOptions;
import qtide.cli.internal.output.CsvFormat;
import qtide.cli.internal.output.Destination;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.SameColumns;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TextFormat;
import qtide.cli.internal.report.ComparePage;
import qtide.cli.internal.report.Report;
import qtide.planning.Comparison;
import qtide.planning.Method;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;
import qtide.profiles.Profile;

/** {@code qtide compare}. */
final class CompareCommand implements Action {
  private static final Flag AGAINST =
      Flag.text(
          "--against", "METHOD", "exact or simulate (default: exact where it is within reach).");
  private static final Flag METHODS =
      Flag.text(
          "--methods",
          "A,B",
          "The limits to compare: any of standard, adjusted, skew and marginal (default: the first"
              + " three).");
  private static final Flag SERIES =
      Flag.file("--series", "FILE", "Also write all trajectories, side by side, as CSV.");

  static final Command COMMAND =
      new Command(
          "compare",
          "How far is each limit from the truth here?",
          Flag.concat(
              List.of(
                  List.of(AGAINST, METHODS, SERIES),
                  SubjectOptions.FLAGS,
                  SimulationOptions.FLAGS,
                  OutputOptions.FLAGS,
                  ReportOptions.FLAGS)),
          List.of(
              "",
              "Example:",
              "  qtide compare profiles/examples/lingering/exp1.csv --aht 1 --patience 0.5 \\",
              "      --redial-probability 0.5 --redial-time 5 --step 0.5"),
          CompareCommand::new);

  private final CentreSettings centre;
  private final Setting against;
  private final List<Method> limits;
  private final @Nullable Path seriesFile;
  private final SubjectOptions subjects;
  private final SimulationOptions simulation;
  private final OutputOptions output;
  private final ReportOptions reporting;

  private CompareCommand(GivenFlags given) {
    centre = CentreFlags.read(given);
    against = given.getOr(AGAINST, "auto");
    String names = given.text(METHODS);
    limits =
        names == null
            ? Comparison.USUAL_LIMITS
            : Stream.of(names.split(",", -1))
                .map(
                    name ->
                        new Setting(METHODS.name(), name.strip())
                            .method(
                                List.of(
                                    Method.STANDARD,
                                    Method.ADJUSTED,
                                    Method.SKEW,
                                    Method.MARGINAL)))
                .distinct()
                .toList();
    seriesFile = given.path(SERIES);
    subjects = new SubjectOptions(given);
    simulation = new SimulationOptions(given);
    output = new OutputOptions(given);
    reporting = new ReportOptions(given);
  }

  @Override
  public int run(Invocation invocation) {
    var summary = new Summary();
    Method truth = against.method(List.of(Method.AUTO, Method.EXACT, Method.SIMULATE));
    if (centre.hasSkills() && !centre.isNetwork()) {
      throw new InputException(
          "compare is for one queue or a network, and this centre has skills in its [[groups]]");
    }
    List<Path> inputs = subjects.inputs();
    try (Results results =
            output.open(
                invocation,
                inputs,
                table -> TextFormat.only(table, name -> !name.equals("against")));
        Results series = openSeries(output.fileAnd(inputs), invocation)) {
      var sideBySide = new SameColumns();
      Batch<Subject> batch = subjects.read(simulation.forecaster(Method.AUTO), invocation, summary);
      BiConsumer<Profile, Comparison> sink =
          (profile, comparison) -> {
            results.write(Batch.named(profile, comparison.table()));
            if (series != null) {
              sideBySide.add(Batch.named(profile, comparison.series()));
            }
            describe(profile.queue(), comparison, summary);
          };
      try (Report<Comparison> report =
          reporting.isWanted()
              ? new ComparePage().open(reporting, outputsAnd(inputs), batch, invocation)
              : null) {
        batch.run(
            (subject, settings) -> subject.compare(settings, truth, limits),
            report == null ? sink : sink.andThen(report),
            invocation,
            summary);
        if (report != null) {
          report.commit(summary);
        }
      }
      if (series != null) {
        sideBySide.aligned().forEach(series::write);
        series.commit();
      }
      results.commit();
    }
    return summary.print(invocation.err());
  }

  private List<Path> outputsAnd(List<Path> inputs) {
    var all = new ArrayList<>(output.fileAnd(inputs));
    if (seriesFile != null) {
      all.add(seriesFile);
    }
    return all;
  }

  private @Nullable Results openSeries(List<Path> others, Invocation invocation) {
    return seriesFile == null
        ? null
        : new Results(Destination.of("--series", seriesFile, others, invocation), new CsvFormat());
  }

  private static void describe(Optional<String> queue, Comparison comparison, Summary summary) {
    summary.find(
        queue,
        "against "
            + comparison.truth().method()
            + ", which took "
            + TextFormat.fixed(comparison.truthSeconds(), 2)
            + " s");
    comparison.notes().forEach(note -> summary.find(queue, note));
    summary.warn(queue, comparison.warnings());
  }
}
