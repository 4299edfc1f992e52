package qtide.cli.internal.commands;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.options.ChangeOptions;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.ProfileOptions;
import qtide.cli.internal.options.ReportOptions;
import qtide.cli.internal.options.SolverOptions;
import qtide.cli.internal.options.SweepOptions;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.ProgressBar;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.report.Report;
import qtide.cli.internal.report.SweepPage;
import qtide.cli.internal.summaries.SweepTable;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.internal.questions.Sweep;
import qtide.planning.internal.questions.SweepRow;
import qtide.planning.internal.settings.Blame;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.InOrder;

/**
 * Any command with {@code --sweep}. Each run is the command itself, with the flags of that run's
 * values.
 */
final class SweepCommand implements Action {
  /** One run: its rows, and what it had to say. */
  private record Run(
      List<Integer> values,
      List<SweepRow> rows,
      Summary summary,
      @Nullable RuntimeException failure) {}

  private final Function<GivenFlags, Sweepable> command;
  private final SweepOptions sweep;
  private final int threads;
  private final OutputOptions output;
  private final ReportOptions reporting;
  private byte[] piped = {};

  private SweepCommand(
      GivenFlags given, List<Flag> flags, Function<GivenFlags, Sweepable> command) {
    this.command = command;
    sweep = new SweepOptions(given, flags);
    threads = new SolverOptions(given).apply(Forecaster.using(Method.AUTO)).settings().threads();
    output = new OutputOptions(given);
    reporting = new ReportOptions(given);
  }

  /** Declares a command that also takes {@code --change} and {@code --sweep}. */
  static Command around(
      String name,
      String description,
      List<Flag> own,
      List<String> footer,
      Function<GivenFlags, Sweepable> command) {
    List<Flag> flags = Flag.concat(List.of(own, List.of(ChangeOptions.FLAG, SweepOptions.FLAG)));
    return new Command(
        name,
        description,
        flags,
        footer,
        given ->
            given.get(SweepOptions.FLAG) == null
                ? command.apply(given)
                : new SweepCommand(given, flags, command));
  }

  @Override
  public int run(Invocation invocation) {
    List<List<Integer>> all = sweep.runs();
    List<Path> inputs = blamed(all.get(0), () -> one(all.get(0), invocation, 1)).inputs();
    for (Path input : inputs) {
      if (input.toString().equals("-")) {
        piped = ProfileOptions.bytes(input, invocation);
      } else if (Files.exists(input) && !Files.isRegularFile(input)) {
        throw new InputException(
            "--sweep reads its input for each run, so "
                + input
                + " must be a file, or - for standard input");
      }
    }
    // Each value is read once before any is solved, so that a bad one is refused at once.
    for (List<Integer> values : all) {
      if (values.size() == 1 || values.contains(0)) {
        var unused =
            blamed(
                values, () -> one(values, invocation, 1).prepare(quiet(invocation), new Summary()));
      }
    }
    var summary = new Summary();
    try (Results results = output.open(invocation, inputs, SweepTable::narrow);
        Report<SweepTable.Curves> report =
            reporting.isWanted()
                ? new SweepPage().open(reporting, output.fileAnd(inputs), invocation)
                : null) {
      var table = new SweepTable(sweep.sweeps());
      List<Run> runs = solve(all, invocation);
      describe(runs, summary);
      runs.forEach(run -> table.add(run.values, run.rows));
      results.write(table.table(output.format(invocation).equals("table")));
      if (report != null) {
        table.curves().forEach(curves -> report.accept(SweepPage.named(curves), curves));
        report.commit(summary);
      }
      results.commit();
    }
    return summary.print(invocation.err());
  }

  private <T> T blamed(List<Integer> values, Supplier<T> step) {
    return Blame.on("--sweep " + Sweep.nameOf(sweep.sweeps(), values), step);
  }

  private Sweepable one(List<Integer> values, Invocation invocation, int cores) {
    return command.apply(sweep.flags(values, invocation.arguments(), cores));
  }

  /** A run has its own copy of standard input, and shows no progress. */
  private Invocation quiet(Invocation invocation) {
    return new Invocation(
        new ByteArrayInputStream(piped),
        invocation.out(),
        invocation.err(),
        false,
        false,
        invocation.arguments());
  }

  /** A run that fails does not lose the others, but if all fail, the first failure is thrown. */
  private List<Run> solve(List<List<Integer>> all, Invocation invocation) {
    var runs = new Run[all.size()];
    var done = new AtomicInteger();
    try (var bar = new ProgressBar(invocation)) {
      InOrder.each(
          runs.length,
          threads,
          k -> {
            var own = new Summary();
            try {
              runs[k] =
                  new Run(
                      all.get(k),
                      one(all.get(k), invocation, Math.max(1, threads / runs.length))
                          .prepare(quiet(invocation), own)
                          .get(),
                      own,
                      null);
            } catch (InputException | ComputationException e) {
              runs[k] = new Run(all.get(k), List.of(), own, e);
            }
            bar.accept((double) done.incrementAndGet() / runs.length);
          });
    }
    if (Arrays.stream(runs).allMatch(run -> run.failure != null)) {
      throw Objects.requireNonNull(runs[0].failure);
    }
    return List.of(runs);
  }

  /** What all runs assume is said once. */
  private void describe(List<Run> runs, Summary summary) {
    var common = new ArrayList<>(runs.get(0).summary.assumptions());
    runs.forEach(run -> common.retainAll(run.summary.assumptions()));
    common.forEach(summary::assume);
    summary.assume(
        Summary.count(runs.size(), "run")
            + ", over "
            + sweep.sweeps().stream().map(Sweep::name).collect(Collectors.joining(" and ")));
    for (Run run : runs) {
      String name = Sweep.nameOf(sweep.sweeps(), run.values) + ": ";
      if (run.failure != null) {
        summary.fail(
            Optional.empty(), name + run.failure.getMessage() + "; it has no row in the output");
      }
      run.summary
          .failures()
          .forEach(
              line ->
                  summary.fail(
                      Optional.empty(),
                      line.replaceFirst("^qtide: ", Matcher.quoteReplacement(name))));
      for (SweepRow row : run.rows) {
        summary.warn(row.queue(), row.warnings().stream().map(line -> name + line).toList());
        if (row.missed() > 0) {
          summary.fail(
              row.queue(),
              name
                  + "the targets are missed in "
                  + Summary.count(row.missed(), "interval")
                  + " or whole "
                  + (row.missed() == 1 ? "day" : "days")
                  + "; the row is of the best plan found");
        }
        if (row.isTotal()) {
          summary.total(name + "all queues: " + SweepTable.inWords(row));
        }
      }
    }
  }
}
