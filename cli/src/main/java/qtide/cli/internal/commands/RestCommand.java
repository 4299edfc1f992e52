package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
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
import qtide.planning.internal.settings.Setting;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.model.ModelFile;

/** {@code qtide steady --model}. */
final class RestCommand implements Action {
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
    Chain chain = ModelFile.read(file).chain(parameters);
    var summary = new Summary();
    summary.assume("model " + file + ", at rest");
    try (Results results = output.open(invocation, List.of(file), ForecastText::narrow)) {
      AtRest rest;
      try (var progress = new ProgressBar(invocation)) {
        Forecaster shown = forecaster.withProgress(progress);
        rest = byEveryMethod ? AtRest.byEveryMethod(shown, chain) : AtRest.of(shown, chain);
      }
      results.write(rest.table());
      results.commit();
      rest.notes().forEach(note -> summary.find(Optional.empty(), note));
      summary.warn(Optional.empty(), rest.warnings());
    }
    return summary.print(invocation.err());
  }
}
