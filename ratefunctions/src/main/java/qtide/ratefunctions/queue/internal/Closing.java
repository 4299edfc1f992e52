package qtide.ratefunctions.queue.internal;

import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;

/** The end of the last closed period, once the solver has stopped. */
public final class Closing {
  private Closing() {}

  /**
   * Adds what is left to a closed period's totals, whose levels are those at {@code time}. Calls in
   * progress take the mean residual of the handle time. Anyone still waiting has no agent to wait
   * for, and hangs up if patience is finite.
   */
  public static void finish(IntervalTotals closed, Centre centre, double time) {
    CallQueue queue = centre.queue();
    double waiting = closed.get(Level.MEAN_QUEUE);
    double inService = Math.max(0, closed.get(Level.MEAN_SYSTEM) - waiting);
    double residual = queue.meanHandleTime().at(time) * (1 + queue.handleShape().scv()) / 2;
    closed.add(Count.BUSY_TIME, inService * residual / centre.serversPerAgent().at(time));
    if (queue.meanPatience().at(time) < Double.POSITIVE_INFINITY) {
      closed.add(Count.ABANDONED, waiting);
      closed.set(Level.MEAN_QUEUE, 0);
    }
  }
}
