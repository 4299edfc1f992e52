package qtide.planning.internal.skills;

import qtide.planning.internal.objective.Objective;

/** What {@code SkillPlanner.brief} returns. Its name is in a released signature, so it stays. */
public record SkillBrief(Objective objective) {}
