package qtide.planning.inspect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.Table;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Parameter;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ClosedTime;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.times.TimeLaw;

class InspectionTest {
  private static final Grid GRID = Grid.uniform(0, 4, 1);

  /** M/M/infinity from empty: the count is Poisson, and each caller stays with chance exp(-t). */
  private static Chain endless(double arrivals, double speed) {
    Chain.Builder chain = Chain.builder();
    State x = chain.state("x");
    return chain
        .transition("come", Rate.of(arrivals), x.plus(1))
        .transition("go", x.times(speed), x.minus(1))
        .build();
  }

  private static double mean(double time) {
    return 20 * (1 - Math.exp(-time));
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "SKEW", "ADJUSTED", "STANDARD", "SIMULATE"})
  void lagsMatchTheClosedForm(Method method) {
    CallQueue queue =
        CallQueue.of(
            Piecewise.constant(20),
            Piecewise.constant(500),
            TimeLaw.exponential(1),
            TimeLaw.exponential(1));
    Forecaster by = Forecaster.using(method);
    Map<String, Table> tables =
        Map.of(
            "x_x",
            Inspection.of(by, endless(20, 1), GRID).lagged(1.5),
            "system_system",
            Inspection.of(by, Centre.of(queue), GRID).lagged(1.5));
    tables.forEach(
        (pair, table) -> {
          assertEquals(Double.NaN, table.numbers("lagcov_" + pair)[0]);
          for (int row = 1; row < 4; row++) {
            double room =
                method == Method.SIMULATE ? 4 * table.numbers("se_lagcov_" + pair)[row] : 1e-5;
            assertEquals(
                mean(row - 0.5) * Math.exp(-1.5), table.numbers("lagcov_" + pair)[row], room, pair);
          }
        });
  }

  @Test
  void lagsOfAnUncertainQueueWithRedialsAndANightMatchSimulation() {
    Grid days = Grid.of(new double[] {0, 1, 3, 4}, new double[] {1, 2, 4, 5});
    Profile rows = Profile.of(TimeAxis.MODEL, days).with("arrival_rate", 9, 14, 6, 10);
    CallQueue queue =
        CallQueue.of(
                rows.arrivalRate(),
                Piecewise.constant(6),
                TimeLaw.exponential(1),
                TimeLaw.exponential(1))
            .withRedials(new Redials(0.6, 2));
    for (ClosedTime closed : ClosedTime.values()) {
      Centre centre = Centre.builder(queue).volumeCv(0.2).closed(closed).build();
      Forecaster from = Forecaster.using(Method.EXACT).startingFrom(Map.of("system", 8.0));
      Table exact = Inspection.of(from, centre, days).lagged(1.5);
      Table paths =
          Inspection.of(from.withMethod(Method.SIMULATE).withReplications(20_000), centre, days)
              .lagged(1.5);
      for (Table.Column column : exact.columns()) {
        for (int row = 1; row < 4; row++) {
          assertEquals(
              paths.numbers(column.name())[row],
              exact.numbers(column.name())[row],
              4 * paths.numbers("se_" + column.name())[row],
              column.name());
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"EXACT, 1e-9", "SKEW, 0.001", "ADJUSTED, 0.006", "SIMULATE, 0.02"})
  void theLawIsPoisson(Method method, double room) {
    Table law =
        Inspection.of(Forecaster.using(method), endless(20, 1), Grid.span(0, 4)).distribution();
    double[] chances = law.numbers("probability");
    assertEquals(1, Arrays.stream(chances).sum(), 1e-6);
    for (int i = 0; i < chances.length; i++) {
      assertEquals(
          new PoissonDistribution(mean(4)).probability((int) law.numbers("value")[i]),
          chances[i],
          room);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "SKEW", "ADJUSTED", "STANDARD", "SIMULATE"})
  void derivativesMatchTheClosedForm(Method method) {
    Inspection run = Inspection.of(Forecaster.using(method), endless(20, 1), GRID);
    Table slopes = run.derivatives(new Parameter("speed", 1, speed -> endless(20, speed)));
    for (int time = 1; time <= 4; time++) {
      for (String column : List.of("d_mean_x", "d_var_x")) {
        double room =
            method == Method.SIMULATE ? 4 * slopes.numbers("se_" + column)[time - 1] : 1e-4;
        assertEquals(
            20 * time * Math.exp(-time) - mean(time), slopes.numbers(column)[time - 1], room);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EXACT", "SKEW"})
  void aThresholdGetsTheDifferenceBetweenItsNeighbours(Method method) {
    DoubleFunction<Chain> room =
        lines -> {
          Chain.Builder chain = Chain.builder();
          State x = chain.state("x");
          return chain
              .transition("come", x.lessThan(Rate.of(lines)).times(20), x.plus(1))
              .transition("go", x, x.minus(1))
              .build();
        };
    Forecaster by = Forecaster.using(method);
    Inspection run = Inspection.of(by, room.apply(22), GRID);
    double above = by.forecast(room.apply(23), GRID).table().numbers("mean_x")[3];
    double below = by.forecast(room.apply(21), GRID).table().numbers("mean_x")[3];
    assertEquals(
        (above - below) / 2,
        run.derivatives(new Parameter("lines", 22, room)).numbers("d_mean_x")[3],
        1e-5);
    assertEquals(List.of("the derivatives are differences between lines = 21 and 23"), run.notes());
  }

  @Test
  void everyMethodFindsTheSameRest() {
    Table rest =
        AtRest.byEveryMethod(Forecaster.using(Method.AUTO).withReplications(1000), endless(20, 1))
            .table();
    assertArrayEquals(new double[] {20, 20, 20, 20}, Arrays.copyOf(rest.numbers("var_x"), 4), 1e-5);
    assertEquals(20, rest.numbers("mean_x")[4], 4 * rest.numbers("se_mean_x")[4]);
  }
}
