package qtide.limits.fluid.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import qtide.limits.fluid.internal.Service.Portion;
import qtide.ratefunctions.times.TimeLaw;

/**
 * The fluid that waits, as cohorts in order of arrival. Patience runs on a clock that counts means.
 */
public final class Line implements Iterable<Cohort> {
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

  private final TimeLaw law;
  private final ArrayDeque<Cohort> cohorts = new ArrayDeque<>();
  private final BrentSolver solver = new BrentSolver(1e-12, 1e-11, 0);
  private double clock;
  private double amount;

  Line(TimeLaw law) {
    this.law = law;
  }

  public double amount() {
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
  List<Entry> serve(Opening opening) {
    List<Entry> entries = new ArrayList<>();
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
      entries.add(
          new Entry(
              head,
              entering,
              share * head.joined,
              head.from,
              lastArrival,
              opening.timeOf(place) - head.from,
              opening.timeOf(filled) - lastArrival,
              ageAt(head, 0, opening, place),
              ageAt(head, share, opening, filled)));
      amount -= entering;
      head.from = lastArrival;
      head.clockFrom += share * (head.clockTo - head.clockFrom);
      head.joined *= 1 - share;
      if (share == 1) {
        cohorts.removeFirst();
      }
    }
    moveClock(opening.patienceSpeed * (opening.to - opening.from));
    return entries;
  }

  /** Zero when no fluid is waiting for its first answer. */
  double headOfLineWait(double now) {
    Cohort first = firstUnanswered();
    return first == null ? 0 : now - first.from;
  }

  public @Nullable Cohort head() {
    return cohorts.peekFirst();
  }

  /** The first cohort behind those that were sent back. */
  public @Nullable Cohort firstUnanswered() {
    for (Cohort cohort : cohorts) {
      if (cohort.interrupted == null) {
        return cohort;
      }
    }
    return null;
  }

  @Override
  public Iterator<Cohort> iterator() {
    return cohorts.iterator();
  }

  /** The patience that the first of a cohort has used up, in means. */
  public double age(Cohort cohort) {
    return Math.max(0, clock - cohort.clockFrom);
  }

  /** Whether so little is left of a cohort that it is dropped on reaching the head. */
  public boolean hasRunOut(Cohort cohort) {
    return survival(cohort) < Ages.GONE;
  }

  private void moveClock(double patienceUsed) {
    clock += patienceUsed;
    while (!cohorts.isEmpty() && hasRunOut(cohorts.getFirst())) {
      cohorts.removeFirst();
    }
    if (patienceUsed > 0 || cohorts.isEmpty()) {
      amount = 0;
      for (Cohort cohort : cohorts) {
        amount += cohort.joined * survival(cohort);
      }
    }
  }

  /** The share of a cohort that is still waiting. */
  public double survival(Cohort cohort) {
    return Ages.survival(law, clock - cohort.clockFrom, clock - cohort.clockTo);
  }

  /** How much of the first share of a cohort holds on until it is given a range of places. */
  private double holding(
      Cohort cohort, double share, Opening opening, double firstPlace, double lastPlace) {
    double firstAge = ageAt(cohort, 0, opening, firstPlace);
    double lastAge = ageAt(cohort, share, opening, lastPlace);
    return share * cohort.joined * Ages.survival(law, firstAge, lastAge);
  }

  /** The age of the fluid so far into a cohort, when a place opens. */
  private double ageAt(Cohort cohort, double share, Opening opening, double place) {
    return clock
        - cohort.clockFrom
        - share * (cohort.clockTo - cohort.clockFrom)
        + opening.patienceSpeed * (opening.timeOf(place) - opening.from);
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
    cohort.rate = to > from ? joining / (to - from) : Double.POSITIVE_INFINITY;
    amount += joining;
    return cohort;
  }
}
