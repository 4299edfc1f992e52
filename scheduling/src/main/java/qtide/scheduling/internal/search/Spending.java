package qtide.scheduling.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import qtide.profiles.Grid;
import qtide.scheduling.internal.catalogue.Allowance;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.cover.Covering;
import qtide.scheduling.internal.queue.Demand;
import qtide.scheduling.internal.queue.ScheduleEvaluator;

/** Schedules that spend about a budget, from which a search for the best service can start. */
final class Spending {
  private static final double USUAL_LEVEL = 0.8;

  private Spending() {}

  static boolean hasFloors(ScheduleEvaluator evaluator) {
    return evaluator.objective().goals().stream().anyMatch(goal -> goal.bound() > 0);
  }

  /** The needs at a usual service level, or at the floors if those are higher. */
  static Demand usual(ScheduleEvaluator evaluator) {
    return Demand.ofErlang(evaluator.askingOverall(USUAL_LEVEL), true);
  }

  /**
   * One cover gives every interval the same safety margin. Service is not concave in the agents, so
   * where the budget is short, another serves the busiest intervals well and leaves the others at
   * their floors. No small step leads from one to the other.
   */
  static List<int[]> covers(
      Demand floors, ShiftCatalogue catalogue, Allowance budget, double effort) {
    ScheduleEvaluator evaluator = floors.evaluator();
    Demand usual = usual(evaluator);
    Demand least = Demand.least(evaluator);
    double share =
        budget.most() / budget.spent(catalogue, Covering.cheapest(catalogue, usual, effort));
    double affordable = sum(evaluator, usual::least) * (Double.isFinite(share) ? share : 1);
    // Beyond a few roots of the load, more people answer nobody sooner.
    double margin =
        Math.min(
            4,
            (affordable - sum(evaluator, usual::least))
                / Math.max(1e-9, sum(evaluator, cell -> Math.sqrt(usual.least(cell)))));
    var needs = new ArrayList<List<Integer>>();
    needs.add(
        IntStream.range(0, catalogue.cells())
            .mapToObj(
                cell ->
                    Math.max(
                        least.least(cell),
                        (int)
                            Math.round(usual.least(cell) + margin * Math.sqrt(usual.least(cell)))))
            .toList());
    if (share < 1) {
      boolean hasFloors =
          evaluator.objective().goals().stream().anyMatch(goal -> !goal.isWholeDay());
      var people = new ArrayList<>((hasFloors ? floors : least).people());
      int size = evaluator.grid().size();
      double left = affordable - sum(evaluator, people::get);
      for (int cell :
          IntStream.range(0, people.size())
              .boxed()
              .sorted(Comparator.comparingInt(cell -> -usual.total(cell % size)))
              .toList()) {
        left -=
            Math.max(0, usual.least(cell) - people.get(cell))
                * evaluator.grid().length(cell % size);
        people.set(
            cell, left >= 0 ? Math.max(usual.least(cell), people.get(cell)) : people.get(cell));
      }
      needs.add(people);
    }
    return needs.stream()
        .map(people -> Covering.within(budget, catalogue, new Demand(evaluator, people), effort))
        .toList();
  }

  private static double sum(ScheduleEvaluator evaluator, IntToDoubleFunction ofCell) {
    Grid grid = evaluator.grid();
    return IntStream.range(0, evaluator.operation().cells())
        .mapToDouble(cell -> ofCell.applyAsDouble(cell) * grid.length(cell % grid.size()))
        .sum();
  }
}
