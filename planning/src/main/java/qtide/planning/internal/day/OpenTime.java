package qtide.planning.internal.day;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ClosedTime;

/**
 * A clock that all but stops in closed time, for a backlog that waits. Each gap shrinks to an
 * instant with no agents, so shifts still end there, while waits and patience count open time only.
 */
final class OpenTime {
  /** An instant lasts this many handle times. */
  private static final double INSTANT = 1e-6;

  /** The runs of intervals with no gap between, in real time and on this clock. */
  private final double[] openings;

  private final double[] closings;
  private final double[] shifts;

  OpenTime(Grid grid, double handleTime) {
    openings = new double[grid.gaps() + 1];
    closings = new double[openings.length];
    shifts = new double[openings.length];
    // A power of two keeps whole seconds exact.
    double instant =
        Math.scalb(
            1.0, Math.getExponent(Math.max(INSTANT * handleTime, 1024 * Math.ulp(grid.to()))));
    openings[0] = -Double.MAX_VALUE;
    closings[closings.length - 1] = Double.POSITIVE_INFINITY;
    for (int i = 1, run = 0; i < grid.size(); i++) {
      if (grid.hasGapBefore(i)) {
        closings[run] = grid.end(i - 1);
        openings[++run] = grid.start(i);
        shifts[run] = shifts[run - 1] + grid.start(i) - grid.end(i - 1) - instant;
      }
    }
  }

  Grid of(Grid grid) {
    double[] starts = new double[grid.size()];
    double[] ends = new double[grid.size()];
    for (int i = 0; i < starts.length; i++) {
      int found = Arrays.binarySearch(openings, grid.start(i));
      double shift = shifts[found >= 0 ? found : -found - 2];
      starts[i] = grid.start(i) - shift;
      ends[i] = grid.end(i) - shift;
    }
    return Grid.of(starts, ends);
  }

  Centre of(Centre centre) {
    CallQueue queue = centre.queue();
    // The rule is now part of the staffing, so the engines need not know it.
    Centre shifted =
        centre.withEach(function -> of(function, false)).toBuilder()
            .closed(ClosedTime.DRAIN)
            .build();
    return shifted.withQueue(
        shifted
            .queue()
            .withAgents(of(queue.agents(), true))
            .withArrivalRate(of(queue.arrivalRate(), true)));
  }

  private Piecewise of(Piecewise function, boolean zeroWhenClosed) {
    DoubleStream.Builder starts = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    DoubleStream.Builder slopes = DoubleStream.builder();
    for (int run = 0; run < openings.length; run++) {
      for (double time = openings[run]; time < closings[run]; time = function.nextBreak(time)) {
        starts.add(time - shifts[run]);
        values.add(function.at(time));
        slopes.add(function.slopeAt(time));
      }
      if (zeroWhenClosed && run + 1 < openings.length) {
        starts.add(closings[run] - shifts[run]);
        values.add(0);
        slopes.add(0);
      }
    }
    return Piecewise.ramps(
        starts.build().toArray(), values.build().toArray(), slopes.build().toArray());
  }
}
