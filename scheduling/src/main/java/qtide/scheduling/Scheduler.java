package qtide.scheduling;

import java.util.List;
import qtide.planning.Planner;
import qtide.planning.internal.objective.Objective;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.Centre;

/**
 * Chooses shifts and breaks. The same input always gives the same schedule. Immutable.
 *
 * <pre>{@code
 * Schedule day = Scheduler.of(planner, List.of(full, part)).search(centre, grid);
 * }</pre>
 */
public final class Scheduler {

  private final Planner planner;
  private final Scheduling terms;

  private Scheduler(Planner planner, Scheduling terms) {
    this.planner = planner;
    this.terms = terms;
  }

  /** The planner gives the targets, the bounds on agents, and the method that judges. */
  public static Scheduler of(Planner planner, List<Shift> shifts) {
    if (planner.brief().parts() > 1) {
      throw new InputException("a schedule is of whole people, so it cannot be fractional");
    }
    return new Scheduler(planner, Scheduling.of(shifts));
  }

  /**
   * Every shift of these teams is placed, and others are bought only of the kinds that no team
   * lists.
   */
  public Scheduler withTeams(List<Team> teams) {
    return new Scheduler(planner, terms.withTeams(teams));
  }

  /** This share of the people at work is off the phones, beyond the breaks of their shifts. */
  public Scheduler withShrinkage(double share) {
    return new Scheduler(planner, terms.withShrinkage(share));
  }

  /** The profile repeats for ever, so shifts and callers wrap around its end. */
  public Scheduler cyclic() {
    return new Scheduler(planner, terms.cyclic());
  }

  /** Multiplies the work that a search may do. The usual effort is 1. */
  public Scheduler withEffort(double factor) {
    return new Scheduler(planner, terms.withEffort(factor));
  }

  /**
   * A search then finds the best overall service level for at most so many paid hours. The targets
   * are floors.
   */
  public Scheduler withBudget(double hours) {
    return new Scheduler(planner, terms.withBudget(hours));
  }

  /**
   * Repairs a schedule, within each shift's {@link Shift.Leeway}, in place of making one. A day
   * that holds its targets stands.
   */
  public Scheduler keeping(Published schedule) {
    return new Scheduler(planner, terms.keeping(schedule));
  }

  /**
   * The cheapest schedule that is found to meet the targets on the time-varying queue. If none
   * does, it is the nearest, and its plan names the misses.
   */
  public Schedule search(Centre centre, Grid grid) {
    return terms.search(objective(centre, grid));
  }

  /**
   * The usual two steps: each interval's need by Erlang C, and then the cheapest shifts that cover
   * it.
   */
  public Schedule erlangC(Centre centre, Grid grid) {
    return terms.cover(objective(centre, grid), false);
  }

  /** As {@link #erlangC}, by Erlang A. */
  public Schedule erlangA(Centre centre, Grid grid) {
    return terms.cover(objective(centre, grid), true);
  }

  private Objective objective(Centre centre, Grid grid) {
    return planner.brief().objective(planner.settings(), centre, grid);
  }
}
