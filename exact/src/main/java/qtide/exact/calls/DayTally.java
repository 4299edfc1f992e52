package qtide.exact.calls;

/** What one run adds up in each interval. */
@SuppressWarnings("EnumOrdinal") // The sums of a run lie in one flat array.
final class DayTally implements Tally {
  /**
   * The numbers kept for an interval. Those from {@code FIRST_ATTEMPTS} on go by time of arrival.
   */
  enum Sum {
    SYSTEM,
    ORBIT,
    QUEUE,
    OFFERED,
    ANSWERED,
    ABANDONED,
    QUEUE_TIME,
    BUSY_TIME,
    FIRST_ATTEMPTS,
    DELAYED,
    SERVED,
    SERVED_IN_TIME,
    WAIT
  }

  static final int SUMS = Sum.values().length;

  private final double[] sums;
  private final double answerWithin;

  /** Row 0 takes what happens outside every interval. */
  private int row;

  private double agents;

  DayTally(int intervals, double answerWithin) {
    this.sums = new double[(intervals + 1) * SUMS];
    this.answerWithin = answerWithin;
  }

  double get(int interval, Sum sum) {
    return sums[rowOf(interval) + sum.ordinal()];
  }

  @Override
  public void enter(Stretch stretch) {
    row = rowOf(stretch.interval());
    agents = stretch.agents();
  }

  @Override
  public void pass(double duration, int system, int orbit) {
    double busy = system < agents ? system : agents;
    add(row, Sum.BUSY_TIME, busy * duration);
    add(row, Sum.QUEUE_TIME, (system - busy) * duration);
  }

  @Override
  public void leave(int system, int orbit) {
    set(Sum.SYSTEM, system);
    set(Sum.ORBIT, orbit);
    set(Sum.QUEUE, Math.max(0, system - agents));
  }

  @Override
  public void offered(boolean isRedial, double shareAtOnce) {
    add(row, Sum.OFFERED, 1);
    if (!isRedial) {
      add(row, Sum.FIRST_ATTEMPTS, 1);
      add(row, Sum.DELAYED, 1 - shareAtOnce);
      add(row, Sum.SERVED, shareAtOnce);
      add(row, Sum.SERVED_IN_TIME, shareAtOnce);
    }
  }

  @Override
  public void answered(double arrival, double wait, double handleTime, boolean isRedial) {
    add(row, Sum.ANSWERED, 1);
  }

  @Override
  public void abandoned(Caller caller, double wait) {
    add(row, Sum.ABANDONED, 1);
  }

  @Override
  public void turnCame(Caller caller, double wait, double share, boolean isHolding) {
    if (isHolding) {
      int arrivalRow = rowOf(caller.interval);
      add(arrivalRow, Sum.SERVED, share);
      add(arrivalRow, Sum.SERVED_IN_TIME, wait <= answerWithin ? share : 0);
      add(arrivalRow, Sum.WAIT, share * wait);
    }
  }

  private static int rowOf(int interval) {
    return (interval + 1) * SUMS;
  }

  private void add(int toRow, Sum sum, double amount) {
    sums[toRow + sum.ordinal()] += amount;
  }

  private void set(Sum sum, double value) {
    sums[row + sum.ordinal()] = value;
  }
}
