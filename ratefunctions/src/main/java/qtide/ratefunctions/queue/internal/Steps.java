package qtide.ratefunctions.queue.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import qtide.profiles.Piecewise;

/** Arithmetic on step functions. */
public final class Steps {
  private Steps() {}

  /** The product of any function and a step function. */
  public static Piecewise times(Piecewise function, Piecewise steps) {
    if (steps.isConstant()) {
      return function.times(steps.min());
    }
    DoubleStream.Builder breaks = DoubleStream.builder();
    for (double time = -Double.MAX_VALUE;
        time < Double.POSITIVE_INFINITY;
        time = Math.min(function.nextBreak(time), steps.nextBreak(time))) {
      breaks.add(time);
    }
    double[] starts = breaks.build().toArray();
    double[] values = new double[starts.length];
    double[] slopes = new double[starts.length];
    Arrays.setAll(values, i -> function.at(starts[i]) * steps.at(starts[i]));
    Arrays.setAll(slopes, i -> function.slopeAt(starts[i]) * steps.at(starts[i]));
    return Piecewise.ramps(starts, values, slopes);
  }
}
