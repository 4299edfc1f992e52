package qtide.cli.internal.commands;

import java.util.List;
import java.util.function.UnaryOperator;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.options.HistoryOptions;
import qtide.cli.internal.options.HistoryOptions.History;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.ReportOptions;
import qtide.cli.internal.options.SolverOptions;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.ProgressBar;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.report.Report;
import qtide.cli.internal.report.VolumesPage;
import qtide.cli.internal.summaries.VolumesSummary;
import qtide.planning.EachQueue;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.planning.volumes.VolumeForecast;
import qtide.planning.volumes.Volumes;
import qtide.profiles.Profile;
import qtide.profiles.Table;

/** {@code qtide volumes}. */
final class VolumesCommand implements Action {
  private static final Flag DAYS =
      Flag.whole(
          "--days",
          "N",
          "Open days to forecast (default: 1). The rest of a day that has begun counts as one.");

  static final Command COMMAND =
      new Command(
          "volumes",
          "How many calls will the coming days bring, and how sure is that?",
          Flag.concat(
              List.of(
                  List.of(DAYS),
                  HistoryOptions.FLAGS,
                  List.of(SolverOptions.THREADS),
                  OutputOptions.FLAGS,
                  ReportOptions.FLAGS)),
          List.of(
              "",
              "The output is a profile. From its volume_cv column, staff allows for the error.",
              "",
              "Example:",
              "  qtide volumes profiles/examples/history/calls.csv --days 5 -o week.csv"),
          VolumesCommand::new);

  private final int days;
  private final HistoryOptions input;
  private final SolverOptions solver;
  private final OutputOptions output;
  private final ReportOptions reporting;

  private VolumesCommand(GivenFlags given) {
    Setting count = given.getOr(DAYS, "1");
    days = count.whole();
    if (days < 1 || days > Volumes.MOST_DAYS) {
      throw count.refusal("is not from 1 to " + Volumes.MOST_DAYS);
    }
    input = new HistoryOptions(given);
    solver = new SolverOptions(given);
    output = new OutputOptions(given);
    reporting = new ReportOptions(given);
  }

  @Override
  public int run(Invocation invocation) {
    var summary = new Summary();
    History history = input.read(UnaryOperator.identity(), invocation, summary);
    List<Profile> queues = history.queues();
    // All queues must have the same columns, and a log may lack one queue's handle times.
    boolean allTimed = queues.stream().allMatch(queue -> queue.has(Profile.AHT));
    Forecaster threads = solver.apply(Forecaster.using(Method.AUTO));
    try (Results results = output.open(invocation, input.files(), UnaryOperator.identity());
        Report<VolumeForecast> report =
            reporting.isWanted()
                ? new VolumesPage()
                    .open(reporting, output.fileAnd(input.files()), queues, Double.NaN, invocation)
                : null;
        var bar = new ProgressBar(invocation)) {
      EachQueue.run(
          queues,
          threads.withProgress(bar),
          (queue, unused) -> forecast(history, queue),
          (queue, forecast) -> {
            bar.clear();
            results.write(Batch.named(queue, table(forecast, allTimed)));
            VolumesSummary.add(queue, forecast, queues.size() == 1, summary);
            if (report != null) {
              report.count(forecast.grid().size());
              report.accept(queue, forecast);
            }
          },
          (queue, failure) ->
              summary.fail(queue.queue(), failure.getMessage() + "; it has no rows in the output"));
      if (report != null) {
        report.commit(summary);
      }
      results.commit();
    }
    return summary.print(invocation.err());
  }

  private VolumeForecast forecast(History history, Profile queue) {
    VolumeForecast forecast =
        Blame.on(history.name(), () -> history.volumes().forecast(queue, days));
    return Double.isNaN(history.step())
        ? forecast
        : Blame.on("--step", () -> forecast.inStepsOf(history.step()));
  }

  private static Table table(VolumeForecast forecast, boolean withHandleTime) {
    Table.Builder table = Table.builder();
    for (Table.Column column : forecast.table().columns()) {
      if (withHandleTime || !column.name().equals(Profile.AHT)) {
        table.add(column);
      }
    }
    return table.build();
  }
}
