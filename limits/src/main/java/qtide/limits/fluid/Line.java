package qtide.limits.fluid;

import java.util.ArrayDeque;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import qtide.limits.fluid.Service.Portion;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.times.TimeLaw;

/**
 * The fluid that waits, as cohorts in order of arrival. Patience runs on a clock that counts means.
 */
final class Line {
  /** Fluid that joined evenly over a span of time. Serving it moves the start of the span. */
  static final class Cohort {
    double from;
    double to;
    double clockFrom;
    double clockTo;

    /** The amount that joined, before any of it abandoned. */
    double joined;

    /** The share that is first attempts, and the interval that they count in. */
    double firstShare;

    @Nullable IntervalTotals totals;

    /** For fluid that was taken out of service, the work that it had done. */
    @Nullable Portion interrupted;
  }

  /**
   * Room in service, which opens at an even pace and is all there at the end of a span.
   *
   * @param idle how much of the amount is there from the start
   * @param patienceSpeed the speed of the patience clock
   */
  record Opening(double amount, double idle, double from, double to, double patienceSpeed) {
    /** When a place opens. For idle places that is before the span, which no arrival waits for. */
    double timeOf(double place) {
      return from + (to - from) * (place - idle) / Math.max(amount - idle, 1e-9 * amount);
    }
  }

  /** Hears of fluid that enters service. A negative wait stands for none. */
  interface Entries {
    void enter(Cohort cohort, double amount, double firstWait, double lastWait);
  }

  private final TimeLaw law;
  private final ArrayDeque<Cohort> cohorts = new ArrayDeque<>();
  private final BrentSolver solver = new BrentSolver(1e-12, 1e-11, 0);
  private double clock;
  private double amount;

  Line(TimeLaw law) {
    this.law = law;
  }

  double amount() {
    return amount;
  }

  int cohorts() {
    return cohorts.size();
  }

  /** Adds fluid that arrives from now, the time {@code from}, to the time {@code to}. */
  Cohort join(double joining, double from, double to, double patienceSpeed) {
    Cohort cohort = cohort(joining, from, to, patienceSpeed);
    cohorts.addLast(cohort);
    return cohort;
  }

  void putBack(Portion portion, double now) {
    Cohort cohort = cohort(portion.amount(), now, now, 0);
    cohort.interrupted = portion;
    cohorts.addFirst(cohort);
  }

  /** Fills an opening from the head of the line, and moves on to the end of its span. */
  void serve(Opening opening, Entries entries) {
    double filled = 0;
    while (filled < opening.amount && !cohorts.isEmpty()) {
      Cohort head = cohorts.getFirst();
      double place = filled;
      double room = opening.amount - place;
      double share = 1;
      double entering = room;
      if (holding(head, 1, opening, place, opening.amount) > room) {
        share = root(part -> holding(head, part, opening, place, opening.amount) - room);
      } else {
        double most = Math.min(room, head.joined);
        entering =
            most
                * root(part -> part * most - holding(head, 1, opening, place, place + part * most));
      }
      filled = entering == room ? opening.amount : place + entering;
      double lastArrival = head.from + share * (head.to - head.from);
      entries.enter(
          head, entering, opening.timeOf(place) - head.from, opening.timeOf(filled) - lastArrival);
      amount -= entering;
      head.from = lastArrival;
      head.clockFrom += share * (head.clockTo - head.clockFrom);
      head.joined *= 1 - share;
      if (share == 1) {
        cohorts.removeFirst();
      }
    }
    age(opening.patienceSpeed * (opening.to - opening.from));
  }

  /** Zero when no fluid is waiting for its first answer. */
  double headOfLineWait(double now) {
    for (Cohort cohort : cohorts) {
      if (cohort.interrupted == null) {
        return now - cohort.from;
      }
    }
    return 0;
  }

  private void age(double patienceUsed) {
    clock += patienceUsed;
    while (!cohorts.isEmpty() && survival(cohorts.getFirst()) < Ages.GONE) {
      cohorts.removeFirst();
    }
    if (patienceUsed > 0 || cohorts.isEmpty()) {
      amount = 0;
      for (Cohort cohort : cohorts) {
        amount += cohort.joined * survival(cohort);
      }
    }
  }

  private double survival(Cohort cohort) {
    return Ages.survival(law, clock - cohort.clockFrom, clock - cohort.clockTo);
  }

  /** How much of the first share of a cohort holds on until it is given a range of places. */
  private double holding(
      Cohort cohort, double share, Opening opening, double firstPlace, double lastPlace) {
    double firstAge =
        clock
            - cohort.clockFrom
            + opening.patienceSpeed * (opening.timeOf(firstPlace) - opening.from);
    double lastAge =
        clock
            - cohort.clockFrom
            - share * (cohort.clockTo - cohort.clockFrom)
            + opening.patienceSpeed * (opening.timeOf(lastPlace) - opening.from);
    return share * cohort.joined * Ages.survival(law, firstAge, lastAge);
  }

  /**
   * Where a rising function passes zero, from 0 to 1. It jumps there if patience is deterministic.
   */
  private double root(DoubleUnaryOperator rising) {
    if (rising.applyAsDouble(1) <= 0) {
      return 1;
    }
    return rising.applyAsDouble(0) >= 0 ? 0 : solver.solve(1000, rising::applyAsDouble, 0, 1);
  }

  private Cohort cohort(double joining, double from, double to, double patienceSpeed) {
    var cohort = new Cohort();
    cohort.from = from;
    cohort.to = to;
    cohort.clockFrom = clock;
    cohort.clockTo = clock + patienceSpeed * (to - from);
    cohort.joined = joining;
    amount += joining;
    return cohort;
  }
}
