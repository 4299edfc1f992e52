package qtide.planning.backtest.internal;

import java.util.List;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Targets;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;

/**
 * All that a backtest needs of a centre: how it is staffed, and how it takes real calls. Every list
 * of profiles has one for each queue, in the order of the histories, and all on one grid.
 * Implementations are called from many threads.
 */
public interface Operation {
  /** Each queue's targets. The first are also those by which the whole backtest is shown. */
  List<Targets> targets(Forecaster settings);

  /**
   * The seconds over which callers carry over, so that days which are closer than this bear on each
   * other. It is infinite if a backlog waits through closed time.
   */
  double reach(List<Profile> expected, Forecaster settings);

  /** Qtide's plan for a forecast. */
  Staffing plan(List<Profile> expected, Forecaster settings);

  /** Erlang C's plan for a forecast, with what the formula promises. */
  Staffing erlangC(List<Profile> expected, Forecaster settings);

  /**
   * What each queue gets from the agents of each group. Overtime and work after closing are summed
   * over the queues, so no two may count the same.
   *
   * @param settings a forecaster that is {@linkplain Forecaster#replayingCounts replaying counts}
   */
  List<Forecast> replay(List<Profile> counted, List<Piecewise> agents, Forecaster settings);

  /** Whether plans are in fractions of an agent, so that the people to schedule are not rounded. */
  boolean isFractional(Forecaster settings);
}
