package qtide.ratefunctions.queue.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import qtide.profiles.Piecewise;

/** Arithmetic on step functions. */
public final class Steps {
  private Steps() {}

  /** The sum of one function from each item. There must be at least one. */
  public static <T> Piecewise sum(List<T> items, Function<T, Piecewise> function) {
    List<Piecewise> terms = items.stream().map(function).toList();
    if (terms.size() == 1) {
      return terms.get(0);
    }
    double[] starts = breaks(terms);
    double[] values = new double[starts.length];
    double[] slopes = new double[starts.length];
    for (Piecewise term : terms) {
      Arrays.setAll(values, i -> values[i] + term.at(starts[i]));
      Arrays.setAll(slopes, i -> slopes[i] + term.slopeAt(starts[i]));
    }
    return Piecewise.ramps(starts, values, slopes);
  }

  /** Whether two step functions agree at all times. */
  public static boolean areEqual(Piecewise one, Piecewise other) {
    return Arrays.stream(breaks(List.of(one, other))).allMatch(t -> one.at(t) == other.at(t));
  }

  /** The earliest time of all, and then each at which one of the functions jumps or bends. */
  public static double[] breaks(List<Piecewise> functions) {
    DoubleStream.Builder breaks = DoubleStream.builder();
    for (double time = -Double.MAX_VALUE, next; time < Double.POSITIVE_INFINITY; time = next) {
      breaks.add(time);
      next = Double.POSITIVE_INFINITY;
      for (Piecewise function : functions) {
        next = Math.min(next, function.nextBreak(time));
      }
    }
    return breaks.build().toArray();
  }

  /** The product of any function and a step function. */
  public static Piecewise times(Piecewise function, Piecewise steps) {
    if (steps.isConstant()) {
      return function.times(steps.min());
    }
    double[] starts = breaks(List.of(function, steps));
    double[] values = new double[starts.length];
    double[] slopes = new double[starts.length];
    Arrays.setAll(values, i -> function.at(starts[i]) * steps.at(starts[i]));
    Arrays.setAll(slopes, i -> function.slopeAt(starts[i]) * steps.at(starts[i]));
    return Piecewise.ramps(starts, values, slopes);
  }
}
