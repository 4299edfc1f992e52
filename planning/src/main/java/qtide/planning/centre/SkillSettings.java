package qtide.planning.centre;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qtide.planning.Forecaster;
import qtide.planning.Targets;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.planning.skills.SkillPlanner;
import qtide.planning.skills.SkillTargets;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.internal.toml.Section;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * The settings of the queues that are solved together: all those of a centre file with groups, or
 * else one. A flag overrides a column, a column a queue's own key, and that the file's top level.
 * Immutable.
 */
public final class SkillSettings {
  private static final List<String> TARGETS =
      Stream.of(CentreKey.values())
          .filter(
              key -> key.use() == CentreKey.Use.TARGET && !SkillTables.OF_THE_CENTRE.contains(key))
          .map(CentreKey::label)
          .toList();

  private final Values values;

  private final List<String> queues;
  private final @Nullable SkillTables tables;

  SkillSettings(Values values, List<Profile> profiles) {
    this.values = values;
    Section file = values.file();
    if (file == null || !values.hasSkills()) {
      queues = List.of("");
      tables = null;
      return;
    }
    if (profiles.get(0).queue().isEmpty()) {
      throw file.error(
          file.has("groups") ? "groups" : SkillTables.CALLS,
          "this centre has "
              + (file.has("groups") ? "skills" : "[[calls]]")
              + ", so "
              + values.profileName()
              + " needs a column queue");
    }
    tables =
        new SkillTables(
            file,
            profiles.stream().map(profile -> profile.queue().orElseThrow()).toList(),
            values.profileName());
    queues = tables.queues();
  }

  /**
   * A profile for each queue in turn. A station that has no rows gets no calls, in all the others'
   * hours.
   */
  public List<Profile> completed(List<Profile> profiles) {
    if (tables == null) {
      return profiles;
    }
    var byName = new HashMap<String, Profile>();
    profiles.forEach(profile -> byName.put(profile.queue().orElseThrow(), profile));
    return queues.stream()
        .map(
            name ->
                byName.computeIfAbsent(
                    name,
                    absent -> {
                      Grid hours =
                          Steps.cut(profiles.stream().map(Profile::grid).toList(), List.of());
                      return Profile.of(profiles.get(0).axis(), hours)
                          .named(name)
                          .with(Profile.CALLS, new double[hours.size()]);
                    }))
        .toList();
  }

  /** The settings of one queue, as if it stood alone. */
  public CentreSettings of(String queue) {
    return new CentreSettings(valuesOf(queue));
  }

  /** At the top level, a whole day's service level is that of all queues together. */
  private Values valuesOf(String queue) {
    return tables == null
        ? values
        : values.without(CentreKey.OVERALL_SERVICE_LEVEL).within(tables.keysOf(queue));
  }

  /**
   * The centre, with no agents yet.
   *
   * @param profiles one for each queue that has calls from outside
   * @param hours the rows of each that are wanted
   */
  public SkillCentre centre(List<Profile> profiles, Function<Profile, Grid> hours) {
    SkillTables tables = this.tables;
    if (tables == null) {
      of("").refuseStays();
      return Operation.of(of("").unstaffed(profiles.get(0)), hours.apply(profiles.get(0))).centre();
    }
    values.refuse(
        "a centre with skills takes its agents by group, from a staffing file", CentreKey.AGENTS);
    var types = new ArrayList<CallType>();
    double opening =
        profiles.stream().mapToDouble(profile -> profile.grid().from()).min().orElseThrow();
    for (Profile profile : completed(profiles)) {
      String name = profile.queue().orElseThrow();
      // A queue that nobody serves is the fault, before anything else that it lacks.
      List<String> route = tables.route(name);
      Centre queue =
          Blame.on(
              "queue \"" + name + "\"",
              () -> openingLate(of(name).unstaffed(profile), profile.grid().from(), opening));
      Setting threshold = valuesOf(name).get(CentreKey.ANSWER_WITHIN);
      Setting stay = valuesOf(name).get(CentreKey.STAY_WITHIN);
      types.add(
          new CallType(
              name,
              queue,
              hours.apply(profile),
              route,
              threshold == null ? Double.NaN : threshold.duration(profile.axis()),
              tables.then(name),
              tables.isAmple(name),
              stay == null ? Double.NaN : stay.duration(profile.axis())));
    }
    List<AgentGroup> groups = tables.groups();
    return Blame.on(
        tables.file().placeOf("groups"),
        () -> {
          var centre = new SkillCentre(types, groups);
          centre.requireCommonRules();
          return centre;
        });
  }

  /**
   * A planner for the targets and bounds that are set. The forecaster comes from {@link
   * CentreSettings#applyTo}.
   */
  public SkillPlanner planner(Forecaster forecaster) {
    boolean isFractional = values.getOr(CentreKey.FRACTIONAL, "false").truth();
    SkillTables tables = this.tables;
    if (tables == null) {
      var maker = new PlannerMaker(values);
      SkillPlanner whole =
          SkillPlanner.of(
              forecaster,
              new SkillTargets(
                  Map.of("", PlannerMaker.required(maker.targets(forecaster))), Targets.NONE));
      return maker.bounded((isFractional ? whole.inFractions() : whole)::withAgentsBetween);
    }
    if (isFractional) {
      values.refuse("a centre with skills is staffed in whole agents", CentreKey.FRACTIONAL);
    }
    TimeAxis axis = forecaster.settings().axis();
    var own = new HashMap<String, Targets>();
    queues.forEach(
        queue ->
            own.put(
                queue,
                new PlannerMaker(valuesOf(queue)).targets(of(queue).applyTo(forecaster, axis))));
    Section table = tables.file().section(SkillTables.TOGETHER);
    table.allowOnly(TARGETS);
    Map<CentreKey, Setting> common = CentreFile.keysOf(table);
    Setting overall = values.get(CentreKey.OVERALL_SERVICE_LEVEL);
    if (overall != null
        && (values.given().containsKey(CentreKey.OVERALL_SERVICE_LEVEL)
            || !common.containsKey(CentreKey.OVERALL_SERVICE_LEVEL))) {
      common.put(CentreKey.OVERALL_SERVICE_LEVEL, overall);
    }
    Targets together = new PlannerMaker(new Values(common, null)).targets(forecaster);
    if (own.values().stream().allMatch(Targets::isEmpty)) {
      PlannerMaker.required(together);
    }
    SkillPlanner planner =
        new PlannerMaker(values)
            .bounded(
                SkillPlanner.of(forecaster, new SkillTargets(own, together))::withAgentsBetween);
    for (Map.Entry<String, Section> group : tables.groupTables().entrySet()) {
      SkillPlanner before = planner;
      planner =
          new PlannerMaker(new Values(CentreFile.keysOf(group.getValue()), null))
              .bounded((least, most) -> before.withAgentsBetween(group.getKey(), least, most));
    }
    return planner;
  }

  /**
   * A first rate holds at all earlier times, which is wrong for a queue that opens after another.
   */
  private static Centre openingLate(Centre centre, double from, double earliest) {
    if (from == earliest) {
      return centre;
    }
    Piecewise isOpen = Piecewise.steps(new double[] {earliest, from}, new double[] {0, 1});
    return centre.withQueue(
        centre.queue().withArrivalRate(Steps.times(centre.queue().arrivalRate(), isOpen)));
  }
}
