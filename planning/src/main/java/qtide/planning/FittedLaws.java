package qtide.planning;

import java.util.List;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.times.PhaseFit;

/** Says what stands in for time laws that are not exponential, and where that is poor. */
final class FittedLaws {
  private FittedLaws() {}

  static void remark(CallQueue queue, Grid grid, List<Interval> intervals, Remarks remarks) {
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
}
