package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.options.ChangeOptions;
import qtide.cli.internal.options.ModelOptions;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.SimulationOptions;
import qtide.cli.internal.options.SolverOptions;
import qtide.cli.internal.options.SteadyGoalOptions;
import qtide.cli.internal.options.SteadyLoadOptions;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.ProgressBar;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.summaries.ForecastText;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.inspect.AtRest;
import qtide.planning.internal.questions.SweepRow;
import qtide.planning.internal.settings.Setting;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.model.ModelFile;

/** {@code qtide steady --model}. */
final class RestCommand implements Sweepable {
  private static final List<Method> METHODS =
      List.of(
          Method.AUTO,
          Method.EXACT,
          Method.MARGINAL,
          Method.SKEW,
          Method.ADJUSTED,
          Method.STANDARD,
          Method.SIMULATE);

  private final Path file;
  private final Map<String, Double> parameters;
  private final boolean byEveryMethod;
  private final Forecaster forecaster;
  private final OutputOptions output;

  RestCommand(GivenFlags given) {
    given.refuse(
        Flag.concat(List.of(SteadyLoadOptions.FLAGS, SteadyGoalOptions.FLAGS)),
        "describes the built-in queue; with --model, use --set NAME=NUMBER");
    given.refuse(List.of(ChangeOptions.FLAG), ChangeOptions.NOT_FOR_MODELS);
    given.refuse(
        List.of(SteadyCommand.DISTRIBUTION),
        "is for the built-in queue here; for a model, use forecast --initial steady");
    file = Objects.requireNonNull(given.path(ModelOptions.MODEL));
    parameters = Setting.pairs(given.all(ModelOptions.SET));
    Setting method = given.getOr(SolverOptions.METHOD, "all");
    byEveryMethod = method.text().equalsIgnoreCase("all");
    forecaster =
        new SolverOptions(given)
            .apply(
                new SimulationOptions(given)
                    .forecaster(byEveryMethod ? Method.AUTO : method.method(METHODS, "all")));
    output = new OutputOptions(given);
  }

  @Override
  public int run(Invocation invocation) {
    var summary = new Summary();
    Chain chain = read(summary);
    try (Results results = output.open(invocation, inputs(), ForecastText::narrow)) {
      AtRest rest;
      try (var progress = new ProgressBar(invocation)) {
        rest = solve(forecaster.withProgress(progress), chain);
      }
      results.write(rest.table());
      results.commit();
      rest.notes().forEach(note -> summary.find(Optional.empty(), note));
      summary.warn(Optional.empty(), rest.warnings());
    }
    return summary.print(invocation.err());
  }

  private Chain read(Summary summary) {
    summary.assume("model " + file + ", at rest");
    return ModelFile.read(file).chain(parameters);
  }

  private AtRest solve(Forecaster settings, Chain chain) {
    return byEveryMethod ? AtRest.byEveryMethod(settings, chain) : AtRest.of(settings, chain);
  }

  @Override
  public List<Path> inputs() {
    return List.of(file);
  }

  @Override
  public Supplier<List<SweepRow>> prepare(Invocation invocation, Summary summary) {
    Chain chain = read(summary);
    return () -> {
      AtRest rest = solve(forecaster, chain);
      return List.of(SweepRow.of(rest.table(), rest.warnings()));
    };
  }
}
