package qtide.planning.internal.day;

import org.jspecify.annotations.Nullable;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.waits.ServiceMeter;
import qtide.planning.internal.waits.StationTallies;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.State;
import qtide.ratefunctions.internal.Quantity;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.internal.runs.Inspectable;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/** Turns what a run tells of one station into its totals, interval after interval. */
final class StationAccount {
  final Station station;
  final Centre centre;
  final ServiceMeter meter;
  final boolean hasStages;
  private final @Nullable State orbit;
  private final boolean hasQueueOutput;

  /** The mean queue at the last stop. */
  double waiting;

  /** The rate of completions, as a multiple of what the mean handle time implies. */
  double speed = 1;

  StationAccount(Chain chain, Station station, Centre centre, Settings settings, double opening) {
    this.station = station;
    this.centre = centre;
    meter = new ServiceMeter(station, centre, settings, opening);
    orbit = centre.queue().redials().occur() ? chain.state(station.key(Station.ORBIT)) : null;
    hasStages = Quantity.indexOf(station.key(Station.PACE), chain.blueprint().tallies()) >= 0;
    hasQueueOutput = Quantity.indexOf(station.key(Station.QUEUE), chain.blueprint().outputs()) >= 0;
  }

  /** With stages the speed of completions drifts, so it is read from each span that has passed. */
  void readSpeed(Moments moments, double span) {
    if (hasStages) {
      double busy = moments.tally(station.key(Station.BUSY));
      double pace = moments.tally(station.key(Station.PACE));
      speed = busy > 1e-6 * span ? Math.max(0.5, Math.min(2, pace / busy)) : 1;
    }
  }

  /** Adds the tallies of the span that the run has just passed, and sets the levels at its end. */
  void read(Run run, Moments moments, IntervalTotals totals) {
    StationTallies.add(station, centre, moments, totals);
    State system = station.state();
    totals.set(Level.MEAN_SYSTEM, moments.mean(system));
    totals.set(Level.VAR_SYSTEM, moments.variance(system));
    if (hasQueueOutput) {
      totals.set(Level.MEAN_QUEUE, Math.max(0, moments.mean(station.key(Station.QUEUE))));
      totals.set(Level.VAR_QUEUE, moments.variance(station.key(Station.QUEUE)));
    } else {
      totals.set(Level.MEAN_QUEUE, meanQueue((Inspectable) run));
    }
    if (orbit != null) {
      totals.set(Level.MEAN_ORBIT, moments.mean(orbit));
      totals.set(Level.VAR_ORBIT, moments.variance(orbit));
      double most = Math.sqrt(moments.variance(system) * moments.variance(orbit));
      totals.set(
          Level.COV_SYSTEM_ORBIT,
          Math.max(-most, Math.min(most, moments.covariance(system, orbit))));
    }
  }

  private double meanQueue(Inspectable run) {
    CountLaw law = run.lawOf(station.state().index());
    double servers = station.servers().before(run.time());
    double[] masses = new double[(int) (law.highest() - law.lowest() + 1)];
    law.masses(law.lowest(), masses.length, masses);
    double mean = 0;
    for (int i = 0; i < masses.length; i++) {
      mean += masses[i] * Math.max(0, (double) (law.lowest() + i) - servers);
    }
    return mean;
  }

  /** Completes the totals of an open interval, which hold its load, tallies and levels. */
  void finish(IntervalTotals totals) {
    meter.moveTo(totals);
    double calls = totals.get(Count.CALLS);
    if (station.streams().isEmpty()) {
      totals.set(Count.FIRST_ATTEMPTS, calls);
    }
    boolean onlyCalls = orbit == null && station.streams().isEmpty();
    totals.set(Count.OFFERED, onlyCalls ? calls : Math.max(calls, totals.get(Count.OFFERED)));
    countAnswers(totals, totals.get(Level.AGENTS) > 0);
  }

  /** First answers are what the other flows in and out of the queue leave over. */
  void countAnswers(IntervalTotals totals, boolean isStaffed) {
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
}
