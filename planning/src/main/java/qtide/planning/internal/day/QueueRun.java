package qtide.planning.internal.day;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.limits.MarginalClosure;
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
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.queue.internal.Closing;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/** Stations with a known volume, moving through time under one solver. Not thread-safe. */
final class QueueRun {
  private static final int MAX_SPEED_READINGS = 4;

  /** A night is followed in strides that start at this many handle times. */
  private static final double FIRST_STRIDE = 16;

  /** After the last interval, a station is followed until fewer than this are waiting. */
  private static final double DRAINED = 1e-6;

  private static final int MAX_STRIDES_TO_DRAIN = 200;

  private final Settings settings;
  private final Stations stations;
  private final Chain chain;
  private final double opening;
  private final List<StationAccount> accounts = new ArrayList<>();
  private final Run.Watcher meters;
  private Run run;

  /** The last time at which the system was found to be empty. */
  private double emptyAt = Double.NaN;

  private QueueRun(Settings settings, Stations stations, Chain chain, Run run, double opening) {
    this.settings = settings;
    this.stations = stations;
    this.chain = chain;
    this.run = run;
    this.opening = opening;
    var each = new ArrayList<ServiceMeter>();
    for (Station station : chain.blueprint().stations()) {
      Centre centre = stations.centres().get(accounts.size());
      var account = new StationAccount(chain, station, centre, settings, opening);
      accounts.add(account);
      each.add(account.meter);
    }
    meters = ServiceMeter.all(each);
  }

  /** A run that starts as the settings say, by their method. */
  static QueueRun start(Settings settings, Stations stations, double time) {
    Chain chain = stations.chain();
    var started =
        new QueueRun(settings, stations, chain, Opening.run(settings, stations, chain, time), time);
    started.passUnwatched(time);
    return started;
  }

  /** A copy that goes on with other agents. */
  QueueRun fork(List<Piecewise> agents) {
    Stations restaffed = stations.withAgents(agents);
    Chain other = restaffed.chain();
    var fork = new QueueRun(settings, restaffed, other, run.fork(other, run.time()), opening);
    for (int i = 0; i < accounts.size(); i++) {
      fork.accounts.get(i).waiting = accounts.get(i).waiting;
      fork.accounts.get(i).speed = accounts.get(i).speed;
    }
    return fork;
  }

  /** Moves on without measuring, and returns whether the system is then empty. */
  boolean skipTo(double time) {
    if (run.time() < time) {
      boolean isOpen = !stations.closes();
      for (Centre centre : stations.centres()) {
        isOpen |= centre.queue().arrivalRate().integral(run.time(), time) > 0;
      }
      if (isOpen) {
        passUnwatched(time);
      } else {
        closeUntil(time);
      }
    }
    return emptyAt == time;
  }

  private void passUnwatched(double to) {
    List<IntervalTotals> totals = blank();
    pass(run, to, null, totals);
    for (int i = 0; i < accounts.size(); i++) {
      accounts.get(i).waiting = totals.get(i).get(Level.MEAN_QUEUE);
      accounts.get(i).meter.lookAway();
    }
  }

  /** Moves through closed time, and returns what happens in it. */
  List<IntervalTotals> closeUntil(double time) {
    List<IntervalTotals> totals = blank();
    for (double stride = FIRST_STRIDE * longestService(); run.time() < time; stride *= 1.5) {
      double to = Math.min(time, run.time() + stride);
      boolean watches = false;
      for (StationAccount account : accounts) {
        watches |= account.meter.needsToWatch(run.time(), to);
      }
      boolean isEmpty = isEmpty(pass(run, to, watches ? meters : null, totals));
      for (int i = 0; i < accounts.size(); i++) {
        accounts.get(i).meter.moveTo(totals.get(i));
        if (isEmpty) {
          accounts.get(i).speed = 1;
          accounts.get(i).meter.lookAway();
          totals.get(i).set(Level.MEAN_QUEUE, 0);
        }
      }
      if (isEmpty) {
        run = Solvers.of(settings).start(chain, time);
        emptyAt = time;
      }
    }
    for (int i = 0; i < accounts.size(); i++) {
      accounts.get(i).countAnswers(totals.get(i), true);
    }
    return totals;
  }

  /**
   * What happens if nobody calls or redials from now on; nothing, for a chain that never closes.
   * The run itself stays where it is, but the meters of a network go on to hear the visits that are
   * left.
   */
  List<IntervalTotals> drain() {
    List<IntervalTotals> totals = blank();
    if (!stations.closes()) {
      totals.forEach(each -> each.set(Level.MEAN_QUEUE, 0));
      return totals;
    }
    Run rest = run.fork(stations.withEach(QueueRun::closed).chain(), run.time());
    pass(rest, rest.time(), null, totals);
    boolean hears = routes() && settings.needsLongWaits();
    double stride = longestService();
    for (int strides = 0;
        strides < MAX_STRIDES_TO_DRAIN && isDraining(rest.time(), strides == 0, totals);
        strides++, stride *= 1.5) {
      pass(rest, rest.time() + stride, hears ? meters : null, totals);
    }
    for (int i = 0; i < accounts.size(); i++) {
      IntervalTotals own = totals.get(i);
      if (hears) {
        accounts.get(i).meter.moveTo(own);
      }
      Closing.finish(own, accounts.get(i).centre, rest.time());
      double came = own.get(Count.OFFERED) - own.get(Count.BLOCKED);
      double gone = own.get(Count.ABANDONED) + own.get(Level.MEAN_QUEUE);
      own.set(Count.ANSWERED, Math.max(0, accounts.get(i).waiting + came - gone));
    }
    return totals;
  }

  private static CallQueue closed(CallQueue queue) {
    var never = new Redials(queue.redials().probability(), Double.MAX_VALUE / 1e8);
    return queue.withArrivalRate(Piecewise.constant(0)).withRedials(never);
  }

  private boolean routes() {
    return accounts.stream().anyMatch(account -> !account.station.streams().isEmpty());
  }

  private boolean isDraining(double time, boolean isClosingTime, List<IntervalTotals> totals) {
    boolean routes = routes();
    for (int i = 0; i < accounts.size(); i++) {
      Piecewise servers = accounts.get(i).station.servers();
      boolean isOccupied = totals.get(i).get(Level.MEAN_SYSTEM) >= DRAINED;
      // Staffing may change at the very end, and send callers back.
      boolean changes =
          (isClosingTime || isOccupied)
              && servers.nextBreak(isClosingTime ? Math.nextDown(time) : time)
                  < Double.POSITIVE_INFINITY;
      // A caller in service may yet have to wait at another station.
      boolean hasWork = routes ? isOccupied : totals.get(i).get(Level.MEAN_QUEUE) > DRAINED;
      if (changes || (hasWork && servers.at(time) > 0)) {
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
    return stations.closes()
        && left <= (settings.method() == Method.EXACT ? 1e-13 : settings.tolerance());
  }

  SolvedInterval advance(double to) {
    double from = run.time();
    List<IntervalTotals> totals = blank();
    int parts = 1;
    for (int i = 0; i < accounts.size(); i++) {
      StationAccount account = accounts.get(i);
      totals.get(i).setLoad(account.centre, from, to);
      if (account.hasStages) {
        double handleTimes = (to - from) / account.station.meanService().at(from);
        parts = Math.max(parts, (int) Math.min(MAX_SPEED_READINGS, Math.ceil(handleTimes)));
      }
    }
    for (int part = 1; ; part++) {
      for (StationAccount account : accounts) {
        account.meter.setSpeed(account.speed);
      }
      Moments moments =
          pass(run, part == parts ? to : from + (to - from) * part / parts, meters, totals);
      for (StationAccount account : accounts) {
        account.readSpeed(moments, to - from);
      }
      if (part == parts) {
        for (int i = 0; i < accounts.size(); i++) {
          accounts.get(i).finish(totals.get(i));
        }
        return new SolvedInterval(totals, moments.isStrained(), moments.lostMass());
      }
    }
  }

  private Moments pass(
      Run moving, double to, Run.@Nullable Watcher watcher, List<IntervalTotals> totals) {
    Moments moments = moving.advance(to, watcher);
    for (int i = 0; i < accounts.size(); i++) {
      accounts.get(i).read(moving, moments, totals.get(i));
    }
    return moments;
  }

  private List<IntervalTotals> blank() {
    var totals = new ArrayList<IntervalTotals>();
    while (totals.size() < accounts.size()) {
      totals.add(new IntervalTotals());
    }
    return totals;
  }

  private double longestService() {
    double longest = 0;
    for (StationAccount account : accounts) {
      longest = Math.max(longest, account.station.meanService().at(run.time()));
    }
    return longest;
  }

  /** The law of the number at a station at the end of the last interval. */
  CountLaw law(int station) {
    return accounts.get(station).meter.lastLaw();
  }

  /** What the solver has chosen for itself, in words; empty if it has no choices. */
  String choices() {
    return settings.method() == Method.MARGINAL ? MarginalClosure.describe(run) : "";
  }

  /** Whether a closure has left nothing out so far. */
  boolean closureIsExact() {
    return settings.method() == Method.MARGINAL && MarginalClosure.isExact(run);
  }
}
