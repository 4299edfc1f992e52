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
import qtide.planning.Method;
import qtide.planning.Planner;
import qtide.planning.centre.CentreSettings;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;

/** The flags that say what a plan or a schedule is made for, and how it is judged. */
public final class PlanInput {
  public static final Flag SEED =
      SimulationOptions.SEED.describedAs(
          "Seed of the simulations that judge a centre with skills (default: 1).");

  private final CentreSettings centre;
  private final Optional<Path> centreFile;
  private final PlanMethod method;
  private final SolverOptions solver;
  private final ProfileOptions profile;
  private final long seed;

  public PlanInput(GivenFlags given) {
    centre = CentreFlags.read(given);
    centreFile = Optional.ofNullable(given.path(CentreFlags.FILE));
    method = PlanMethod.read(given);
    solver = new SolverOptions(given);
    profile = new ProfileOptions(given);
    seed = SimulationOptions.seed(given);
  }

  public CentreSettings centre() {
    return centre;
  }

  public PlanMethod method() {
    return method;
  }

  public List<Path> files() {
    return Stream.concat(profile.file().stream(), centreFile.stream()).toList();
  }

  /** Reads the queues, each with no agents yet. Faults in the targets are found here, once. */
  public Batch<Subject.OfQueue> read(Invocation invocation, Summary summary) {
    Method judge = method.judge();
    ProfileFile file =
        profile.read(
            centre.overriding(profile.readOptions()).ignoring(Profile.AGENTS), invocation, summary);
    centre.describe(file.profiles().get(0)).forEach(summary::assume);
    sayIfCertain(centre, file.profiles().get(0), summary);
    CentreSettings named = centre.forFile(file);
    Batch<Subject.OfQueue> batch =
        new Batch<>(
            file.profiles(),
            solver.apply(Forecaster.using(judge)),
            centre,
            profile,
            rows -> new Subject.OfQueue(named.unstaffed(rows), profile.grid(rows)));
    Planner unused = centre.planner(batch.settings());
    return batch;
  }

  /** As {@link #read}, for a centre with skills. */
  public Skills readSkills(Invocation invocation, Summary summary) {
    Skills skills =
        Skills.read(
            centre,
            profile,
            solver.apply(Forecaster.using(method.judgeOfSkills()).withSeed(seed)),
            invocation,
            summary);
    Profile first = skills.profiles().get(0);
    sayIfCertain(skills.settings().of(first.queue().orElseThrow()), first, summary);
    return skills;
  }

  private static void sayIfCertain(CentreSettings centre, Profile profile, Summary summary) {
    if (centre.takesAsCertain(profile)) {
      summary.assume(
          "the volume is taken as certain; qtide volumes or --volume-cv gives it an uncertainty");
    }
  }
}
