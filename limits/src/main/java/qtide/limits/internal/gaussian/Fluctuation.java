package qtide.limits.internal.gaussian;

import java.util.ArrayDeque;
import qtide.limits.fluid.internal.Cohort;
import qtide.limits.fluid.internal.Entry;
import qtide.limits.fluid.internal.FluidRun;
import qtide.limits.fluid.internal.Line;
import qtide.limits.fluid.internal.Observer.Step;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.times.TimeLaw;

/**
 * The variances around one run of the fluid model.
 *
 * <p>The number in system is the sum of two independent parts, which are the two terms of the
 * theorem's (9). <em>Behind</em> the fluid's head of the line, the survivors of each cohort are a
 * thinned renewal count. The <em>front</em> is the surplus of callers ahead of that point. It gains
 * the variance of each cohort that the head passes and that of the completions, and it decays at
 * the hazard of the head's wait, which gives (8). With no queue the front is all there is, and it
 * decays at the service rate, which gives part (a). So one number carries over every change of
 * regime.
 */
final class Fluctuation {
  /** A front that callers were sent back ahead of. It waits on, and ages, with its cohort. */
  private record Overtaken(Cohort cohort, double variance, double hazardSoFar) {}

  private final Centre centre;
  private final TimeLaw patience;

  /** The one nearest to the head comes first. */
  private final ArrayDeque<Overtaken> overtaken = new ArrayDeque<>();

  private double time;
  private double front;

  /** NaN until it is next needed, once the cohorts have aged. */
  private double behind = Double.NaN;

  /** Starts from counts that are known for certain. */
  Fluctuation(Centre centre) {
    this.centre = centre;
    patience = centre.queue().patienceShape();
  }

  /** The variance of the surplus of callers ahead of the fluid that is entering service. */
  double front() {
    return front;
  }

  double ofSystem(Line line) {
    if (Double.isNaN(behind)) {
      behind = 0;
      for (Cohort cohort : line) {
        double survival = line.survival(cohort);
        behind += ofSurvivors(cohort, cohort.joined() * survival, survival);
      }
    }
    double variance = front + Math.max(0, behind);
    for (Overtaken old : overtaken) {
      variance += left(old, line.age(old.cohort));
    }
    return variance;
  }

  /** A surplus of callers lengthens the head's wait by the time in which so many survivors came. */
  double ofHeadWait(Line line) {
    Cohort first = line.firstUnanswered();
    if (first == null) {
      return 0;
    }
    double surplus = first.equals(line.head()) ? front : 0;
    for (Overtaken old : overtaken) {
      surplus += old.cohort.equals(first) ? left(old, line.age(first)) : 0;
    }
    double density = first.rate() * patience.survival(line.age(first));
    return density > 0 ? surplus / (density * density) : 0;
  }

  void startStep(Step step) {
    time = step.from();
    behind = step.patienceSpeed() > 0 ? Double.NaN : behind + centre.arrivalScv() * step.arrived();
  }

  /** Moves on to the time at which an entry is complete. */
  void pass(Entry entry, Step step) {
    while (!overtaken.isEmpty() && overtaken.getFirst().cohort.equals(entry.cohort())) {
      front += left(overtaken.removeFirst(), entry.firstAge());
    }
    double span = Math.max(0, Math.min(step.to(), entry.end()) - time);
    double atOnce = entry.shareWithin(0, step.handleTime());
    double idle = Math.min(span, atOnce * (entry.lastArrival() - entry.firstArrival()));
    double survival = entry.joined() > 0 ? entry.amount() / entry.joined() : 0;
    double passed = ofSurvivors(entry.cohort(), entry.amount(), survival);
    behind -= passed;
    double decay = idle / step.handleTime() + hangingUp(entry.age(), span - idle, step);
    evolve(span, decay, passed, step);
  }

  /** Moves through what is left of a step, in which the line is empty or has no agents. */
  void endStep(Step step, Line line) {
    double span = Math.max(0, step.to() - time);
    Cohort head = line.head();
    double decay =
        head == null
            ? span / step.handleTime()
            : hangingUp(line.age(head) - span * step.patienceSpeed() / 2, span, step);
    evolve(span, decay, 0, step);
    while (!overtaken.isEmpty() && line.hasRunOut(overtaken.getFirst().cohort)) {
      overtaken.removeFirst();
    }
  }

  void drop(double servers, FluidRun fluid) {
    Cohort head = fluid.line().head();
    boolean hasQueue = head != null && fluid.isOverloaded();
    if (centre.shiftEnd() == ShiftEnd.FINISH && !hasQueue) {
      // The busy agents among those who leave are hypergeometric.
      double kept = servers / fluid.servers();
      double idle = Math.max(0, 1 - fluid.busy() / fluid.servers());
      front = kept * kept * front + kept * (1 - kept) * fluid.busy() * idle;
    } else if (centre.shiftEnd() == ShiftEnd.INTERRUPT && head != null && hasQueue) {
      double hazardSoFar = patience.cumulativeHazard(fluid.line().age(head));
      if (Double.isFinite(hazardSoFar)) {
        overtaken.addFirst(new Overtaken(head, front, hazardSoFar));
      }
      front = 0;
    }
    behind = Double.NaN;
  }

  private double hangingUp(double age, double span, Step step) {
    double used = span * step.patienceSpeed();
    return used > 0 ? used * patience.hazard(Math.max(0, age)) : 0;
  }

  /** Solves the front's equation over a span in which its decay and its noise are even. */
  private void evolve(double span, double decay, double passed, Step step) {
    double completed = span > 0 ? Math.max(0, step.completed()) * span / step.length() : 0;
    double lasting = decay > 0 ? -Math.expm1(-2 * decay) / (2 * decay) : 1;
    front = front * Math.exp(-2 * decay) + (passed + completed) * lasting;
    time += span;
  }

  /** Those who were there at the start, or were sent back, are a number known for certain. */
  private double ofSurvivors(Cohort cohort, double survivors, double survival) {
    double scv = Double.isFinite(cohort.rate()) ? centre.arrivalScv() : 0;
    return survivors * Math.max(0, 1 + (scv - 1) * survival);
  }

  private double left(Overtaken old, double age) {
    double hazard = patience.cumulativeHazard(Math.max(0, age)) - old.hazardSoFar;
    return old.variance * Math.exp(-2 * Math.max(0, hazard));
  }
}
