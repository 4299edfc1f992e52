package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.options.CentreFlags;
import qtide.cli.internal.options.HistoryOptions;
import qtide.cli.internal.options.HistoryOptions.History;
import qtide.cli.internal.options.Operations;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.PlanMethod;
import qtide.cli.internal.options.ReportOptions;
import qtide.cli.internal.options.SimulationOptions;
import qtide.cli.internal.options.SolverOptions;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.ProgressBar;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.report.BacktestPage;
import qtide.cli.internal.report.Report;
import qtide.cli.internal.summaries.BacktestSummary;
import qtide.planning.EachQueue;
import qtide.planning.Forecaster;
import qtide.planning.Planner;
import qtide.planning.backtest.Approach;
import qtide.planning.backtest.Backtest;
import qtide.planning.backtest.Backtester;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;
import qtide.profiles.Profile;

/** {@code qtide backtest}. */
final class BacktestCommand implements Action {
  private static final Flag LAST =
      Flag.whole("--last", "N", "Test the history's last N open days (default: 10).");

  static final Command COMMAND =
      new Command(
          "backtest",
          "Would plans made a day ahead have held on the days that really came?",
          Flag.concat(
              List.of(
                  List.of(LAST),
                  HistoryOptions.FLAGS,
                  CentreFlags.TARGETS,
                  List.of(CentreFlags.FRACTIONAL, PlanMethod.FLAG),
                  CentreFlags.QUEUE,
                  List.of(
                      SimulationOptions.REPLICATIONS.describedAs(
                          "Replays of each day (default: 10 to 1000, for about a million calls)."),
                      SimulationOptions.SEED),
                  SolverOptions.FLAGS,
                  OutputOptions.FLAGS,
                  ReportOptions.FLAGS)),
          List.of(
              "",
              "Each day is forecast from earlier days and staffed. Its real counts are then"
                  + " replayed.",
              "",
              "Example:",
              "  qtide backtest profiles/examples/history/calls.csv --last 5 --patience 5m"
                  + " --service-level 80%"),
          BacktestCommand::new);

  private final int days;
  private final CentreSettings centre;
  private final Optional<Path> centreFile;
  private final PlanMethod method;
  private final @Nullable Setting replications;
  private final HistoryOptions input;
  private final Forecaster base;
  private final OutputOptions output;
  private final ReportOptions reporting;

  private BacktestCommand(GivenFlags given) {
    Setting last = given.getOr(LAST, "10");
    days = last.whole();
    if (days < 1 || days > Backtester.MOST_DAYS) {
      throw last.refusal("is not from 1 to " + Backtester.MOST_DAYS);
    }
    centre = CentreFlags.read(given);
    centreFile = Optional.ofNullable(given.path(CentreFlags.FILE));
    method = PlanMethod.read(given);
    replications = given.get(SimulationOptions.REPLICATIONS);
    input = new HistoryOptions(given);
    base = new SolverOptions(given).apply(new SimulationOptions(given).forecaster(method.judge()));
    output = new OutputOptions(given);
    reporting = new ReportOptions(given);
  }

  @Override
  public int run(Invocation invocation) {
    var summary = new Summary();
    History history = input.read(centre::overriding, invocation, summary);

    List<Profile> all = history.queues();
    List<Profile> queues = Operations.leads(centre, all);
    Forecaster settings = centre.applyTo(base, queues.get(0).axis());
    describe(history, settings, summary);
    var tally =
        new BacktestSummary(
            summary, queues.size() == 1, centre.isNetwork() ? Double.NaN : settings.answerWithin());
    List<Path> inputs = Stream.concat(input.files().stream(), centreFile.stream()).toList();
    try (Results results = output.open(invocation, inputs, UnaryOperator.identity());
        Report<Backtest> report =
            reporting.isWanted()
                ? new BacktestPage()
                    .open(
                        reporting,
                        output.fileAnd(inputs),
                        queues,
                        settings.answerWithin(),
                        invocation)
                : null;
        var bar = new ProgressBar(invocation)) {
      EachQueue.run(
          queues,
          settings.withProgress(bar),
          (queue, share) ->
              backtester(history, share).run(centre.hasSkills() ? all : List.of(queue), days),
          (queue, backtest) -> {
            bar.clear();
            results.write(Batch.named(queue, backtest.table()));
            tally.add(queue.queue(), backtest);
            if (report != null) {
              report.count(backtest.total(Approach.QTIDE).intervals());
              report.accept(queue, backtest);
            }
          },
          (queue, failure) ->
              summary.fail(queue.queue(), failure.getMessage() + "; it has no rows in the output"));
      if (report != null) {
        report.commit(summary);
      }
      results.commit();
    }
    tally.finish();
    return summary.print(invocation.err());
  }

  /** Faults in the targets are the same for every queue, so they are found here, once. */
  private void describe(History history, Forecaster settings, Summary summary) {
    CentreSettings named = centre.forFile(history.name());
    Operations.describe(named, history.queues(), summary);
    var unused = named.skills(history.queues()).planner(settings);
    if (centre.hasSkills() && method.isFormula()) {
      throw new InputException(
          "--method "
              + method.name()
              + " backtests one queue; with [[groups]], Erlang C has its own rows");
    }
  }

  private Backtester backtester(History history, Forecaster share) {
    Backtester searching =
        Backtester.of(centre.forFile(history.name()), share).withVolumes(history.volumes());
    Backtester plain =
        method.isFormula()
            ? searching.planningBy(method.isErlangC() ? Planner::erlangC : Planner::erlangA)
            : searching;
    Backtester stepped = Double.isNaN(history.step()) ? plain : plain.inStepsOf(history.step());
    return replications == null ? stepped : stepped.withReplications(replications.whole());
  }
}
