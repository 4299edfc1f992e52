package qtide.exact.calls.internal;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Says of one agent after another whether they are among those who leave (selection sampling). */
final class LeavingAgents implements BooleanSupplier {
  private final SplittableRandom random;
  private double agents;
  private double leaving;

  /** A fraction of an agent is rounded at random, unless everybody leaves. */
  LeavingAgents(double before, double after, SplittableRandom random) {
    this.random = random;
    agents = before;
    leaving = after == 0 ? Math.ceil(before) : Math.floor(before - after + random.nextDouble());
  }

  @Override
  public boolean getAsBoolean() {
    boolean leaves = random.nextDouble() * agents-- < leaving;
    leaving -= leaves ? 1 : 0;
    return leaves;
  }
}
