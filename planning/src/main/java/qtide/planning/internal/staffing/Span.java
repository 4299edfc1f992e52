package qtide.planning.internal.staffing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.internal.day.Days;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.objective.Prices;
import qtide.planning.internal.objective.WholeDays;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.Centre;

/**
 * Intervals that are planned together, because callers can carry over among them.
 *
 * @param problem the centre, whose own agents are only a guess, and the intervals
 * @param parts how many parts make an agent
 */
public record Span(Problem problem, int parts) {
  Centre centre() {
    return problem.centre();
  }

  Grid grid() {
    return problem.grid();
  }

  Prices prices() {
    return new Prices(centre(), 0);
  }

  int size() {
    return grid().size();
  }

  /** The agents of the intervals from {@code first} up to {@code last}, as a function of time. */
  Piecewise staffing(int[] agents, int first, int last) {
    Grid grid = grid();
    DoubleStream.Builder starts = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int i = first; i < last; i++) {
      if (i > first && problem.isInOpenTime() && grid.hasGapBefore(i)) {
        starts.add(grid.end(i - 1));
        values.add(0);
      }
      starts.add(grid.start(i));
      values.add((double) agents[i] / parts);
    }
    return Piecewise.steps(starts.build().toArray(), values.build().toArray());
  }

  Centre staffed(int[] agents) {
    return centre().withAgents(staffing(agents, 0, size()));
  }

  Span slice(int first, int last) {
    return new Span(
        new Problem(
            centre(),
            grid().slice(first, last),
            grid().start(first),
            problem.shown().slice(first, last)),
        parts);
  }

  /** The median length of an interval. */
  public double typicalLength() {
    return IntStream.range(0, size()).mapToDouble(grid()::length).sorted().toArray()[size() / 2];
  }

  public double handleTime() {
    return centre().queue().meanHandleTime().average(grid().from(), grid().to());
  }

  /** About the longest wait that the targets allow, and that callers put up with. */
  public double allowedWait(Targets targets, double threshold) {
    Map<Measure, Double> bounds = targets.bounds();
    double patience = centre().queue().meanPatience().max();
    double wait = 3 * patience;
    if (bounds.containsKey(Measure.SERVICE_LEVEL)) {
      wait = Math.min(wait, threshold);
    }
    if (bounds.containsKey(Measure.ASA)) {
      wait = Math.min(wait, bounds.get(Measure.ASA));
    }
    if (bounds.containsKey(Measure.ABANDON_RATE) && Double.isFinite(patience)) {
      wait = Math.min(wait, bounds.get(Measure.ABANDON_RATE) * patience);
    }
    return bounds.containsKey(Measure.P_WAIT)
            || bounds.containsKey(Measure.OCCUPANCY)
            || Double.isInfinite(wait)
        ? 0
        : wait;
  }

  /**
   * The first interval of each stretch that can be planned alone, and then the number of intervals.
   * A night ends one unless callers may wait through it, or it lies within a day that has an
   * overall target.
   */
  public List<Integer> firsts(Brief brief, Settings settings) {
    Grid grid = grid();
    double wait = allowedWait(brief.inEveryInterval().targets(), settings.answerWithin());
    var firsts = new ArrayList<>(Days.firstIntervals(centre().queue(), grid));
    firsts.removeIf(i -> i > 0 && i < grid.size() && grid.start(i) - grid.end(i - 1) < wait);
    if (brief.targets().overallServiceLevel().isPresent()) {
      firsts.retainAll(new HashSet<>(WholeDays.firsts(problem.shown(), settings.axis())));
    }
    return firsts;
  }
}
