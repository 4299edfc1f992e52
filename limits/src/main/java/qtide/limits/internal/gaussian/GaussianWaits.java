package qtide.limits.internal.gaussian;

import qtide.ratefunctions.internal.GaussLegendre;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.times.TimeLaw;

/** What becomes of callers whose potential wait is Gaussian, by the paper's (16) and (17). */
final class GaussianWaits {
  /** The tails beyond this many deviations hold 2e-8. */
  private static final double REACH = 5.5;

  private static final GaussLegendre RULE = new GaussLegendre(20);

  private final TimeLaw patience;
  private final double longestPatience;
  private final double answerWithin;

  /** The shape of the patience has a mean of 1. The threshold is NaN if there is none. */
  GaussianWaits(TimeLaw patience, double answerWithin) {
    this.patience = patience;
    this.answerWithin = answerWithin;
    longestPatience = patience.quantile(1 - 1e-9);
  }

  /**
   * Adds the fates of some callers to the totals of their arrival, and returns how many are served.
   *
   * @param wait with a variance above zero
   * @param patienceSpeed one over the mean patience
   */
  double measure(double callers, Gaussian wait, double patienceSpeed, IntervalTotals totals) {
    double atOnce = callers * (1 - wait.tail(0));
    double shortest = Math.max(0, wait.mean() - REACH * wait.deviation());
    double longest =
        Math.min(wait.mean() + REACH * wait.deviation(), longestPatience / patienceSpeed);
    double late = answerWithin > shortest ? Math.min(answerWithin, longest) : shortest;
    double inTime = atOnce + serve(callers, wait, patienceSpeed, shortest, late, totals);
    double served = inTime + serve(callers, wait, patienceSpeed, late, longest, totals);
    // Where nobody hangs up, the rule's own error must not make it seem so.
    served = patienceSpeed > 0 ? Math.min(callers, served) : callers;
    totals.add(Count.DELAYED, -atOnce);
    totals.add(Count.SERVED_IN_TIME, Math.min(inTime, served));
    totals.add(Count.SERVED, served);
    return served;
  }

  /** Returns those who are served after a wait in a range, and adds up their waits. */
  private double serve(
      double callers, Gaussian wait, double speed, double from, double to, IntervalTotals totals) {
    double served = 0;
    for (int i = 0; i < RULE.size() && to > from; i++) {
      double waited = from + (to - from) * RULE.node(i);
      double some =
          callers
              * (to - from)
              * RULE.weight(i)
              * wait.density(waited)
              * patience.survival(speed * waited);
      served += some;
      totals.add(Count.WAIT, some * waited);
    }
    return served;
  }
}
