package qtide.planning.internal.engine;

import java.util.BitSet;
import java.util.List;
import qtide.planning.internal.figures.Remarks;
import qtide.profiles.Grid;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.Ratio;
import qtide.ratefunctions.times.PhaseFit;

/** Says what stands in for time laws that are not exponential, and where that is poor. */
final class FittedLaws {
  private FittedLaws() {}

  static void remark(
      CallQueue queue, Grid grid, TimeAxis axis, List<IntervalTotals> intervals, Remarks remarks) {
    var rough = new BitSet();
    for (int i = 0; i < grid.size(); i++) {
      rough.set(i, hasRoughWaits(queue, intervals.get(i)));
    }
    if (!rough.isEmpty()) {
      remarks.warn(
          "service_level and asa are rough in "
              + Remarks.spans(rough, grid, axis)
              + ", where waits depend on the shape of the time laws. Use the method simulate");
    }
    if (!queue.handleShape().isExponential()) {
      PhaseFit fit = QueueChain.handleFit(queue.handleShape());
      if (fit.isPoor()) {
        remarks.warn("handle time: " + fit.note() + ". The method simulate keeps the true law");
      } else if (!fit.isExact()) {
        remarks.note("handle time: " + fit.note());
      }
      remarks.note("waits are worked out from the current rate of completions");
    }
    if (!queue.patienceShape().isExponential()) {
      remarks.note(
          "patience: "
              + queue.patienceShape().shapeText()
              + " is scaled to a hazard rate for each length of the queue");
    }
  }

  /** Waits take the rates of the moment, which holds while they are short beside both times. */
  private static boolean hasRoughWaits(CallQueue queue, IntervalTotals interval) {
    double muchLoss = queue.patienceShape().scv() < 0.3 ? 0.02 : 0.1;
    return (!queue.patienceShape().isExponential() && Ratio.ABANDON_RATE.of(interval) > muchLoss)
        || (!queue.handleShape().isExponential()
            && interval.get(Level.SERVERS) < 10
            && Ratio.P_WAIT.of(interval) > 0.3);
  }
}
