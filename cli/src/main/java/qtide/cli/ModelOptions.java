package qtide.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qtide.profiles.InputException;

/** The flags that put a chain from a model file in place of the queue. */
final class ModelOptions {
  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Solve the chain in this TOML file, not the queue.")
  private @Nullable Path file;

  @Option(
      names = "--set",
      paramLabel = "NAME=NUMBER",
      description = "Override a parameter of the model. Repeatable.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--until",
      paramLabel = "TIME",
      description = "The model's horizon, when there is no profile.")
  private @Nullable String until;

  Optional<Path> file() {
    if (file == null && (until != null || !settings.isEmpty())) {
      throw new InputException((until != null ? "--until" : "--set") + " needs --model");
    }
    return Optional.ofNullable(file);
  }

  Map<String, Double> settings() {
    return Flags.pairs("--set", settings);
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
    double horizon = Flags.count("--until", until);
    if (horizon == 0) {
      throw new InputException("--until: the horizon must be above zero");
    }
    return horizon;
  }
}
