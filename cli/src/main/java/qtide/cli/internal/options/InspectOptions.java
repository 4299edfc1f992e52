package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.planning.Forecaster;
import qtide.planning.Result;
import qtide.planning.inspect.Inspection;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Table;
import qtide.ratefunctions.Parameter;

/** The flags that ask a forecast for more than its moments. */
public final class InspectOptions {
  private static final Flag DISTRIBUTION =
      Flag.file(
          "--distribution",
          "FILE",
          "Also write the law of each state at the end of each row, as CSV.");
  private static final Flag LAG =
      Flag.text("--lag", "DURATION", "Adds lagcov_S_T: the covariance of S with T so long before.");
  private static final Flag SENSITIVITY =
      Flag.text(
              "--sensitivity",
              "PARAMETER",
              "Adds d_mean_S and d_var_S: derivatives in a parameter of the model.")
          .under(Topic.MODEL);

  public static final List<Flag> FLAGS = Topic.MEASURES.of(DISTRIBUTION, LAG, SENSITIVITY);

  private final @Nullable Path distributionFile;
  private final @Nullable Setting lag;
  private final @Nullable String sensitivity;

  /**
   * A forecast with what was asked for.
   *
   * @param table its table, with the added columns last
   * @param notes its notes, and those of the additions
   */
  public record Inspected(
      Result result, Table table, @Nullable Table distribution, List<String> notes) {}

  public InspectOptions(GivenFlags given) {
    distributionFile = given.path(DISTRIBUTION);
    lag = given.get(LAG);
    sensitivity = given.text(SENSITIVITY);
  }

  public boolean isWanted() {
    return distributionFile != null || lag != null || sensitivity != null;
  }

  public Optional<Path> file() {
    return Optional.ofNullable(distributionFile);
  }

  public Inspected forecast(Subject subject, Forecaster settings) {
    // Bad values are refused before anything is solved.
    String name = sensitivity;
    Parameter parameter =
        name == null ? null : Blame.on(SENSITIVITY.name(), () -> subject.parameter(name));
    double delay = lag == null ? 0 : lag.duration(settings.settings().axis());
    Inspection run = subject.forecast(settings);
    Table table = run.result().table();
    if (lag != null) {
      table = table.followedBy(Blame.on(LAG.name(), () -> run.lagged(delay)));
    }
    if (parameter != null) {
      table = table.followedBy(Blame.on(SENSITIVITY.name(), () -> run.derivatives(parameter)));
    }
    Table laws = distributionFile == null ? null : Blame.on(DISTRIBUTION.name(), run::distribution);
    var notes = new ArrayList<>(run.result().notes());
    notes.addAll(run.notes());
    return new Inspected(run.result(), table, laws, notes);
  }
}
