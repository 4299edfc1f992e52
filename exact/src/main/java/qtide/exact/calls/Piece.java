package qtide.exact.calls;

import java.util.ArrayList;
import java.util.List;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;

/**
 * A span of time in which no input jumps and no interval of the output begins or ends.
 *
 * @param interval the interval of the output that holds it, or -1
 * @param previous the last interval that has ended, or -1
 * @param isOpen whether callers arrive, which they stop doing when the last interval ends
 */
record Piece(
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
    double concurrency,
    double volumeCv) {

  /** The pieces from {@code start} on. The last one never ends. */
  static List<Piece> cover(Centre centre, Grid grid, double start) {
    CallQueue queue = centre.servers();
    List<Piece> pieces = new ArrayList<>();
    int next = 0;
    for (double from = start, to; from < Double.POSITIVE_INFINITY; from = to) {
      to = centre.nextBreak(from);
      // Nobody who comes after the last interval can delay a caller of it.
      boolean isOpen = next < grid.size();
      int interval = isOpen && from >= grid.start(next) ? next : -1;
      if (isOpen) {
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
              centre.concurrency().at(from),
              centre.volumeCv().at(from)));
      next += interval >= 0 && to == grid.end(interval) ? 1 : 0;
    }
    return List.copyOf(pieces);
  }

  /** The piece with its arrival rate multiplied by a factor. */
  Piece scaled(double factor) {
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
        concurrency,
        0);
  }

  double expectedArrivals() {
    return isOpen ? (arrivalRate + arrivalSlope * (to - from) / 2) * (to - from) : 0;
  }

  /** The time by which {@code count} arrivals are expected, or infinity if that is past the end. */
  double timeOfArrivals(double count) {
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
