package qtide.planning.skills;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.objective.Shrinkage;
import qtide.planning.internal.operation.Evaluator;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.operation.OperationFigures;
import qtide.profiles.Grid;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.Ratio;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/** What happens in a centre with skills, by queue and by group. Immutable. */
public final class SkillForecast {
  private final SkillCentre centre;
  private final OperationFigures figures;
  private final TimeAxis axis;

  /** For Qtide's own planners, which alone can make its figures. */
  public SkillForecast(SkillCentre centre, OperationFigures figures, TimeAxis axis) {
    this.centre = centre;
    this.figures = figures;
    this.axis = axis;
  }

  /**
   * Forecasts every queue for all the centre's hours. {@code auto} solves each part that is one
   * queue, or one pool of like calls, as it would alone, and simulates the rest.
   */
  public static SkillForecast of(Forecaster forecaster, SkillCentre centre) {
    return new SkillForecast(
        centre,
        Evaluator.solve(forecaster.settings(), Operation.of(centre)),
        forecaster.settings().axis());
  }

  public SkillCentre centre() {
    return centre;
  }

  public Grid grid() {
    return figures.grid();
  }

  /** One queue's forecast. Its agents and occupancy are those of all who can take its calls. */
  public Forecast queue(String name) {
    return new Forecast(figures.queues().get(centre.indexOfCalls(name)), axis);
  }

  /** All queues as one, with the agents of all groups. */
  public Forecast together() {
    return new Forecast(figures.together(), axis);
  }

  public double agents(String group, int interval) {
    return centre
        .groups()
        .get(centre.indexOfGroup(group))
        .agents()
        .average(grid().start(interval), grid().end(interval));
  }

  public double occupancy(String group, int interval) {
    return Ratio.OCCUPANCY.of(figures.groups().get(centre.indexOfGroup(group)).get(interval));
  }

  /** The groups' staffed time at their costs, for each hour or unit of model time. */
  public double staffedCost() {
    return cost(Count.STAFFED_TIME);
  }

  /** Likewise, their overtime. */
  public double overtimeCost() {
    return cost(Count.OVERTIME);
  }

  private double cost(Count time) {
    double cost = 0;
    for (int group = 0; group < centre.groups().size(); group++) {
      cost +=
          centre.groups().get(group).cost()
              * figures.groups().get(group).stream().mapToDouble(time::of).sum();
    }
    return axis.isClock() ? cost / 3600 : cost;
  }

  /**
   * For each queue and interval, {@code queue} and the columns of a forecast. A column that a queue
   * lacks is blank.
   */
  public Table table() {
    return Table.stacked(
        "queue",
        centre.calls().stream().map(CallType::name).toList(),
        centre.calls().stream().map(type -> queue(type.name()).table()).toList());
  }

  /**
   * The columns {@code group}, {@code start}, {@code end}, {@code agents}, {@code occupancy} and
   * {@code scheduled}.
   */
  public Table groupTable(double shrinkage) {
    List<String> names = centre.groups().stream().map(AgentGroup::name).toList();
    return Table.stacked(
        "group",
        names,
        names.stream()
            .map(
                name ->
                    ForecastColumns.leading(axis, grid())
                        .numbers("agents", column(i -> agents(name, i)))
                        .numbers("occupancy", column(i -> occupancy(name, i)))
                        .numbers(
                            "scheduled",
                            column(
                                i ->
                                    (double)
                                        Shrinkage.scheduled(
                                            agents(name, i) * (1 - 1e-9), shrinkage)))
                        .build())
            .toList());
  }

  private double[] column(IntToDoubleFunction value) {
    return IntStream.range(0, grid().size()).mapToDouble(value).toArray();
  }
}
