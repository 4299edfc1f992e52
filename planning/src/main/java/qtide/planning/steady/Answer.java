package qtide.planning.steady;

import qtide.planning.internal.objective.Shrinkage;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;

/**
 * One method's steady state.
 *
 * @param method the method that was used, never {@code AUTO}
 * @param queue the queue, with the agents that were given or found
 */
public record Answer(SteadyMethod method, SteadyQueue queue, SteadyState state) {
  /** The people to schedule, where this share of paid time is off the phones. */
  public long scheduled(double shrinkage) {
    return Shrinkage.scheduled(queue.agents(), shrinkage);
  }

  /**
   * The method's name in results. A rest point says when its chain only stands in for the time
   * laws.
   */
  public String label() {
    boolean isRestPoint =
        method == SteadyMethod.STANDARD
            || method == SteadyMethod.ADJUSTED
            || method == SteadyMethod.SKEW
            || method == SteadyMethod.MARGINAL;
    return method.label() + (isRestPoint && !queue.asProfile().isMarkov() ? "-fitted" : "");
  }
}
