package qtide.planning;

import org.jspecify.annotations.Nullable;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.State;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.QueueChain;

/** One queue with a known volume, moving through time under one solver. Not thread-safe. */
final class QueueRun {
  private static final int MAX_PACE_READINGS = 4;

  private final Forecaster settings;
  private final CallQueue queue;
  private final Chain chain;
  private final State system;
  private final boolean hasStages;
  private final @Nullable State orbit;
  private final ServiceMeter meter;

  private Run run;
  private double waiting;
  private double pace = 1;

  private QueueRun(Forecaster settings, CallQueue queue, Chain chain, Run run) {
    this.settings = settings;
    this.queue = queue;
    this.chain = chain;
    this.run = run;
    orbit = queue.redials().occur() ? chain.state(QueueChain.ORBIT) : null;
    system = chain.state(QueueChain.SYSTEM);
    hasStages = chain.states().size() > (orbit == null ? 1 : 2);
    meter = new ServiceMeter(queue, system, settings);
  }

  /** A run that starts as the settings say, by their method. */
  static QueueRun start(Forecaster settings, CallQueue queue, double time) {
    Chain chain = settings.chainOf(queue);
    StepwiseSolver solver = settings.method().solver(settings.tolerance());
    Run run =
        settings.startsSteady()
            ? Beginning.steady(solver, queue, chain, time)
            : solver.start(Beginning.from(settings.initial(), queue, chain), time);
    var started = new QueueRun(settings, queue, chain, run);
    started.waiting = Math.max(0, run.advance(time, null).mean(QueueChain.QUEUE));
    return started;
  }

  /** A copy that goes on with other agents. */
  QueueRun fork(Piecewise agents) {
    CallQueue restaffed = queue.withAgents(agents);
    Chain other = settings.chainOf(restaffed);
    var fork = new QueueRun(settings, restaffed, other, run.fork(other, run.time()));
    fork.waiting = waiting;
    fork.pace = pace;

    return fork;
  }

  /** Moves on without measuring, and returns whether the system is then empty. */
  boolean skipTo(double time) {
    boolean closed = queue.arrivalRate().integral(run.time(), time) == 0;
    double stride = closed ? 16 * queue.meanHandleTime().at(run.time()) : time - run.time();
    for (; run.time() < time; stride *= 1.5) {
      Moments moments = run.advance(Math.min(time, run.time() + stride), null);
      waiting = Math.max(0, moments.mean(QueueChain.QUEUE));

      if (closed && isEmpty(moments)) {
        run = settings.method().solver(settings.tolerance()).start(chain, time);
        waiting = 0;
        pace = 1;
        return true;
      }
    }
    return false;
  }

  private boolean isEmpty(Moments moments) {
    double left = 0;
    for (State state : chain.states()) {
      left += moments.mean(state) + moments.variance(state);
    }
    return left <= (settings.method() == Method.EXACT ? 1e-13 : settings.tolerance());
  }

  Interval advance(double to) {
    double from = run.time();
    var interval = new Interval();
    Moments moments = tally(to, interval);
    interval.length = to - from;
    interval.calls = queue.arrivalRate().integral(from, to);
    interval.agents = queue.agents().average(from, to);
    interval.firstAttempts.add(1, meter.take());
    interval.strained = moments.isStrained();
    interval.lostMass = moments.lostMass();
    readCounts(moments, interval);
    interval.offered = orbit == null ? interval.calls : Math.max(interval.calls, interval.offered);
    double starts = interval.offered - interval.abandoned - (interval.meanQueue - waiting);
    interval.answered = interval.agents == 0 ? 0 : Math.max(0, starts);

    waiting = interval.meanQueue;
    return interval;
  }

  /** With stages the pace of completions drifts, so it is read again every so often. */
  private Moments tally(double to, Interval interval) {
    double from = run.time();
    double handleTimes = (to - from) / queue.meanHandleTime().at(from);
    int parts = hasStages ? (int) Math.min(MAX_PACE_READINGS, Math.ceil(handleTimes)) : 1;
    for (int part = 1; ; part++) {
      meter.setPace(pace);
      Moments moments = run.advance(part == parts ? to : from + (to - from) * part / parts, meter);
      double busy = moments.tally(QueueChain.BUSY);
      interval.busyTime += busy;
      interval.offered += moments.tally(QueueChain.OFFERED);
      interval.abandoned += Math.max(0, moments.tally(QueueChain.ABANDONED));
      interval.queueTime += Math.max(0, moments.tally(QueueChain.QUEUE));
      if (hasStages) {
        pace =
            busy > 1e-6 * (to - from)
                ? Math.max(0.5, Math.min(2, moments.tally(QueueChain.PACE) / busy))
                : 1;
      }
      if (part == parts) {
        return moments;
      }
    }
  }

  private void readCounts(Moments moments, Interval interval) {
    interval.meanSystem = moments.mean(system);
    interval.varSystem = moments.variance(system);
    interval.meanOrbit = orbit == null ? 0 : moments.mean(orbit);
    interval.varOrbit = orbit == null ? 0 : moments.variance(orbit);
    double most = Math.sqrt(interval.varSystem * interval.varOrbit);
    interval.covariance =
        orbit == null ? 0 : Math.max(-most, Math.min(most, moments.covariance(system, orbit)));
    interval.meanQueue = Math.max(0, moments.mean(QueueChain.QUEUE));
    interval.varQueue = moments.variance(QueueChain.QUEUE);
  }

  /** The law of the number in system at the end of the last interval. */
  CountLaw law() {
    return meter.lastLaw();
  }
}
