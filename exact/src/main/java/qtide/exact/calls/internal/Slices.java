package qtide.exact.calls.internal;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The pieces of a run cut into slices, each so short that the queues change little in it. All
 * replications share them. Immutable.
 */
public final class Slices {
  private static final double PER_HANDLE_TIME = 4;

  /** A slice with fewer calls than this would cost more than they do. */
  private static final double FEWEST_CALLS = 2;

  /** Where each slice begins, and then where the last one ends. */
  private final double[] times;

  /** The first slice of each piece, and then their number. Closed pieces have none. */
  private final int[] firsts;

  /** The pieces of each queue, which are cut at the same times. */
  Slices(List<List<Piece>> queues) {
    List<Piece> pieces = queues.get(0);
    firsts = new int[pieces.size() + 1];
    var starts = DoubleStream.builder();
    double end = pieces.get(0).from();
    for (int number = 0; number < pieces.size(); number++) {
      Piece piece = pieces.get(number);
      double calls = 0;
      double handleTime = Double.POSITIVE_INFINITY;
      for (List<Piece> queue : queues) {
        calls += queue.get(number).expectedArrivals();
        handleTime = Math.min(handleTime, queue.get(number).meanHandleTime());
      }
      double length = piece.to() - piece.from();
      double wanted = Math.min(calls / FEWEST_CALLS, PER_HANDLE_TIME * length / handleTime);
      int count = piece.isOpen() ? (int) Math.max(1, Math.rint(wanted)) : 0;
      for (int i = 0; i < count; i++) {
        starts.add(piece.from() + length * i / count);
        end = piece.to();
      }
      firsts[number + 1] = firsts[number] + count;
    }
    times = starts.add(end).build().toArray();
  }

  int size() {
    return times.length - 1;
  }

  /** The first slice that is not before a piece. */
  int first(int piece) {
    return firsts[piece];
  }

  double start(int slice) {
    return times[slice];
  }

  double end(int slice) {
    return times[slice + 1];
  }
}
