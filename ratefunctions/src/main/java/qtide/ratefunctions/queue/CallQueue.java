package qtide.ratefunctions.queue;

import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.times.TimeLaw;

/**
 * A first-come, first-served queue whose load and staffing change through time. Start from {@link
 * #of}. When a mean changes, callers already present use up their work or patience at the new
 * speed.
 *
 * @param arrivalRate first attempts per unit of time; the only input that may ramp
 * @param meanPatience infinite while callers never abandon
 * @param handleShape the law of handle times, rescaled to a mean of 1
 * @param patienceShape the law of patience, rescaled to a mean of 1
 */
public record CallQueue(
    Piecewise arrivalRate,
    Piecewise agents,
    Piecewise meanHandleTime,
    TimeLaw handleShape,
    Piecewise meanPatience,
    TimeLaw patienceShape,
    Redials redials) {

  /** The state at the start of a run. Those present have just arrived, and are not measured. */
  public record Start(double time, double system, double orbit) {
    public Start {
      if (!(system >= 0 && orbit >= 0 && Double.isFinite(time + system + orbit))) {
        throw new InputException("the initial numbers of callers must be finite and not negative");
      }
    }

    public static Start empty(double time) {
      return new Start(time, 0, 0);
    }
  }

  public CallQueue {
    require(
        arrivalRate.min() >= 0 && Double.isFinite(arrivalRate.max()),
        "the arrival rate must be finite and not negative");
    require(
        agents.min() >= 0 && Double.isFinite(agents.max()),
        "agents must be finite and not negative");
    require(
        meanHandleTime.min() > 0 && Double.isFinite(meanHandleTime.max()),
        "the handle time must be finite and above zero");
    require(meanPatience.min() > 0, "patience must be above zero");
    require(
        agents.isStepwise() && meanHandleTime.isStepwise() && meanPatience.isStepwise(),
        "only arrival rates may vary within an interval");
    handleShape = handleShape.withMean(1);
    patienceShape = patienceShape.withMean(1);
  }

  /** A queue with unchanging laws and no redials. */
  public static CallQueue of(
      Piecewise arrivalRate, Piecewise agents, TimeLaw handleTime, TimeLaw patience) {
    return new CallQueue(
        arrivalRate,
        agents,
        Piecewise.constant(handleTime.mean()),
        handleTime,
        Piecewise.constant(patience.mean()),
        patience,
        Redials.NONE);
  }

  public CallQueue withArrivalRate(Piecewise rate) {
    return new CallQueue(
        rate, agents, meanHandleTime, handleShape, meanPatience, patienceShape, redials);
  }

  public CallQueue withAgents(Piecewise staffing) {
    return new CallQueue(
        arrivalRate, staffing, meanHandleTime, handleShape, meanPatience, patienceShape, redials);
  }

  public CallQueue withMeanHandleTime(Piecewise mean) {
    return new CallQueue(
        arrivalRate, agents, mean, handleShape, meanPatience, patienceShape, redials);
  }

  public CallQueue withMeanPatience(Piecewise mean) {
    return new CallQueue(
        arrivalRate, agents, meanHandleTime, handleShape, mean, patienceShape, redials);
  }

  public CallQueue withRedials(Redials newRedials) {
    return new CallQueue(
        arrivalRate, agents, meanHandleTime, handleShape, meanPatience, patienceShape, newRedials);
  }

  /** Whether both times are exponential, so that the queue is a Markov chain as it stands. */
  public boolean isMarkov() {
    return handleShape.isExponential() && patienceShape.isExponential();
  }

  /** The first time after {@code time} at which an input jumps or bends, or infinity. */
  public double nextBreak(double time) {
    return Math.min(
        Math.min(arrivalRate.nextBreak(time), agents.nextBreak(time)),
        Math.min(meanHandleTime.nextBreak(time), meanPatience.nextBreak(time)));
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new InputException(rule);
    }
  }
}
