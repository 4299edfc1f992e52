package qtide.planning.internal.objective;

import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ClosedTime;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/**
 * What a queue costs beyond its staffing, in agents' time. Overtime and work after closing count in
 * full. The charges here keep a search from leaning on what the model leaves free.
 *
 * @param shrinkage the share of paid time that is off the phones
 */
public record Prices(Centre queue, double shrinkage) {
  /** The share of agents who are taken to be on a call before anything is known. */
  public static final double BUSY = 0.8;

  /** Work that waits at closing costs this many times as much as in open time. */
  private static final double BACKLOG = 1.5;

  /** In handle times: just enough that the smoother of two plans wins. */
  private static final double TIE_BREAK = 0.05;

  /**
   * The closed time after an interval.
   *
   * @param isFinal whether the centre never opens again
   */
  public double closing(double time, IntervalTotals last, IntervalTotals closed, boolean isFinal) {
    boolean drains = isFinal || queue.closed() == ClosedTime.DRAIN;
    double backlog = drains ? last.get(Level.MEAN_QUEUE) * (BACKLOG / (1 - shrinkage) - 1) : 0;
    // Callers whom nobody stays for are work too.
    double stranded = isFinal ? closed.get(Level.MEAN_QUEUE) : 0;
    return closed.get(Count.BUSY_TIME)
        + closed.get(Count.OVERTIME)
        + (backlog + stranded) * work(time);
  }

  /** The agents' time that one call takes. */
  public double work(double time) {
    return queue.queue().meanHandleTime().before(time) / queue.serversPerAgent().before(time);
  }

  /** Whether agents who leave finish their calls, so that the figures hold the price of a drop. */
  public boolean hasOvertime() {
    return queue.shiftEnd() == ShiftEnd.FINISH;
  }

  /**
   * About what each person who leaves the phones adds, where a share of the agents is on a call.
   */
  public double drop(double time, double busy) {
    double handleTimes =
        hasOvertime() ? busy * (1 + queue.queue().handleShape().scv()) / 2 : TIE_BREAK;
    return (1 - shrinkage) * queue.queue().meanHandleTime().before(time) * handleTimes;
  }

  /**
   * Each step up or down of a plan that no shifts hold together, in handle times. It could gain by
   * switching agents on and off, so a step down and up again is charged the call that it cuts off.
   */
  public double step() {
    return hasOvertime() ? TIE_BREAK : 0.5;
  }
}
