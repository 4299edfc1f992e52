package qtide.planning;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.State;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.general.GeneralQueue;
import qtide.ratefunctions.general.QueueChain;

/** One queue with a known volume, moving through time under one solver. Not thread-safe. */
final class QueueRun {
  private final Forecaster settings;
  private final GeneralQueue queue;
  private final Chain chain;
  private final List<State> inSystem;
  private final @Nullable State orbit;
  private final ServiceMeter meter;

  private Run run;
  private double waiting;

  /** Callers whom a drop in staffing sent back to the queue. Their next answer is not counted. */
  private double sentBack;

  private QueueRun(Forecaster settings, GeneralQueue queue, Chain chain, Run run) {
    this.settings = settings;
    this.queue = queue;
    this.chain = chain;
    this.run = run;
    orbit = queue.redials().occur() ? chain.state(QueueChain.ORBIT) : null;
    inSystem = chain.states().subList(0, chain.states().size() - (orbit == null ? 0 : 1));
    meter = new ServiceMeter(queue, inSystem, settings);
  }

  /** A run that starts as the settings say, by their method. */
  static QueueRun start(Forecaster settings, GeneralQueue queue, double time) {
    Chain chain = QueueChain.of(queue, settings.axis());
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
    GeneralQueue restaffed = queue.withAgents(agents);
    Chain other = QueueChain.of(restaffed, settings.axis());
    var fork = new QueueRun(settings, restaffed, other, run.fork(other, run.time()));
    fork.waiting = waiting;
    fork.sentBack = sentBack;
    return fork;
  }

  /** Moves on without measuring, and returns whether the system is then empty. */
  boolean skipTo(double time) {
    boolean closed = queue.arrivalRate().integral(run.time(), time) == 0;
    double stride = closed ? 16 * queue.meanHandleTime().at(run.time()) : time - run.time();
    for (; run.time() < time; stride *= 1.5) {
      Moments moments = run.advance(Math.min(time, run.time() + stride), null);
      waiting = Math.max(0, moments.mean(QueueChain.QUEUE));
      sentBack = 0;
      if (closed && isEmpty(moments)) {
        run = settings.method().solver(settings.tolerance()).start(chain, time);
        waiting = 0;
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
    Moments moments = run.advance(to, meter);
    var interval = new Interval();
    interval.length = to - from;
    interval.calls = queue.arrivalRate().integral(from, to);
    interval.agents = queue.agents().average(from, to);
    interval.firstAttempts.add(1, meter.take());
    interval.strained = moments.isStrained();
    interval.lostMass = moments.lostMass();
    readCounts(moments, interval);
    interval.offered =
        orbit == null
            ? interval.calls
            : Math.max(interval.calls, moments.tally(QueueChain.OFFERED));
    interval.abandoned = Math.max(0, moments.tally(QueueChain.ABANDONED));
    interval.queueTime = Math.max(0, moments.tally(QueueChain.QUEUE));
    interval.busyTime = moments.tally(QueueChain.BUSY);
    double starts =
        interval.offered - interval.abandoned - (interval.meanQueue - waiting) - sentBack;
    interval.answered = interval.agents == 0 ? 0 : Math.max(0, starts);
    sentBack = Math.max(0, -starts);
    waiting = interval.meanQueue;
    return interval;
  }

  private void readCounts(Moments moments, Interval interval) {
    for (State state : inSystem) {
      interval.meanSystem += moments.mean(state);
      interval.covariance += orbit == null ? 0 : moments.covariance(state, orbit);
      for (State other : inSystem) {
        interval.varSystem += moments.covariance(state, other);
      }
    }
    interval.varSystem = Math.max(0, interval.varSystem);
    interval.meanOrbit = orbit == null ? 0 : moments.mean(orbit);
    interval.varOrbit = orbit == null ? 0 : moments.variance(orbit);
    double most = Math.sqrt(interval.varSystem * interval.varOrbit);
    interval.covariance = Math.max(-most, Math.min(most, interval.covariance));
    interval.meanQueue = Math.max(0, moments.mean(QueueChain.QUEUE));
    interval.varQueue = moments.variance(QueueChain.QUEUE);
  }

  /** The law of the number in system at the end of the last interval. */
  CountLaw law() {
    return meter.lastLaw();
  }
}
