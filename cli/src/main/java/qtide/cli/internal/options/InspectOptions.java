package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Result;
import qtide.planning.inspect.Inspection;
import qtide.planning.internal.operation.OnePool;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.planning.skills.SkillForecast;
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
   * @param result that of a chain, or of all an operation's queues together
   * @param byQueue null for a chain
   * @param table its table, with the added columns last
   * @param notes those of the additions
   */
  public record Inspected(
      Result result,
      @Nullable SkillForecast byQueue,
      Table table,
      @Nullable Table distribution,
      List<String> notes) {}

  public InspectOptions(GivenFlags given) {
    distributionFile = given.path(DISTRIBUTION);
    lag = given.get(LAG);
    sensitivity = given.text(SENSITIVITY);
  }

  private boolean isWanted() {
    return distributionFile != null || lag != null || sensitivity != null;
  }

  public Optional<Path> file() {
    return Optional.ofNullable(distributionFile);
  }

  public Inspected forecast(Subject subject, Forecaster settings) {
    Operation operation = subject instanceof Subject.OfOperation own ? own.operation() : null;
    if (operation != null && !isWanted()) {
      SkillForecast day = SkillForecast.of(settings, operation.centre());
      Forecast all = day.together();
      return new Inspected(
          all, day, operation.hasGroups() ? day.table() : all.table(), null, List.of());
    }
    // Bad values are refused before anything is solved.
    String name = sensitivity;
    Parameter parameter =
        name == null ? null : Blame.on(SENSITIVITY.name(), () -> subject.parameter(name));
    double delay = lag == null ? 0 : lag.duration(settings.settings().axis());
    Inspection run = subject.inspect(settings);
    Table table = run.result().table();
    if (lag != null) {
      table = table.followedBy(Blame.on(LAG.name(), () -> run.lagged(delay)));
    }
    if (parameter != null) {
      table = table.followedBy(Blame.on(SENSITIVITY.name(), () -> run.derivatives(parameter)));
    }
    Table laws = distributionFile == null ? null : Blame.on(DISTRIBUTION.name(), run::distribution);
    SkillForecast day =
        operation != null && run.result() instanceof Forecast queue
            ? new SkillForecast(
                operation.centre(),
                OnePool.split(operation, queue.figures()),
                settings.settings().axis())
            : null;
    return new Inspected(run.result(), day, table, laws, run.notes());
  }
}
