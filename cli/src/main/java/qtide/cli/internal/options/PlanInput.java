package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.planning.Forecaster;
import qtide.planning.centre.CentreSettings;
import qtide.planning.centre.SkillSettings;
import qtide.planning.skills.SkillPlanner;
import qtide.profiles.Profile;

/** The flags that say what a plan or a schedule is made for, and how it is judged. */
public final class PlanInput {
  public static final Flag SEED =
      SimulationOptions.SEED.describedAs("Seed of the simulations that judge a plan (default: 1).");

  private final CentreSettings centre;
  private final Optional<Path> centreFile;
  private final PlanMethod method;
  private final SolverOptions solver;
  private final ProfileOptions profile;
  private final ModelOptions model;
  private final ChangeOptions changes;
  private final long seed;

  public PlanInput(GivenFlags given) {
    this(given, CentreFlags.read(given));
  }

  /** For a command that adds to what the flags say of the centre. */
  public PlanInput(GivenFlags given, CentreSettings centre) {
    this(given, centre, false);
  }

  /** For a command that may start from given agents, which a change can then alter. */
  public PlanInput(GivenFlags given, CentreSettings centre, boolean hasAgents) {
    this.centre = centre;
    centreFile = Optional.ofNullable(given.path(CentreFlags.FILE));
    method = PlanMethod.read(given);
    solver = new SolverOptions(given);
    profile = new ProfileOptions(given);
    model = new ModelOptions(given);
    changes = new ChangeOptions(given);
    if (!hasAgents) {
      changes.changes().refuseAgents();
    }
    seed = SimulationOptions.seed(given);
  }

  public CentreSettings centre() {
    return centre;
  }

  public PlanMethod method() {
    return method;
  }

  public List<Path> files() {
    return Stream.of(profile.file(), centreFile, model.file()).flatMap(Optional::stream).toList();
  }

  /** Reads the operations, each with no agents yet. Faults in the targets are found here, once. */
  public Batch<Operations.Unstaffed> read(Invocation invocation, Summary summary) {
    Forecaster base = base();
    Operations all = Operations.read(centre, profile, true, invocation, summary).described(summary);
    Profile first = all.file().profiles().get(0);
    SkillSettings settings = all.centre().skills(all.file().profiles());
    if (settings.of(first.queue().orElse("")).takesAsCertain(first)) {
      summary.assume(
          "the volume is taken as certain; qtide volumes or --volume-cv gives it an uncertainty");
    }
    Batch<Operations.Unstaffed> batch =
        changes.batch(all, base, summary, (rows, operation) -> operation);
    SkillPlanner unused = settings.planner(batch.settings());
    return batch;
  }

  private Forecaster base() {
    return solver.apply(Forecaster.using(method.judge()).withSeed(seed));
  }

  /** As {@link #read}, for a command that staffs a model's stations too. */
  public Batch<Plannable> readAny(Invocation invocation, Summary summary) {
    if (model.file().isEmpty()) {
      return read(invocation, summary)
          .map(operation -> new Plannable.OfOperation(operation, centre.shrinkage()));
    }
    ModelOptions.Model read = model.read(centre, true, profile, invocation, summary);
    summary.assume(
        "Erlang C staffs each station for its offered load, which is what ample servers would have"
            + " in service");
    return new Batch<>(
        read.profiles(),
        base(),
        centre,
        profile,
        rows ->
            new Plannable.OfModel(read.file(), read.settings(), rows, profile.grid(rows), centre));
  }

  public boolean hasModel() {
    return model.file().isPresent();
  }
}
