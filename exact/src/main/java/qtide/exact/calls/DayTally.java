package qtide.exact.calls;

import java.util.Arrays;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/** What one replication adds up in each interval. */
final class DayTally implements Tally {
  /** The first takes what happens outside every interval. */
  private final IntervalTotals[] rows;

  private final double answerWithin;
  private IntervalTotals row;
  private double agents;

  DayTally(int intervals, double answerWithin) {
    rows = new IntervalTotals[intervals + 1];
    Arrays.setAll(rows, i -> new IntervalTotals());
    row = rows[0];
    this.answerWithin = answerWithin;
  }

  /** An interval's counts in this replication. Its mean levels are the callers at its end. */
  IntervalTotals interval(int interval) {
    return rows[interval + 1];
  }

  @Override
  public void enter(Piece piece) {
    row = interval(piece.interval());
    agents = piece.agents();
    row.add(Count.TIME, piece.to() - piece.from());
    row.add(Count.STAFFED_TIME, agents * (piece.to() - piece.from()));
  }

  @Override
  public void pass(double duration, int system, int orbit) {
    double busy = system < agents ? system : agents;
    row.add(Count.BUSY_TIME, busy * duration);
    row.add(Count.QUEUE_TIME, (system - busy) * duration);
  }

  @Override
  public void leave(int system, int orbit) {
    row.set(Level.MEAN_SYSTEM, system);
    row.set(Level.MEAN_ORBIT, orbit);
    row.set(Level.MEAN_QUEUE, Math.max(0, system - agents));
  }

  @Override
  public void offered(boolean isRedial, double shareAtOnce) {
    row.add(Count.OFFERED, 1);
    if (!isRedial) {
      row.add(Count.FIRST_ATTEMPTS, 1);
      row.add(Count.DELAYED, 1 - shareAtOnce);
      row.add(Count.SERVED, shareAtOnce);
      row.add(Count.SERVED_IN_TIME, shareAtOnce);
    }
  }

  @Override
  public void answered(double arrival, double wait, double handleTime, boolean isRedial) {
    row.add(Count.ANSWERED, 1);
  }

  @Override
  public void abandoned(Caller caller, double wait) {
    row.add(Count.ABANDONED, 1);
  }

  @Override
  public void turnCame(Caller caller, double wait, double share, boolean isHolding) {
    if (isHolding) {
      IntervalTotals ofArrival = interval(caller.interval);
      ofArrival.add(Count.SERVED, share);
      ofArrival.add(Count.SERVED_IN_TIME, wait <= answerWithin ? share : 0);
      ofArrival.add(Count.WAIT, share * wait);
    }
  }
}
