package qtide.planning.backtest.internal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;

/** Cuts and joins grids and profiles. */
public final class Rows {
  /** A count that has been through a rate is this close to whole. */
  private static final double ROUNDING = 1e-6;

  /** The columns that a day takes from a forecast or a history, beside its calls. */
  private static final List<String> LEVELS = List.of(Profile.AHT, Profile.VOLUME_CV);

  private Rows() {}

  static double[] each(Grid grid, IntToDoubleFunction value) {
    return IntStream.range(0, grid.size()).mapToDouble(value).toArray();
  }

  /** The calls that a rate brings in a span. A count stays whole. */
  static double calls(Piecewise rate, double from, double to) {
    double calls = rate.integral(from, to);
    return Math.abs(calls - Math.rint(calls)) < ROUNDING ? Math.rint(calls) : calls;
  }

  /** A profile on other intervals, with no calls where it has no rows. */
  static Profile on(Profile source, Grid grid) {
    Piecewise rate = source.arrivalRate();
    Profile rows =
        like(source, grid)
            .with(Profile.CALLS, each(grid, i -> calls(rate, grid.start(i), grid.end(i))));
    for (String name : LEVELS) {
      if (source.has(name)) {
        Piecewise level = source.column(name);
        rows = rows.with(name, each(grid, i -> level.at(grid.start(i))));
      }
    }
    return rows;
  }

  /** The rows of profiles that have the same columns, and follow one another in time. */
  static Profile joined(List<Profile> parts) {
    Profile rows = like(parts.get(0), inTurn(parts.stream().map(Profile::grid).toList()));
    for (String name : parts.get(0).columnNames()) {
      rows = rows.with(name, parts.stream().flatMapToDouble(part -> values(part, name)).toArray());
    }
    return rows;
  }

  static DoubleStream values(Profile profile, String column) {
    return DoubleStream.of(each(profile.grid(), profile.grid()::start))
        .map(profile.column(column)::at);
  }

  /** Intervals with no columns, for the same queue. */
  static Profile like(Profile source, Grid grid) {
    Profile rows = Profile.of(source.axis(), grid);
    return source.queue().map(rows::named).orElse(rows);
  }

  static Grid inTurn(List<Grid> grids) {
    return grids.stream().reduce(Grid::followedBy).orElseThrow();
  }
}
