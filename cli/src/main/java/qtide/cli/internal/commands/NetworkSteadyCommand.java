package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.options.CentreFlags;
import qtide.cli.internal.options.ChangeOptions;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.SimulationOptions;
import qtide.cli.internal.options.SolverOptions;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TextFormat;
import qtide.cli.internal.summaries.ForecastText;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.centre.SkillSettings;
import qtide.planning.internal.operation.NetworkPart;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.questions.SweepRow;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.planning.skills.SkillForecast;
import qtide.planning.skills.SkillPlan;
import qtide.profiles.Decimals;
import qtide.profiles.Durations;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.internal.toml.Section;
import qtide.ratefunctions.internal.toml.Spelling;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * {@code qtide steady} for a network: one interval that starts at rest, and whose calls never stop.
 */
final class NetworkSteadyCommand implements Sweepable {
  private static final double HOUR = 3600;

  private static final Set<String> COLUMNS =
      Set.of(
          "queue",
          "method",
          "calls",
          "visits",
          "agents",
          "mean_system",
          "var_system",
          "mean_queue",
          "abandon_rate",
          "occupancy",
          "p_wait",
          "service_level",
          "asa",
          "stay",
          "stay_level");

  private final GivenFlags given;
  private final Path file;
  private final CentreSettings centre;
  private final List<Section> calls;
  private final ChangeOptions changes;

  NetworkSteadyCommand(GivenFlags given) {
    this.given = given;
    changes = new ChangeOptions(given);
    changes.changes().refuseWindows();
    if (flag("agents") == null) {
      changes.changes().refuseAgents();
    }
    file = Objects.requireNonNull(given.path(CentreFlags.FILE));
    CentreSettings read = CentreSettings.read(file);
    for (CentreKey key : CentreKey.values()) {
      Setting value = key == CentreKey.AGENTS ? null : flag(key.label().replace('_', '-'));
      read = value == null ? read : read.with(key, value.text());
    }
    centre = read.forFile("the load");
    calls = Objects.requireNonNull(centre.file()).sections("calls");
    for (String name : List.of("distribution", "tail", "wait-tail", "effective-after", "set")) {
      if (flag(name) != null) {
        throw new InputException("--" + name + " is not for a network");
      }
    }
  }

  static boolean applies(GivenFlags given) {
    Path file = given.path(CentreFlags.FILE);
    return file != null && CentreSettings.read(file).isNetwork();
  }

  private @Nullable Setting flag(String name) {
    List<Setting> values = given.named("--" + name);
    return values.isEmpty() ? null : values.get(0);
  }

  @Override
  public int run(Invocation invocation) {
    var summary = new Summary();
    Supplier<SkillForecast> work = read(summary);
    try (Results results =
        new OutputOptions(given)
            .open(
                invocation,
                inputs(),
                table ->
                    TextFormat.only(
                        table, name -> !name.equals("method") && !name.startsWith("se_")))) {
      SkillForecast rest = work.get();
      results.write(table(rest.table()));
      results.commit();
      ForecastText.summarise(
          summary,
          Optional.empty(),
          rest,
          axis(),
          centre.applyTo(Forecaster.using(Method.AUTO), axis()).answerWithin());
    }
    return summary.print(invocation.err());
  }

  @Override
  public List<Path> inputs() {
    return List.of(file);
  }

  @Override
  public Supplier<List<SweepRow>> prepare(Invocation invocation, Summary summary) {
    Supplier<SkillForecast> work = read(summary);
    return () -> SweepRow.of(work.get(), axis());
  }

  private static Table table(Table all) {
    return TextFormat.only(all, name -> COLUMNS.contains(name.replaceFirst("^se_", "")));
  }

  /** Checks the input, and returns the work that solves it. */
  private Supplier<SkillForecast> read(Summary summary) {
    TimeAxis axis = axis();
    Setting interval = flag("interval");
    Setting load = interval == null ? flag("arrival-rate") : flag("calls");
    if (load == null || (flag("calls") != null && flag("arrival-rate") != null)) {
      throw new InputException(
          "give the calls from outside as --calls NAME=N,NAME=N with --interval, or else as"
              + " --arrival-rate; a bare number is for the first [[calls]]");
    }
    double length = interval != null ? interval.duration(axis) : axis.isClock() ? HOUR : 1;
    Grid row = Blame.on("--interval", () -> Grid.span(0, length));
    List<String> names = calls.stream().map(table -> table.word("name")).toList();
    Map<String, Double> outside = byName(load, names, "queue");
    Function<String, Profile> rows =
        name ->
            Profile.of(axis, row).named(name).with(Profile.CALLS, outside.getOrDefault(name, 0.0));
    List<Profile> entrances = outside.keySet().stream().map(rows).toList();
    SkillSettings settings = centre.skills(entrances);
    SkillCentre plain = settings.centre(entrances, Profile::grid);

    changes.describe(summary);
    changes
        .changes()
        .requireIn(
            names.stream().map(rows).toList(),
            plain.groups().stream().map(AgentGroup::name).toList());
    Operation once = Operation.of(changes.changes().ofLoad(plain, rows, name -> false));
    Operation network =
        once.withCalls(k -> Piecewise.constant(once.queue(k).centre().queue().arrivalRate().at(0)));
    Method method = given.getOr(SolverOptions.METHOD, "auto").method(List.of(Method.values()));
    Forecaster forecaster =
        centre
            .applyTo(
                new SimulationOptions(given)
                    .forecaster(method)
                    .withThreads(SolverOptions.threads(given)),
                axis)
            .startingSteady();
    return () -> solve(settings, network, rows, forecaster, summary);
  }

  private SkillForecast solve(
      SkillSettings settings,
      Operation network,
      Function<String, Profile> rows,
      Forecaster forecaster,
      Summary summary) {
    Setting agents = flag("agents");
    if (agents == null) {
      SkillPlan plan = settings.planner(forecaster).search(network.centre());
      List<String> found =
          network.centre().groups().stream()
              .map(
                  group ->
                      group.name() + "=" + Decimals.format(plan.forecast().agents(group.name(), 0)))
              .toList();
      summary.total("agents: " + String.join(",", found));
      plan.bottleneck()
          .ifPresent(
              station ->
                  summary.fail(
                      Optional.empty(),
                      "the targets cannot be met; the bottleneck is \"" + station.name() + "\""));
      return plan.forecast();
    }
    List<String> groups = network.centre().groups().stream().map(AgentGroup::name).toList();
    Map<String, Double> counts = byName(agents, groups, "group");
    if (counts.size() < groups.size()) {
      throw agents.refusal("must give NAME=N for each of " + String.join(", ", groups));
    }
    Operation staffed =
        network.staffed(
            group ->
                changes
                    .changes()
                    .ofAgents(
                        Piecewise.constant(counts.getOrDefault(groups.get(group), 0.0)),
                        rows.apply(groups.get(group)))
                    .at(0));
    new NetworkPart(staffed)
        .overload()
        .ifPresent(
            cause -> {
              throw new InputException(cause);
            });
    return SkillForecast.of(forecaster, staffed.centre());
  }

  /** Clock time if a handle time has a unit. */
  private TimeAxis axis() {
    Setting common = centre.get(CentreKey.AHT);
    Section first = calls.get(0);
    String law = first.has("aht") ? first.word("aht") : common == null ? "" : common.text();
    return Stream.of(law.split("[,=]", -1))
            .anyMatch(part -> part.matches("[0-9.].*") && Durations.hasUnit(part))
        ? TimeAxis.TIME_OF_DAY
        : TimeAxis.MODEL;
  }

  /** Counts from pairs. A bare number is for the first name. */
  private static Map<String, Double> byName(Setting setting, List<String> names, String kind) {
    Map<String, Double> counts =
        setting.text().contains("=") || names.isEmpty()
            ? Setting.pairs(List.of(setting))
            : Map.of(names.get(0), setting.count());
    counts.forEach(
        (name, count) -> {
          if (!names.contains(name)) {
            throw new InputException(Spelling.unknown(kind, name, names)).at(setting.place());
          }
          if (count < 0) {
            throw setting.refusal("has a negative number");
          }
        });
    return counts;
  }
}
