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
import qtide.ratefunctions.SteadyStart;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/** One queue with a known volume, moving through time under one solver. Not thread-safe. */
final class QueueRun {
  private static final int MAX_SPEED_READINGS = 4;

  private final Settings settings;
  private final Centre centre;
  private final CallQueue queue;
  private final Chain chain;
  private final State system;
  private final boolean hasStages;
  private final @Nullable State orbit;
  private final ServiceMeter meter;

  private Run run;
  private double waiting;

  /** The rate of completions, as a multiple of what the mean handle time implies. */
  private double speed = 1;

  private QueueRun(Settings settings, Centre centre, Chain chain, Run run) {
    this.settings = settings;
    this.centre = centre;
    queue = centre.queue();
    this.chain = chain;
    this.run = run;
    orbit = queue.redials().occur() ? chain.state(QueueChain.ORBIT) : null;
    system = chain.state(QueueChain.SYSTEM);
    hasStages = chain.states().size() > (orbit == null ? 1 : 2);
    meter = new ServiceMeter(queue, system, settings);
  }

  /** A run that starts as the settings say, by their method. */
  static QueueRun start(Settings settings, Centre centre, double time) {
    Chain chain = Opening.emptyChain(settings, centre);
    StepwiseSolver solver = Solvers.of(settings.method(), settings.tolerance());
    if (settings.startsSteady()) {
      Opening.requireStable(centre, time, settings.axis());
    }
    Run run =
        settings.startsSteady()
            ? SteadyStart.of(solver, chain, time)
            : solver.start(Opening.chain(settings, centre), time);
    var started = new QueueRun(settings, centre, chain, run);
    started.waiting = Math.max(0, run.advance(time, null).mean(QueueChain.QUEUE));
    return started;
  }

  /** A copy that goes on with other agents. */
  QueueRun fork(Piecewise agents) {
    Centre restaffed = centre.withAgents(agents);
    Chain other = Opening.emptyChain(settings, restaffed);
    var fork = new QueueRun(settings, restaffed, other, run.fork(other, run.time()));
    fork.waiting = waiting;
    fork.speed = speed;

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
        run = Solvers.of(settings.method(), settings.tolerance()).start(chain, time);
        waiting = 0;
        speed = 1;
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

  SolvedInterval advance(double to) {
    var totals = new IntervalTotals();
    totals.setLoad(queue, run.time(), to);
    Moments moments = tally(to, totals);
    meter.moveTo(totals);
    readLevels(moments, totals);
    double calls = totals.get(Count.CALLS);
    totals.set(Count.FIRST_ATTEMPTS, calls);
    totals.set(Count.OFFERED, orbit == null ? calls : Math.max(calls, totals.get(Count.OFFERED)));
    double growth = totals.get(Level.MEAN_QUEUE) - waiting;
    double starts = totals.get(Count.OFFERED) - totals.get(Count.ABANDONED) - growth;
    totals.set(Count.ANSWERED, totals.get(Level.AGENTS) == 0 ? 0 : Math.max(0, starts));
    waiting = totals.get(Level.MEAN_QUEUE);
    return new SolvedInterval(totals, moments.isStrained(), moments.lostMass());
  }

  /** With stages the speed of completions drifts, so it is read again every so often. */
  private Moments tally(double to, IntervalTotals totals) {
    double from = run.time();
    double handleTimes = (to - from) / queue.meanHandleTime().at(from);
    int parts = hasStages ? (int) Math.min(MAX_SPEED_READINGS, Math.ceil(handleTimes)) : 1;
    for (int part = 1; ; part++) {
      meter.setSpeed(speed);
      Moments moments = run.advance(part == parts ? to : from + (to - from) * part / parts, meter);
      double busy = moments.tally(QueueChain.BUSY);
      totals.add(Count.BUSY_TIME, busy);
      totals.add(Count.OFFERED, moments.tally(QueueChain.OFFERED));
      totals.add(Count.ABANDONED, Math.max(0, moments.tally(QueueChain.ABANDONED)));
      totals.add(Count.QUEUE_TIME, Math.max(0, moments.tally(QueueChain.QUEUE)));
      if (hasStages) {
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
