package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;

/** The flags that put a chain from a model file in place of the queue. */
public final class ModelOptions {
  public static final Flag MODEL =
      Flag.file("--model", "FILE", "Solve the chain in this TOML file, not the queue.");
  public static final Flag SET =
      Flag.repeatable("--set", "NAME=NUMBER", "Override a parameter of the model. Repeatable.");
  private static final Flag UNTIL =
      Flag.text("--until", "TIME", "The model's horizon, when there is no profile.");

  static final List<Flag> FLAGS = Topic.MODEL.of(MODEL, SET, UNTIL);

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

  Map<String, Double> settings() {
    return Setting.pairs(settings);
  }

  void refuseHorizon() {
    if (until != null) {
      throw new InputException(
          "--until is for a model with no profile; select a profile's times with --to");
    }
  }

  double horizon() {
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
