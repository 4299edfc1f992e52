package qtide.planning.internal.day;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.waits.DeclaredStations;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;

/**
 * What a {@link MixedRun} follows: stations that compile to one chain at any staffing.
 *
 * @param centres for each station, its agents, its rules and its first attempts from outside
 * @param compiler gives the chain for these centres or altered ones, with a station for each in
 *     turn
 * @param closes whether the centres hold all arrivals from outside, so that the chain can empty
 */
public record Stations(
    List<Centre> centres, Function<List<Centre>, Chain> compiler, boolean closes) {
  /** The built-in queue. */
  public static Stations of(Settings settings, Centre centre) {
    Opening.requireKnown(settings.initial(), centre.queue());
    return new Stations(List.of(centre), one -> Opening.emptyChain(settings, one.get(0)), true);
  }

  /**
   * The stations of a model.
   *
   * @param staffed gives its chain for any servers, as {@code ModelFile.staffed} does
   * @param servers those that each station starts with
   */
  public static Stations of(Function<List<Piecewise>, Chain> staffed, List<Piecewise> servers) {
    List<Station> stations = staffed.apply(servers).blueprint().stations();
    return new Stations(
        stations.stream().map(DeclaredStations::centreOf).toList(),
        centres -> staffed.apply(centres.stream().map(centre -> centre.queue().agents()).toList()),
        false);
  }

  public Chain chain() {
    return compiler.apply(centres);
  }

  /** The same stations with other agents, given for each in turn. */
  public Stations withAgents(List<Piecewise> agents) {
    if (agents.size() != centres.size()) {
      throw new IllegalArgumentException(
          agents.size() + " staffings for " + centres.size() + " stations");
    }
    var restaffed = new ArrayList<Centre>();
    for (int i = 0; i < agents.size(); i++) {
      restaffed.add(centres.get(i).withAgents(agents.get(i)));
    }
    return new Stations(restaffed, compiler, closes);
  }

  /** The stations with one change made to each queue. */
  Stations withEach(UnaryOperator<CallQueue> change) {
    var changed = new ArrayList<Centre>();
    for (Centre centre : centres) {
      changed.add(centre.withQueue(change.apply(centre.queue())));
    }
    return new Stations(changed, compiler, closes);
  }

  /** The centre with the most work from outside, whose uncertain volume all stations share. */
  public Centre largest() {
    Centre largest = centres.get(0);
    for (Centre centre : centres) {
      largest = peakLoad(centre.queue()) > peakLoad(largest.queue()) ? centre : largest;
    }
    return largest;
  }

  private static double peakLoad(CallQueue queue) {
    return queue.arrivalRate().max() * queue.meanHandleTime().max();
  }
}
