package qtide.planning.internal.staffing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.Targets;
import qtide.planning.internal.chains.Solvers;
import qtide.planning.internal.objective.Assessment;
import qtide.planning.internal.objective.Bounds;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Sampling;
import qtide.planning.internal.operation.Evaluator;
import qtide.planning.internal.operation.OnePool;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.operation.OperationFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.internal.messages.SettingNames;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * An operation with planned agents, and what they deliver.
 *
 * @param separate each queue staffed alone, where a plan for groups was searched for
 */
public record StaffedOperation(
    Operation operation, OperationFigures figures, @Nullable SeparatePools separate) {
  /**
   * The cheapest plan that is found to meet the targets. Pools that owe each other nothing are
   * searched interval by interval if the method steps through time, and all else in rounds.
   */
  public static StaffedOperation search(Objective objective) {
    Operation operation = objective.operation();
    requireNeed(objective);
    if (operation.isNetwork() && objective.parts() == 1) {
      return searchNetwork(objective);
    }
    SeparatePools separate =
        operation.hasGroups() && !operation.isNetwork() ? SeparatePools.of(objective) : null;
    if (isByPools(objective)) {
      return byPools(objective, PoolStaffing::bySearch, separate);
    }
    if (objective.parts() > 1) {
      throw new InputException(
          operation.isNetwork()
              ? "a network is staffed in whole agents"
              : "the method "
                  + objective.settings().method().label()
                  + " cannot follow "
                  + SettingNames.setting("fractional")
                  + "; exact and the closures can");
    }
    int[] draft = (separate == null ? SeparatePools.of(objective) : separate).draft(objective);
    Objective judged =
        objective.with(
            Evaluator.judge(objective.settings(), operation.staffed(cell -> draft[cell])));
    StaffedOperation found = new RoundSearch(judged, Evaluator::solve, draft).run();
    return new StaffedOperation(found.operation, found.figures, separate);
  }

  /**
   * The draft is Erlang A for the visits that each station would get if nobody waited, which lag
   * behind the calls. A stay level that even then is missed is not chased.
   */
  private static StaffedOperation searchNetwork(Objective objective) {
    Operation network = objective.operation();
    int[] atRest = ErlangPlan.byCell(objective, true);
    Objective judged =
        objective.with(
            Evaluator.judge(objective.settings(), network.staffed(cell -> atRest[cell])));
    var unhindered =
        new Assessment(
            judged,
            Evaluator.solve(
                Sampling.ROUND.settings(judged, 0), network.staffed(cell -> Bounds.MOST_AGENTS)),
            0);
    Grid grid = network.grid();
    Operation visited =
        network.withCalls(
            queue ->
                Steps.over(
                    grid,
                    i ->
                        unhindered.figures().queues().get(queue).get(Measure.VISITS, i)
                            / grid.length(i)));
    int[] draft = ErlangPlan.byCell(objective.with(visited.unrouted()), true);
    Arrays.setAll(draft, cell -> objective.boundsOf(cell / grid.size()).clamp(draft[cell]));
    boolean isInReach =
        IntStream.range(0, unhindered.goals().size())
            .filter(unhindered::isStay)
            .allMatch(
                goal -> IntStream.range(0, grid.size()).noneMatch(i -> unhindered.misses(goal, i)));
    if (isInReach) {
      return new RoundSearch(judged, Evaluator::solve, draft).run();
    }
    Objective others = judged.keeping(measure -> measure != Measure.STAY_LEVEL);
    StaffedOperation found =
        others.goals().isEmpty()
            ? byErlang(judged, true)
            : new RoundSearch(others, Evaluator::solve, draft).run();
    found
        .figures
        .queues()
        .get(0)
        .remarks()
        .warn(
            "the stay level is out of reach even if nobody waits, so the plan is not made for it");
    return found;
  }

  private static void requireNeed(Objective objective) {
    if (objective.goals().stream().allMatch(goal -> goal.measure() == Measure.ABANDON_RATE)
        && !objective.goals().isEmpty()
        && objective.operation().centre().calls().stream()
            .map(CallType::centre)
            .allMatch(
                queue ->
                    queue.balk() == 0
                        && queue.queue().meanPatience().min() == Double.POSITIVE_INFINITY)) {
      throw new InputException(
          "nobody hangs up, so a cap on abandonment alone needs no agents; give a patience");
    }
  }

  /**
   * Each queue and interval staffed alone, by Erlang A if {@code withPatience} and otherwise by
   * Erlang C.
   */
  public static StaffedOperation byErlang(Objective objective, boolean withPatience) {
    if (objective.operation().isOneQueue() && isByPools(objective)) {
      return byPools(objective, pool -> pool.byErlang(withPatience), null);
    }
    int[] agents = ErlangPlan.byCell(objective, withPatience);
    Operation staffed =
        objective.operation().staffed(cell -> (double) agents[cell] / objective.parts());
    Settings judge = Evaluator.judge(objective.settings(), staffed);
    return new StaffedOperation(
        staffed,
        Evaluator.solve(
            judge.method() == Method.SIMULATE
                ? Sampling.ROUND.settings(objective.savingReplications(judge), 1)
                : judge,
            staffed),
        null);
  }

  private static boolean isByPools(Objective objective) {
    Operation operation = objective.operation();
    boolean areLinked =
        (!objective.together().isEmpty() && operation.queues() > 1)
            || !objective.boundsOfAll().equals(Bounds.NONE);
    return !areLinked
        && Solvers.isStepwise(objective.settings().method())
        && operation.parts().stream().allMatch(part -> isOnePool(objective, part));
  }

  private static boolean isOnePool(Objective objective, Operation part) {
    List<Targets> targets =
        part.centre().calls().stream()
            .map(type -> objective.alone(objective.operation().centre().indexOfCalls(type.name())))
            .toList();
    // A whole day's level depends on each queue's own mix of busy and quiet hours.
    return part.groups() == 1
        && OnePool.holdsForAnyAgents(part)
        && targets.stream()
            .allMatch(
                own ->
                    own.bounds().equals(targets.get(0).bounds())
                        && (targets.size() == 1 || own.overallServiceLevel().isEmpty()));
  }

  private static StaffedOperation byPools(
      Objective objective,
      Function<PoolStaffing, PoolStaffing.Staffed> planner,
      @Nullable SeparatePools separate) {
    SkillCentre centre = objective.operation().centre();
    var agents = new HashMap<String, Piecewise>();
    OperationFigures figures =
        Evaluator.byParts(
            objective.settings(),
            objective.operation(),
            (settings, part) -> {
              Bounds bounds = objective.boundsOf(centre.indexOfGroup(part.group(0).name()));
              var brief =
                  new Brief(
                      SeparatePools.stable(
                          objective.alone(centre.indexOfCalls(part.queue(0).name()))),
                      bounds.least(),
                      bounds.most(),
                      objective.parts());
              PoolStaffing.Staffed pool =
                  planner.apply(
                      new PoolStaffing(
                          OnePool.settings(settings, part),
                          brief,
                          OnePool.pooled(part),
                          part.grid()));
              agents.put(part.group(0).name(), pool.centre().queue().agents());
              return OnePool.split(part, pool.figures());
            });
    return new StaffedOperation(
        new Operation(
            centre.withAgents(group -> Objects.requireNonNull(agents.get(group.name()))),
            objective.operation().grid()),
        figures,
        separate);
  }
}
