package qtide.planning.internal.day;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.planning.Method;
import qtide.planning.internal.chains.ChainMethods;
import qtide.planning.internal.chains.ChainRuns;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.model.ModelFile;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.Ratio;
import qtide.ratefunctions.times.TimeLaw;

/** Runs of several stations. */
class MixedRunTest {
  private static final Settings EXACT =
      Settings.DEFAULTS.withMethod(Method.EXACT).withAnswerWithin(0.3).withThreads(1);

  private static Centre centre(Piecewise calls, double agents) {
    return Centre.of(
        CallQueue.of(calls, Piecewise.constant(agents), TimeLaw.exponential(1), TimeLaw.never()));
  }

  /** Half of those served at the first station join it again, and the rest go on to the second. */
  private static Chain tandem(List<Centre> centres) {
    Chain.Builder chain = Chain.builder();
    State[] states = {chain.state("a"), chain.state("b")};
    Rate calls = Rate.of(centres.get(0).queue().arrivalRate());
    Rate half = Rate.min(states[0], Rate.of(centres.get(0).queue().agents())).times(0.5);
    chain.transition("arrive", calls, states[0].plus(1));
    chain.transition("go on", half, states[0].minus(1), states[1].plus(1));
    chain.transition(
        "leave", Rate.min(states[1], Rate.of(centres.get(1).queue().agents())), states[1].minus(1));
    for (int i = 0; i < 2; i++) {
      CallQueue queue = centres.get(i).queue();
      var station =
          new Station(
              states[i].name(),
              states[i],
              queue.agents(),
              queue.meanHandleTime(),
              queue.meanPatience(),
              Double.NaN,
              List.of(new Station.Stream(half, 1, i == 0)),
              null);
      chain
          .station(station)
          .tally(station.key(Station.OFFERED), i == 0 ? calls.plus(half) : half)
          .tally(station.key(Station.ABANDONED), Rate.of(0))
          .tally(station.key(Station.BUSY), Rate.min(states[i], Rate.of(queue.agents())))
          .tally(station.key(Station.QUEUE), Rate.excess(states[i], Rate.of(queue.agents())));
    }
    return chain.build();
  }

  private static Stations network(Piecewise calls) {
    return new Stations(
        List.of(centre(calls, 2), centre(Piecewise.constant(0), 1)), MixedRunTest::tandem, true);
  }

  /** These are M/M/2 at a load of 1, and M/M/1 at a load of a half. */
  @Test
  void aNetworkAtRestHasJacksonsWaitsOverAllVisits() {
    List<IntervalTotals> totals =
        MixedRun.start(EXACT.startingSteady(), network(Piecewise.constant(0.5)), 0)
            .advance(0, 4)
            .stations();
    assertEquals(4, totals.get(0).get(Count.FIRST_ATTEMPTS), 1e-6);
    assertEquals(1 - Math.exp(-0.3) / 3, Ratio.SERVICE_LEVEL.of(totals.get(0)), 1e-6);
    assertEquals(1, Ratio.ASA.of(totals.get(1)), 1e-6);
    assertEquals(0.5, totals.get(1).get(Level.MEAN_QUEUE), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {500, Double.POSITIVE_INFINITY})
  void everyCallerReachesTheLastStationAfterClosing(double reopening) {
    MixedRun run =
        MixedRun.start(
            EXACT, network(Piecewise.steps(new double[] {0, 3}, new double[] {1, 0})), 0);
    IntervalTotals last = run.advance(0, 3).stations().get(1);
    last.add(1, run.closeAllUntil(reopening).get(1));
    assertEquals(3, last.get(Count.OFFERED), 1e-5);
    assertEquals(3, last.get(Count.ANSWERED), 1e-5);
    assertEquals(3, last.get(Count.BUSY_TIME), 1e-5);
  }

  @Test
  void aModelThatIsForkedOntoOtherServersGoesOnAsIfItHadAlwaysHadThem() {
    ModelFile file = ModelFile.read(Path.of("../ratefunctions/examples/tandem.toml"));
    Map<String, Double> settings = Map.of("K", 2.0, "arrival_rate", 3.0);
    assertEquals(List.of("servers_1", "servers_2"), file.serverParameters(settings));
    Profile day =
        Profile.of(TimeAxis.MODEL, Grid.uniform(0, 4, 2))
            .with("servers_1", 3, 5)
            .with("servers_2", 4, 2);
    Stations first =
        Stations.of(
            file.staffed(settings, day, false),
            List.of(Piecewise.constant(3), Piecewise.constant(4)));
    Settings quick = EXACT.ignoringLongWaits();
    MixedRun run = MixedRun.start(quick, first, 0);
    run.advance(0, 2);
    List<IntervalTotals> forked =
        run.fork(List.of(day.column("servers_1"), day.column("servers_2")))
            .advance(2, 4)
            .stations();
    var runs = new ChainRuns(EXACT, file.chain(settings, day, false), day.grid());
    List<DayFigures> whole = runs.stationsOf(new ChainMethods(runs).solve(Method.EXACT));
    for (int station = 0; station < 2; station++) {
      for (Ratio ratio : List.of(Ratio.SERVICE_LEVEL, Ratio.P_WAIT, Ratio.OCCUPANCY)) {
        assertEquals(
            ratio.of(whole.get(station).intervals().get(1)), ratio.of(forked.get(station)), 1e-5);
      }
    }
  }
}
