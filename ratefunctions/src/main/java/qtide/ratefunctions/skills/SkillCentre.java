package qtide.ratefunctions.skills;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.queue.internal.Routes;
import qtide.ratefunctions.queue.internal.Steps;

/**
 * Kinds of call, and the groups of agents who share them. A call in service is never put aside for
 * another. Each queue must list exactly the groups that serve it. Where callers go on from one
 * queue to another, the centre is a network, and its queues are its stations.
 */
public record SkillCentre(List<CallType> calls, List<AgentGroup> groups) {
  /** The most queues, and the most groups. */
  public static final int MOST_NAMES = 200;

  /** The most stations of a network. */
  public static final int MOST_STATIONS = 50;

  public SkillCentre {
    calls = List.copyOf(calls);
    groups = List.copyOf(groups);
    if (calls.isEmpty() || Math.max(calls.size(), groups.size()) > MOST_NAMES) {
      throw new InputException(
          "a centre has from 1 to " + MOST_NAMES + " queues, and at most as many groups");
    }
    Set<String> queues = distinct(calls.stream().map(CallType::name).toList(), "the queues");
    distinct(groups.stream().map(AgentGroup::name).toList(), "the groups");
    for (AgentGroup group : groups) {
      String named = "group \"" + group.name() + "\"";
      if (group.skills().isEmpty() || !queues.containsAll(distinct(group.skills(), named))) {
        throw new InputException(named + " must serve some queues of the centre, and no others");
      }
    }
    for (CallType type : calls) {
      requireRoute(type, groups);
    }
    if (isNetwork(calls)) {
      requireExits(calls);
    }
  }

  private static boolean isNetwork(List<CallType> calls) {
    for (CallType type : calls) {
      if (!type.then().isEmpty() || type.isAmple() || !Double.isNaN(type.stayWithin())) {
        return true;
      }
    }
    return false;
  }

  private static Routes routes(List<CallType> calls) {
    return new Routes(
        calls.stream().map(CallType::name).toList(), calls.stream().map(CallType::then).toList());
  }

  private static void requireExits(List<CallType> calls) {
    if (calls.size() > MOST_STATIONS) {
      throw new InputException(
          "a network has at most " + MOST_STATIONS + " stations, and this one has " + calls.size());
    }
    routes(calls).requireExits((station, cause) -> new InputException(cause));
  }

  /** Whether callers are followed from queue to queue until they leave. */
  public boolean isNetwork() {
    return isNetwork(calls);
  }

  /** For Qtide's own solvers, which number the queues. */
  public Routes routes() {
    return routes(calls);
  }

  /** The longest mean time in service that a caller has ahead on coming to any queue. */
  public double longestService() {
    double[] each =
        calls.stream().mapToDouble(type -> type.centre().queue().meanHandleTime().max()).toArray();
    return Arrays.stream(isNetwork() ? routes().ahead(each) : each).max().orElseThrow();
  }

  private static Set<String> distinct(List<String> names, String owner) {
    var seen = new HashSet<String>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException(owner + ": \"" + name + "\" is named twice");
      }
    }
    return seen;
  }

  private static void requireRoute(CallType type, List<AgentGroup> groups) {
    String named = "queue \"" + type.name() + "\"";
    var serving = new HashSet<String>();
    for (AgentGroup group : groups) {
      if (group.skills().contains(type.name())) {
        serving.add(group.name());
      }
    }
    if (serving.isEmpty() && !type.isAmple()) {
      throw new InputException("no group serves " + named);
    }
    if (!serving.equals(distinct(type.groups(), named))) {
      throw new InputException(named + " must list the groups that serve it, and no others");
    }
  }

  public int indexOfCalls(String name) {
    return indexOf(calls.stream().map(CallType::name).toList(), name, "queue");
  }

  public int indexOfGroup(String name) {
    return indexOf(groups.stream().map(AgentGroup::name).toList(), name, "group");
  }

  private static int indexOf(List<String> names, String name, String kind) {
    if (!names.contains(name)) {
      throw new InputException("the centre has no " + kind + " \"" + name + "\"");
    }
    return names.indexOf(name);
  }

  /** The groups that serve a queue, in the order in which its calls try them. */
  public List<AgentGroup> serving(CallType type) {
    return type.groups().stream().map(name -> groups.get(indexOfGroup(name))).toList();
  }

  /** The queues that a group serves. */
  public List<CallType> servedBy(AgentGroup group) {
    return group.skills().stream().map(name -> calls.get(indexOfCalls(name))).toList();
  }

  /** A queue with all the agents who can take its calls, at its own handle time. */
  public Centre withAllItsAgents(CallType type) {
    Centre own = type.centre();
    if (!type.isAmple()) {
      return own.withAgents(Steps.sum(serving(type), AgentGroup::agents));
    }
    // No rule for agents or for waiting applies.
    CallQueue delay =
        own.queue()
            .withAgents(Piecewise.constant(Routes.AMPLE))
            .withMeanPatience(Piecewise.constant(Double.POSITIVE_INFINITY))
            .withRedials(Redials.NONE);
    return Centre.builder(delay)
        .volumeCv(own.volumeCv())
        .arrivalScv(own.arrivalScv())
        .shiftEnd(own.shiftEnd())
        .closed(own.closed())
        .serviceLevelRule(own.serviceLevelRule())
        .build();
  }

  /** The times at which any queue is open, cut wherever a row of any queue starts or ends. */
  public Grid hours() {
    return calls.size() == 1
        ? calls.get(0).hours()
        : Steps.cut(calls.stream().map(CallType::hours).toList(), List.of());
  }

  /** The centre with other agents in each group. */
  public SkillCentre withAgents(Function<AgentGroup, Piecewise> agents) {
    return new SkillCentre(
        calls, groups.stream().map(group -> group.withAgents(agents.apply(group))).toList());
  }

  /** The centre with one change made to the load and rules of every queue. */
  public SkillCentre withEachQueue(UnaryOperator<Centre> change) {
    return new SkillCentre(
        calls.stream().map(type -> type.withCentre(change.apply(type.centre()))).toList(), groups);
  }

  /** The centre with only some of its groups, which must still serve every queue. */
  public SkillCentre keeping(Predicate<AgentGroup> isKept) {
    List<AgentGroup> kept = groups.stream().filter(isKept).toList();
    List<String> names = kept.stream().map(AgentGroup::name).toList();
    return new SkillCentre(
        calls.stream()
            .map(type -> type.withGroups(type.groups().stream().filter(names::contains).toList()))
            .toList(),
        kept);
  }

  /**
   * The smallest centres that share no group with each other, in the order of their queues. A
   * network is one.
   */
  public List<SkillCentre> parts() {
    if (isNetwork()) {
      return List.of(this);
    }
    var parts = new ArrayList<SkillCentre>();
    var placed = new HashSet<String>();
    for (CallType first : calls) {
      if (!placed.contains(first.name())) {
        Set<String> linked = linkedTo(first.name());
        placed.addAll(linked);
        parts.add(
            new SkillCentre(
                calls.stream().filter(type -> linked.contains(type.name())).toList(),
                groups.stream().filter(group -> linked.containsAll(group.skills())).toList()));
      }
    }
    return parts;
  }

  private Set<String> linkedTo(String queue) {
    var linked = new HashSet<>(Set.of(queue));
    for (boolean grew = true; grew; ) {
      grew = false;
      for (AgentGroup group : groups) {
        grew |= group.skills().stream().anyMatch(linked::contains) && linked.addAll(group.skills());
      }
    }
    return linked;
  }

  /**
   * Refuses queues that share agents, but not the rules that those agents work by, and stations of
   * a network that differ in how shifts and days end.
   *
   * @throws InputException that names the rule and two such queues
   */
  public void requireCommonRules() {
    for (CallType other : isNetwork() ? calls : List.<CallType>of()) {
      Centre first = calls.get(0).centre();
      boolean endsAlike = other.centre().shiftEnd() == first.shiftEnd();
      if (!endsAlike || other.centre().closed() != first.closed()) {
        throw new InputException(
            "\"%s\" and \"%s\" are stations of one network, so they must have the same %s"
                .formatted(calls.get(0).name(), other.name(), endsAlike ? "closed" : "shift_end"));
      }
    }
    for (AgentGroup group : groups) {
      List<CallType> served = servedBy(group);
      Centre first = served.get(0).centre();
      for (CallType other : served) {
        Centre centre = other.centre();
        String rule =
            centre.shiftEnd() != first.shiftEnd()
                ? "shift_end"
                : centre.closed() != first.closed()
                    ? "closed"
                    : centre.availability() != first.availability()
                        ? "availability"
                        : Steps.areEqual(centre.concurrency(), first.concurrency())
                            ? ""
                            : "concurrency";
        if (!rule.isEmpty()) {
          throw new InputException(
              "group \"%s\" serves \"%s\" and \"%s\", so they must have the same %s"
                  .formatted(group.name(), served.get(0).name(), other.name(), rule));
        }
      }
    }
  }
}
