package qtide.planning.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import qtide.exact.calls.CallSimulator;
import qtide.exact.calls.Replications;
import qtide.exact.calls.SimulatedDay;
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

/** Simulation caller by caller, with the true time laws. */
record SimulatorEngine(Settings settings) implements Engine {
  private static final Set<Measure> WITHOUT_ERROR =
      Set.of(Measure.CALLS, Measure.AGENTS, Measure.P05_SYSTEM, Measure.P95_SYSTEM);

  @Override
  public Optional<String> obstacle(Centre centre) {
    return Optional.empty();
  }

  @Override
  public DayFigures solve(Problem problem) {
    Centre centre = problem.centre();
    Grid grid = problem.grid();
    SimulatedDay day =
        CallSimulator.of(Opening.warmedUp(settings, centre, problem.start()).queue(), grid)
            .startingFrom(Opening.state(settings, centre, problem.start()))
            .answeringWithin(settings.answerWithin())
            .withVolumeCv(centre.volumeCv())
            .simulate(
                Replications.of(settings.replications(), settings.seed())
                    .withThreads(settings.threads())
                    .withProgress(settings::report));
    var intervals = new ArrayList<IntervalTotals>();
    for (int i = 0; i < grid.size(); i++) {
      intervals.add(day.totals(i));
      intervals.get(i).setLoad(centre.queue(), grid.start(i), grid.end(i));
    }
    var remarks = new Remarks();
    remarks.note(settings.describeSimulation());
    Set<Measure> measures = ForecastColumns.common(centre);
    return new DayFigures(
        grid,
        Method.SIMULATE,
        Method.SIMULATE.label(),
        intervals,
        measures,
        errors(day, measures),
        remarks);
  }

  private static Map<Measure, double[]> errors(SimulatedDay day, Set<Measure> measures) {
    var errors = new EnumMap<Measure, double[]>(Measure.class);
    for (Measure measure : measures) {
      if (!WITHOUT_ERROR.contains(measure)) {
        double[] column = new double[day.grid().size()];
        Arrays.setAll(column, i -> day.standardError(ForecastColumns.figure(measure), i));
        errors.put(measure, column);
      }
    }
    return errors;
  }
}
