package qtide.exact.calls;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import qtide.profiles.Grid;
import qtide.ratefunctions.internal.runs.Precision;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Ratio;

/** Collects the replications of one queue, or of one group. */
final class DaySamples {
  private final Grid grid;
  private final double answerWithin;
  private final Ratio serviceLevel;
  private final List<IntervalSamples> intervals;
  private final Map<Integer, IntervalSamples> gaps = new HashMap<>();

  private int replications;

  DaySamples(Grid grid, double answerWithin, ServiceLevelRule rule, IntervalSamples.Of owner) {
    serviceLevel = Ratio.serviceLevel(rule);
    this.grid = grid;
    this.answerWithin = answerWithin;
    intervals = Stream.generate(() -> new IntervalSamples(owner)).limit(grid.size()).toList();
  }

  void add(DayTally replication) {
    replications++;
    double[][] variates = replication.controls();
    for (int i = 0; i < grid.size(); i++) {
      intervals.get(i).add(replication.interval(i));
      if (variates != null) {
        intervals.get(i).control(replication.interval(i), variates[i]);
      }
      IntervalTotals after = replication.after(i);
      if (after != null) {
        gaps.computeIfAbsent(i, unused -> new IntervalSamples(IntervalSamples.Of.QUEUE)).add(after);
      }
    }
  }

  /** Fits the control variates, and tells of each interval that has a service level. */
  List<Precision.Row> fitControls() {
    var rows = new ArrayList<Precision.Row>();
    for (int i = 0; i < grid.size() && hasServiceLevel(); i++) {
      IntervalSamples own = intervals.get(i);
      own.fitControls(serviceLevel);
      double error = own.standardError(serviceLevel);
      if (!Double.isNaN(error)) {
        rows.add(new Precision.Row(i, serviceLevel.denominator(own.totals()), error));
      }
    }
    return rows;
  }

  /**
   * The squares of the standard errors that those service levels have without controls, added up.
   */
  double plainVariance() {
    return intervals.stream()
        .mapToDouble(own -> own.plainError(serviceLevel))
        .filter(error -> hasServiceLevel() && error > 0)
        .map(error -> error * error)
        .sum();
  }

  boolean hasServiceLevel() {
    return !Double.isNaN(answerWithin);
  }

  SimulatedDay day() {
    return new SimulatedDay(grid, intervals, gaps, hasServiceLevel(), replications);
  }
}
