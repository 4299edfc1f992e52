package qtide.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qtide.planning.Comparison;
import qtide.planning.Method;
import qtide.profiles.Profile;

@Command(
    name = "compare",
    description = "How far is each limit from the truth here?",
    footer = {
      "",
      "Example:",
      "  qtide compare profiles/examples/lingering/exp1.csv --aht 1 --patience 0.5 \\",
      "      --redial-probability 0.5 --redial-time 5 --step 0.5"
    })
final class CompareCommand implements Action {
  @Option(
      names = "--against",
      paramLabel = "METHOD",
      description = "exact or simulate (default: exact where it is within reach).")
  private String against = "auto";

  @Option(
      names = "--series",
      paramLabel = "FILE",
      description = "Also write all trajectories, side by side, as CSV.")
  private @Nullable Path seriesFile;

  @Mixin private SubjectOptions subjects = new SubjectOptions();
  @Mixin private SimulationOptions simulation = new SimulationOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ReportOptions reporting = new ReportOptions();

  @Override
  public int run(Invocation invocation) {
    var summary = new Summary();
    Method truth =
        Flags.method("--against", against, List.of(Method.AUTO, Method.EXACT, Method.SIMULATE));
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
            (subject, settings) -> subject.compare(settings, truth),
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
