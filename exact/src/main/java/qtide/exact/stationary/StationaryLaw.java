package qtide.exact.stationary;

import java.util.Optional;
import qtide.ratefunctions.stationary.SteadyModel;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.PhaseFit;

/**
 * The stationary law of a queue with Poisson arrivals. Erlang A, for example:
 *
 * <pre>{@code
 * var queue = SteadyQueue.of(rate, 14, TimeLaw.exponential(180), TimeLaw.exponential(600));
 * StationaryLaw.EXACT.solve(queue, Thresholds.answeringWithin(20)).get(Measure.SERVICE_LEVEL);
 * }</pre>
 */
public enum StationaryLaw implements SteadyModel {
  /**
   * Exponential handle times with any patience and waiting room, or two phases with exponential
   * patience.
   */
  EXACT,
  /**
   * The exact law of the queue in which at most two exponential phases stand in for the handle
   * time.
   */
  FITTED;

  /** The longest mean queue. Work grows with it. */
  private static final double MAX_QUEUE = 1e7;

  /** The multiplications that {@link #isQuick} allows: about a second. */
  private static final double QUICK_WORK = 2e9;

  private static final double MAX_WORK = 5e10;

  @Override
  public Optional<String> obstacle(SteadyQueue queue) {
    if (queue.arrivalRate() == 0) {
      return Optional.empty();
    }
    if (queue.arrivalScv() != 1) {
      return Optional.of("needs Poisson arrivals, whose scv is 1");
    }
    if (queue.hasRedials()) {
      return Optional.of("does not cover redials");
    }
    if (queue.isOverloaded()
        && !queue.hasWaitingRoomLimit()
        && !(queue.arrivalRate() * Math.min(queue.fluidWait(), queue.patience().mean())
            <= MAX_QUEUE)) {
      return Optional.of("covers queues of up to 10 million callers");
    }
    if (isBirthAndDeath(queue)) {
      return Optional.empty();
    }
    if (this == EXACT && !PhaseFit.of(queue.handleTime()).isExact()) {
      return Optional.of("needs exponential, hyperexp or erlang:k=2 handle times");
    }
    if (queue.agents() < 1 || queue.agents() != Math.rint(queue.agents())) {
      return Optional.of(
          "needs a whole number of agents, at least 1, unless both times are exponential");
    }
    if (hasOnePhase(queue)) {
      return Optional.empty();
    }
    if (!queue.patience().isExponential() || queue.hasWaitingRoomLimit()) {
      return Optional.of(
          "needs exponential handle times where "
              + (queue.hasWaitingRoomLimit()
                  ? "the waiting room is limited"
                  : "patience is not exponential"));
    }
    return TwoPhaseQueue.work(queue) <= MAX_WORK
        ? Optional.empty()
        : Optional.of("would take too long for two phases with so many agents or so long a queue");
  }

  /** Whether a queue without an {@link #obstacle} takes no more than about a second. */
  public boolean isQuick(SteadyQueue queue) {
    return isBirthAndDeath(queue) || hasOnePhase(queue) || TwoPhaseQueue.work(queue) <= QUICK_WORK;
  }

  @Override
  public SteadyState solve(SteadyQueue queue, Thresholds thresholds) {
    requireInRange(queue);
    SteadyState.Builder state = SteadyState.builder(thresholds);
    if (isBirthAndDeath(queue)) {
      return new ErlangQueue(queue).report(thresholds, state).build();
    }
    PhaseFit fit = PhaseFit.of(queue.handleTime());
    state.restingOn(fit);
    if (!hasOnePhase(queue)) {
      return TwoPhaseQueue.report(queue, thresholds, state).build();
    }
    return queue.patience().isExponential()
        ? new ErlangQueue(queue).report(thresholds, state).build()
        : new GeneralPatienceQueue(queue).report(thresholds, state).build();
  }

  /** Where nobody calls, or nobody can wait, only the mean handle time matters. */
  private static boolean isBirthAndDeath(SteadyQueue queue) {
    return queue.arrivalRate() == 0
        || (queue.waitingRoom() == 0 && queue.agents() == Math.rint(queue.agents()))
        || (queue.handleTime().isExponential() && queue.patience().isExponential());
  }

  private static boolean hasOnePhase(SteadyQueue queue) {
    return PhaseFit.of(queue.handleTime()).phaseType().phases() == 1;
  }
}
