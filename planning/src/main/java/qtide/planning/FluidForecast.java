package qtide.planning;

import java.util.Map;
import qtide.limits.fluid.FluidDay;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.IntervalMeasure;

/** Forecasts a queue by Whitt's fluid model, with its true time laws. */
final class FluidForecast {
  private FluidForecast() {}

  static Forecast of(Forecaster settings, CallQueue queue, Grid grid) {
    if (settings.volumeCv() > 0) {
      throw new InputException(
          "the method fluid has no randomness, so it cannot take an uncertain volume");
    }
    FluidDay day =
        FluidDay.solve(
            Beginning.warmedUp(settings, queue, grid),
            grid,
            Beginning.of(settings, queue, grid),
            settings.answerWithin());
    Map<Measure, double[]> values = Rows.measured(queue, grid, day::values);
    values.putAll(Rows.load(queue, grid));
    double[] undefined = day.values(IntervalMeasure.VAR_SYSTEM);
    values.put(Measure.P05_SYSTEM, undefined);
    values.put(Measure.P95_SYSTEM, undefined);
    values.put(Measure.HEAD_WAIT, day.headOfLineWaits());
    var remarks = new Remarks();
    remarks.warn(
        "fluid has no randomness: nobody waits unless the load exceeds the agents, so its service"
            + " figures hold only in clear overload");
    return new Forecast(settings.axis(), grid, Method.FLUID.label(), values, Map.of(), remarks);
  }
}
