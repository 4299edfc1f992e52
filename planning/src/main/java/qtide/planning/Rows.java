package qtide.planning;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import qtide.profiles.Grid;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.IntervalMeasure;

/** The columns with which every forecast starts. */
final class Rows {
  private Rows() {}

  static Table.Builder of(TimeAxis axis, Grid grid, String method) {
    return of(axis, grid).text("method", Collections.nCopies(grid.size(), method));
  }

  static Table.Builder of(TimeAxis axis, Grid grid) {
    double[] starts = new double[grid.size()];
    double[] ends = new double[grid.size()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = grid.start(i);
      ends[i] = grid.end(i);
    }
    return Table.builder().times("start", axis, starts).times("end", axis, ends);
  }

  /** The first columns of a queue's forecast, which no method changes. */
  static Map<Measure, double[]> load(CallQueue queue, Grid grid) {
    double[] calls = new double[grid.size()];
    double[] agents = new double[grid.size()];
    for (int i = 0; i < calls.length; i++) {
      calls[i] = queue.arrivalRate().integral(grid.start(i), grid.end(i));
      agents[i] = queue.agents().average(grid.start(i), grid.end(i));
    }
    var columns = new EnumMap<Measure, double[]>(Measure.class);
    columns.put(Measure.CALLS, calls);
    columns.put(Measure.AGENTS, agents);
    return columns;
  }

  /** The columns from a solver that reports by {@link IntervalMeasure}. */
  static Map<Measure, double[]> measured(
      CallQueue queue, Grid grid, Function<IntervalMeasure, double[]> solver) {
    var columns = new EnumMap<Measure, double[]>(Measure.class);
    for (IntervalMeasure reported : IntervalMeasure.values()) {
      boolean isBusy = reported == IntervalMeasure.BUSY_TIME;
      Measure measure = isBusy ? Measure.OCCUPANCY : Measure.valueOf(reported.name());
      double[] column = solver.apply(reported);
      for (int i = 0; isBusy && i < column.length; i++) {
        double staffed = queue.agents().integral(grid.start(i), grid.end(i));
        column[i] = staffed > 0 ? Math.min(1, column[i] / staffed) : Double.NaN;
      }
      if (queue.redials().occur() || !measure.needsOrbit()) {
        columns.put(measure, column);
      }
    }
    return columns;
  }
}
