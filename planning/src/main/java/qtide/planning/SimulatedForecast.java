package qtide.planning;

import java.util.Map;
import qtide.exact.calls.CallSimulator;
import qtide.exact.calls.Replications;
import qtide.exact.calls.SimulatedDay;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.CallQueue;

/** Forecasts a queue by simulating it caller by caller, with its true time laws. */
final class SimulatedForecast {
  private SimulatedForecast() {}

  static Forecast of(Forecaster settings, CallQueue queue, Grid grid) {
    SimulatedDay day =
        CallSimulator.of(Beginning.warmedUp(settings, queue, grid), grid)
            .startingFrom(Beginning.of(settings, queue, grid))
            .answeringWithin(settings.answerWithin())
            .withVolumeCv(settings.volumeCv())
            .simulate(
                Replications.of(settings.replications(), settings.seed())
                    .withThreads(settings.threads())
                    .withProgress(settings::report));
    Map<Measure, double[]> values = Rows.measured(queue, grid, day::values);
    values.putAll(Rows.load(queue, grid));
    values.put(Measure.P05_SYSTEM, day.systemQuantiles(0.05));
    values.put(Measure.P95_SYSTEM, day.systemQuantiles(0.95));
    var remarks = new Remarks();
    remarks.note(describe(settings));
    Map<Measure, double[]> errors = Rows.measured(queue, grid, day::standardErrors);
    return new Forecast(settings.axis(), grid, Method.SIMULATE.label(), values, errors, remarks);
  }

  static String describe(Forecaster settings) {
    return "simulate: " + settings.replications() + " replications, seed " + settings.seed();
  }
}
