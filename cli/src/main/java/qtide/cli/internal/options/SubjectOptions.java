package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.planning.Forecaster;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.operation.Operation;

/** The flags of {@code forecast} and {@code compare} that say what is to be solved. */
public final class SubjectOptions {

  public static final List<Flag> FLAGS =
      Flag.concat(
          List.of(
              AgentOptions.FLAGS,
              CentreFlags.QUEUE,
              SolverOptions.FLAGS,
              ModelOptions.FLAGS,
              ProfileOptions.FLAGS));

  private final AgentOptions agents;
  private final ChangeOptions changes;
  private final CentreSettings centre;
  private final Optional<Path> centreFile;
  private final SolverOptions solver;
  private final ModelOptions model;
  private final ProfileOptions profile;

  public SubjectOptions(GivenFlags given) {
    agents = new AgentOptions(given);
    changes = new ChangeOptions(given);
    centre = CentreFlags.read(given);
    centreFile = Optional.ofNullable(given.path(CentreFlags.FILE));
    solver = new SolverOptions(given);
    model = new ModelOptions(given);
    profile = new ProfileOptions(given);
  }

  public List<Path> inputs() {
    var inputs = new ArrayList<Path>();
    for (Optional<Path> file : List.of(profile.file(), agents.file(), model.file(), centreFile)) {
      if (file.isPresent()) {
        inputs.add(file.get());
      }
    }
    return inputs;
  }

  public Batch<Subject> read(Forecaster base, Invocation invocation, Summary summary) {
    Forecaster solving = solver.apply(base);
    if (model.file().isEmpty()) {
      return queues(solving, invocation, summary);
    }
    if (agents.file().isPresent()) {
      throw ModelOptions.notForModels();
    }
    ModelOptions.Model read = model.read(centre, false, profile, invocation, summary);
    return new Batch<>(
        read.profiles(),
        solving,
        centre,
        profile,
        rows ->
            new Subject.OfChain(
                read.file().chain(read.settings(), rows, centre.isLinear()),
                profile.grid(rows),
                name -> read.file().parameter(name, read.settings(), rows, centre.isLinear())));
  }

  public boolean hasSkills() {
    return centre.hasSkills() && model.file().isEmpty();
  }

  public double shrinkage() {
    return centre.shrinkage();
  }

  private Batch<Subject> queues(Forecaster base, Invocation invocation, Summary summary) {
    Operations all =
        Operations.read(centre, profile, agents.file().isPresent(), invocation, summary);
    agents.read(profile.readOptions(), invocation, summary);
    boolean hasStart = centre.get(CentreKey.INITIAL) != null;
    agents.place(all.described(summary), summary);
    return changes.batch(
        all,
        base,
        summary,
        (rows, plain) ->
            new Subject.OfOperation(
                Operations.lastAgentsStaying(
                    agents.staffed(
                        all,
                        rows,
                        Operation.of(plain.centre()),
                        profile.staffed(rows, hasStart),
                        changes.changes()),
                    rows)));
  }
}
