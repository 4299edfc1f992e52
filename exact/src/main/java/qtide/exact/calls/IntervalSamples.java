package qtide.exact.calls;

import qtide.exact.calls.DayTally.Sum;
import qtide.ratefunctions.queue.IntervalMeasure;

/** One interval over all replications. */
final class IntervalSamples {
  private final Histogram systemLaw = new Histogram();
  private final Pairs system = new Pairs();
  private final Pairs orbit = new Pairs();
  private final Pairs systemAndOrbit = new Pairs();
  private final Pairs queue = new Pairs();
  private final Pairs abandonedOfOffered = new Pairs();
  private final Pairs averageQueueAndBusyTime = new Pairs();
  private final Pairs answered = new Pairs();
  private final Pairs delayedOfFirstAttempts = new Pairs();
  private final Pairs inTimeOfFirstAttempts = new Pairs();
  private final Pairs waitOfServed = new Pairs();

  void add(DayTally day, int at, double length) {
    systemLaw.add((int) day.get(at, Sum.SYSTEM), 1);
    system.add(day.get(at, Sum.SYSTEM), day.get(at, Sum.SYSTEM));
    orbit.add(day.get(at, Sum.ORBIT), day.get(at, Sum.ORBIT));
    systemAndOrbit.add(day.get(at, Sum.SYSTEM), day.get(at, Sum.ORBIT));
    queue.add(day.get(at, Sum.QUEUE), day.get(at, Sum.QUEUE));
    abandonedOfOffered.add(day.get(at, Sum.ABANDONED), day.get(at, Sum.OFFERED));
    averageQueueAndBusyTime.add(day.get(at, Sum.QUEUE_TIME) / length, day.get(at, Sum.BUSY_TIME));
    answered.add(day.get(at, Sum.ANSWERED), 0);
    delayedOfFirstAttempts.add(day.get(at, Sum.DELAYED), day.get(at, Sum.FIRST_ATTEMPTS));
    inTimeOfFirstAttempts.add(day.get(at, Sum.SERVED_IN_TIME), day.get(at, Sum.FIRST_ATTEMPTS));
    waitOfServed.add(day.get(at, Sum.WAIT), day.get(at, Sum.SERVED));
  }

  Estimate estimate(IntervalMeasure measure) {
    return switch (measure) {
      case MEAN_SYSTEM -> system.meanOfX();
      case VAR_SYSTEM -> system.covariance();
      case MEAN_ORBIT -> orbit.meanOfX();
      case VAR_ORBIT -> orbit.covariance();
      case COV_SYSTEM_ORBIT -> systemAndOrbit.covariance();
      case MEAN_QUEUE -> queue.meanOfX();
      case VAR_QUEUE -> queue.covariance();
      case OFFERED -> abandonedOfOffered.meanOfY();
      case ANSWERED -> answered.meanOfX();
      case ABANDONED -> abandonedOfOffered.meanOfX();
      case ABANDON_RATE -> abandonedOfOffered.ratio();
      case AVG_QUEUE -> averageQueueAndBusyTime.meanOfX();
      case BUSY_TIME -> averageQueueAndBusyTime.meanOfY();
      case P_WAIT -> delayedOfFirstAttempts.ratio();
      case SERVICE_LEVEL -> inTimeOfFirstAttempts.ratio();
      case ASA -> waitOfServed.ratio();
    };
  }

  int systemQuantile(double probability) {
    return systemLaw.quantile(probability);
  }
}
