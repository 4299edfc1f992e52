package qtide.scheduling;

import java.util.List;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.settings.Blame;
import qtide.planning.skills.SkillPlanner;
import qtide.ratefunctions.skills.SkillCentre;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.catalogue.ShiftGroup;

/**
 * Chooses shifts for the groups of a centre, as {@link Scheduler} does for one queue. Immutable.
 */
public final class SkillScheduler {

  private final SkillPlanner planner;
  private final Scheduling terms;

  private SkillScheduler(SkillPlanner planner, Scheduling terms) {
    this.planner = planner;
    this.terms = terms;
  }

  public static SkillScheduler of(SkillPlanner planner, List<Shift> shifts) {
    return new SkillScheduler(planner, Scheduling.of(shifts));
  }

  /** As {@link Scheduler#withTeams}. */
  public SkillScheduler withTeams(List<Team> teams) {
    return new SkillScheduler(planner, terms.withTeams(teams));
  }

  /** As {@link Scheduler#withShrinkage}. */
  public SkillScheduler withShrinkage(double share) {
    return new SkillScheduler(planner, terms.withShrinkage(share));
  }

  /** As {@link Scheduler#cyclic}. */
  public SkillScheduler cyclic() {
    return new SkillScheduler(planner, terms.cyclic());
  }

  /** As {@link Scheduler#withEffort}. */
  public SkillScheduler withEffort(double factor) {
    return new SkillScheduler(planner, terms.withEffort(factor));
  }

  /** As {@link Scheduler#withBudget}. */
  public SkillScheduler withBudget(double hours) {
    return new SkillScheduler(planner, terms.withBudget(hours));
  }

  /** As {@link Scheduler#keeping}. */
  public SkillScheduler keeping(Published schedule) {
    return new SkillScheduler(planner, terms.keeping(schedule));
  }

  /**
   * The cheapest schedule that is found, and the groups' needs. A group that may work no shift gets
   * nobody.
   */
  public SkillSchedule search(SkillCentre centre) {
    Schedule found = schedule(centre);
    return new SkillSchedule(
        found.assignments(),
        found.byQueue(),
        found.needs().orElseGet(() -> planner.search(centre)));
  }

  /** As {@link #search}, with the people and the need in each interval. */
  public Schedule schedule(SkillCentre centre) {
    return terms.search(objective(centre));
  }

  /**
   * The cheapest shifts that cover each queue's need in its first group: by Erlang A if {@code
   * withPatience}, and otherwise by Erlang C.
   */
  public Schedule cover(SkillCentre centre, boolean withPatience) {
    return terms.cover(objective(centre), withPatience);
  }

  private Objective objective(SkillCentre described) {
    List<ShiftGroup> groups = Scheduling.groups(described);
    ShiftCatalogue.checkNames(terms.shifts(), groups);
    ShiftCatalogue.checkTeams(terms.teams(), terms.shifts(), groups);
    SkillCentre centre =
        Blame.on(
            "among the groups that have a shift",
            () -> described.keeping(group -> hasShift(group.name())));
    return planner.brief(centre).objective();
  }

  private boolean hasShift(String group) {
    return terms.teams().stream().anyMatch(team -> team.group().orElse(group).equals(group))
        || terms.shifts().stream()
            .anyMatch(
                shift ->
                    shift.groups().isEmpty()
                        ? ShiftCatalogue.isBought(shift, terms.teams())
                        : shift.groups().contains(group));
  }
}
