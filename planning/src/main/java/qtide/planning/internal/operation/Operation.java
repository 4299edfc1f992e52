package qtide.planning.internal.operation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Routes;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * Kinds of call and groups of agents over some intervals. One queue is the case of one kind and one
 * group, neither of which has a name. A cell is one group in one interval, and cells are numbered
 * group by group.
 *
 * @param grid the centre's hours
 */
public record Operation(SkillCentre centre, Grid grid) {
  public static Operation of(SkillCentre centre) {
    return new Operation(centre, centre.hours());
  }

  /** One queue with its own agents. */
  public static Operation of(Centre queue, Grid grid) {
    var group = new AgentGroup("", List.of(List.of("")), queue.queue().agents(), 1, 1);
    return new Operation(
        new SkillCentre(List.of(CallType.of("", queue, grid, "")), List.of(group)), grid);
  }

  /** Whether it has named groups, and so is shown by group and by queue. */
  public boolean hasGroups() {
    return isNetwork() || !(queue(0).name().isEmpty() && group(0).name().isEmpty());
  }

  public boolean isNetwork() {
    return centre.isNetwork();
  }

  /** Whether it has one queue and one group, and is no network. */
  public boolean isOneQueue() {
    return queues() == 1 && groups() == 1 && !isNetwork();
  }

  public int queues() {
    return centre.calls().size();
  }

  public int groups() {
    return centre.groups().size();
  }

  public int cells() {
    return groups() * grid.size();
  }

  public CallType queue(int number) {
    return centre.calls().get(number);
  }

  public AgentGroup group(int number) {
    return centre.groups().get(number);
  }

  /** The first queue that a group serves. Its rules for agents are those of the others. */
  public Centre servedBy(int group) {
    return centre.calls().get(centre.indexOfCalls(group(group).serves().get(0).get(0))).centre();
  }

  public boolean serves(int group, int queue) {
    return queue(queue).groups().contains(group(group).name());
  }

  /** The sum over the groups, in one interval, of what each cell has. */
  public int total(int[] byCell, int interval) {
    int total = 0;
    for (int cell = interval; cell < byCell.length; cell += grid.size()) {
      total += byCell[cell];
    }
    return total;
  }

  /** The operation with so many agents in each cell. */
  public Operation staffed(IntToDoubleFunction agents) {
    return new Operation(
        centre.withAgents(
            group -> {
              int first = grid.size() * centre.indexOfGroup(group.name());
              return Steps.over(grid, i -> agents.applyAsDouble(first + i));
            }),
        grid);
  }

  /** The same on other intervals, with one change made to each of its functions of time. */
  public Operation on(Grid other, UnaryOperator<Piecewise> change) {
    List<CallType> calls =
        centre.calls().stream()
            .map(type -> type.withCentre(type.centre().withEach(change)).withHours(other))
            .toList();
    return new Operation(
        new SkillCentre(calls, centre.groups()).withAgents(group -> change.apply(group.agents())),
        other);
  }

  /** The smallest operations that share no group with each other, each on all the intervals. */
  public List<Operation> parts() {
    return queues() == 1
        ? List.of(this)
        : centre.parts().stream().map(part -> new Operation(part, grid)).toList();
  }

  /**
   * Each queue with all its visits as calls: in a network, those that the calls of each moment
   * would bring if they lasted for ever and all were served.
   */
  public Operation withFlows() {
    if (!isNetwork()) {
      return this;
    }
    Routes routes = centre.routes();
    double[][] visits = new double[queues()][];
    Arrays.setAll(
        visits,
        from ->
            routes.visits(
                IntStream.range(0, queues()).mapToDouble(k -> k == from ? 1 : 0).toArray()));
    List<Integer> all = IntStream.range(0, queues()).boxed().toList();
    return withCalls(
        to ->
            Steps.sum(
                all, from -> queue(from).centre().queue().arrivalRate().times(visits[from][to])));
  }

  /** The operation with another arrival rate for each queue. */
  public Operation withCalls(IntFunction<Piecewise> rates) {
    List<CallType> calls =
        IntStream.range(0, queues())
            .mapToObj(
                k -> {
                  Centre own = queue(k).centre();
                  return queue(k)
                      .withCentre(own.withQueue(own.queue().withArrivalRate(rates.apply(k))));
                })
            .toList();
    return new Operation(new SkillCentre(calls, centre.groups()), grid);
  }

  /** The same queues, whose callers all leave after service. */
  public Operation unrouted() {
    return new Operation(
        new SkillCentre(
            centre.calls().stream().map(type -> type.withThen(Map.of())).toList(), centre.groups()),
        grid);
  }
}
