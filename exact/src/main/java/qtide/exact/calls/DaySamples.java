package qtide.exact.calls;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/** Collects the replications of one queue, or of one group. */
final class DaySamples {
  private final Grid grid;
  private final double answerWithin;
  private final List<IntervalSamples> intervals;
  private final Map<Integer, IntervalSamples> gaps = new HashMap<>();

  DaySamples(Grid grid, double answerWithin, boolean hasStays) {
    this.grid = grid;
    this.answerWithin = answerWithin;
    intervals = Stream.generate(() -> new IntervalSamples(hasStays)).limit(grid.size()).toList();
  }

  void add(DayTally replication) {
    for (int i = 0; i < grid.size(); i++) {
      intervals.get(i).add(replication.interval(i));
      IntervalTotals after = replication.after(i);
      if (after != null) {
        gaps.computeIfAbsent(i, unused -> new IntervalSamples(false)).add(after);
      }
    }
  }

  SimulatedDay day() {
    return new SimulatedDay(grid, intervals, gaps, !Double.isNaN(answerWithin));
  }
}
