package qtide.planning.steady;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Finds the fewest agents that meet targets: by doubling steps from a guess, and then by bisection.
 */
final class FewestAgents {
  private FewestAgents() {}

  /** Empty if not even {@code most} agents meet them. */
  static Optional<Answer> search(
      IntFunction<Answer> solve, List<Target> targets, int least, int most, double load) {
    int tooFew = least - 1;
    int enough = most + 1;
    Optional<Answer> best = Optional.empty();
    int step = (int) Math.ceil(Math.sqrt(load) / 2 + 0.1);
    int agents = (int) Math.ceil(load) + step;
    while (enough - tooFew > 1) {
      agents = Math.max(tooFew + 1, Math.min(enough - 1, agents));
      Answer answer = solve.apply(agents);
      if (targets.stream().allMatch(target -> target.isMetBy(answer.state()))) {
        enough = agents;
        best = Optional.of(answer);
      } else {
        tooFew = agents;
      }
      // Never more than half the way down, since a queue near its capacity is the slowest to solve.
      agents = best.isEmpty() ? tooFew + step : Math.max(enough - step, (tooFew + enough) / 2);
      step = Math.min(most, 2 * step);
    }
    return best;
  }
}
