package qtide.planning.internal.operation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import qtide.planning.Measure;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.Remarks;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/**
 * What was found for an operation, all on its grid. A queue's agents and occupancy are those of all
 * who can take its calls. Its overtime and its work after closing are its own, so that they add up.
 *
 * @param queues in the centre's order
 * @param groups likewise; for each, the staffed time, busy time and overtime of every interval
 */
public record OperationFigures(List<DayFigures> queues, List<List<IntervalTotals>> groups) {
  /** The measures whose standard errors carry over to a share or a sum of queues. */
  static final Set<Measure> RATIOS =
      EnumSet.of(
          Measure.SERVICE_LEVEL,
          Measure.P_WAIT,
          Measure.ABANDON_RATE,
          Measure.ASA,
          Measure.OCCUPANCY);

  /** The intervals from {@code first} up to, but not including, {@code last}. */
  public OperationFigures slice(int first, int last) {
    return new OperationFigures(
        queues.stream().map(queue -> queue.slice(first, last)).toList(),
        groups.stream().map(group -> group.subList(first, last)).toList());
  }

  public Grid grid() {
    return queues.get(0).grid();
  }

  /**
   * All queues as one. Only counts add up, so it has no numbers of callers but their means. Visits
   * to ample agents do not count towards its service.
   */
  public DayFigures together() {
    DayFigures first = queues.get(0);
    if (queues.size() == 1) {
      return first;
    }
    var intervals = new ArrayList<IntervalTotals>();
    var closings = new TreeMap<Integer, IntervalTotals>();
    for (int i = 0; i < grid().size(); i++) {
      int row = i;
      IntervalTotals sum = sum(queues.stream().map(queue -> counted(queue, row)).toList());
      IntervalTotals agents = sum(groups.stream().map(group -> group.get(row)).toList());
      sum.set(Count.TIME, grid().length(i));
      sum.set(Count.STAFFED_TIME, agents.get(Count.STAFFED_TIME));
      sum.set(Count.BUSY_TIME, agents.get(Count.BUSY_TIME));
      sum.set(Level.AGENTS, agents.get(Count.STAFFED_TIME) / grid().length(i));
      intervals.add(sum);
      List<IntervalTotals> closed =
          queues.stream()
              .filter(queue -> !queue.isAmple())
              .flatMap(queue -> Stream.ofNullable(queue.closings().get(row)))
              .toList();
      if (!closed.isEmpty()) {
        closings.put(i, sum(closed));
      }
    }
    return new DayFigures(
        grid(),
        first.settings(),
        first.label(),
        first.rule(),
        intervals,
        closings,
        first.measures(),
        errorsTogether(intervals),
        new Remarks());
  }

  private static IntervalTotals counted(DayFigures queue, int interval) {
    IntervalTotals own = queue.intervals().get(interval);
    if (!queue.isAmple()) {
      return own;
    }
    IntervalTotals kept = sum(List.of(own));
    EnumSet.range(Count.OFFERED, Count.WAIT).forEach(count -> kept.set(count, 0));
    return kept;
  }

  /** Queues that share agents suffer together, so their errors are added as if they were one. */
  private Map<Measure, double[]> errorsTogether(List<IntervalTotals> sums) {
    var errors = new EnumMap<Measure, double[]>(Measure.class);
    for (Measure measure : RATIOS) {
      for (DayFigures queue : queues) {
        double[] own = queue.standardErrors().get(measure);
        for (int i = 0; own != null && i < own.length; i++) {
          double part =
              own[i]
                  * queue.intervals().get(i).get(Count.FIRST_ATTEMPTS)
                  / sums.get(i).get(Count.FIRST_ATTEMPTS);
          errors.computeIfAbsent(measure, absent -> new double[sums.size()])[i] +=
              Double.isFinite(part) ? part : 0;
        }
      }
    }
    return errors;
  }

  private static IntervalTotals sum(List<IntervalTotals> parts) {
    var sum = new IntervalTotals();
    parts.forEach(part -> sum.add(1, part));
    for (Level mean : List.of(Level.MEAN_SYSTEM, Level.MEAN_QUEUE)) {
      sum.set(mean, parts.stream().mapToDouble(mean::of).sum());
    }
    return sum;
  }
}
