package qtide.scheduling.internal.queue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import qtide.planning.internal.staffing.ErlangPlan;
import qtide.planning.internal.staffing.Shrinkage;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.scheduling.internal.cover.Needs;

/** What the planner's bounds, and some agents for each interval, ask of a schedule. */
public record Demand(Workplace place, List<Integer> people) implements Needs {
  /**
   * Without overtime a drop still costs this many handle times, so that the smoother cover wins.
   */
  private static final double STEP_CHARGE = 0.05;

  /** The share of agents who are taken to be on a call before anything is known. */
  private static final double BUSY = 0.8;

  /** Each interval's need by Erlang A if {@code withPatience}, and otherwise by Erlang C. */
  public static Demand ofErlang(Workplace place, boolean withPatience) {
    int[] agents =
        ErlangPlan.agents(
            place.brief(), place.settings(), withPatience, place.centre(), place.grid());
    return new Demand(place, Arrays.stream(agents).map(place::people).boxed().toList());
  }

  /**
   * No more than the planner's fewest agents, and somebody wherever calls may not be left alone.
   */
  public static Demand least(Workplace place) {
    boolean mayWait = place.allowedWait() >= place.span().typicalLength();
    Grid grid = place.grid();
    return new Demand(
        place,
        IntStream.range(0, grid.size())
            .mapToObj(
                i -> {
                  boolean hasCalls =
                      place.centre().queue().arrivalRate().integral(grid.start(i), grid.end(i)) > 0;
                  return Math.max(
                      place.people(place.brief().least()), hasCalls && !mayWait ? 1 : 0);
                })
            .toList());
  }

  @Override
  public int least(int cell) {
    return people.get(cell);
  }

  @Override
  public double most(int cell) {
    return Shrinkage.mostPeople(place.brief().most(), place.shrinkage());
  }

  @Override
  public double overtime(int cell) {
    return overtime(cell, BUSY);
  }

  /** As {@link #overtime(int)}, where a known share of the agents is on a call. */
  public double overtime(int cell, double busy) {
    CallQueue queue = place.centre().queue();
    double handleTime = queue.meanHandleTime().before(place.grid().start(cell));
    return (1 - place.shrinkage())
        * handleTime
        * (place.centre().shiftEnd() == ShiftEnd.FINISH
            ? busy * (1 + queue.handleShape().scv()) / 2
            : STEP_CHARGE);
  }
}
