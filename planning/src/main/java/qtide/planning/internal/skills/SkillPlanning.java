package qtide.planning.internal.skills;

import java.util.Arrays;
import java.util.List;
import qtide.planning.Method;
import qtide.planning.Targets;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * Staffs a centre with skills: exactly where each of its parts is one pool, and otherwise by
 * simulation.
 */
public final class SkillPlanning {
  private SkillPlanning() {}

  public static SkillSearch.Found search(SkillBrief brief, SeparatePools separate) {
    SkillCentre centre = brief.centre();
    Grid grid = centre.hours();
    int[][] agents = new int[centre.groups().size()][grid.size()];
    List<SkillCentre> parts = centre.parts();
    boolean areLinked =
        (!brief.together().isEmpty() && centre.calls().size() > 1)
            || !brief.bounds().get(agents.length).equals(Bounds.NONE);
    Method method = brief.settings().method();
    if (!areLinked
        && method != Method.SIMULATE
        && parts.stream().allMatch(part -> isOnePool(brief, part, grid))) {
      for (SkillCentre part : parts) {
        CallType first = part.calls().get(0);
        int group = centre.indexOfGroup(part.groups().get(0).name());
        agents[group] =
            SeparatePools.agentsOf(
                SeparatePools.search(
                    brief.settingsOf(first),
                    brief.alone(centre.indexOfCalls(first.name())),
                    OnePool.pooled(part),
                    grid,
                    brief.bounds().get(group)));
      }
      return new SkillSearch.Found(
          brief.staffed(agents), SkillEngine.solve(brief.settings(), brief.staffed(agents)));
    }
    if (method != Method.AUTO && method != Method.SIMULATE) {
      throw new InputException(
          "the method "
              + method.label()
              + " cannot judge queues that share agents or targets; the methods auto and simulate"
              + " can");
    }
    return new SkillSearch(brief, draft(brief, separate)).run();
  }

  private static boolean isOnePool(SkillBrief brief, SkillCentre part, Grid grid) {
    List<Targets> targets =
        part.calls().stream()
            .map(type -> brief.alone(brief.centre().indexOfCalls(type.name())))
            .toList();
    // A whole day's level depends on each queue's own mix of busy and quiet hours.
    return part.groups().size() == 1
        && OnePool.holds(part, grid)
        && targets.stream()
            .allMatch(
                own ->
                    own.bounds().equals(targets.get(0).bounds())
                        && (targets.size() == 1 || own.overallServiceLevel().isEmpty()));
  }

  /**
   * Each queue's own pool, from the groups that take its calls most cheaply and still have room.
   */
  private static int[][] draft(SkillBrief brief, SeparatePools separate) {
    SkillCentre centre = brief.centre();
    int[][] agents = new int[centre.groups().size()][centre.hours().size()];
    for (int queue = 0; queue < centre.calls().size(); queue++) {
      int[] unplaced = separate.agents()[queue].clone();
      for (AgentGroup group :
          centre.serving(centre.calls().get(queue)).stream()
              .sorted(SeparatePools.BY_COST_OF_A_CALL)
              .toList()) {
        int number = centre.indexOfGroup(group.name());
        for (int i = 0; i < unplaced.length; i++) {
          int placed = Math.min(unplaced[i], brief.bounds().get(number).most() - agents[number][i]);
          agents[number][i] += placed;
          unplaced[i] -= placed;
        }
      }
    }
    for (int group = 0; group < agents.length; group++) {
      int least = brief.bounds().get(group).least();
      agents[group] = Arrays.stream(agents[group]).map(count -> Math.max(least, count)).toArray();
    }
    return agents;
  }
}
