package qtide.ratefunctions.stationary;

import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.times.TimeLaw;

/**
 * A first-come, first-served queue under a constant load. Start from {@link #of}.
 *
 * @param arrivalScv the squared coefficient of variation of the gaps between arrivals; 1 is Poisson
 * @param waitingRoom how many callers can wait before more are blocked, or {@link #UNLIMITED}
 */
public record SteadyQueue(
    double arrivalRate,
    double arrivalScv,
    double agents,
    TimeLaw handleTime,
    TimeLaw patience,
    int waitingRoom,
    Redials redials) {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** The most agents, and the greatest load in erlangs. */
  public static final int MAX_AGENTS = 10_000_000;

  /**
   * A load this near to the staffing is equal to it: 100 calls of 180 s in 30 minutes are 10
   * erlangs.
   */
  private static final double ROUNDING = 1e-12;

  public SteadyQueue {
    if (handleTime.isNever()) {
      throw new InputException("the handle time cannot be none");
    }
    requireUpTo("the load in erlangs", arrivalRate * handleTime.mean(), MAX_AGENTS);
    requireUpTo("the arrival scv", arrivalScv, 1000);
    requireUpTo("agents", agents, MAX_AGENTS);
    if (waitingRoom != UNLIMITED) {
      requireUpTo("the waiting room", waitingRoom, MAX_AGENTS);
    }
  }

  /** Poisson arrivals, unlimited room and no redials. */
  public static SteadyQueue of(
      double arrivalRate, double agents, TimeLaw handleTime, TimeLaw patience) {
    return new SteadyQueue(arrivalRate, 1, agents, handleTime, patience, UNLIMITED, Redials.NONE);
  }

  public SteadyQueue withAgents(double number) {
    return new SteadyQueue(
        arrivalRate, arrivalScv, number, handleTime, patience, waitingRoom, redials);
  }

  public SteadyQueue withArrivalScv(double scv) {
    return new SteadyQueue(arrivalRate, scv, agents, handleTime, patience, waitingRoom, redials);
  }

  public SteadyQueue withWaitingRoom(int places) {
    return new SteadyQueue(arrivalRate, arrivalScv, agents, handleTime, patience, places, redials);
  }

  public SteadyQueue withRedials(Redials newRedials) {
    return new SteadyQueue(
        arrivalRate, arrivalScv, agents, handleTime, patience, waitingRoom, newRedials);
  }

  /** The offered load in erlangs. */
  public double load() {
    return arrivalRate * handleTime.mean();
  }

  /** Calls per unit of time that the agents finish while all are busy. */
  public double capacity() {
    return agents / handleTime.mean();
  }

  /** The load per agent, rho. */
  public double intensity() {
    return load() / agents;
  }

  /** The spare capacity on the scale of its noise: sqrt(n) (1 - rho). */
  public double beta() {
    return (agents - load()) / Math.sqrt(agents);
  }

  public boolean isOverloaded() {
    return load() > agents * (1 + ROUNDING);
  }

  public boolean isUnderloaded() {
    return load() < agents * (1 - ROUNDING);
  }

  public boolean hasWaitingRoomLimit() {
    return waitingRoom != UNLIMITED;
  }

  /** Whether anyone ever calls again. */
  public boolean hasRedials() {
    return redials.occur() && !patience.isNever();
  }

  /** Whether some callers leave for good unserved, which keeps any load stable. */
  public boolean losesCallers() {
    return hasWaitingRoomLimit() || (!patience.isNever() && redials.probability() < 1);
  }

  /** The wait in overload at which just enough callers abandon; zero at any lower load. */
  public double fluidWait() {
    return isOverloaded() ? patience.quantile(1 - 1 / intensity()) : 0;
  }

  /**
   * The same load as a profile that never changes, which leaves out the arrival scv and the waiting
   * room.
   */
  public CallQueue asProfile() {
    return CallQueue.of(
            Piecewise.constant(arrivalRate), Piecewise.constant(agents), handleTime, patience)
        .withRedials(hasRedials() ? redials : Redials.NONE);
  }

  /** Refuses a queue that has no steady state. */
  public void requireStable() {
    if (!losesCallers() && !isUnderloaded() && arrivalRate > 0) {
      throw new InputException(
          "a load of "
              + Decimals.format(load())
              + " erlangs on "
              + Decimals.format(agents)
              + " agents has no steady state, because "
              + (patience.isNever() ? "nobody abandons" : "every caller who abandons calls again")
              + " and the backlog grows without end; it takes more agents than erlangs, or callers"
              + " who give up");
    }
  }

  private static void requireUpTo(String name, double value, int most) {
    if (!(value >= 0 && value <= most)) {
      throw new InputException(
          name
              + " must be from 0 to "
              + most
              + ", but is "
              + (Double.isNaN(value) ? "not a number" : Decimals.format(value)));
    }
  }
}
