package qtide.limits.fluid.internal;

import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/**
 * Gives every first attempt the wait that the fluid has.
 *
 * @param answerWithin the threshold of the service level; NaN for none
 */
public record FluidWaits(double answerWithin) implements Observer {
  @Override
  public void see(Step step, FluidRun fluid) {
    for (Entry entry : step.entries()) {
      measure(entry, step.handleTime());
    }
  }

  @Override
  public void read(IntervalTotals totals, FluidRun fluid) {
    if (Double.isNaN(answerWithin)) {
      totals.set(Count.SERVED_IN_TIME, Double.NaN);
    }
  }

  public void measure(Entry entry, double handleTime) {
    IntervalTotals ofArrival = entry.cohort().totals;
    if (ofArrival != null) {
      double amount = entry.cohort().firstShare * entry.amount();
      double atOnce = entry.shareWithin(0, handleTime);
      ofArrival.add(Count.SERVED, amount);
      ofArrival.add(Count.DELAYED, -amount * atOnce);
      ofArrival.add(Count.SERVED_IN_TIME, amount * entry.shareWithin(answerWithin, handleTime));
      ofArrival.add(Count.WAIT, amount * (1 - atOnce) * entry.meanWait());
    }
  }
}
