package qtide.planning.internal.questions;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Targets;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Sampling;
import qtide.planning.internal.objective.Slack;
import qtide.planning.internal.operation.Evaluator;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.staffing.StaffedOperation;
import qtide.planning.skills.SkillPlan;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.internal.messages.SettingNames;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Ratio;

/**
 * The most paid hours that a plan may have. Its targets are then floors.
 *
 * @param hours those of the people to schedule, without overtime; in model time, units of their
 *     time
 * @param shrinkage the share of paid time that is off the phones
 */
public record HoursBudget(double hours, double shrinkage) {
  /** With no floor, the search starts from a plan for this service level. */
  private static final double USUAL_LEVEL = 0.8;

  /** An interval is given up if its service level is under this share of the overall one. */
  private static final double GIVEN_UP = 0.25;

  private static final double NEARLY_ALL = 0.999;
  private static final double ROUNDING = 1e-9;

  /**
   * What a budget buys. Its forecast's warnings say what it gives up.
   *
   * @param allowed the budget
   * @param paid the hours that it spends
   */
  public record Spent(SkillPlan plan, double allowed, double paid) {}

  /**
   * The plan that is found to answer the most calls in time. Floors come first, as far as the hours
   * go.
   */
  public Spent spend(Objective asked) {
    Objective objective = with(asked, asked.targets().stream().map(HoursBudget::floors).toList());
    Operation operation = objective.operation();
    Grid grid = operation.grid();
    Settings settings = objective.settings();
    if (objective.parts() > 1) {
      throw new InputException(
          "a budget is spent in whole agents, so it cannot be "
              + SettingNames.setting("fractional"));
    }
    boolean hasFloors = !objective.goals().isEmpty();
    StaffedOperation even =
        StaffedOperation.search(
            (hasFloors
                    ? objective
                    : withEach(objective, Targets.NONE.withServiceLevel(USUAL_LEVEL)))
                .with(settings.reportingAs(0, 0.3)));
    int[] guide = agents(even);
    Objective judged =
        objective.with(Evaluator.judge(settings, even.operation()).reportingAs(0.3, 1));
    var spending = new Spending(judged, even.operation(), shrinkage, hasFloors);
    double limit = hours * (1 + ROUNDING);
    double needed = hasFloors ? spending.hours(guide) : 0;
    int[] least =
        IntStream.range(0, guide.length)
            .map(cell -> objective.boundsOf(cell / grid.size()).least())
            .toArray();
    if (spending.hours(least) > limit) {
      throw new InputException(
          "the fewest agents that are allowed take "
              + Decimals.format(spending.hours(least))
              + " paid hours, which is over the budget of "
              + Decimals.format(hours));
    }
    // A search would lean on a simulation's luck at a floor, so there it only adds to a plan that
    // holds them.
    boolean onlyAdds =
        hasFloors && needed <= limit && judged.settings().method() == Method.SIMULATE;
    BudgetSearch.Found best =
        onlyAdds
            ? new BudgetSearch(
                    judged,
                    new Spending(judged, even.operation(), shrinkage, false),
                    limit,
                    guide,
                    guide)
                .run()
            : new BudgetSearch(judged, spending, limit, guide, least).run();
    int[] plan = best.best().agents();
    Operation staffed = spending.staffed(plan);
    Settings last =
        judged.settings().method() == Method.SIMULATE
            ? Sampling.TRIAL.settings(judged, 1)
            : judged.settings();
    StaffedOperation found =
        Arrays.equals(plan, guide)
            ? new StaffedOperation(even.operation(), even.figures(), null)
            : new StaffedOperation(staffed, Evaluator.solve(last, staffed), null);
    double calls = found.figures().together().open().get(Count.FIRST_ATTEMPTS);
    // The search for a whole day's level prices drops in its own way, and may get a little further
    // on these hours.
    while (operation.isOneQueue()
        && judged.settings().method() != Method.SIMULATE
        && needed <= limit
        && givenUp(found.figures().together(), found.figures().together()).isEmpty()) {
      double level = level(found);
      if (!(level < NEARLY_ALL)) {
        break;
      }
      StaffedOperation other =
          StaffedOperation.search(
              withEach(judged, objective.alone(0).withOverallServiceLevel(level + ROUNDING)));
      if (spending.hours(agents(other)) > limit || !(level(other) > level)) {
        break;
      }
      found = other;
    }
    Remarks remarks = found.figures().queues().get(0).remarks();
    if (needed > limit) {
      remarks.warn(
          "the targets are floors, and to hold them takes about "
              + Decimals.format(needed)
              + " paid hours; lower them, or raise the budget");
    }
    for (int queue = 0; queue < operation.queues(); queue++) {
      DayFigures own = found.figures().queues().get(queue);
      BitSet givenUp = givenUp(own, found.figures().together());
      if (!givenUp.isEmpty()) {
        own.remarks()
            .warn(
                "the plan gives up on "
                    + Remarks.spans(givenUp, grid, settings.axis())
                    + ", where next to nobody is answered in time"
                    + (needed > limit
                        ? ""
                        : "; "
                            + SettingNames.setting("service-level")
                            + " sets a floor, and to serve all intervals alike would answer "
                            + Math.round(100 * best.alike() / calls)
                            + "% of all calls in time"));
      }
    }
    return new Spent(new SkillPlan(objective, found), hours, spending.hours(agents(found)));
  }

  /** The objective with the same targets for each queue, and none for all together. */
  public static Objective withEach(Objective objective, Targets each) {
    List<Targets> targets =
        Stream.concat(
                Collections.nCopies(objective.operation().queues(), each).stream(),
                Stream.of(Targets.NONE))
            .toList();
    return with(objective, targets);
  }

  /** A service level of zero is no floor. */
  private static Targets floors(Targets targets) {
    Targets floors = Slack.only(targets, measure -> measure != Measure.SERVICE_LEVEL);
    double level = targets.bounds().getOrDefault(Measure.SERVICE_LEVEL, 0.0);
    floors = level > 0 ? floors.withServiceLevel(level) : floors;
    double overall = targets.overallServiceLevel().orElse(0);
    return overall > 0 ? floors.withOverallServiceLevel(overall) : floors;
  }

  private static Objective with(Objective objective, List<Targets> targets) {
    return new Objective(
        objective.operation(),
        targets,
        objective.bounds(),
        objective.parts(),
        objective.shrinkage(),
        objective.isCyclic(),
        objective.settings());
  }

  private static BitSet givenUp(DayFigures day, DayFigures all) {
    Ratio level = Ratio.serviceLevel(day.rule());
    double overall = level.numerator(all.open()) / all.open().get(Count.FIRST_ATTEMPTS);
    var givenUp = new BitSet();
    for (int i = 0; i < day.grid().size(); i++) {
      IntervalTotals row = day.intervals().get(i);
      givenUp.set(
          i,
          row.get(Count.CALLS) + row.get(Count.ROUTED) > 0
              && level.numerator(row) <= GIVEN_UP * overall * row.get(Count.FIRST_ATTEMPTS));
    }
    return givenUp;
  }

  private static int[] agents(StaffedOperation plan) {
    Operation staffed = plan.operation();
    Grid grid = staffed.grid();
    return IntStream.range(0, staffed.cells())
        .map(
            cell ->
                (int) staffed.group(cell / grid.size()).agents().at(grid.start(cell % grid.size())))
        .toArray();
  }

  private static double level(StaffedOperation plan) {
    DayFigures day = plan.figures().together();
    return Ratio.serviceLevel(day.rule()).of(day.open());
  }
}
