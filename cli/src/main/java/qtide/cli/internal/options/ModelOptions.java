package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.ratefunctions.model.ModelFile;

/** The flags that put a chain from a model file in place of the queue. */
public final class ModelOptions {
  public static final Flag MODEL =
      Flag.file("--model", "FILE", "Solve the chain in this TOML file, not the queue.");
  public static final Flag SET =
      Flag.repeatable("--set", "NAME=NUMBER", "Override a parameter of the model. Repeatable.");
  private static final Flag UNTIL =
      Flag.text("--until", "TIME", "The model's horizon, when there is no profile.");

  public static final List<Flag> FLAGS = Topic.MODEL.of(MODEL, SET, UNTIL);

  /** Of a centre's settings, only these and the targets apply to a model. */
  private static final Set<CentreKey> KEYS =
      Set.of(CentreKey.INITIAL, CentreKey.INTERPOLATE, CentreKey.ANSWER_WITHIN);

  /** A model file, the parameters that are set, and the profiles that it runs on. */
  record Model(ModelFile file, Map<String, Double> settings, List<Profile> profiles) {}

  private final @Nullable Path file;
  private final List<Setting> settings;
  private final @Nullable Setting until;

  ModelOptions(GivenFlags given) {
    file = given.path(MODEL);
    settings = given.all(SET);
    until = given.get(UNTIL);
  }

  Optional<Path> file() {
    if (file == null && (until != null || !settings.isEmpty())) {
      throw new InputException((until != null ? "--until" : "--set") + " needs --model");
    }
    return Optional.ofNullable(file);
  }

  static InputException notForModels() {
    return new InputException(
        "flags such as --agents, --aht and --centre describe the built-in queue; with --model, use"
            + " --set NAME=NUMBER or a column");
  }

  /** Reads the model and its profile. One that {@code isStaffed} takes targets, and no servers. */
  Model read(
      CentreSettings centre,
      boolean isStaffed,
      ProfileOptions profile,
      Invocation invocation,
      Summary summary) {
    for (CentreKey key : CentreKey.values()) {
      boolean isTarget =
          isStaffed && key.use() == CentreKey.Use.TARGET && key != CentreKey.SHRINKAGE;
      if (centre.get(key) != null && !KEYS.contains(key) && !isTarget) {
        throw notForModels();
      }
    }
    Path path = file().orElseThrow();
    ModelFile model = ModelFile.read(path);
    if (centre.get(CentreKey.ANSWER_WITHIN) != null && !model.hasStations()) {
      throw new InputException(
          "--answer-within needs a model with [[stations]], and " + path + " has none");
    }
    Map<String, Double> set = Setting.pairs(settings);
    List<String> planned = isStaffed ? model.serverParameters(set) : List.of();
    for (String name : planned) {
      if (set.containsKey(name)) {
        throw new InputException(
            "--set "
                + name
                + ": staff chooses these servers; bound them with --min-agents and --max-agents");
      }
    }
    summary.assume("model " + path);
    List<Profile> profiles;
    if (profile.file().isPresent()) {
      if (until != null) {
        throw new InputException(
            "--until is for a model with no profile; select a profile's times with --to");
      }
      var wanted = new LinkedHashSet<>(model.inputs(set));
      wanted.removeAll(set.keySet());
      if (wanted.contains(Profile.ARRIVAL_RATE)) {
        wanted.add(Profile.CALLS);
      }
      profiles =
          profile.read(profile.readOptions().forModel(wanted), invocation, summary).profiles();
      if (profiles.get(0).grid().gaps() > 0) {
        summary.assume("in a gap arrival_rate is zero, and other columns keep their last value");
      }
    } else {
      profiles = List.of(profile.horizon(horizon()));
    }
    centre.describeStart().ifPresent(summary::assume);
    return new Model(model, set, profiles);
  }

  private double horizon() {
    if (until == null) {
      throw new InputException("--model needs a PROFILE, or a horizon such as --until 20");
    }
    double horizon = until.count();
    if (horizon == 0) {
      throw new InputException("--until: the horizon must be above zero");
    }
    return horizon;
  }
}
