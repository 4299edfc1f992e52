package qtide.ratefunctions.skills;

import java.util.List;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;

/**
 * Agents with the same skills.
 *
 * @param serves the queues that a free agent looks at, by priority; within an inner list the agent
 *     takes the caller who has waited longest
 * @param slowdown a factor on the handle time of every call that the group takes
 * @param cost of one agent for an hour, or for a unit of model time
 */
public record AgentGroup(
    String name, List<List<String>> serves, Piecewise agents, double slowdown, double cost) {
  private static final double MOST_SLOWDOWN = 100;

  public AgentGroup {
    serves = serves.stream().map(List::copyOf).toList();
    if (!(agents.isStepwise() && agents.min() >= 0 && Double.isFinite(agents.max()))) {
      throw new InputException("agents must be finite, not negative and constant within a row");
    }
    if (!(slowdown >= 1 / MOST_SLOWDOWN && slowdown <= MOST_SLOWDOWN)) {
      throw new InputException("a slowdown must be from 0.01 to 100");
    }
    if (!(cost > 0 && Double.isFinite(cost))) {
      throw new InputException("a cost must be above zero");
    }
  }

  /** A group with no agents yet, and a slowdown and a cost of 1. */
  public static AgentGroup of(String name, List<List<String>> serves) {
    return new AgentGroup(name, serves, Piecewise.constant(0), 1, 1);
  }

  public AgentGroup withAgents(Piecewise staffing) {
    return new AgentGroup(name, serves, staffing, slowdown, cost);
  }

  public AgentGroup withSlowdown(double factor) {
    return new AgentGroup(name, serves, agents, factor, cost);
  }

  public AgentGroup withCost(double perHour) {
    return new AgentGroup(name, serves, agents, slowdown, perHour);
  }

  /** All the queues that the group serves. */
  public List<String> skills() {
    return serves.stream().flatMap(List::stream).toList();
  }
}
