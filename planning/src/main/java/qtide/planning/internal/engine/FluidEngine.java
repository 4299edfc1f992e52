package qtide.planning.internal.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import qtide.limits.fluid.FluidDay;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.day.Opening;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/** Whitt's fluid model, with the true time laws. */
record FluidEngine(Settings settings) implements Engine {
  @Override
  public Optional<String> obstacle(Centre centre) {
    return centre.volumeCv() > 0
        ? Optional.of("the method fluid has no randomness, so it cannot take an uncertain volume")
        : Optional.empty();
  }

  @Override
  public DayFigures solve(Problem problem) {
    Centre centre = problem.centre();
    Grid grid = problem.grid();
    FluidDay day =
        FluidDay.solve(
            Opening.warmedUp(settings, centre, problem.start()).queue(),
            grid,
            Opening.state(settings, centre, problem.start()),
            settings.answerWithin());
    Set<Measure> measures = ForecastColumns.common(centre);
    measures.add(Measure.HEAD_WAIT);
    var remarks = new Remarks();
    remarks.warn(
        "fluid has no randomness: nobody waits unless the load exceeds the agents, so its service"
            + " figures hold only in clear overload");
    List<IntervalTotals> intervals = IntStream.range(0, grid.size()).mapToObj(day::totals).toList();
    return new DayFigures(
        grid, Method.FLUID, Method.FLUID.label(), intervals, measures, Map.of(), remarks);
  }
}
