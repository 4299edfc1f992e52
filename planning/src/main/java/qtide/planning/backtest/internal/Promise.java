package qtide.planning.backtest.internal;

import java.util.List;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/**
 * A plan, as far as a backtest needs it.
 *
 * @param agents those of each group
 * @param promised what each interval is expected to bring, over all queues
 * @param method the method that made the promise
 * @param meetsTargets whether the promise is as good as was asked
 */
public record Promise(
    List<Piecewise> agents,
    List<IntervalTotals> promised,
    String method,
    boolean meetsTargets,
    List<String> warnings) {}
