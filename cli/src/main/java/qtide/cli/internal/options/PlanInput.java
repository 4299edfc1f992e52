package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
  private final CentreSettings centre;
  private final Optional<Path> centreFile;
  private final PlanMethod method;
  private final SolverOptions solver;
  private final ProfileOptions profile;

  public PlanInput(GivenFlags given) {
    centre = CentreFlags.read(given);
    centreFile = Optional.ofNullable(given.path(CentreFlags.FILE));
    method = PlanMethod.read(given);
    solver = new SolverOptions(given);
    profile = new ProfileOptions(given);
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
    if (centre.takesAsCertain(file.profiles().get(0))) {
      summary.assume(
          "the volume is taken as certain; qtide volumes or --volume-cv gives it an uncertainty");
    }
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
}
