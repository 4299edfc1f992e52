package qtide.planning.skills;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import qtide.planning.Forecaster;
import qtide.planning.Targets;
import qtide.planning.internal.objective.Bounds;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.operation.Evaluator;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.skills.SkillBrief;
import qtide.planning.internal.staffing.Brief;
import qtide.planning.internal.staffing.StaffedOperation;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * Finds the agents that each group needs in each interval, at the least cost that it can. The
 * groups' own agents are ignored. Immutable.
 */
public final class SkillPlanner {
  private final Forecaster forecaster;
  private final SkillTargets targets;
  private final Map<String, Bounds> groupBounds;
  private final Bounds allBounds;
  private final int parts;

  private SkillPlanner(
      Forecaster forecaster,
      SkillTargets targets,
      Map<String, Bounds> groupBounds,
      Bounds allBounds,
      int parts) {
    this.forecaster = forecaster;
    this.targets = targets;
    this.groupBounds = groupBounds;
    this.allBounds = allBounds;
    this.parts = parts;
  }

  /**
   * The forecaster gives the method, the seed and the start. The search sets its own replications.
   */
  public static SkillPlanner of(Forecaster forecaster, SkillTargets targets) {
    return new SkillPlanner(forecaster, targets, Map.of(), Bounds.NONE, 1);
  }

  /** Keeps the agents of all groups together within bounds, in every interval. */
  public SkillPlanner withAgentsBetween(int least, int most) {
    return new SkillPlanner(forecaster, targets, groupBounds, new Bounds(least, most), parts);
  }

  /** Keeps one group's agents within bounds. */
  public SkillPlanner withAgentsBetween(String group, int least, int most) {
    var more = new HashMap<>(groupBounds);
    more.put(group, new Bounds(least, most));
    return new SkillPlanner(forecaster, targets, more, allBounds, parts);
  }

  /** A planner whose plans are in hundredths of an agent. Only pools that share nothing can be. */
  public SkillPlanner inFractions() {
    return new SkillPlanner(forecaster, targets, groupBounds, allBounds, Brief.HUNDREDTHS);
  }

  /** The same targets and bounds, judged in another way. */
  public SkillPlanner with(Forecaster other) {
    return new SkillPlanner(other, targets, groupBounds, allBounds, parts);
  }

  public Forecaster forecaster() {
    return forecaster;
  }

  public SkillPlan search(SkillCentre centre) {
    Objective objective = brief(centre).objective();
    return new SkillPlan(objective, StaffedOperation.search(objective));
  }

  /** Holds the agents that a centre already has against the targets. */
  public SkillPlan judge(SkillCentre staffed) {
    Objective objective = brief(staffed).objective();
    return new SkillPlan(
        objective,
        new StaffedOperation(
            objective.operation(),
            Evaluator.solve(objective.settings(), objective.operation()),
            null));
  }

  /** What the planner is asked for, as Qtide's own planners take it. */
  public SkillBrief brief(SkillCentre centre) {
    targets.queues().keySet().forEach(centre::indexOfCalls);
    var all = new ArrayList<Targets>();
    centre.calls().forEach(type -> all.add(targets.of(type.name())));
    all.add(targets.together());
    var bounds = new ArrayList<Bounds>();
    centre
        .groups()
        .forEach(group -> bounds.add(groupBounds.getOrDefault(group.name(), Bounds.NONE)));
    bounds.add(allBounds);
    return new SkillBrief(
        Objective.of(Operation.of(centre), all, bounds, parts, forecaster.settings()));
  }
}
