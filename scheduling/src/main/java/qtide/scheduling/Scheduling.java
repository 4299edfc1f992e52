package qtide.scheduling;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Sampling;
import qtide.planning.internal.objective.Shrinkage;
import qtide.planning.internal.operation.Evaluator;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.operation.OperationFigures;
import qtide.planning.internal.settings.Progress;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.staffing.Brief;
import qtide.planning.internal.staffing.StaffedOperation;
import qtide.planning.skills.SkillPlan;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.internal.messages.SettingNames;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.skills.SkillCentre;
import qtide.scheduling.internal.catalogue.Allowance;
import qtide.scheduling.internal.catalogue.BreakAssignment;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.catalogue.ShiftGroup;
import qtide.scheduling.internal.catalogue.Timetable;
import qtide.scheduling.internal.cover.Covering;
import qtide.scheduling.internal.queue.BestCase;
import qtide.scheduling.internal.queue.Demand;
import qtide.scheduling.internal.queue.ScheduleEvaluator;
import qtide.scheduling.internal.search.ScheduleSearch;

/**
 * Makes a schedule for any operation from its shifts and terms. {@link Scheduler} says what each
 * means.
 */
record Scheduling(
    List<Shift> shifts,
    List<Team> teams,
    double shrinkage,
    boolean isCyclic,
    double effort,
    Allowance budget,
    @Nullable Published published) {
  private static final double MOST_EFFORT = 1000;

  static Scheduling of(List<Shift> shifts) {
    return new Scheduling(List.copyOf(shifts), List.of(), 0, false, 1, Allowance.ANY, null);
  }

  Scheduling withTeams(List<Team> all) {
    return new Scheduling(shifts, List.copyOf(all), shrinkage, isCyclic, effort, budget, published);
  }

  Scheduling withShrinkage(double share) {
    Shrinkage.require(share);
    return new Scheduling(shifts, teams, share, isCyclic, effort, budget, published);
  }

  Scheduling cyclic() {
    return new Scheduling(shifts, teams, shrinkage, true, effort, budget, published);
  }

  Scheduling withEffort(double factor) {
    if (!(factor >= 1 / MOST_EFFORT && factor <= MOST_EFFORT)) {
      throw new InputException("the effort must be from 0.001 to 1000");
    }
    return new Scheduling(shifts, teams, shrinkage, isCyclic, factor, budget, published);
  }

  Scheduling withBudget(double hours) {
    if (!(hours > 0 && Double.isFinite(hours))) {
      throw new InputException("the budget must be above zero");
    }
    return new Scheduling(
        shifts, teams, shrinkage, isCyclic, effort, new Allowance(true, hours), published);
  }

  Scheduling keeping(Published schedule) {
    return new Scheduling(shifts, teams, shrinkage, isCyclic, effort, budget, schedule);
  }

  /** A repair is of one run of the profile, even if the schedule was made for a cycle. */
  private Repair repair(Objective objective, Published schedule) {
    if (budget.isLimited()) {
      throw new InputException(
          "a repair holds the targets at the least cost, so it takes no "
              + SettingNames.setting("budget"));
    }
    return new Repair(this, schedule, evaluator(objective, false), objective.settings().history());
  }

  /** The cheapest schedule that is found to meet the targets, or else the nearest. */
  Schedule search(Objective objective) {
    if (published != null) {
      return repair(objective, published).search();
    }
    ScheduleEvaluator whole = evaluator(objective, isCyclic);
    if (!teams.isEmpty()) {
      // Rules that contradict each other are refused before any long search.
      var unused =
          ShiftCatalogue.of(
              whole.timetable(), shifts, teams, groups(objective.operation().centre()));
    }
    // Groups that share calls have no formula for their needs, so those are searched for.
    SkillPlan needs = objective.operation().hasGroups() ? needs(whole) : null;
    Demand usual =
        needs == null
            ? Demand.ofErlang(whole, true)
            : Demand.of(whole, Operation.of(needs.forecast().centre()));
    Schedule found =
        assemble(
            whole.with(whole.settings().reportingAs(needs == null ? 0 : 0.4, 1)),
            usual,
            needs,
            (evaluator, catalogue, progress) -> {
              Demand own =
                  evaluator.operation().isOneQueue()
                      ? Demand.ofErlang(evaluator, true)
                      : new Demand(evaluator, usual.people());
              Optional<Demand> floor =
                  budget.isLimited() ? Optional.empty() : BestCase.of(evaluator, own);
              return new Part(
                  catalogue,
                  ScheduleSearch.search(
                      own,
                      catalogue,
                      floor.orElse(Demand.least(evaluator)),
                      budget,
                      effort,
                      progress),
                  floor.map(fewest -> Covering.provenCost(catalogue, fewest)).orElse(Double.NaN));
            });
    return teams.isEmpty() || budget.isLimited() || found.byQueue().meetsTargets()
        ? found
        : found.lacking(new Hiring(this, usual).morePeople());
  }

  /** The cheapest shifts that cover each interval's need by Erlang A or C. */
  Schedule cover(Objective objective, boolean withPatience) {
    if (published != null) {
      return repair(objective, published).cover(withPatience);
    }
    ScheduleEvaluator whole = evaluator(objective, isCyclic);
    return assemble(
        whole,
        Demand.ofErlang(whole, withPatience),
        null,
        (evaluator, catalogue, progress) ->
            new Part(
                catalogue,
                new ScheduleSearch.Found(
                    Covering.cheapest(catalogue, Demand.ofErlang(evaluator, withPatience), effort),
                    null),
                Double.NaN));
  }

  private SkillPlan needs(ScheduleEvaluator whole) {
    Timetable timetable = whole.timetable();
    Objective free =
        whole.objective().forShifts(0, false).with(whole.settings().reportingAs(0, 0.4));
    if (isCyclic) {
      Grid cycles = timetable.unrolled(-timetable.size(), 2 * timetable.size());
      free =
          free.with(
                  free.operation()
                      .on(timetable.grid(), function -> timetable.repeated(function, cycles)))
              .with(free.settings().withHistory(cycles.slice(0, timetable.size())));
    }
    return new SkillPlan(free, StaffedOperation.search(free));
  }

  static List<ShiftGroup> groups(SkillCentre centre) {
    return centre.groups().stream()
        .map(
            group ->
                new ShiftGroup(
                    Optional.of(group.name()).filter(name -> !name.isEmpty()), group.cost()))
        .toList();
  }

  /**
   * Refuses shifts that cannot be laid over the intervals. Earlier rows have no schedule, so no
   * callers carry over from them.
   */
  private ScheduleEvaluator evaluator(Objective objective, boolean repeats) {
    Settings settings = objective.settings().withHistory(null);
    if (objective.parts() > 1) {
      throw new InputException("a schedule is of whole people, so it cannot be fractional");
    }
    if (repeats && (settings.startsSteady() || !settings.initial().isEmpty())) {
      throw new InputException(
          "a cyclic schedule starts as it ends, so it takes no " + SettingNames.setting("initial"));
    }
    Grid grid = objective.operation().grid();
    Timetable timetable =
        repeats
            ? Timetable.repeating(grid, settings.axis())
            : Timetable.once(grid, settings.axis());
    ShiftCatalogue.check(timetable, shifts, groups(objective.operation().centre()));
    ShiftCatalogue.checkTeams(teams, shifts, groups(objective.operation().centre()));
    var evaluator =
        new ScheduleEvaluator(
            objective.forShifts(shrinkage, repeats).with(settings), timetable, null);
    int[] usual =
        Demand.ofErlang(evaluator, true).people().stream().mapToInt(Integer::intValue).toArray();
    return evaluator.with(Evaluator.judge(settings, evaluator.staffed(usual)));
  }

  private interface Chooser {
    Part choose(ScheduleEvaluator evaluator, ShiftCatalogue catalogue, DoubleConsumer progress);
  }

  private record Part(ShiftCatalogue catalogue, ScheduleSearch.Found found, double lowerBound) {}

  /**
   * Chooses for each stretch that shares neither callers nor a date with another, and judges the
   * whole.
   */
  private Schedule assemble(
      ScheduleEvaluator whole, Demand usual, @Nullable SkillPlan needs, Chooser chooser) {
    Settings settings = whole.settings();
    Operation operation = whole.operation();
    int size = whole.grid().size();
    List<Integer> firsts =
        operation.isOneQueue() && !whole.isSimulated() && !budget.isLimited() && teams.isEmpty()
            ? whole
                .timetable()
                .cutAt(
                    whole
                        .span(0)
                        .firsts(Brief.alone(whole.objective(), 0), whole.objective().settingsOf(0)))
            : List.of(0, size);
    var progress = new Progress(settings, size);
    ScheduleEvaluator share =
        whole.with(
            settings
                .withProgress(done -> {})
                .withThreads(Math.max(1, settings.threads() / (firsts.size() - 1))));
    var parts = new ArrayList<Part>();
    InOrder.<Part>run(
        firsts.size() - 1,
        settings.threads(),
        k -> {
          ScheduleEvaluator evaluator = share.slice(firsts.get(k), firsts.get(k + 1));
          return chooser.choose(
              evaluator,
              ShiftCatalogue.of(evaluator.timetable(), shifts, teams, groups(operation.centre())),
              progress.part(evaluator.grid().size()));
        },
        parts::add);
    int[] people =
        parts.stream()
            .flatMapToInt(part -> Arrays.stream(part.catalogue.people(part.found.counts())))
            .toArray();
    List<Assignment> rows =
        parts.stream()
            .flatMap(part -> BreakAssignment.of(part.catalogue, part.found.counts()).stream())
            .toList();
    Schedule found =
        judged(
                whole,
                people,
                parts.get(0).found.confirmed(),
                new Assignments(
                    rows,
                    teams.isEmpty()
                        ? List.of()
                        : BreakAssignment.tours(
                            parts.get(0).catalogue, parts.get(0).found.counts()),
                    whole.timetable(),
                    operation.hasGroups(),
                    false),
                usual,
                needs)
            .noting(shortWeeks(parts.get(0).catalogue));
    return found.plan().missed().isEmpty()
        ? found.boundedBy(parts.stream().mapToDouble(Part::lowerBound).sum())
        : found;
  }

  /** A schedule with what it delivers, which is solved unless it is known. */
  static Schedule judged(
      ScheduleEvaluator whole,
      int[] people,
      @Nullable OperationFigures known,
      Assignments rows,
      Demand usual,
      @Nullable SkillPlan needs) {
    OperationFigures figures =
        known != null
            ? known
            : whole.solve(
                whole.isSimulated()
                    ? Sampling.ROUND.settings(whole.objective(), 1)
                    : whole.settings().withProgress(done -> {}),
                people);
    int size = whole.grid().size();
    return new Schedule(
        rows,
        new SkillPlan(
            whole.objective(), new StaffedOperation(whole.staffed(people), figures, null)),
        needs,
        IntStream.range(0, size).mapToObj(i -> whole.operation().total(people, i)).toList(),
        IntStream.range(0, size).mapToObj(usual::total).toList());
  }

  private static List<String> shortWeeks(ShiftCatalogue catalogue) {
    Timetable timetable = catalogue.timetable();
    Optional<LocalDate> first =
        timetable.axis().dateTime(timetable.start(0)).map(LocalDateTime::toLocalDate);
    return catalogue.teams().stream()
        .flatMap(
            rules ->
                rules.shortWeeks().stream()
                    .map(
                        day ->
                            "team \""
                                + rules.team().name()
                                + "\" works every day that it can"
                                + first
                                    .map(date -> " in the week from " + date.plusDays(day))
                                    .orElse("")
                                + ", since those are fewer than its days_a_week"))
        .toList();
  }
}
