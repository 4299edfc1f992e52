package qtide.planning.skills;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.internal.skills.Bounds;
import qtide.planning.internal.skills.SeparatePools;
import qtide.planning.internal.skills.SkillBrief;
import qtide.planning.internal.skills.SkillPlanning;
import qtide.planning.internal.skills.SkillSearch;
import qtide.profiles.InputException;
import qtide.ratefunctions.skills.CallType;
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

  private SkillPlanner(
      Forecaster forecaster,
      SkillTargets targets,
      Map<String, Bounds> groupBounds,
      Bounds allBounds) {
    this.forecaster = forecaster;
    this.targets = targets;
    this.groupBounds = groupBounds;
    this.allBounds = allBounds;
  }

  /**
   * The forecaster gives the method, the seed and the start. The search sets its own replications.
   */
  public static SkillPlanner of(Forecaster forecaster, SkillTargets targets) {
    return new SkillPlanner(forecaster, targets, Map.of(), Bounds.NONE);
  }

  /** Keeps the agents of all groups together within bounds, in every interval. */
  public SkillPlanner withAgentsBetween(int least, int most) {
    return new SkillPlanner(
        forecaster, targets, groupBounds, new Bounds(least, Math.min(most, Bounds.NONE.most())));
  }

  /** Keeps one group's agents within bounds. */
  public SkillPlanner withAgentsBetween(String group, int least, int most) {
    var more = new HashMap<>(groupBounds);
    more.put(group, new Bounds(least, Math.min(most, Bounds.NONE.most())));
    return new SkillPlanner(forecaster, targets, more, allBounds);
  }

  /** The same targets and bounds, judged in another way. */
  public SkillPlanner with(Forecaster other) {
    return new SkillPlanner(other, targets, groupBounds, allBounds);
  }

  public Forecaster forecaster() {
    return forecaster;
  }

  public SkillPlan search(SkillCentre centre) {
    SkillBrief brief = brief(centre);
    SeparatePools separate = SeparatePools.of(brief);
    SkillSearch.Found found = SkillPlanning.search(brief, separate);
    brief.settings().report(1);
    double hour = brief.settings().axis().isClock() ? 3600 : 1;
    return new SkillPlan(
        new SkillForecast(found.centre(), found.figures(), brief.settings().axis()),
        targets,
        new SkillPlan.Baseline(separate.staffedTime(), separate.cost() / hour));
  }

  /** Holds the agents that a centre already has against the targets. */
  public SkillPlan judge(SkillCentre staffed) {
    return new SkillPlan(SkillForecast.of(forecaster, staffed), targets, null);
  }

  /** What the planner is asked for. For Qtide's own planners; not promised. */
  public SkillBrief brief(SkillCentre centre) {
    centre.requireCommonRules();
    targets.queues().keySet().forEach(centre::indexOfCalls);
    var all = new ArrayList<Targets>();
    for (CallType type : centre.calls()) {
      Targets own = targets.of(type.name());
      all.add(own);
      if (Double.isNaN(type.answerWithin(forecaster.answerWithin()))
          && (needsThreshold(own) || needsThreshold(targets.together()))) {
        throw new InputException("in model time, a service level needs a time to answer within");
      }
      if (needsThreshold(targets.together())
          && type.centre().serviceLevelRule()
              != centre.calls().get(0).centre().serviceLevelRule()) {
        throw new InputException(
            "a service level of all queues together needs them to count it by the same rule");
      }
    }
    all.add(targets.together());
    var bounds = new ArrayList<Bounds>();
    centre
        .groups()
        .forEach(group -> bounds.add(groupBounds.getOrDefault(group.name(), Bounds.NONE)));
    bounds.add(allBounds);
    return new SkillBrief(
        centre.withEachQueue(forecaster.settings()::appliedTo), all, bounds, forecaster.settings());
  }

  private static boolean needsThreshold(Targets targets) {
    return targets.bounds().containsKey(Measure.SERVICE_LEVEL)
        || targets.overallServiceLevel().isPresent();
  }
}
