package qtide.planning.backtest;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import qtide.planning.backtest.internal.DayAhead;
import qtide.planning.volumes.internal.CountRange;
import qtide.profiles.Grid;

/** One day of a backtest: the range of its forecast, and how each approach fared. Immutable. */
public final class TestedDay {
  private final LocalDate date;
  private final Grid grid;
  private final CountRange range;
  private final List<CountRange> ranges;
  private final Map<Approach, Outcome> outcomes;

  /** For Qtide's own planners; not promised. */
  public TestedDay(DayAhead day, Map<Approach, Outcome> outcomes) {
    date = day.date();
    grid = day.grid();
    range = day.range();
    ranges = day.intervalRanges();
    this.outcomes = Map.copyOf(outcomes);
  }

  public LocalDate date() {
    return date;
  }

  /** The intervals that were planned, on the history's axis. */
  public Grid grid() {
    return grid;
  }

  public Outcome outcome(Approach approach) {
    return Objects.requireNonNull(outcomes.get(approach));
  }

  /** The low end of the 95% range that Qtide forecast for the day's calls. */
  public double callsLow() {
    return range.low();
  }

  public double callsHigh() {
    return range.high();
  }

  /** The low end of the 95% range that Qtide forecast for an interval's calls. */
  public double callsLow(int interval) {
    return ranges.get(interval).low();
  }

  public double callsHigh(int interval) {
    return ranges.get(interval).high();
  }

  int intervalsInRange() {
    int inRange = 0;
    for (int i = 0; i < grid.size(); i++) {
      double calls = outcome(Approach.QTIDE).interval(i).calls();
      inRange += callsLow(i) <= calls && calls <= callsHigh(i) ? 1 : 0;
    }
    return inRange;
  }
}
