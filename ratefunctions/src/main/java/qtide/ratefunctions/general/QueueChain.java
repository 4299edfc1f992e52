package qtide.ratefunctions.general;

import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;

/** The queue with abandonment and redials as a chain, and the names of its parts. */
public final class QueueChain {
  /** The state that counts callers who wait or are served. */
  public static final String SYSTEM = "system";

  /** The state that counts callers who hung up and will try again. */
  public static final String ORBIT = "orbit";

  /** The output, and the tally, of callers waiting. */
  public static final String QUEUE = "queue";

  /** The tally of arrivals, redials included. */
  public static final String OFFERED = "offered";

  /** The tally of callers who hang up. */
  public static final String ABANDONED = "abandoned";

  /** The tally of agents' busy time. */
  public static final String BUSY = "busy";

  private QueueChain() {}

  /** The chain, starting empty. Its messages write times on {@code axis}. */
  public static Chain of(GeneralQueue queue, TimeAxis axis) {
    if (!queue.handleShape().isExponential() || !queue.patienceShape().isExponential()) {
      throw new InputException("the queue's chain needs exponential times");
    }
    var chain = Chain.builder().axis(axis);
    State system = chain.state(SYSTEM);
    Rate arrivals = Rate.of(queue.arrivalRate());
    Rate busy = Rate.min(system, Rate.of(queue.agents()));
    Rate waiting = Rate.excess(system, Rate.of(queue.agents()));
    Rate hangUps = waiting.over(Rate.of(queue.meanPatience()));
    double retry = queue.redials().probability();
    chain.transition("arrive", arrivals, system.plus(1));
    chain.transition("serve", busy.over(Rate.of(queue.meanHandleTime())), system.minus(1));
    chain.transition("abandon", hangUps.times(1 - retry), system.minus(1));
    if (queue.redials().occur()) {
      State orbit = chain.state(ORBIT);
      Rate redials = orbit.over(queue.redials().meanTime());
      chain.transition("abandon and retry", hangUps.times(retry), system.minus(1), orbit.plus(1));
      chain.transition("redial", redials, system.plus(1), orbit.minus(1));
      arrivals = arrivals.plus(redials);
    }
    return chain
        .output(QUEUE, waiting)
        .tally(QUEUE, waiting)
        .tally(BUSY, busy)
        .tally(OFFERED, arrivals)
        .tally(ABANDONED, hangUps)
        .build();
  }
}
