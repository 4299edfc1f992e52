package qtide.ratefunctions.queue.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.profiles.Grid;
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

  /** A function of time with a value for each interval, which stays in force through a gap. */
  public static Piecewise over(Grid grid, IntToDoubleFunction value) {
    double[] starts = new double[grid.size()];
    double[] values = new double[starts.length];
    Arrays.setAll(starts, grid::start);
    Arrays.setAll(values, value);
    return Piecewise.steps(starts, values);
  }

  /** The time that any of the {@code open} grids covers, cut at their edges and at the others'. */
  public static Grid cut(List<Grid> open, List<Grid> others) {
    double from = open.stream().mapToDouble(Grid::from).min().orElseThrow();
    double to = open.stream().mapToDouble(Grid::to).max().orElseThrow();
    double[] edges =
        Stream.concat(
                open.stream(),
                others.stream()
                    .filter(grid -> grid.overlaps(from, to))
                    .map(grid -> grid.between(from, to)))
            .flatMapToDouble(
                grid ->
                    IntStream.range(0, 2 * grid.size())
                        .mapToDouble(i -> i % 2 == 0 ? grid.start(i / 2) : grid.end(i / 2)))
            .sorted()
            .distinct()
            .toArray();
    int[] kept =
        IntStream.range(0, edges.length - 1)
            .filter(i -> open.stream().anyMatch(grid -> grid.intervalAt(edges[i]) >= 0))
            .toArray();
    return Grid.of(
        IntStream.of(kept).mapToDouble(i -> edges[i]).toArray(),
        IntStream.of(kept).mapToDouble(i -> edges[i + 1]).toArray());
  }
}
