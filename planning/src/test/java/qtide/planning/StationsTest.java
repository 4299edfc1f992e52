package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qtide.planning.internal.chains.ChainSeries;
import qtide.profiles.Grid;
import qtide.profiles.Profile;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.model.ModelFile;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.times.TimeLaw;

/** The waits at declared stations, against closed forms, the built-in queue and sample paths. */
class StationsTest {
  private static final List<String> FIGURES =
      List.of("visits", "p_wait", "service_level", "asa", "occupancy");

  private static final String QUEUE =
      """
      time_unit = "minute"
      [parameters]
      arrival_rate = 8
      agents = 10
      mu = 1
      theta = 0
      [states]
      x = 0
      [[transitions]]
      jump = { x = 1 }
      rate = "arrival_rate"
      [[transitions]]
      jump = { x = -1 }
      rate = "mu * min(x, agents) + theta * max(x - agents, 0)"
      [[stations]]
      name = "s"
      state = "x"
      servers = "agents"
      service_rate = "mu"
      patience_rate = "theta"
      answer_within = 0.25
      """;

  /** Batches, a gate on them, a moving rate, returns, and hang-ups at the second station. */
  private static final String LOOP =
      """
      [states]
      a = 4
      b = 0
      [[transitions]]
      jump = { a = 1 }
      rate = "1.5 + sin(t)"
      [[transitions]]
      jump = { a = 3 }
      rate = "if(a + b < 6, 0.5 + 0.4 * cos(t), 0)"
      [[transitions]]
      jump = { a = -1, b = 1 }
      rate = "min(a, n)"
      [[transitions]]
      jump = { b = -1, a = 1 }
      rate = "0.5 * min(b, 2)"
      [[transitions]]
      jump = { b = -1 }
      rate = "min(b, 2) + 0.7 * max(b - 2, 0)"
      [[stations]]
      state = "a"
      servers = "n"
      service_rate = 1
      answer_within = 0.6
      [[stations]]
      state = "b"
      servers = 2
      service_rate = 1.5
      patience_rate = 0.7
      answer_within = 0.2
      """;

  private static Chain chain(String model, Map<String, Double> settings) {
    return ModelFile.parse(model, "m.toml").chain(settings);
  }

  private static Table atRest(Method method, Chain chain) {
    return Forecaster.using(method).startingSteady().forecast(chain, Grid.span(0, 2)).table();
  }

  private static double erlangC(int servers, double load) {
    double blocked = 1;
    for (int n = 1; n <= servers; n++) {
      blocked = load * blocked / (n + load * blocked);
    }
    return blocked / (1 - load / servers * (1 - blocked));
  }

  private static void assertErlangC(
      Table table, String name, int servers, double load, double within) {
    double waits = erlangC(servers, load);
    double[] expected = {
      2 * load,
      waits,
      1 - waits * Math.exp((load - servers) * within),
      waits / (servers - load),
      load / servers
    };
    for (int f = 0; f < expected.length; f++) {
      String column = FIGURES.get(f) + "_" + name;
      assertEquals(expected[f], table.numbers(column)[0], 1e-6, column);
    }
  }

  @Test
  void aQueueAtRestIsErlangC() {
    assertErlangC(atRest(Method.EXACT, chain(QUEUE, Map.of())), "s", 10, 8, 0.25);
  }

  /** With patience equal to the handle time, the number in system is Poisson. */
  @Test
  void aQueueWithHangUpsAtRestIsErlangA() {
    double mass = Math.exp(-8);
    double free = 0;
    for (int x = 0; x < 10; mass *= 8.0 / ++x) {
      free += mass;
    }
    Table table = atRest(Method.EXACT, chain(QUEUE, Map.of("theta", 1.0)));
    assertEquals(1 - free, table.numbers("p_wait_s")[0], 1e-7);
  }

  /**
   * By the arrival theorem, a caller who comes from another station also finds the stationary law.
   */
  @Test
  void eachStationOfAJacksonNetworkAtRestIsErlangC() {
    Chain network =
        ModelFile.read(Path.of("../ratefunctions/examples/jackson.toml"))
            .chain(
                Map.of(
                    "arrival_rate", 1.86, "receptionists", 5.0, "specialists", 3.0, "clerks", 3.0));
    Table table = atRest(Method.EXACT, network);
    assertErlangC(table, "desk", 5, 2, 0.2);
    assertErlangC(table, "specialist", 3, 0.7, 0.2);
    assertErlangC(table, "billing", 3, 0.5, 0.2);
  }

  /** Of three machines with one mechanic, one that fails finds the law of the two others. */
  @Test
  void anArrivalFromAFiniteSourceDoesNotSeeTheTimeAverage() {
    String model = QUEUE.replace("rate = \"arrival_rate\"", "rate = \"0.5 * (3 - x)\"");
    Table table = atRest(Method.EXACT, chain(model, Map.of("agents", 1.0)));
    assertEquals(1 - 1 / (1 + 1 + 0.5), table.numbers("p_wait_s")[0], 1e-7);
  }

  /** Pairs at one server wait for the work that they find, and the second for the first too. */
  @Test
  void theMembersOfABatchWaitForOneAnother() {
    Chain pairs =
        chain(QUEUE.replace("{ x = 1 }", "{ x = 2 }"), Map.of("agents", 1.0, "arrival_rate", 0.3));
    Table table = atRest(Method.EXACT, pairs);
    assertEquals(1 - 0.4 / 2, table.numbers("p_wait_s")[0], 1e-6);
    assertEquals(0.3 * 6 / (2 * 0.4) + 0.5, table.numbers("asa_s")[0], 1e-6);
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "STANDARD", "ADJUSTED", "SKEW"})
  void aModelOfTheQueueInClockTimeHasItsWaits(Method method) {
    Grid grid = Grid.uniform(0, 2400, 600);
    Profile day =
        Profile.of(TimeAxis.TIME_OF_DAY, grid)
            .with("calls", 300, 420, 380, 200)
            .with("agents", 34, 41, 36, 24);
    Chain model = ModelFile.parse(QUEUE, "m.toml").chain(Map.of("theta", 0.5), day, false);
    Forecaster forecaster = Forecaster.using(method).withAxis(TimeAxis.TIME_OF_DAY);
    CallQueue queue =
        CallQueue.of(
            day.arrivalRate(),
            day.column("agents"),
            TimeLaw.exponential(60),
            TimeLaw.exponential(120));
    Table expected = forecaster.answeringWithin(15).forecast(queue, grid).table();
    Table found = ChainForecast.unchecked(forecaster.settings(), model, grid).table();
    for (String figure : FIGURES) {
      assertArrayEquals(
          expected.numbers(figure.equals("visits") ? "calls" : figure),
          found.numbers(figure + "_s"),
          1e-4,
          figure);
    }
    assertArrayEquals(
        forecaster.forecast(queue, grid).table().numbers("service_level"),
        ChainForecast.unchecked(forecaster.answeringWithin(20).settings(), model, grid)
            .table()
            .numbers("service_level_s"),
        1e-4);
  }

  @Test
  void sampledWaitsAgreeWithExactWithinTheirErrors() {
    Grid grid = Grid.of(new double[] {0, 1, 2, 4}, new double[] {1, 2, 3, 5});
    Chain loop =
        ModelFile.parse(LOOP, "m.toml")
            .chain(Map.of(), Profile.of(TimeAxis.MODEL, grid).with("n", 5, 2, 0, 4), false);
    Table exact = Forecaster.using(Method.EXACT).forecast(loop, grid).table();
    Table paths =
        Forecaster.using(Method.SIMULATE).withReplications(20_000).forecast(loop, grid).table();
    var scores = new DoubleSummaryStatistics();
    for (String figure : FIGURES) {
      for (String column : List.of(figure + "_a", figure + "_b")) {
        for (int i = 0; i < grid.size(); i++) {
          double error = paths.numbers("se_" + column)[i];
          double expected = exact.numbers(column)[i];
          assertEquals(
              expected,
              paths.numbers(column)[i],
              1e-6 + (error > 0 ? 4 * error : 0),
              column + " " + i);
          if (error > 1e-6) {
            scores.accept(Math.pow((paths.numbers(column)[i] - expected) / error, 2));
          }
        }
      }
    }
    assertTrue(
        scores.getAverage() > 0.3 && scores.getAverage() < 2.5,
        "the errors have the right size: " + scores);
  }

  /** The bound is the error of 5% that the check on a limit allows in a share of callers. */
  @Test
  void skewWeightsTheLawByReturningCallersToo() {
    Chain ward =
        ModelFile.read(Path.of("../ratefunctions/examples/erlang-r.toml"))
            .chain(Map.of("nurses", 24.0, "mu", 1.2));
    Grid grid = Grid.uniform(0, 6, 2);
    assertArrayEquals(
        Forecaster.using(Method.EXACT).forecast(ward, grid).table().numbers("p_wait_nurse"),
        ChainForecast.unchecked(Forecaster.using(Method.SKEW).settings(), ward, grid)
            .table()
            .numbers("p_wait_nurse"),
        0.015);
  }

  @Test
  void theColumnsComeLastAndOnlyWithStations() {
    Chain chain = chain(QUEUE.replace("answer_within = 0.25", ""), Map.of());
    ChainForecast day = Forecaster.using(Method.EXACT).forecast(chain, Grid.span(0, 1));
    List<String> names = day.table().columns().stream().map(Table.Column::name).toList();
    assertEquals(
        FIGURES.stream().map(name -> name + "_s").toList(), names.subList(5, names.size()));
    assertTrue(Double.isNaN(day.table().numbers("service_level_s")[0]));
    assertTrue(
        ChainSeries.of(chain, day.trajectory()).stream()
            .anyMatch(series -> series.name().equals("p_wait_s")));
    Chain plain = chain(QUEUE.substring(0, QUEUE.indexOf("[[stations]]")), Map.of());
    assertFalse(atRest(Method.EXACT, plain).has("visits_s"));
  }
}
