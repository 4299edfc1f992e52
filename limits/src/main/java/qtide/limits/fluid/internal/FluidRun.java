package qtide.limits.fluid.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import qtide.limits.fluid.internal.Line.Opening;
import qtide.limits.fluid.internal.Observer.Step;
import qtide.limits.fluid.internal.Service.Portion;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.CallQueue.Start;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.queue.internal.Closing;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/**
 * Moves the fluid on in short steps. Within a step, fluid is taken to arrive and to enter service
 * at an even pace; all else is exact, so the error is of second order and no fluid is lost.
 */
public final class FluidRun {
  private static final int STEPS_PER_HANDLE_TIME = 40;

  /** Steps in a patience or a redial time, though never more than ten times as many in all. */
  private static final int STEPS_PER_OTHER_TIME = 20;

  private static final double MAX_HANDLE_TIMES = 1e6;

  /** Cohorts moved on, over all steps: a few minutes. */
  private static final double MAX_WORK = 5e9;

  /** An amount within this share of zero is rounding. */
  private static final double ROUNDING = 1e-9;

  private final CallQueue queue;
  private final Centre centre;
  private final Observer observer;
  private final Service service;
  private final Line line;

  private double now;
  private double servers;
  private double orbit;

  /**
   * The rate at which fluid joined the orbit in the last step, which stands in for that in the
   * next.
   */
  private double orbitInflow;

  private IntervalTotals totals = new IntervalTotals();
  private boolean isOpen = true;
  private double work;

  /**
   * What a run found.
   *
   * @param gaps the totals of the gap or the end after an interval, by that interval
   */
  public record Totals(List<IntervalTotals> intervals, Map<Integer, IntervalTotals> gaps) {}

  private FluidRun(Centre centre, Start start, Observer observer) {
    this.centre = centre;
    this.observer = observer;
    queue = centre.servers();
    service = new Service(queue.handleShape());
    line = new Line(queue.patienceShape());
    now = start.time();
    orbit = start.orbit();
    servers = queue.agents().at(now);
    service.add(new Portion(Math.min(start.system(), servers), 0, 0));
    if (start.system() > service.amount()) {
      line.join(start.system() - service.amount(), now, now, 0);
    }
  }

  /**
   * Follows a centre that has no limit on lines and no balking.
   *
   * @param start at or before the start of the grid
   */
  public static Totals follow(Centre centre, Grid grid, Start start, Observer observer) {
    return new FluidRun(centre, start, observer).follow(grid);
  }

  public double now() {
    return now;
  }

  /** How many callers can be served at once. A change counts once the run has moved past it. */
  public double servers() {
    return servers;
  }

  /** The fluid in service. */
  public double busy() {
    return service.amount();
  }

  public Line line() {
    return line;
  }

  /** Whether fluid is waiting. Exactly critical load counts as underload. */
  public boolean isOverloaded() {
    return line.amount() > ROUNDING * servers;
  }

  /** False after the last interval, when nobody comes any more. */
  public boolean isOpen() {
    return isOpen;
  }

  private Totals follow(Grid grid) {
    if ((grid.to() - now) / queue.meanHandleTime().min() > MAX_HANDLE_TIMES) {
      throw new InputException(
          "the fluid model covers at most a million handle times; select a shorter period");
    }
    List<IntervalTotals> intervals = new ArrayList<>();
    Map<Integer, IntervalTotals> gaps = new HashMap<>();
    for (int i = 0; i < grid.size(); i++) {
      totals = new IntervalTotals();
      advance(grid.start(i));
      if (grid.hasGapBefore(i)) {
        gaps.put(i - 1, totals);
      }
      totals = new IntervalTotals();
      advance(grid.end(i));
      totals.setLoad(centre, grid.start(i), grid.end(i));

      intervals.add(totals);
    }
    // Nothing that comes after the last interval can delay the fluid of it.
    isOpen = false;
    totals = new IntervalTotals();
    advance(now);
    while (line.cohorts() > 0
        && (queue.agents().at(now) > 0 || Double.isFinite(queue.agents().nextBreak(now)))) {
      advance(now + queue.meanHandleTime().at(now));
    }
    Closing.finish(totals, centre, now);
    gaps.put(grid.size() - 1, totals);
    return new Totals(intervals, gaps);
  }

  private void advance(double to) {
    while (now < to) {
      double start = now;
      double end = Math.min(to, centre.nextBreak(now));
      restaff(queue.agents().at(now));
      double steps = Math.ceil((end - start) / longestStep());
      double probe = start + (end - start) / steps / 16;
      if (queue.redials().occur() && probe > start) {
        // Abandonment may have jumped, so a short step measures the flow into the orbit afresh.
        step(probe);
      }
      for (long step = 1; now < end; step++) {
        boolean isStill =
            service.cohorts() + line.cohorts() == 0
                && orbit < ROUNDING
                && queue.arrivalRate().integral(now, end) == 0;
        double next = isStill || step >= steps ? end : start + (end - start) * step / steps;
        if (next > now) {
          step(next);
        }
      }
    }
    totals.set(Level.MEAN_QUEUE, Math.max(0, line.amount()));
    totals.set(Level.MEAN_SYSTEM, service.amount() + totals.get(Level.MEAN_QUEUE));
    totals.set(Level.MEAN_ORBIT, orbit);
    totals.set(Level.HEAD_WAIT, line.headOfLineWait(now));
    observer.read(totals, this);
  }

  private double longestStep() {
    double ofHandleTime = queue.meanHandleTime().at(now) / STEPS_PER_HANDLE_TIME;
    double other = queue.meanPatience().at(now);
    if (queue.redials().occur()) {
      other = Math.min(other, queue.redials().meanTime());
    }
    return Math.min(ofHandleTime, Math.max(ofHandleTime / 10, other / STEPS_PER_OTHER_TIME));
  }

  private void restaff(double newServers) {
    if (newServers < servers) {
      observer.beforeDrop(newServers, this);
      if (centre.shiftEnd() == ShiftEnd.FINISH) {
        double left = service.thinTo(newServers / servers) * queue.meanHandleTime().at(now);
        totals.add(Count.OVERTIME, left / centre.serversPerAgent().at(now));
      }
    }
    servers = newServers;
    List<Entry> entries = List.of();
    if (service.amount() > servers * (1 + ROUNDING)) {
      for (Portion portion : service.interruptDownTo(servers)) {
        line.putBack(portion, now);
        totals.add(Count.SENT_BACK, portion.amount());
      }
    } else {
      entries = line.serve(new Opening(servers - service.amount(), 0, now, now, 0));
      admit(entries, 0);
    }
    observer.see(
        new Step(now, now, queue.meanHandleTime().at(now), 0, 0, 0, entries, totals), this);
  }

  private void step(double to) {
    double from = now;
    double length = to - from;
    double handleTime = queue.meanHandleTime().at(now);
    double patienceSpeed = 1 / queue.meanPatience().at(now);
    double done = length / handleTime;
    double busyBefore = service.amount();
    double queueBefore = line.amount();
    double offered = isOpen ? arrive(to, patienceSpeed) : 0;

    service.work(done);
    // Some of what enters is done before the step ends, which makes room for more.
    double room =
        Math.max(0, servers - service.amount()) / Ages.survival(queue.handleShape(), 0, done);
    double idle = queueBefore > 0 ? 0 : Math.max(0, servers - busyBefore);
    List<Entry> entries = line.serve(new Opening(room, idle, now, to, patienceSpeed));
    double entered = admit(entries, done);

    double lost = queueBefore + offered - entered - line.amount();
    double abandoned = patienceSpeed > 0 && lost > 1e-13 * (queueBefore + offered) ? lost : 0;
    orbit += queue.redials().probability() * abandoned;
    orbitInflow = queue.redials().probability() * abandoned / length;
    totals.add(Count.ABANDONED, abandoned);
    totals.add(Count.QUEUE_TIME, length * Math.max(0, queueBefore + line.amount()) / 2);
    totals.add(
        Count.BUSY_TIME,
        length * (busyBefore + service.amount()) / 2 / centre.serversPerAgent().at(now));
    now = to;
    double completed = busyBefore + entered - service.amount();
    observer.see(
        new Step(from, to, handleTime, patienceSpeed, offered, completed, entries, totals), this);
    work += service.cohorts() + (patienceSpeed > 0 ? line.cohorts() : 0) + 100;
    if (work > MAX_WORK) {
      throw new ComputationException(
          "the fluid model's queue is too long to follow; select a shorter period");
    }
  }

  private double arrive(double to, double patienceSpeed) {
    double firstAttempts = queue.arrivalRate().integral(now, to);
    double meanOrbit = orbit + orbitInflow * (to - now) / 2;
    double redials =
        Math.min(orbit, -meanOrbit * Math.expm1(-(to - now) / queue.redials().meanTime()));
    orbit -= redials;
    double offered = firstAttempts + redials;
    if (offered > 0) {
      Cohort cohort = line.join(offered, now, to, patienceSpeed);
      cohort.firstShare = firstAttempts / offered;
      cohort.totals = totals;
    }
    totals.add(Count.OFFERED, offered);
    totals.add(Count.FIRST_ATTEMPTS, firstAttempts);
    // Those who are answered at once are taken off again.
    totals.add(Count.DELAYED, firstAttempts);
    return offered;
  }

  /** Returns the amount that enters service, over a span in which the work {@code done} is done. */
  private double admit(List<Entry> entries, double done) {
    double staying = Ages.survival(queue.handleShape(), 0, done);
    double busyBefore = service.amount();
    double fresh = 0;
    for (Entry entry : entries) {
      Portion interrupted = entry.cohort().interrupted;
      if (interrupted == null) {
        fresh += entry.amount();
      } else {
        service.add(
            new Portion(staying * entry.amount(), interrupted.youngest(), interrupted.oldest()));
      }
    }
    double resumed = (service.amount() - busyBefore) / staying;
    service.add(new Portion(staying * fresh, 0, done));
    totals.add(Count.ANSWERED, fresh);
    totals.add(Count.RESUMED, resumed);
    return resumed + fresh;
  }
}
