package qtide.planning.internal.engine;

import java.util.BitSet;
import java.util.List;
import qtide.planning.Method;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.Remarks;
import qtide.profiles.TimeAxis;
import qtide.profiles.internal.messages.SettingNames;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Ratio;

/**
 * Says where a limit is poor because arrivals are not Poisson. A limit gives their count the
 * variance that it has in the long run, which holds if a handle time spans many bursts.
 */
final class UnevenArrivals {
  /** The load that is needed for each unit by which the scv differs from 1. */
  private static final double LEAST_LOAD = 15;

  /** Who is blocked or balks depends on single bursts, so that takes more. */
  private static final double LEAST_LOAD_WITH_LOSSES = 50;

  private static final double FEW_LOST = 0.002;

  private UnevenArrivals() {}

  static void warn(
      Method limit,
      Problem problem,
      TimeAxis axis,
      List<IntervalTotals> intervals,
      Remarks remarks) {
    Centre centre = problem.centre();
    var rough = new BitSet();
    for (int i = 0; i < intervals.size() && !centre.hasPoissonArrivals(); i++) {
      IntervalTotals interval = intervals.get(i);
      double calls = interval.get(Count.CALLS);
      double handleTime = centre.queue().meanHandleTime().at(problem.grid().start(i));
      double load = calls * handleTime / interval.get(Count.TIME);
      double lost = interval.get(Count.BLOCKED) / calls + centre.balk() * Ratio.P_WAIT.of(interval);
      double least = lost > FEW_LOST ? LEAST_LOAD_WITH_LOSSES : LEAST_LOAD;
      rough.set(i, calls > 0 && load < least * Math.abs(centre.arrivalScv() - 1));
    }
    if (!rough.isEmpty()) {
      remarks.warn(
          limit.label()
              + " follows "
              + SettingNames.setting("arrival-scv")
              + " only roughly in "
              + Remarks.spans(rough, problem.shown(), axis)
              + ", where a handle time holds too few calls for that scv. Use the method simulate");
    }
  }
}
