package qtide.planning.internal.day;

import org.jspecify.annotations.Nullable;
import qtide.planning.Method;
import qtide.planning.internal.chains.Solvers;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.waits.ServiceMeter;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.State;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.queue.internal.Closing;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/** One queue with a known volume, moving through time under one solver. Not thread-safe. */
final class QueueRun {
  private static final int MAX_SPEED_READINGS = 4;

  /** A night is followed in strides that start at this many handle times. */
  private static final double FIRST_STRIDE = 16;

  /** After the last interval, the queue is followed until fewer than this are waiting. */
  private static final double DRAINED = 1e-6;

  private static final int MAX_STRIDES_TO_DRAIN = 200;

  private final Settings settings;
  private final Centre centre;
  private final CallQueue queue;
  private final Chain chain;
  private final State system;
  private final boolean hasStages;
  private final @Nullable State orbit;
  private final double opening;
  private final ServiceMeter meter;

  private Run run;
  private double waiting;

  /** The last time at which the system was found to be empty. */
  private double emptyAt = Double.NaN;

  /** The rate of completions, as a multiple of what the mean handle time implies. */
  private double speed = 1;

  private QueueRun(Settings settings, Centre centre, Chain chain, Run run, double opening) {
    this.settings = settings;
    this.centre = centre;
    this.chain = chain;
    this.run = run;
    this.opening = opening;
    queue = centre.servers();
    orbit = queue.redials().occur() ? chain.state(QueueChain.ORBIT) : null;
    system = chain.state(QueueChain.SYSTEM);
    hasStages = chain.states().size() > (orbit == null ? 1 : 2);
    meter = new ServiceMeter(centre, system, settings, opening);
  }

  /** A run that starts as the settings say, by their method. */
  static QueueRun start(Settings settings, Centre centre, double time) {
    Chain chain = Opening.emptyChain(settings, centre);
    Run run = Opening.run(settings, centre, time);
    var started = new QueueRun(settings, centre, chain, run, time);
    started.waiting = Math.max(0, run.advance(time, null).mean(QueueChain.QUEUE));
    return started;
  }

  /** A copy that goes on with other agents. */
  QueueRun fork(Piecewise agents) {
    Centre restaffed = centre.withAgents(agents);
    Chain other = Opening.emptyChain(settings, restaffed);
    var fork = new QueueRun(settings, restaffed, other, run.fork(other, run.time()), opening);
    fork.waiting = waiting;
    fork.speed = speed;
    return fork;
  }

  /** Moves on without measuring, and returns whether the system is then empty. */
  boolean skipTo(double time) {
    if (run.time() < time && queue.arrivalRate().integral(run.time(), time) > 0) {
      waiting = Math.max(0, run.advance(time, null).mean(QueueChain.QUEUE));
      meter.lookAway();
    } else if (run.time() < time) {
      closeUntil(time);
    }
    return emptyAt == time;
  }

  /** Moves through closed time, and returns what happens in it. */
  IntervalTotals closeUntil(double time) {
    var totals = new IntervalTotals();

    for (double stride = FIRST_STRIDE * queue.meanHandleTime().at(run.time());
        run.time() < time;
        stride *= 1.5) {
      Moments moments = passClosed(Math.min(time, run.time() + stride), totals);
      if (isEmpty(moments)) {
        run = Solvers.of(settings).start(chain, time);
        emptyAt = time;
        speed = 1;
        meter.lookAway();
        totals.set(Level.MEAN_QUEUE, 0);
      }
    }
    countAnswers(totals, true);
    return totals;
  }

  /** What happens if nobody calls or redials from now on. The run itself stays where it is. */
  IntervalTotals drain() {
    Redials never = new Redials(queue.redials().probability(), Double.MAX_VALUE / 1e8);
    Centre closed =
        centre.withQueue(centre.queue().withArrivalRate(Piecewise.constant(0)).withRedials(never));
    Run rest = run.fork(Opening.emptyChain(settings, closed), run.time());
    var totals = new IntervalTotals();
    readLevels(rest.advance(rest.time(), null), totals);
    double stride = queue.meanHandleTime().at(rest.time());
    // Staffing may change at the very end, and send callers back.
    boolean settled =
        queue.agents().nextBreak(Math.nextDown(rest.time())) == Double.POSITIVE_INFINITY;
    for (int strides = 0;
        strides < MAX_STRIDES_TO_DRAIN && (!settled || isDraining(rest.time(), totals));
        strides++, stride *= 1.5) {
      Moments moments = rest.advance(rest.time() + stride, null);
      addTallies(moments, totals);
      readLevels(moments, totals);
      settled =
          totals.get(Level.MEAN_SYSTEM) < DRAINED
              || queue.agents().nextBreak(rest.time()) == Double.POSITIVE_INFINITY;
    }
    Closing.finish(totals, centre, rest.time());
    double gone = totals.get(Count.ABANDONED) + totals.get(Level.MEAN_QUEUE);
    totals.set(Count.ANSWERED, Math.max(0, waiting - gone));
    return totals;
  }

  private boolean isDraining(double time, IntervalTotals totals) {
    return totals.get(Level.MEAN_QUEUE) > DRAINED && queue.agents().at(time) > 0;
  }

  private Moments passClosed(double to, IntervalTotals totals) {
    Moments moments = run.advance(to, meter.needsToWatch(run.time(), to) ? meter : null);
    addTallies(moments, totals);
    meter.moveTo(totals);
    readLevels(moments, totals);
    return moments;
  }

  private boolean isEmpty(Moments moments) {
    double left = 0;
    for (State state : chain.states()) {
      left += moments.mean(state) + moments.variance(state);
    }
    return left <= (settings.method() == Method.EXACT ? 1e-13 : settings.tolerance());
  }

  SolvedInterval advance(double to) {
    var totals = new IntervalTotals();
    totals.setLoad(centre, run.time(), to);
    Moments moments = tally(to, totals);
    meter.moveTo(totals);
    readLevels(moments, totals);
    double calls = totals.get(Count.CALLS);
    totals.set(Count.FIRST_ATTEMPTS, calls);
    totals.set(Count.OFFERED, orbit == null ? calls : Math.max(calls, totals.get(Count.OFFERED)));
    countAnswers(totals, totals.get(Level.AGENTS) > 0);
    return new SolvedInterval(totals, moments.isStrained(), moments.lostMass());
  }

  /** First answers are what the other flows in and out of the queue leave over. */
  private void countAnswers(IntervalTotals totals, boolean isStaffed) {
    double waitingBefore = waiting;
    waiting = totals.get(Level.MEAN_QUEUE);
    double joined =
        totals.get(Count.OFFERED) - totals.get(Count.BLOCKED) + totals.get(Count.SENT_BACK);
    double balance = joined - totals.get(Count.ABANDONED) - (waiting - waitingBefore);
    double starts = isStaffed ? Math.max(0, balance) : 0;
    // Under a limit, those sent back and resumed come from its density, and give way to its flows.
    if (totals.get(Count.SENT_BACK) > 0) {
      totals.add(Count.SENT_BACK, starts - balance);
    }
    totals.set(Count.RESUMED, Math.min(starts, totals.get(Count.RESUMED)));
    totals.set(Count.ANSWERED, starts - totals.get(Count.RESUMED));
  }

  /** With stages the speed of completions drifts, so it is read again every so often. */
  private Moments tally(double to, IntervalTotals totals) {
    double from = run.time();
    double handleTimes = (to - from) / queue.meanHandleTime().at(from);
    int parts = hasStages ? (int) Math.min(MAX_SPEED_READINGS, Math.ceil(handleTimes)) : 1;
    for (int part = 1; ; part++) {
      meter.setSpeed(speed);
      Moments moments = run.advance(part == parts ? to : from + (to - from) * part / parts, meter);
      addTallies(moments, totals);
      if (hasStages) {
        double busy = moments.tally(QueueChain.BUSY);
        speed =
            busy > 1e-6 * (to - from)
                ? Math.max(0.5, Math.min(2, moments.tally(QueueChain.PACE) / busy))
                : 1;
      }
      if (part == parts) {
        return moments;
      }
    }
  }

  private void addTallies(Moments moments, IntervalTotals totals) {
    totals.add(Count.BUSY_TIME, moments.tally(QueueChain.BUSY));
    totals.add(Count.OFFERED, moments.tally(QueueChain.OFFERED));
    totals.add(Count.ABANDONED, Math.max(0, moments.tally(QueueChain.ABANDONED)));
    totals.add(Count.QUEUE_TIME, Math.max(0, moments.tally(QueueChain.QUEUE)));
    if (centre.limitsLines()) {
      totals.add(Count.BLOCKED, Math.max(0, moments.tally(QueueChain.BLOCKED)));
    }
    if (centre.shiftEnd() == ShiftEnd.FINISH) {
      totals.add(Count.OVERTIME, Math.max(0, moments.tally(QueueChain.OVERTIME)));
    }
  }

  private void readLevels(Moments moments, IntervalTotals totals) {
    totals.set(Level.MEAN_SYSTEM, moments.mean(system));
    totals.set(Level.VAR_SYSTEM, moments.variance(system));
    totals.set(Level.MEAN_QUEUE, Math.max(0, moments.mean(QueueChain.QUEUE)));
    totals.set(Level.VAR_QUEUE, moments.variance(QueueChain.QUEUE));
    if (orbit != null) {
      totals.set(Level.MEAN_ORBIT, moments.mean(orbit));
      totals.set(Level.VAR_ORBIT, moments.variance(orbit));
      double most = Math.sqrt(moments.variance(system) * moments.variance(orbit));
      totals.set(
          Level.COV_SYSTEM_ORBIT,
          Math.max(-most, Math.min(most, moments.covariance(system, orbit))));
    }
  }

  /** The law of the number in system at the end of the last interval. */
  CountLaw law() {
    return meter.lastLaw();
  }
}
