package qtide.planning;

import java.util.List;
import qtide.planning.internal.objective.Bounds;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.staffing.Brief;
import qtide.planning.internal.staffing.StaffedOperation;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;

/**
 * Finds the agents that each interval needs. The queue's own agents are ignored. Immutable.
 *
 * <p>A plan from {@link #search} is a local optimum: taking an agent from any interval misses a
 * target or saves no time, once overtime and work after closing are counted. An interval with no
 * calls keeps agents only for its leftover callers.
 */
public final class Planner {

  private final Settings settings;
  private final Brief brief;

  private Planner(Settings settings, Brief brief) {
    this.settings = settings;
    this.brief = brief;
  }

  /** Plans are judged by the settings' method. */
  public static Planner of(Forecaster settings, Targets targets) {
    if (targets.isEmpty()) {
      throw new InputException("a plan needs at least one target, such as a service level");
    }
    Objective.requireThreshold(targets, settings.answerWithin());
    return new Planner(settings.settings(), new Brief(targets, 0, Bounds.MOST_AGENTS, 1));
  }

  /** Keeps every interval's agents within bounds. */
  public Planner withAgentsBetween(int least, int utmost) {
    var bounds = new Bounds(least, utmost);
    return new Planner(
        settings, new Brief(brief.targets(), bounds.least(), bounds.most(), brief.parts()));
  }

  /** A planner whose plans are in hundredths of an agent. */
  public Planner inFractions() {
    return new Planner(
        settings, new Brief(brief.targets(), brief.least(), brief.most(), Brief.HUNDREDTHS));
  }

  /** What the planner is asked for. For Qtide's own planners; not promised. */
  public Brief brief() {
    return brief;
  }

  /** How plans are judged. For Qtide's own planners; not promised. */
  public Settings settings() {
    return settings;
  }

  /** A quicker planner, whose plans leave {@code asa} undefined unless it is a target. */
  public Planner skippingAsa() {
    return new Planner(Objective.lean(settings, List.of(brief.targets())), brief);
  }

  /** The fewest agents that meet the targets in every interval of the time-varying queue. */
  public Plan search(CallQueue queue, Grid grid) {
    return search(Centre.of(queue), grid);
  }

  /** As {@link #search(CallQueue, Grid)}, for a centre with its rules. */
  public Plan search(Centre centre, Grid grid) {
    return plan(StaffedOperation.search(brief.objective(settings, centre, grid)));
  }

  /** Erlang C's agents for each interval alone, and how they fare on the time-varying queue. */
  public Plan erlangC(CallQueue queue, Grid grid) {
    return erlangC(Centre.of(queue), grid);
  }

  /** As {@link #erlangC(CallQueue, Grid)}, judged under a centre's rules. */
  public Plan erlangC(Centre centre, Grid grid) {
    return plan(StaffedOperation.byErlang(brief.objective(settings, centre, grid), false));
  }

  /** As {@link #erlangC}, by Erlang A. */
  public Plan erlangA(CallQueue queue, Grid grid) {
    return erlangA(Centre.of(queue), grid);
  }

  /** As {@link #erlangA(CallQueue, Grid)}, judged under a centre's rules. */
  public Plan erlangA(Centre centre, Grid grid) {
    return plan(StaffedOperation.byErlang(brief.objective(settings, centre, grid), true));
  }

  private Plan plan(StaffedOperation staffed) {
    Operation operation = staffed.operation();
    return new Plan(
        new Forecast(staffed.figures().together(), settings.axis()),
        operation.centre().withAllItsAgents(operation.queue(0)),
        brief.targets(),
        brief.parts() > 1);
  }
}
