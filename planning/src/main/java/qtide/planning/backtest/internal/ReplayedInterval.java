package qtide.planning.backtest.internal;

import qtide.ratefunctions.queue.internal.IntervalTotals;

/**
 * One interval of one plan, over all queues and groups. Times are in agent-seconds.
 *
 * @param calls those that really came
 * @param extraTime the overtime, and the work in the closed time that follows
 * @param isMissed whether the replays of some queue miss one of its targets
 */
public record ReplayedInterval(
    IntervalTotals promised,
    IntervalTotals delivered,
    double calls,
    double staffedTime,
    double scheduledTime,
    double extraTime,
    boolean isMissed) {}
