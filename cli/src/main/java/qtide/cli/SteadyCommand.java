package qtide.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qtide.exact.calls.Replications;
import qtide.planning.steady.Answers;
import qtide.planning.steady.Steady;
import qtide.planning.steady.SteadyMethod;
import qtide.planning.steady.Target;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.Thresholds;

@Command(
    name = "steady",
    description = "What does a constant load settle to, by each stationary model?",
    footer = {
      "",
      "Examples:",
      "  qtide steady --calls 100 --interval 30m --aht 180s --agents 14",
      "  qtide steady --calls 100 --interval 30m --aht 180s --patience 5m --service-level 0.8",
      "  qtide steady --arrival-rate 105 --agents 100 --aht 1 --patience 2 --method all"
    })
final class SteadyCommand implements Action {
  @Mixin private SteadyLoadOptions load = new SteadyLoadOptions();
  @Mixin private SteadyGoalOptions goals = new SteadyGoalOptions();

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "exact, exact-fitted, qed, diffusion, diffusion-hazard, fluid, ed, dga, tga, tga-g,"
              + " standard, adjusted, skew, simulate, or all (default: auto, the most accurate).")
  private String method = "auto";

  @Option(
      names = "--replications",
      paramLabel = "N",
      description =
          "Independent runs of a simulation, each of 200,000 calls or more (default: 20).")
  private int replications = Steady.DEFAULT_REPLICATIONS;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of a simulation (default: 1).")
  private long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads of a simulation (default: one for each core).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--distribution",
      paramLabel = "FILE",
      description = "Also write the law of the number in system, as CSV.")
  private @Nullable Path distributionFile;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public int run(Invocation invocation) {
    TimeAxis axis = load.axis();
    SteadyQueue queue = load.queue(goals.agents());
    Thresholds thresholds = goals.thresholds(axis);
    List<Target> targets = goals.targets(axis);
    Answers answers;
    try (Results results = output.open(invocation, List.of(), table -> table);
        Results distribution = openDistribution(invocation)) {
      try (var progress = new ProgressBar(invocation)) {
        answers = answer(steady(thresholds, progress), queue, targets);
      }
      if (distribution != null) {
        distribution.write(Flags.of("--distribution", answers::distribution));
      }
      if (output.format(invocation).equals("table")) {
        SteadyText.transposed(answers, axis).forEach(results::write);
      } else {
        results.write(answers.table());
      }
      results.commit();
      if (distribution != null) {
        distribution.commit();
      }
    }
    return SteadyText.summary(answers, thresholds, axis, !targets.isEmpty())
        .print(invocation.err());
  }

  private Steady steady(Thresholds thresholds, ProgressBar progress) {
    Replications runs = Flags.of("--replications", () -> Replications.of(replications, seed));
    Replications settings =
        Flags.of("--threads", () -> runs.withThreads(threads)).withProgress(progress);
    return Flags.of("--replications", () -> Steady.with(thresholds).simulating(settings));
  }

  private Answers answer(Steady steady, SteadyQueue queue, List<Target> targets) {
    if (method.equalsIgnoreCase("all")) {
      return targets.isEmpty() ? steady.solveAll(queue) : steady.staffAll(queue, targets);
    }
    var labels = new StringJoiner(", ");
    for (SteadyMethod one : SteadyMethod.values()) {
      if (one.label().equalsIgnoreCase(method)) {
        return Answers.of(
            targets.isEmpty() ? steady.solve(one, queue) : steady.staff(one, queue, targets));
      }
      labels.add(one.label());
    }
    throw new InputException("--method: \"" + method + "\" is not one of " + labels + ", all");
  }

  private @Nullable Results openDistribution(Invocation invocation) {
    return distributionFile == null
        ? null
        : new Results(
            Destination.of(
                "--distribution", distributionFile, output.fileAnd(List.of()), invocation),
            new CsvFormat());
  }
}
