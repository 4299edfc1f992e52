package qtide.planning;

import java.util.Set;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.staffing.Brief;
import qtide.planning.internal.staffing.Planning;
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
  private static final int MOST_AGENTS = Brief.MOST_AGENTS;

  private static final int PARTS_OF_AN_AGENT = 100;

  private final Settings settings;
  private final Brief brief;

  private Planner(Settings settings, Brief brief) {
    this.settings = settings;
    this.brief = brief;
  }

  /** Plans are judged by the settings' method, which must be auto, exact or one of the limits. */
  public static Planner of(Forecaster settings, Targets targets) {
    if (targets.isEmpty()) {
      throw new InputException("a plan needs at least one target, such as a service level");
    }
    if (Set.of(Method.SIMULATE, Method.FLUID, Method.DGA, Method.TGA).contains(settings.method())) {
      throw new InputException("a plan cannot be searched for by " + settings.method().label());
    }
    if ((targets.bounds().containsKey(Measure.SERVICE_LEVEL)
            || targets.overallServiceLevel().isPresent())
        && Double.isNaN(settings.answerWithin())) {
      throw new InputException("in model time, a service level needs a time to answer within");
    }
    return new Planner(settings.settings(), new Brief(targets, 0, MOST_AGENTS, 1));
  }

  /** Keeps every interval's agents within bounds. */
  public Planner withAgentsBetween(int least, int utmost) {
    if (least < 0 || least > Math.min(utmost, MOST_AGENTS)) {
      throw new InputException(
          "the fewest agents, "
              + least
              + ", must be from 0 to the most, "
              + Math.min(utmost, MOST_AGENTS));
    }
    return new Planner(
        settings, new Brief(brief.targets(), least, Math.min(utmost, MOST_AGENTS), brief.parts()));
  }

  /** A planner whose plans are in hundredths of an agent. */
  public Planner inFractions() {
    return new Planner(
        settings, new Brief(brief.targets(), brief.least(), brief.most(), PARTS_OF_AN_AGENT));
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
    return new Planner(Planning.lean(settings, brief.targets()), brief);
  }

  /** The fewest agents that meet the targets in every interval of the time-varying queue. */
  public Plan search(CallQueue queue, Grid grid) {
    return search(Centre.of(queue), grid);
  }

  /** As {@link #search(CallQueue, Grid)}, for a centre with its rules. */
  public Plan search(Centre centre, Grid grid) {
    if (brief.targets().bounds().keySet().equals(Set.of(Measure.ABANDON_RATE))
        && brief.targets().overallServiceLevel().isEmpty()
        && centre.balk() == 0
        && centre.queue().meanPatience().min() == Double.POSITIVE_INFINITY) {
      throw new InputException(
          "nobody hangs up, so a cap on abandonment alone needs no agents; give a patience");
    }
    return plan(new Planning(settings, brief, centre, grid).bySearch());
  }

  /** Erlang C's agents for each interval alone, and how they fare on the time-varying queue. */
  public Plan erlangC(CallQueue queue, Grid grid) {
    return erlangC(Centre.of(queue), grid);
  }

  /** As {@link #erlangC(CallQueue, Grid)}, judged under a centre's rules. */
  public Plan erlangC(Centre centre, Grid grid) {
    return plan(new Planning(settings, brief, centre, grid).byErlang(false));
  }

  /** As {@link #erlangC}, by Erlang A. */
  public Plan erlangA(CallQueue queue, Grid grid) {
    return erlangA(Centre.of(queue), grid);
  }

  /** As {@link #erlangA(CallQueue, Grid)}, judged under a centre's rules. */
  public Plan erlangA(Centre centre, Grid grid) {
    return plan(new Planning(settings, brief, centre, grid).byErlang(true));
  }

  private Plan plan(Planning.Staffed staffed) {
    return new Plan(
        new Forecast(staffed.figures(), settings.axis()),
        staffed.centre(),
        brief.targets(),
        brief.parts() > 1);
  }
}
