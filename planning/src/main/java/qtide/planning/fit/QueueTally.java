package qtide.planning.fit;

import qtide.profiles.LoggedCall;
import qtide.profiles.TimeAxis;

/** All that is kept of one queue's calls. */
final class QueueTally {
  final ArrivalCounts arrivals;
  final TimeSample handleTimes = new TimeSample();

  /** A hang-up ends a caller's patience, and an answer cuts it off unseen. */
  final TimeSample waits = new TimeSample();

  long calls;
  long abandoned;
  long answersWithoutWait;
  long hangUpsWithoutWait;

  QueueTally(TimeAxis axis, double step) {
    this.arrivals = new ArrivalCounts(axis, step);
  }

  /** Returns whether the call was the first of its interval. */
  boolean add(LoggedCall call) {
    calls++;
    abandoned += call.isAnswered() ? 0 : 1;
    if (!Double.isNaN(call.waited())) {
      waits.add(call.waited(), !call.isAnswered());
    } else if (call.isAnswered()) {
      answersWithoutWait++;
    } else {
      hangUpsWithoutWait++;
    }
    if (!Double.isNaN(call.handleTime())) {
      handleTimes.add(call.handleTime(), true);
    }
    return arrivals.add(call);
  }

  /** The share of hang-ups, or of answered calls if that is larger, whose wait is unknown. */
  double shareWithoutWait() {
    return Math.max(
        (double) hangUpsWithoutWait / (double) Math.max(1, abandoned),
        (double) answersWithoutWait / (double) Math.max(1, calls - abandoned));
  }
}
