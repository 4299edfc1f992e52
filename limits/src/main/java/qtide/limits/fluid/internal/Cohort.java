package qtide.limits.fluid.internal;

import org.jspecify.annotations.Nullable;
import qtide.limits.fluid.internal.Service.Portion;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/** Fluid that joined the line evenly over a span of time. Serving it moves the span's start. */
public final class Cohort {
  double from;
  double to;
  double clockFrom;
  double clockTo;
  double joined;
  double rate;

  /** The share that is first attempts. */
  double firstShare;

  @Nullable IntervalTotals totals;

  /** For fluid that was taken out of service, the work that it had done. */
  @Nullable Portion interrupted;

  Cohort() {}

  /** The amount that joined and has not had its turn, before any of it abandoned. */
  public double joined() {
    return joined;
  }

  /** The rate at which it joined; infinite if it was there at the start, or was sent back. */
  public double rate() {
    return rate;
  }

  /** The totals of the interval in which it arrived; null if it did not arrive in the run. */
  public @Nullable IntervalTotals totals() {
    return totals;
  }
}
