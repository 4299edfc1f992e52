package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.cli.internal.options.CentreFlags;
import qtide.cli.internal.options.ChangeOptions;
import qtide.cli.internal.options.ModelOptions;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.ReportOptions;
import qtide.cli.internal.options.SimulationOptions;
import qtide.cli.internal.options.SolverOptions;
import qtide.cli.internal.options.SteadyGoalOptions;
import qtide.cli.internal.options.SteadyLoadOptions;
import qtide.cli.internal.options.SweepOptions;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.ProgressBar;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.summaries.SteadyText;
import qtide.exact.calls.Replications;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.questions.SweepRow;
import qtide.planning.internal.settings.Blame;
import qtide.planning.steady.Answers;
import qtide.planning.steady.Steady;
import qtide.planning.steady.SteadyMethod;
import qtide.planning.steady.Target;
import qtide.profiles.InputException;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.Thresholds;

/** {@code qtide steady}. */
final class SteadyCommand implements Sweepable {
  static final Flag DISTRIBUTION =
      Flag.file("--distribution", "FILE", "Also write the law of the number in system, as CSV.")
          .under(Topic.OUTPUT);

  static final Command COMMAND =
      SweepCommand.around(
          "steady",
          "What does a constant load settle to, by each stationary model?",
          Flag.concat(
              List.of(
                  SteadyLoadOptions.FLAGS,
                  SteadyGoalOptions.FLAGS,
                  List.of(
                      SolverOptions.METHOD.describedAs(
                          "exact, exact-fitted, qed, diffusion, diffusion-hazard, fluid, ed, dga,"
                              + " tga, tga-g, standard, adjusted, skew, marginal, simulate, or all"
                              + " (default: auto, the most accurate; with --model, all)."),
                      SimulationOptions.REPLICATIONS.describedAs(
                          "Independent runs of a simulation, each of 200,000 calls or more"
                              + " (default: 20)."),
                      SimulationOptions.SEED,
                      SolverOptions.THREADS.describedAs(
                          "Threads of a simulation (default: one for each core)."),
                      DISTRIBUTION),
                  Topic.MODEL.of(ModelOptions.MODEL, ModelOptions.SET),
                  OutputOptions.FLAGS,
                  List.of(
                      ReportOptions.FLAGS
                          .get(0)
                          .describedAs("With --sweep, also write a page that draws its curves.")))),
          List.of(
              "",
              "Examples:",
              "  qtide steady --calls 100 --interval 30m --aht 180s --agents 14",
              "  qtide steady --calls 100 --interval 30m --aht 180s --patience 5m --service-level"
                  + " 0.8",
              "  qtide steady --arrival-rate 105 --agents 100 --aht 1 --patience 2 --method all",
              "  qtide steady --model ratefunctions/examples/two-choice.toml --set N=10"),
          SteadyCommand::of);

  private final CentreSettings centre;
  private final @Nullable Path centreFile;
  private final SteadyLoadOptions load;
  private final SteadyGoalOptions goals;
  private final ChangeOptions changes;
  private final String method;
  private final int replications;
  private final long seed;
  private final int threads;
  private final @Nullable Path distributionFile;
  private final OutputOptions output;

  private static Sweepable of(GivenFlags given) {
    if (given.get(SweepOptions.FLAG) == null) {
      given.refuse(ReportOptions.FLAGS, "draws the curves of a --sweep; one steady state has none");
    }
    return given.get(ModelOptions.MODEL) == null
        ? new SteadyCommand(given)
        : new RestCommand(given);
  }

  private SteadyCommand(GivenFlags given) {
    given.refuse(List.of(ModelOptions.SET), "needs --model");
    centre = CentreFlags.read(given);
    centreFile = given.path(CentreFlags.FILE);
    load = new SteadyLoadOptions(given, centre);
    goals = new SteadyGoalOptions(given, centre);
    changes = new ChangeOptions(given);
    method = given.getOr(SolverOptions.METHOD, "auto").text();
    replications =
        given
            .getOr(SimulationOptions.REPLICATIONS, String.valueOf(Steady.DEFAULT_REPLICATIONS))
            .whole();
    seed = SimulationOptions.seed(given);
    threads = SolverOptions.threads(given);
    distributionFile = given.path(DISTRIBUTION);
    output = new OutputOptions(given);
  }

  @Override
  public int run(Invocation invocation) {
    TimeAxis axis = load.axis();
    SteadyQueue queue = queue();
    Thresholds thresholds = goals.thresholds(axis);
    List<Target> targets = goals.targets(axis);
    Centre rules = centre.centre(queue.asProfile(), axis);
    boolean hasShrinkage = centre.get(CentreKey.SHRINKAGE) != null;
    double shrinkage = centre.shrinkage();
    Answers answers;
    try (Results results = output.open(invocation, inputs(), table -> table);
        Results distribution =
            Results.beside(
                DISTRIBUTION.name(), distributionFile, output.fileAnd(inputs()), invocation)) {
      try (var progress = new ProgressBar(invocation)) {
        answers = answer(steady(thresholds, progress).under(rules), queue, targets);
      }
      if (distribution != null) {
        distribution.write(Blame.on("--distribution", answers::distribution));
      }
      if (output.format(invocation).equals("table")) {
        SteadyText.transposed(answers, axis, hasShrinkage ? shrinkage : Double.NaN)
            .forEach(results::write);
      } else {
        results.write(table(answers));
      }
      results.commit();
      if (distribution != null) {
        distribution.commit();
      }
    }
    Summary summary = SteadyText.summary(answers, rules, thresholds, axis, !targets.isEmpty());
    changes.describe(summary);
    summary.warn(Optional.empty(), load.unused());
    return summary.print(invocation.err());
  }

  private SteadyQueue queue() {
    if (!goals.targets(load.axis()).isEmpty()) {
      changes.changes().refuseAgents();
    }
    SteadyQueue given = load.queue(goals.agents());
    return changes.changes().isEmpty()
        ? given
        : changes.changes().of(given, load.interval(), load.axis());
  }

  @Override
  public Supplier<List<SweepRow>> prepare(Invocation invocation, Summary summary) {
    TimeAxis axis = load.axis();
    SteadyQueue queue = queue();
    List<Target> targets = goals.targets(axis);
    Steady steady =
        steady(goals.thresholds(axis), done -> {}).under(centre.centre(queue.asProfile(), axis));
    changes.describe(summary);
    return () -> {
      Answers answers = answer(steady, queue, targets);
      return List.of(
          SweepRow.of(answers, table(answers), load.interval(), !targets.isEmpty(), axis));
    };
  }

  private Table table(Answers answers) {
    return centre.get(CentreKey.SHRINKAGE) == null
        ? answers.table()
        : answers.table(centre.shrinkage());
  }

  @Override
  public List<Path> inputs() {
    return centreFile == null ? List.of() : List.of(centreFile);
  }

  private Steady steady(Thresholds thresholds, DoubleConsumer progress) {
    Replications runs = Blame.on("--replications", () -> Replications.of(replications, seed));
    Replications settings =
        Blame.on("--threads", () -> runs.withThreads(threads)).withProgress(progress);
    return Blame.on("--replications", () -> Steady.with(thresholds).simulating(settings));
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
}
