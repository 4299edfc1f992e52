package qtide.exact.calls;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qtide.exact.calls.internal.Caller;
import qtide.exact.calls.internal.Piece;
import qtide.exact.calls.internal.Tally;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/** What one replication adds up in each interval. */
final class DayTally implements Tally {
  private static final Count[] OF_ANSWERS_AT_ONCE = {
    Count.OFFERED, Count.ANSWERED, Count.FIRST_ATTEMPTS, Count.SERVED, Count.SERVED_IN_TIME
  };

  /** The first takes what happens before the first interval. */
  private final IntervalTotals[] rows;

  /** For each interval, what happens between its end and the next one's start, if anything. */
  private final @Nullable IntervalTotals[] gaps;

  private final double answerWithin;
  private final double shortAbandon;
  private double stayWithin = Double.NaN;
  private IntervalTotals row;
  private double agentsPerContact;
  private boolean isMeasured;
  private double @Nullable [][] controls;

  /** For a group, the calls that it began in the intervals, by queue. */
  private final double[] taken;

  // These change at most events, so they wait here for the end of the piece.
  private double queueTime;
  private long firstAttemptsAtOnce;

  static DayTally ofQueue(int intervals, double answerWithin, double shortAbandon) {
    return new DayTally(intervals, answerWithin, shortAbandon, 0);
  }

  static DayTally ofGroup(int intervals, int queues) {
    return new DayTally(intervals, Double.NaN, Double.NaN, queues);
  }

  private DayTally(int intervals, double answerWithin, double shortAbandon, int queues) {
    taken = new double[queues];
    this.shortAbandon = shortAbandon;
    gaps = new IntervalTotals[intervals];
    rows = new IntervalTotals[intervals + 1];
    Arrays.setAll(rows, i -> new IntervalTotals());
    row = rows[0];
    this.answerWithin = answerWithin;
  }

  /** An interval's counts in this replication. Its mean levels are the callers at its end. */
  IntervalTotals interval(int interval) {
    return rows[interval + 1];
  }

  /** The counts of the time after an interval, or null if the next one follows at once. */
  @Nullable IntervalTotals after(int interval) {
    return gaps[interval];
  }

  DayTally stayingWithin(double time) {
    stayWithin = time;
    return this;
  }

  @Override
  public void controlBy(double[][] variates) {
    controls = variates;
  }

  double @Nullable [][] controls() {
    return controls;
  }

  double taken(int queue) {
    return taken[queue];
  }

  @Override
  public void enter(Piece piece) {
    isMeasured = piece.interval() >= 0;
    agentsPerContact = 1 / piece.serversPerAgent();
    if (piece.interval() < 0 && piece.previous() >= 0) {
      IntervalTotals gap = gaps[piece.previous()];
      row = gap == null ? new IntervalTotals() : gap;
      gaps[piece.previous()] = row;
      return;
    }
    row = interval(piece.interval());
    row.add(Count.TIME, piece.to() - piece.from());
    row.add(Count.STAFFED_TIME, piece.agents() * agentsPerContact * (piece.to() - piece.from()));
  }

  @Override
  public void pass(double duration, int system, double waiting, int orbit) {
    queueTime += waiting * duration;
  }

  @Override
  public void leave(int system, double waiting, int orbit) {
    row.add(Count.QUEUE_TIME, queueTime);
    for (Count count : OF_ANSWERS_AT_ONCE) {
      row.add(count, (double) firstAttemptsAtOnce);
    }
    queueTime = 0;
    firstAttemptsAtOnce = 0;
    row.set(Level.MEAN_SYSTEM, system);
    row.set(Level.MEAN_ORBIT, orbit);
    row.set(Level.MEAN_QUEUE, waiting);
  }

  @Override
  public void answeredAtOnce(double time, double handleTime, boolean isRedial) {
    if (isRedial) {
      row.add(Count.OFFERED, 1);
      row.add(Count.ANSWERED, 1);
    } else {
      firstAttemptsAtOnce++;
    }
  }

  @Override
  public void delayed(boolean isRedial) {
    row.add(Count.OFFERED, 1);
    if (!isRedial) {
      row.add(Count.FIRST_ATTEMPTS, 1);
      row.add(Count.DELAYED, 1);
    }
  }

  @Override
  public void answered(double arrival, double wait, double handleTime, boolean isRedial) {
    row.add(Count.ANSWERED, 1);
  }

  @Override
  public void took(int queue, int calls) {
    row.add(Count.ANSWERED, calls);
    taken[queue] += isMeasured ? calls : 0;
  }

  @Override
  public void abandoned(Caller caller, double wait) {
    row.add(Count.ABANDONED, 1);
    if (caller.interval() >= 0 && wait <= shortAbandon) {
      interval(caller.interval()).add(Count.SHORT_ABANDONS, 1);
    }
  }

  @Override
  public void blocked(boolean isRedial) {
    row.add(Count.OFFERED, 1);
    row.add(Count.BLOCKED, 1);
    row.add(Count.FIRST_ATTEMPTS, isRedial ? 0 : 1);
  }

  @Override
  public void balked(double time, boolean isRedial) {
    delayed(isRedial);
    row.add(Count.ABANDONED, 1);
    row.add(Count.SHORT_ABANDONS, isRedial ? 0 : 1);
  }

  @Override
  public void sentBack() {
    row.add(Count.SENT_BACK, 1);
  }

  @Override
  public void resumed() {
    row.add(Count.RESUMED, 1);
  }

  @Override
  public void overtime(double duration) {
    row.add(Count.OVERTIME, duration * agentsPerContact);
  }

  @Override
  public void worked(double duration) {
    row.add(Count.BUSY_TIME, duration * agentsPerContact);
  }

  @Override
  public void turnCame(Caller caller, double wait, double share, boolean isHolding) {
    if (isHolding) {
      IntervalTotals ofArrival = interval(caller.interval());
      ofArrival.add(Count.DELAYED, wait == 0 ? -share : 0);
      ofArrival.add(Count.SERVED, share);
      ofArrival.add(Count.SERVED_IN_TIME, wait <= answerWithin ? share : 0);
      ofArrival.add(Count.WAIT, share * wait);
    }
  }

  @Override
  public void entered(boolean isRedial) {
    row.add(Count.ENTERED, isRedial ? 0 : 1);
  }

  @Override
  public void left(int interval, double stay, boolean isDone) {
    IntervalTotals ofEntry = interval(interval);
    ofEntry.add(Count.LEFT, 1);
    ofEntry.add(Count.LEFT_IN_TIME, isDone && stay <= stayWithin ? 1 : 0);
    ofEntry.add(Count.STAY, stay);
  }
}
