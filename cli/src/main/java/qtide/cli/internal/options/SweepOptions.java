package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.planning.centre.CentreKey;
import qtide.planning.internal.questions.Sweep;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.toml.Spelling;
import qtide.ratefunctions.model.ModelFile;

/** The flag that repeats a command for several values, and the flags of each of those runs. */
public final class SweepOptions {
  public static final Flag FLAG =
      Flag.repeatable(
          "--sweep",
          "KEY=A,B,C",
          "Run once for each value of a change, a centre key or a model's parameter, and write a"
              + " row for each. KEY=A..B:STEP is a range. Two make a grid, of at most "
              + Sweep.MOST_RUNS
              + " runs.");

  /** Beside a centre's keys, these flags can be swept. */
  private static final List<String> OTHER_KEYS = List.of("budget", "calls", "arrival_rate");

  private final GivenFlags given;
  private final List<Flag> flags;
  private final List<Sweep> sweeps;
  private final List<String> keys;
  private final Set<String> parameters;

  /** The sweeps of a command that has these flags. */
  public SweepOptions(GivenFlags given, List<Flag> flags) {
    this.given = given;
    this.flags = flags;
    sweeps = Sweep.of(given.all(FLAG));
    given.refuse(
        flags.stream()
            .filter(
                flag ->
                    flag.name()
                        .matches("--(detail|distribution|lag|sensitivity|tours|date|whole-day)"))
            .toList(),
        "is for a single run, and a sweep writes one row for each");
    keys =
        Stream.concat(Arrays.stream(CentreKey.values()).map(CentreKey::label), OTHER_KEYS.stream())
            .filter(key -> flags.stream().anyMatch(flag -> flag.name().equals(flagOf(key))))
            .toList();
    Path model = given.path(ModelOptions.MODEL);
    parameters =
        model == null
            ? Set.of()
            : ModelFile.read(model).inputs(Setting.pairs(given.all(ModelOptions.SET)));
  }

  private static String flagOf(String key) {
    return "--" + key.replace('_', '-');
  }

  public List<Sweep> sweeps() {
    return sweeps;
  }

  /** Each run, as the number of its value in each sweep. The last sweep moves fastest. */
  public List<List<Integer>> runs() {
    int inner = sweeps.size() == 1 ? 1 : sweeps.get(1).values().size();
    return IntStream.range(0, sweeps.get(0).values().size() * inner)
        .mapToObj(run -> List.of(run / inner, run % inner).subList(0, sweeps.size()))
        .toList();
  }

  /** The flags that a user would give for one run alone. A later flag overrides an earlier one. */
  public GivenFlags flags(List<Integer> run, List<String> arguments, int threads) {
    var line = new ArrayList<>(arguments.subList(1, arguments.size()));
    int end = line.contains("--") ? line.indexOf("--") : line.size();
    var added = new ArrayList<>(List.of(SolverOptions.THREADS.name() + "=" + threads));
    for (int k = 0; k < run.size(); k++) {
      added.add(flag(sweeps.get(k), run.get(k)));
    }
    line.addAll(end, added);
    CommandSpec command = CommandSpec.create();
    flags.forEach(flag -> flag.addTo(command));
    try {
      return GivenFlags.of(
          new CommandLine(command)
              .setExpandAtFiles(false)
              .setOverwrittenOptionsAllowed(true)
              .setInterpolateVariables(false)
              .parseArgs(line.toArray(new String[0])));
    } catch (ParameterException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  private String flag(Sweep sweep, int value) {
    String key = sweep.key().replace('-', '_');
    if (parameters.contains(sweep.key())) {
      return ModelOptions.SET.name() + "=" + sweep.written(value);
    }
    if (keys.contains(key) && sweep.window().isEmpty() && !sweep.isRelative() && !isOverFile(key)) {
      return flagOf(key) + "=" + sweep.values().get(value);
    }
    if (Sweep.isChangeKey(key) && given.get(ModelOptions.MODEL) == null) {
      return ChangeOptions.FLAG.name() + "=" + sweep.written(value);
    }
    boolean isKey =
        keys.contains(key)
            || Arrays.stream(CentreKey.values()).anyMatch(known -> known.label().equals(key));
    throw new InputException(
        keys.contains(key)
            ? "only a change to calls, aht, patience or agents can have a sign or a window, and a"
                + " model takes none"
            : isKey
                ? "this command does not use " + key
                : Spelling.unknown(
                    "key",
                    sweep.key(),
                    Stream.of(parameters, keys, List.of("calls"))
                        .flatMap(Collection::stream)
                        .toList()));
  }

  /** {@code --agents} cannot stand beside a staffing file, but a change can. */
  private boolean isOverFile(String key) {
    return key.equals(CentreKey.AGENTS.label()) && !given.named("--staffing").isEmpty();
  }
}
