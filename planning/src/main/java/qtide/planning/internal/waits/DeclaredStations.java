package qtide.planning.internal.waits;

import java.util.ArrayList;
import java.util.List;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.internal.Station.Fate;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.times.TimeLaw;

/** Measures the waits at the stations that a user declared, whose rules are the plain ones. */
public final class DeclaredStations {
  private DeclaredStations() {}

  /**
   * The centre that stands for a station. It has no calls, because the station's streams are all.
   */
  public static Centre centreOf(Station station) {
    TimeLaw shape = TimeLaw.exponential(1);
    return Centre.of(
        new CallQueue(
            Piecewise.constant(0),
            station.servers(),
            station.meanService(),
            shape,
            station.meanPatience(),
            shape,
            Redials.NONE));
  }

  /** The chain whose stations have the thresholds that count under these settings. */
  public static Chain withThresholds(Chain chain, Settings settings) {
    if (chain.blueprint().declaredStations().isEmpty()) {
      return chain;
    }
    var stations = new ArrayList<Station>();
    for (Station station : chain.blueprint().stations()) {
      stations.add(station.answeringWithin(ServiceMeter.threshold(station, settings)));
    }
    return Chain.of(chain.blueprint().withStations(stations));
  }

  /** As {@link Run#follow}, with the fates of each interval's arrivals in its moments. */
  public static Trajectory follow(Run run, Chain chain, Grid grid, Settings settings) {
    var meters = new ArrayList<ServiceMeter>();
    for (Station station : chain.blueprint().declaredStations()) {
      meters.add(new ServiceMeter(station, centreOf(station), settings, run.time()));
    }
    if (meters.isEmpty()) {
      return run.follow(grid, settings::report);
    }
    Run.Watcher watcher = ServiceMeter.all(meters);
    var moments = new ArrayList<Moments>();
    for (int i = 0; i < grid.size(); i++) {
      if (run.time() < grid.start(i)) {
        run.advance(grid.start(i), null);
        meters.forEach(ServiceMeter::lookAway);
      }
      moments.add(run.advance(grid.end(i), watcher).withFates(fates(meters)));
      settings.report((i + 1.0) / grid.size());
    }
    return new Trajectory(grid, moments, List.of());
  }

  private static double[] fates(List<ServiceMeter> meters) {
    double[] fates = new double[Station.FATES * meters.size()];
    for (int station = 0; station < meters.size(); station++) {
      var totals = new IntervalTotals();
      meters.get(station).moveTo(totals);
      for (Fate fate : Fate.values()) {
        fates[fate.at(station)] = totals.get(countOf(fate));
      }
    }
    return fates;
  }

  /** The tallies and fates of the station with this number, or the standard errors of those. */
  public static IntervalTotals totals(Station station, int number, Moments moments) {
    var totals = new IntervalTotals();
    StationTallies.add(station, moments, totals);
    for (Fate fate : Fate.values()) {
      totals.set(countOf(fate), moments.fate(fate.at(number)));
    }
    if (Double.isNaN(station.answerWithin())) {
      totals.set(Count.SERVED_IN_TIME, Double.NaN);
    }
    return totals;
  }

  private static Count countOf(Fate fate) {
    return switch (fate) {
      case ARRIVED -> Count.FIRST_ATTEMPTS;
      case DELAYED -> Count.DELAYED;
      case SERVED -> Count.SERVED;
      case SERVED_IN_TIME -> Count.SERVED_IN_TIME;
      case WAIT -> Count.WAIT;
    };
  }
}
