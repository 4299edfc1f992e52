package qtide.limits.fluid.internal;

import java.util.List;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/** Follows one run of the fluid model, and adds to the totals what the flows alone do not give. */
public interface Observer {
  /**
   * A move of the fluid, over which the agents and the mean times are constant. It has no length
   * where agents come on duty.
   *
   * @param arrived the fluid that joined the line
   * @param completed the fluid whose service ended
   * @param entries the fluid that entered service, in order
   * @param totals those of the interval or the gap that holds the step
   */
  record Step(
      double from,
      double to,
      double handleTime,
      double patienceSpeed,
      double arrived,
      double completed,
      List<Entry> entries,
      IntervalTotals totals) {
    public double length() {
      return to - from;
    }
  }

  /** Hears of a step once the fluid has made it. */
  void see(Step step, FluidRun fluid);

  /** Hears that the servers are about to drop to this many. */
  default void beforeDrop(double servers, FluidRun fluid) {}

  /** Adds to the totals of a span that ends now, after the fluid has set its levels. */
  void read(IntervalTotals totals, FluidRun fluid);
}
