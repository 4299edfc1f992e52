package qtide.exact.stationary;

import static qtide.ratefunctions.stationary.SteadyMeasure.ABANDON_RATE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_WAIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_BLOCK;

import qtide.profiles.InputException;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.SystemLaw;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.stationary.Waits;

/**
 * Erlang A, B and C, and any waiting room between them, as one birth-and-death chain. Weights are
 * multiplied outwards from the mode, so nothing overflows, and the cost is the width of the law. A
 * fraction of an agent puts a waiting caller between two places, shared in proportion, as the
 * forecasts do. One who hangs up on that fraction does not count as answered.
 */
final class ErlangQueue {
  /** States this much less likely than the mode are left out. */
  private static final double NEGLIGIBLE = 1e-30;

  private static final int MAX_STATES = 10_000_000;

  private final SteadyQueue queue;
  private final double serviceRate;
  private final double abandonRate;
  private final boolean hasGeometricTail;

  /** The number in system at which arrivals are blocked. */
  private final int full;

  private final SystemLaw law;

  ErlangQueue(SteadyQueue queue) {
    this.queue = queue;
    serviceRate = 1 / queue.handleTime().mean();
    abandonRate = 1 / queue.patience().mean();
    hasGeometricTail = abandonRate == 0 && !queue.hasWaitingRoomLimit() && queue.arrivalRate() > 0;
    full = (int) Math.min(Integer.MAX_VALUE, Math.ceil(queue.agents()) + queue.waitingRoom());
    law = law();
  }

  SystemLaw systemLaw() {
    return law;
  }

  SteadyState.Builder report(Thresholds thresholds, SteadyState.Builder state) {
    if (queue.arrivalRate() == 0 && queue.agents() == 0) {
      return state.counts(law, 0);
    }
    int whole = (int) queue.agents();
    Waits waits = waits(whole, thresholds);
    if (whole < queue.agents()) {
      waits = waits.mix(waits(whole + 1, thresholds), queue.agents() - whole);
    }
    double meanWait =
        queue.arrivalRate() > 0 ? law.meanAbove(queue.agents()) / queue.arrivalRate() : 0;
    return state
        .counts(law, queue.agents())
        .outcomes(waits)
        .virtualWait(waits)
        .set(MEAN_WAIT, meanWait)
        .set(ABANDON_RATE, abandonRate * meanWait)
        .set(P_BLOCK, queue.hasWaitingRoomLimit() ? law.probability(full) : Double.NaN);
  }

  /** The probability of a state over that of the one below. */
  private double growth(int system) {
    double busy = Math.min(system, queue.agents());
    return queue.arrivalRate() == 0
        ? 0
        : queue.arrivalRate() / (serviceRate * busy + abandonRate * (system - busy));
  }

  private SystemLaw law() {
    int top = hasGeometricTail ? (int) Math.ceil(queue.agents()) : full;
    double excess = queue.arrivalRate() - queue.capacity();
    int mode =
        (int) Math.min(top, excess > 0 ? queue.agents() + excess / abandonRate : queue.load());
    int low = mode;
    double lowest = 1;
    for (; low > 0 && lowest / growth(low) > NEGLIGIBLE && mode - low < MAX_STATES; low--) {
      lowest /= growth(low);
    }
    int high = mode;
    for (double weight = 1; high < top && weight > NEGLIGIBLE && high - low < MAX_STATES; high++) {
      weight *= growth(high + 1);
    }
    if (high - low >= MAX_STATES) {
      throw new InputException(
          "the number in system ranges over more than " + MAX_STATES + " values");
    }
    double[] weights = new double[high - low + 1];
    weights[0] = lowest;
    for (int i = 1; i < weights.length; i++) {
      weights[i] = weights[i - 1] * growth(low + i);
    }
    int first = low;
    double ratio = hasGeometricTail && high == top ? queue.intensity() : 0;
    return SystemLaw.withTail(low, high, system -> weights[system - first], ratio);
  }

  /** For callers who are answered once fewer than {@code agents} are ahead of them. */
  private Waits waits(int agents, Thresholds thresholds) {
    double atOnce = 0;
    for (int system = law.first(); system < agents && system <= law.last(); system++) {
      atOnce += law.probability(system);
    }
    if (queue.agents() == 0) {
      double admitted = 1 - law.probability(full);
      double holding = admitted * Math.exp(-abandonRate * thresholds.effectiveAfter());
      double never = Double.POSITIVE_INFINITY;
      return new Waits(
          admitted,
          admitted,
          0,
          0,
          0,
          holding,
          abandonRate > 0 ? holding : 0,
          never,
          never,
          admitted);
    }
    return hasGeometricTail
        ? exponentialWaits(agents, atOnce, thresholds)
        : waitsByPlace(agents, atOnce, thresholds);
  }

  private Waits exponentialWaits(int agents, double atOnce, Thresholds thresholds) {
    double delayed = law.tail(agents - 1);
    double mean = 1 / (queue.capacity() - queue.arrivalRate());
    return new Waits(
        1,
        delayed,
        1,
        atOnce - delayed * Math.expm1(-thresholds.answerWithin() / mean),
        delayed * mean,
        delayed * Math.exp(-thresholds.effectiveAfter() / mean),
        0,
        delayed * mean,
        2 * delayed * mean * mean,
        delayed * Math.exp(-thresholds.waitTail() / mean));
  }

  /**
   * With j waiting ahead, the virtual wait is j + 1 exponential steps at rates capacity + i theta.
   * Given that the caller holds on throughout, each step is faster by theta.
   */
  private Waits waitsByPlace(int agents, double atOnce, Thresholds thresholds) {
    double capacity = queue.capacity();
    var virtualBeyondTail = new Steps(capacity, thresholds.waitTail());
    var virtualLate = new Steps(capacity, thresholds.effectiveAfter());
    var servedLate = new Steps(capacity + abandonRate, thresholds.effectiveAfter());
    var servedTooLate = new Steps(capacity + abandonRate, thresholds.answerWithin());
    double holding = Math.exp(-abandonRate * thresholds.effectiveAfter());
    double stepsMean = 0;
    double stepsVariance = 0;
    double servedMean = 0;
    double delayed =
        agents > queue.agents() ? law.probability(agents - 1) * (1 - servedFrom(agents - 1)) : 0;
    double served = atOnce - delayed;
    double inTime = served;
    double admitted = atOnce;
    double servedWait = 0;
    double held = 0;
    double heldAndServed = 0;
    double first = 0;
    double second = 0;
    double beyondTail = 0;
    for (int ahead = 0; agents + ahead <= Math.min(law.last(), full - 1); ahead++) {
      double step = 1 / (capacity + ahead * abandonRate);
      double servedStep = 1 / (capacity + (ahead + 1) * abandonRate);
      stepsMean += step;
      stepsVariance += step * step;
      servedMean += servedStep;
      double share = law.probability(agents + ahead);
      double servedShare = share * servedFrom(agents + ahead);
      admitted += share;
      delayed += share;
      served += servedShare;
      inTime += servedShare * (1 - servedTooLate.addStep());
      servedWait += servedShare * servedMean;
      held += share * holding * virtualLate.addStep();
      heldAndServed += servedShare * servedLate.addStep();
      first += share * stepsMean;
      second += share * (stepsVariance + stepsMean * stepsMean);
      beyondTail += share * virtualBeyondTail.addStep();
    }
    double abandonedLate = abandonRate > 0 ? held - heldAndServed : 0;
    return new Waits(
        admitted,
        delayed,
        served,
        inTime,
        servedWait,
        held,
        abandonedLate,
        first,
        second,
        beyondTail);
  }

  /** The chance that a caller who finds so many, and no whole agent free, is served in the end. */
  private double servedFrom(int system) {
    return queue.capacity() / (queue.capacity() + (system + 1 - queue.agents()) * abandonRate);
  }

  /**
   * Exponential steps, each faster than the last by theta. The number done by a time is negative
   * binomial.
   */
  private final class Steps {
    private final double firstRate;
    private final double span;
    private double logTerm;
    private double unfinished;
    private int count;

    Steps(double firstRate, double time) {
      this.firstRate = firstRate;
      span = abandonRate > 0 ? -Math.expm1(-abandonRate * time) / abandonRate : time;
      logTerm = -firstRate * time;
    }

    /** The chance that the steps so far, with one more, outlast the time. */
    double addStep() {
      if (Double.isNaN(span)) {
        return Double.NaN;
      }
      unfinished += Math.exp(logTerm);
      logTerm += Math.log((firstRate + count * abandonRate) * span / (count + 1));
      count++;
      return unfinished;
    }
  }
}
