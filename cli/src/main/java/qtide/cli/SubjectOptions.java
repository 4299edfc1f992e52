package qtide.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import qtide.planning.Forecaster;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.ReadOptions;
import qtide.ratefunctions.model.ModelFile;

/** The flags of {@code forecast} and {@code compare} that say what is to be solved. */
final class SubjectOptions {
  @Mixin private AgentOptions agents = new AgentOptions();
  @Mixin private QueueOptions callers = new QueueOptions();
  @Mixin private SolverOptions solver = new SolverOptions();
  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private ProfileOptions profile = new ProfileOptions();

  List<Path> inputs() {
    var inputs = new ArrayList<Path>();
    for (Optional<Path> file : List.of(profile.file(), agents.file(), model.file())) {
      if (file.isPresent()) {
        inputs.add(file.get());
      }
    }
    return inputs;
  }

  Batch<Subject> read(Forecaster base, Invocation invocation, Summary summary) {
    Optional<Path> modelFile = model.file();
    Batch<Subject> batch =
        modelFile.isPresent()
            ? chains(modelFile.get(), base, invocation, summary)
            : queues(base, invocation, summary);
    solver.describe(summary);
    return batch;
  }

  private Batch<Subject> queues(Forecaster base, Invocation invocation, Summary summary) {
    ReadOptions options = callers.overriding(profile.readOptions());
    ProfileFile file =
        profile.read(
            agents.anyGiven() ? options.ignoring(Profile.AGENTS) : options, invocation, summary);
    agents.read(profile.readOptions(), invocation, summary);
    summary.assume(callers.describe(file.profiles().get(0)));
    return new Batch<>(
        file.profiles(),
        base,
        solver,
        profile,
        rows ->
            new Subject.OfQueue(
                callers.queue(
                    rows,
                    file.name(),
                    agents.agents(rows, profile.staffed(rows, solver.hasStart()), file.name()),
                    profile.isLinear()),
                profile.grid(rows)));
  }

  private Batch<Subject> chains(
      Path path, Forecaster base, Invocation invocation, Summary summary) {
    if (agents.anyGiven() || callers.anyGiven() || solver.hasThreshold()) {
      throw new InputException(
          "flags such as --agents and --aht describe the built-in queue; with --model, use --set"
              + " NAME=NUMBER or a column");
    }
    ModelFile file = ModelFile.read(path);
    Map<String, Double> settings = model.settings();
    summary.assume("model " + path);
    List<Profile> profiles;
    if (profile.file().isPresent()) {
      model.refuseHorizon();
      var wanted = new LinkedHashSet<>(file.inputs());
      wanted.removeAll(settings.keySet());
      if (wanted.contains(Profile.ARRIVAL_RATE)) {
        wanted.add(Profile.CALLS);
      }
      profiles =
          profile.read(profile.readOptions().forModel(wanted), invocation, summary).profiles();
      if (profiles.get(0).grid().gaps() > 0) {
        summary.assume("in a gap arrival_rate is zero, and other columns keep their last value");
      }
    } else {
      profiles = List.of(profile.horizon(model.horizon()));
    }
    return new Batch<>(
        profiles,
        base,
        solver,
        profile,
        rows ->
            new Subject.OfChain(
                file.chain(settings, rows, profile.isLinear()), profile.grid(rows)));
  }
}
