package qtide.exact.calls;

import static qtide.ratefunctions.stationary.SteadyMeasure.ABANDON_RATE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_ORBIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_WAIT;
import static qtide.ratefunctions.stationary.SteadyMeasure.P_BLOCK;
import static qtide.ratefunctions.stationary.SteadyMeasure.VAR_ORBIT;

import qtide.exact.calls.internal.Caller;
import qtide.exact.calls.internal.Piece;
import qtide.exact.calls.internal.Tally;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.SystemLaw;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.stationary.Waits;

/** What one or more runs under a constant load add up to after their warm-up. */
final class SteadyTally implements Tally {
  private final SteadyQueue queue;
  private final Thresholds thresholds;
  private final Histogram timeInState = new Histogram();
  private boolean isMeasuring;

  private double time;
  private double orbitTime;
  private double squaredOrbitTime;
  private double attempts;
  private double abandoned;

  // Of first attempts.
  private double firstAttempts;
  private double blocked;
  private double atOnce;
  private double servedLater;
  private double servedLaterInTime;
  private double servedWait;
  private double heldLate;
  private double abandonedLate;
  private double virtualWait;
  private double squaredVirtualWait;
  private double beyondTail;

  SteadyTally(SteadyQueue queue, Thresholds thresholds) {
    this.queue = queue;
    this.thresholds = thresholds;
  }

  @Override
  public void enter(Piece piece) {
    isMeasuring = piece.interval() >= 0;
  }

  @Override
  public void pass(double duration, int system, double waiting, int orbit) {
    if (isMeasuring) {
      timeInState.add(system, duration);
      time += duration;
      orbitTime += duration * orbit;
      squaredOrbitTime += duration * orbit * orbit;
    }
  }

  @Override
  public void answeredAtOnce(double now, double handleTime, boolean isRedial) {
    delayed(isRedial);
    atOnce += isMeasuring && !isRedial ? 1 : 0;
  }

  @Override
  public void delayed(boolean isRedial) {
    if (isMeasuring) {
      attempts++;
      firstAttempts += isRedial ? 0 : 1;
    }
  }

  @Override
  public void blocked(boolean isRedial) {
    delayed(isRedial);
    blocked += isMeasuring && !isRedial ? 1 : 0;
  }

  @Override
  public void abandoned(Caller caller, double wait) {
    abandoned += isMeasuring ? 1 : 0;
  }

  @Override
  public void turnCame(Caller caller, double wait, double share, boolean isHolding) {
    virtualWait += share * wait;
    squaredVirtualWait += share * wait * wait;
    beyondTail += wait > thresholds.waitTail() ? share : 0;
    if (isHolding && wait == 0) {
      atOnce += share;
    } else if (isHolding) {
      servedLater += share;
      servedLaterInTime += wait <= thresholds.answerWithin() ? share : 0;
      servedWait += share * wait;
    }
    if ((isHolding ? wait : caller.patience() * queue.patience().mean())
        > thresholds.effectiveAfter()) {
      heldLate += share;
      abandonedLate += isHolding ? 0 : share;
    }
  }

  void add(SteadyTally other) {
    for (int system = other.timeInState.first(); system < other.timeInState.end(); system++) {
      timeInState.add(system, other.timeInState.weight(system));
    }
    time += other.time;
    orbitTime += other.orbitTime;
    squaredOrbitTime += other.squaredOrbitTime;
    attempts += other.attempts;
    abandoned += other.abandoned;
    firstAttempts += other.firstAttempts;
    blocked += other.blocked;
    atOnce += other.atOnce;
    servedLater += other.servedLater;
    servedLaterInTime += other.servedLaterInTime;
    servedWait += other.servedWait;
    heldLate += other.heldLate;
    abandonedLate += other.abandonedLate;
    virtualWait += other.virtualWait;
    squaredVirtualWait += other.squaredVirtualWait;
    beyondTail += other.beyondTail;
  }

  SteadyState.Builder report() {
    SystemLaw law = SystemLaw.of(timeInState.first(), timeInState.end() - 1, timeInState::weight);
    double each = 1 / firstAttempts;
    var waits =
        new Waits(
            1 - each * blocked,
            each * (firstAttempts - blocked - atOnce),
            each * (atOnce + servedLater),
            each * (atOnce + servedLaterInTime),
            each * servedWait,
            each * heldLate,
            each * abandonedLate,
            each * virtualWait,
            each * squaredVirtualWait,
            each * beyondTail);
    double orbit = queue.hasRedials() ? orbitTime / time : Double.NaN;
    return SteadyState.builder(thresholds)
        .counts(law, queue.agents())
        .outcomes(waits)
        .virtualWait(waits)
        .set(ABANDON_RATE, abandoned / attempts)
        .set(MEAN_WAIT, law.meanAbove(queue.agents()) * time / attempts)
        .set(P_BLOCK, queue.hasWaitingRoomLimit() ? each * blocked : Double.NaN)
        .set(MEAN_ORBIT, orbit)
        .set(VAR_ORBIT, squaredOrbitTime / time - orbit * orbit);
  }
}
