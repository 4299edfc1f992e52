package qtide.planning.internal.waits;

import java.util.Arrays;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.internal.runs.TabulatedLaw;

/**
 * The fate of a caller, place by place. Each period is first taken to last for ever; what that
 * promised to callers still waiting at its end is taken back, and the next period takes them over.
 */
final class WaitByPlace {
  private final Places places = new Places();

  /** Changes are followed only if they come this soon after a caller's arrival. */
  private final double horizon;

  WaitByPlace(double horizon) {
    this.horizon = horizon;
  }

  /** The fate of a caller who arrives in a period and finds a number ahead with this law. */
  Outcome of(Period first, double time, CountLaw law) {
    var outcome = new Outcome();
    places.join(law, first);
    outcome.delayed = places.total();
    outcome.answered = 1 - outcome.delayed;
    outcome.inTime = outcome.answered;
    double elapsed = 0;
    double waiting = outcome.delayed;
    for (Period period = first; waiting > Places.NOBODY; period = period.next()) {
      period.addFate(places.callers(), places.size(), elapsed, 1, outcome);
      double stay = period.end - time - elapsed;
      if (period.end - time >= horizon || !period.canOutlast(places.size(), stay)) {
        break;
      }
      places.pass(period, stay);
      elapsed = period.end - time;
      period.addFate(places.callers(), places.size(), elapsed, -1, outcome);
      double before = places.total();
      if (places.size() - period.advanceAtEnd() > WaitByDiffusion.MAX_PLACES) {
        WaitByDiffusion.addFate(period.next(), time, elapsed, aheadLaw(period), before, outcome);
        break;
      }
      places.shift(period.advanceAtEnd(), period.next());
      waiting = places.total();
      double taken = before - waiting;
      outcome.answered += taken;
      outcome.waited += taken * elapsed;
      outcome.inTime += elapsed <= period.threshold ? taken : 0;
    }
    return outcome;
  }

  /** The number ahead of those still waiting, for when a large drop leaves them far back. */
  private CountLaw aheadLaw(Period period) {
    return new TabulatedLaw(
        Math.round(period.agents - period.finishedAtEnd()),
        Arrays.copyOf(places.callers(), places.size()));
  }
}
