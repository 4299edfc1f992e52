package qtide.ratefunctions.queue.internal;

import qtide.ratefunctions.times.TimeLaw;

/** The law that every method takes for the gaps between arrivals, given only their scv. */
public final class ArrivalGaps {
  private static final int MOST_STAGES = 20;

  private ArrivalGaps() {}

  /** A law with a mean of 1 and this squared coefficient of variation. */
  public static TimeLaw withScv(double scv) {
    if (scv >= 1 || scv == 0) {
      return scv == 0 ? TimeLaw.deterministic(1) : TimeLaw.hyperexponential(1, scv);
    }
    double stages = Math.rint(1 / scv);
    return stages <= MOST_STAGES && Math.abs(stages * scv - 1) < 1e-6
        ? TimeLaw.erlang((int) stages, 1)
        : TimeLaw.lognormal(1, scv);
  }
}
