package qtide.scheduling.internal.queue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import qtide.planning.internal.objective.Bounds;
import qtide.planning.internal.objective.Prices;
import qtide.planning.internal.objective.Shrinkage;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.staffing.ErlangPlan;
import qtide.profiles.Grid;
import qtide.ratefunctions.skills.CallType;
import qtide.scheduling.internal.cover.Needs;

/** What the planner's bounds, and some people for each cell, ask of a schedule. */
public record Demand(ScheduleEvaluator evaluator, List<Integer> people) implements Needs {
  /** Each interval's need by Erlang A if {@code withPatience}, and otherwise by Erlang C. */
  public static Demand ofErlang(ScheduleEvaluator evaluator, boolean withPatience) {
    return new Demand(
        evaluator,
        Arrays.stream(ErlangPlan.byCell(evaluator.objective(), withPatience))
            .map(evaluator::people)
            .boxed()
            .toList());
  }

  /** The people who give a plan's agents. */
  public static Demand of(ScheduleEvaluator evaluator, Operation staffed) {
    Grid grid = evaluator.grid();
    return new Demand(
        evaluator,
        IntStream.range(0, staffed.cells())
            .mapToObj(
                cell ->
                    evaluator.people(
                        staffed
                            .group(cell / grid.size())
                            .agents()
                            .at(grid.start(cell % grid.size()))))
            .toList());
  }

  /**
   * No more than the planner's fewest agents, and somebody wherever calls that have no other group
   * may not wait.
   */
  public static Demand least(ScheduleEvaluator evaluator) {
    Operation operation = evaluator.operation();
    Grid grid = evaluator.grid();
    var people = new Integer[operation.cells()];
    Arrays.setAll(
        people,
        cell -> evaluator.people(evaluator.objective().boundsOf(cell / grid.size()).least()));
    for (int queue = 0; queue < operation.queues(); queue++) {
      CallType type = operation.queue(queue);
      boolean needsSomebody =
          type.groups().size() == 1
              && evaluator.allowedWait(queue) < evaluator.span(queue).typicalLength();
      int first =
          needsSomebody ? grid.size() * operation.centre().indexOfGroup(type.groups().get(0)) : 0;
      for (int i = 0; i < grid.size() && needsSomebody; i++) {
        people[first + i] =
            Math.max(
                people[first + i],
                type.centre().queue().arrivalRate().integral(grid.start(i), grid.end(i)) > 0
                    ? 1
                    : 0);
      }
    }
    return new Demand(evaluator, List.of(people));
  }

  @Override
  public int least(int cell) {
    return people.get(cell);
  }

  /** The people of all groups in an interval. */
  public int total(int interval) {
    int total = 0;
    for (int cell = interval; cell < people.size(); cell += evaluator.grid().size()) {
      total += people.get(cell);
    }
    return total;
  }

  @Override
  public double most(int cell) {
    return mostPeople(evaluator.objective().boundsOf(cell / evaluator.grid().size()));
  }

  private double mostPeople(Bounds bounds) {
    return Shrinkage.mostPeople(bounds.most(), evaluator.objective().shrinkage());
  }

  @Override
  public List<Total> totals() {
    Bounds all = evaluator.objective().boundsOfAll();
    int size = evaluator.grid().size();
    return IntStream.range(0, all.equals(Bounds.NONE) ? 0 : size)
        .mapToObj(
            i ->
                new Total(
                    IntStream.iterate(i, cell -> cell < people.size(), cell -> cell + size)
                        .boxed()
                        .toList(),
                    evaluator.people(all.least()),
                    mostPeople(all)))
        .toList();
  }

  @Override
  public double overtime(int cell) {
    return overtime(cell, Prices.BUSY);
  }

  /** As {@link #overtime(int)}, where a known share of the agents is on a call. */
  public double overtime(int cell, double busy) {
    Grid grid = evaluator.grid();
    return evaluator
        .objective()
        .pricesOf(cell / grid.size())
        .drop(grid.start(cell % grid.size()), busy);
  }
}
