package qtide.scheduling;

import qtide.planning.skills.SkillPlan;

/**
 * Who works when in each group of a centre with skills, and what that delivers on fresh callers.
 *
 * @param needs the groups' needs in each interval, as they would be without shifts
 */
public record SkillSchedule(Assignments assignments, SkillPlan plan, SkillPlan needs) {
  /** The cost of the paid hours, and of the overtime at their mean cost. */
  public double cost() {
    return assignments.costWith(plan.forecast().together().overtime());
  }
}
