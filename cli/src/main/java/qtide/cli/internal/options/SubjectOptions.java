package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.planning.Forecaster;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.ratefunctions.model.ModelFile;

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

  /** Of a centre's settings, only these apply to a model. */
  private static final Set<CentreKey> FOR_MODELS =
      Set.of(CentreKey.INITIAL, CentreKey.INTERPOLATE, CentreKey.ANSWER_WITHIN);

  private final AgentOptions agents;
  private final CentreSettings centre;
  private final Optional<Path> centreFile;
  private final SolverOptions solver;
  private final ModelOptions model;
  private final ProfileOptions profile;

  public SubjectOptions(GivenFlags given) {
    agents = new AgentOptions(given);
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
    Optional<Path> modelFile = model.file();
    Forecaster solving = solver.apply(base);
    return modelFile.isPresent()
        ? chains(modelFile.get(), solving, invocation, summary)
        : queues(solving, invocation, summary);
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
    return all.batch(
        base,
        rows ->
            new Subject.OfOperation(agents.staffed(all, rows, profile.staffed(rows, hasStart))));
  }

  private Batch<Subject> chains(
      Path path, Forecaster base, Invocation invocation, Summary summary) {
    if (agents.file().isPresent()
        || Arrays.stream(CentreKey.values())
            .anyMatch(key -> centre.get(key) != null && !FOR_MODELS.contains(key))) {
      throw new InputException(
          "flags such as --agents, --aht and --centre describe the built-in queue; with --model,"
              + " use --set NAME=NUMBER or a column");
    }
    ModelFile file = ModelFile.read(path);
    Map<String, Double> settings = model.settings();
    if (centre.get(CentreKey.ANSWER_WITHIN) != null && !file.hasStations()) {
      throw new InputException(
          "--answer-within needs a model with [[stations]], and " + path + " has none");
    }
    summary.assume("model " + path);
    List<Profile> profiles;
    if (profile.file().isPresent()) {
      model.refuseHorizon();
      var wanted = new LinkedHashSet<>(file.inputs(settings));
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
    centre.describeStart().ifPresent(summary::assume);
    return new Batch<>(
        profiles,
        base,
        centre,
        profile,
        rows ->
            new Subject.OfChain(
                file.chain(settings, rows, centre.isLinear()),
                profile.grid(rows),
                name -> file.parameter(name, settings, rows, centre.isLinear())));
  }
}
