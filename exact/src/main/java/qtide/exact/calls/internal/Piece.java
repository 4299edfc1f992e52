package qtide.exact.calls.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;

/**
 * A span of time in which no input jumps and no interval of the output begins or ends.
 *
 * @param interval the interval of the output that holds it, or -1
 * @param previous the last interval that has ended, or -1
 * @param isOpen whether callers arrive or redial
 */
public record Piece(
    double from,
    double to,
    int interval,
    int previous,
    boolean isOpen,
    double arrivalRate,
    double arrivalSlope,
    double agents,
    double meanHandleTime,
    double meanPatience,
    double serversPerAgent,
    double volumeCv) {

  /** The pieces from {@code start} on. The last one never ends. */
  public static List<Piece> cover(Centre centre, Grid grid, double start) {
    // In one queue, nobody who comes after the last interval can delay a caller of it.
    return cover(centre, grid, new Cuts(start, centre::nextBreak, grid.to()));
  }

  /**
   * Where a run is cut.
   *
   * @param nextBreak the first time after a given one at which an input jumps or bends
   * @param lastCall when callers stop coming, which is not before the end of the last interval
   */
  public record Cuts(double start, DoubleUnaryOperator nextBreak, double lastCall) {}

  public static List<Piece> cover(Centre centre, Grid grid, Cuts cuts) {
    CallQueue queue = centre.servers();
    List<Piece> pieces = new ArrayList<>();
    int next = 0;
    for (double from = cuts.start, to; from < Double.POSITIVE_INFINITY; from = to) {
      boolean isOpen = from < cuts.lastCall;
      to = cuts.nextBreak.applyAsDouble(from);
      to = isOpen ? Math.min(to, cuts.lastCall) : to;
      int interval = next < grid.size() && from >= grid.start(next) ? next : -1;
      if (next < grid.size()) {
        to = Math.min(to, interval < 0 ? grid.start(next) : grid.end(next));
      }
      pieces.add(
          new Piece(
              from,
              to,
              interval,
              next - 1,
              isOpen,
              isOpen ? queue.arrivalRate().at(from) : 0,
              isOpen ? queue.arrivalRate().slopeAt(from) : 0,
              queue.agents().at(from),
              queue.meanHandleTime().at(from),
              queue.meanPatience().at(from),
              centre.serversPerAgent().at(from),
              centre.volumeCv().at(from)));
      next += interval >= 0 && to == grid.end(interval) ? 1 : 0;
    }
    return List.copyOf(pieces);
  }

  /** The piece with its arrival rate multiplied by a factor. */
  public Piece scaled(double factor) {
    return new Piece(
        from,
        to,
        interval,
        previous,
        isOpen,
        factor * arrivalRate,
        factor * arrivalSlope,
        agents,
        meanHandleTime,
        meanPatience,
        serversPerAgent,
        0);
  }

  public double expectedArrivals() {
    return isOpen ? expectedArrivalsBy(to) : 0;
  }

  /** From the start of an open piece to a time in it. */
  public double expectedArrivalsBy(double time) {
    return (arrivalRate + arrivalSlope * (time - from) / 2) * (time - from);
  }

  /** The time by which {@code count} arrivals are expected, or infinity if that is past the end. */
  public double timeOfArrivals(double count) {
    if (count >= expectedArrivals()) {
      return Double.POSITIVE_INFINITY;
    }
    if (arrivalSlope == 0 || count == 0) {
      return count == 0 ? from : from + count / arrivalRate;
    }
    double finalRate = Math.sqrt(Math.max(0, arrivalRate * arrivalRate + 2 * arrivalSlope * count));
    return from + 2 * count / (arrivalRate + finalRate);
  }
}
