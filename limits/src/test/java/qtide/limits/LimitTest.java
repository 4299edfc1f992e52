package qtide.limits;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.ratefunctions.Rate.excess;
import static qtide.ratefunctions.Rate.min;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Quantity;
import qtide.ratefunctions.internal.Region;

class LimitTest {
  private final Chain.Builder chain = Chain.builder();

  @Test
  void aKnownInitialStateHasNoVariance() {
    State x = chain.state("x", 7);
    Moments start =
        Limit.SKEW.start(chain.output("over", excess(x, Rate.of(4))).build(), 0).advance(0, null);
    assertEquals(3, start.mean("over"));
    assertEquals(0, start.variance("over"));
  }

  @ParameterizedTest
  @EnumSource
  void infiniteServersWithASinusoidalRateArePoisson(Limit limit) {
    State x = chain.state("x");
    chain.transition("arrive", Rate.of(50).plus(Rate.sin(Rate.TIME).times(20)), x.plus(1));
    chain.transition("serve", x.times(2), x.minus(1));
    Trajectory path = limit.solve(chain.build(), Grid.uniform(0, 10, 0.5));
    for (double t = 0.5; t <= 10; t += 0.5) {
      double mean = 25 + 4 * (2 * Math.sin(t) - Math.cos(t)) - 21 * Math.exp(-2 * t);
      assertEquals(mean, path.at(t).mean(x), 1e-6);
      assertEquals(mean, path.at(t).variance(x), 1e-6);
    }
  }

  @ParameterizedTest
  @EnumSource
  void threeStationsInSeriesAreIndependentAndPoisson(Limit limit) {
    List<State> stations = List.of(chain.state("a"), chain.state("b"), chain.state("c"));
    chain.transition("arrive", Rate.of(30), stations.get(0).plus(1));
    chain.transition("a to b", stations.get(0), stations.get(0).minus(1), stations.get(1).plus(1));
    chain.transition("b to c", stations.get(1), stations.get(1).minus(1), stations.get(2).plus(1));
    chain.transition("leave", stations.get(2), stations.get(2).minus(1));
    Moments end = limit.solve(chain.build(), Grid.span(0, 2)).at(2);
    double[] means = {
      30 * (1 - Math.exp(-2)), 30 * (1 - 3 * Math.exp(-2)), 30 * (1 - 5 * Math.exp(-2))
    };
    for (State s : stations) {
      assertEquals(means[s.index()], end.mean(s), 1e-6);
      for (State t : stations) {
        assertEquals(s.equals(t) ? means[s.index()] : 0, end.covariance(s, t), 1e-6);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void birthAndDeathHasKendallsMoments(Limit limit) {
    State x = chain.state("x", 10);
    chain
        .transition("birth", x.times(0.7), x.plus(1))
        .transition("death", x.times(0.2), x.minus(1));
    Moments end = limit.solve(chain.build(), Grid.span(0, 2)).at(2);
    assertEquals(10 * Math.E, end.mean(x), 1e-6);
    assertEquals(10 * 0.9 / 0.5 * Math.E * (Math.E - 1), end.variance(x), 1e-5);
  }

  @ParameterizedTest
  @EnumSource
  void batchImmigrationHasItsCompoundPoissonMoments(Limit limit) {
    State x = chain.state("x");
    chain
        .transition("batch", Rate.of(2), x.plus(5))
        .transition("death", x, x.minus(1))
        .tally("deaths", x);
    Moments end = limit.solve(chain.build(), Grid.span(0, 1)).at(1);
    double mean = 10 * (1 - Math.exp(-1));
    assertEquals(mean, end.mean(x), 1e-7);
    assertEquals(mean + 20 * (1 - Math.exp(-2)), end.variance(x), 1e-6);
    assertEquals(10 - mean, end.tally("deaths"), 1e-7);
  }

  /** A Poisson count has E[x^3] = m^3 + 3 m^2 + m, and the last m is its third moment. */
  @Test
  void skewKeepsTheThirdMomentInAPolynomial() {
    State x = chain.state("x");
    chain.transition("arrive", Rate.of(4), x.plus(1)).output("cube", x.pow(3));
    assertEquals(
        64 + 48 + 4, Limit.SKEW.solve(chain.build(), Grid.span(0, 1)).at(1).mean("cube"), 1e-6);
    assertEquals(
        64 + 48, Limit.ADJUSTED.solve(chain.build(), Grid.span(0, 1)).at(1).mean("cube"), 1e-6);
  }

  @ParameterizedTest
  @EnumSource(names = {"ADJUSTED", "SKEW"})
  void quadratureAgreesWithTheClosedForms(Limit limit) {
    var results = new ArrayList<double[]>();
    for (boolean hidden : List.of(false, true)) {
      var builder = Chain.builder();
      State x = builder.state("x", 20);
      State y = builder.state("y", 10);
      Rate over = excess(x.plus(y), Rate.of(33));
      Rate meet = x.times(y).over(100);
      builder.transition("arrive", Rate.of(22), x.plus(1)).transition("leave", y, y.minus(1));
      builder.transition("move", hidden ? min(over, Rate.of(1e6)) : over, x.minus(1), y.plus(1));
      builder.transition(
          "meet", hidden ? Rate.apply((a, b) -> a * b / 100, x, y) : meet, x.minus(1));
      builder.output("over", hidden ? min(over, Rate.of(1e6)) : over);
      Moments end = limit.solve(builder.build(), Grid.span(0, 1)).at(1);
      results.add(
          new double[] {
            end.mean(x),
            end.variance(y),
            end.covariance(x, y),
            end.mean("over"),
            end.variance("over")
          });
    }
    assertArrayEquals(results.get(0), results.get(1), 1e-5);
  }

  @ParameterizedTest
  @EnumSource(names = {"ADJUSTED", "SKEW"})
  void aStateTimesAGateOrHingeAgreesWithQuadrature(Limit limit) {
    State x = chain.state("x");
    State y = chain.state("y");
    Rate rate = x.lessThan(Rate.of(22)).plus(excess(x, Rate.of(21))).times(y);
    chain.output("closed", rate).output("hidden", min(rate, Rate.of(1e6)));
    double[] moments = {20, 30, 9, -4, 16, 7, 2, -3, 11};
    var results = new ArrayList<double[]>();
    for (Quantity output : chain.build().blueprint().outputs()) {
      var expectations = new Expectations(limit, Region.COUNTS, new Coefficients(), new Layout(2));
      var terms = expectations.termsOf(output.expr(), output.name());
      expectations.refresh();
      double[] all = expectations.evaluate(moments, null);
      double[] sums = new double[3];
      terms.forEach(
          (term, weight) -> {
            sums[0] += weight.value() * all[expectations.mean(term)];
            sums[1] += weight.value() * all[expectations.withState(term, 1)];
            sums[2] +=
                limit == Limit.SKEW ? weight.value() * all[expectations.withPair(term, 0, 1)] : 0;
          });
      results.add(sums);
    }
    assertArrayEquals(results.get(0), results.get(1), 1e-5);
  }

  @Test
  void aRateWithNoGaussianExpectationIsNamed() {
    State x = chain.state("x", 50);
    Chain built = chain.transition("decay", Rate.log(x.minus(Rate.of(2))), x.minus(1)).build();
    String message =
        String.valueOf(
            assertThrows(InputException.class, () -> Limit.ADJUSTED.solve(built, Grid.span(0, 1)))
                .getMessage());
    assertTrue(
        message.startsWith("transition \"decay\" has no Gaussian")
            && message.contains("standard, exact and simulate"),
        message);
    assertEquals(
        50 - Math.log(46), Limit.STANDARD.solve(built, Grid.span(0, 1)).at(1).mean(x), 0.01);
  }

  @Test
  void aFailureNamesItsTimeAndARemedy() {
    State x = chain.state("x", 1);
    Chain built =
        chain.axis(TimeAxis.TIME_OF_DAY).transition("boom", x.pow(2).over(3600), x.plus(1)).build();
    String message =
        String.valueOf(
            assertThrows(
                    ComputationException.class,
                    () -> Limit.STANDARD.solve(built, Grid.span(0, 7200)))
                .getMessage());
    assertTrue(
        message.contains("failed at 01:00") && message.contains("exact or simulate"), message);
  }

  @ParameterizedTest
  @EnumSource
  void aConservedQuantityKeepsTheCovarianceSingular(Limit limit) {
    State idle = chain.state("idle", 30);
    State busy = chain.state("busy");
    chain.transition("start", min(idle, Rate.of(20)), idle.minus(1), busy.plus(1));
    chain.transition(
        "end", excess(idle.plus(busy), Rate.of(30)).plus(busy), idle.plus(1), busy.minus(1));
    Moments end = limit.solve(chain.build(), Grid.span(0, 20)).at(20);
    assertEquals(30, end.mean(idle) + end.mean(busy), 1e-9);
    assertEquals(-end.variance(idle), end.covariance(idle, busy), 1e-8);
    assertEquals(7.5, end.variance(idle), 0.3);
  }

  /**
   * On the underloaded side the variance settles at lambda / mu; on the other, at lambda / theta.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 50})
  void theStandardLimitRestsOnTheUnderloadedSideOfItsKink(double start) {
    State x = chain.state("x", start);
    chain.transition("arrive", Rate.of(50), x.plus(1));
    chain.transition(
        "leave", min(x, Rate.of(50)).plus(excess(x, Rate.of(50)).times(4)), x.minus(1));
    Trajectory path = Limit.STANDARD.solve(chain.build(), Grid.uniform(0, 1000, 50));
    for (double t = 50; t <= 1000; t += 50) {
      assertEquals(50, path.at(t).mean(x), 1e-5);
      assertEquals(50, path.at(t).variance(x), 1e-5);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theLastStageOfAPieceSeesThatPiece(Limit limit) {
    State x = chain.state("x");
    chain.transition(
        "arrive", Rate.of(Piecewise.steps(new double[] {0, 1}, new double[] {1, 1e9})), x.plus(1));
    assertEquals(
        1, limit.withTolerance(1e-2).solve(chain.build(), Grid.span(0, 1)).at(1).mean(x), 1e-12);
  }

  @Test
  void aHundredStationsInSeriesKeepTheirClosedForm() {
    var stations = IntStream.range(0, 100).mapToObj(i -> chain.state("s" + i)).toList();
    chain.transition("arrive", Rate.of(20), stations.get(0).plus(1));
    for (int i = 0; i + 1 < stations.size(); i++) {
      State here = stations.get(i);
      chain.transition("move", min(here, Rate.of(60)), here.minus(1), stations.get(i + 1).plus(1));
    }
    Moments end = Limit.ADJUSTED.solve(chain.build(), Grid.span(0, 3)).at(3);
    assertEquals(20 * (1 - 8.5 * Math.exp(-3)), end.variance(stations.get(2)), 1e-5);
  }

  @ParameterizedTest
  @EnumSource
  void noStepPassesOverASurge(Limit limit) {
    State waves = chain.state("waves");
    State bump = chain.state("bump");
    chain.transition(
        "waves", Rate.max(Rate.of(0), Rate.sin(Rate.TIME.times(2 * Math.PI))), waves.plus(1));
    chain.transition("bump", Rate.exp(Rate.TIME.minus(Rate.of(50)).pow(2).times(-1)), bump.plus(1));
    Moments end = limit.solve(chain.build(), Grid.span(0, 100)).at(100);
    assertEquals(100 / Math.PI, end.mean(waves), 1e-5);
    assertEquals(Math.sqrt(Math.PI), end.mean(bump), 1e-6);
  }

  @Test
  void aRateThatIsNegativeAtTheMeanIsFlagged() {
    State x = chain.state("x", 5);
    assertTrue(
        Limit.ADJUSTED
            .solve(
                chain
                    .transition("die", x.times(-1), x.minus(1))
                    .transition("come", Rate.of(99), x.plus(1))
                    .build(),
                Grid.span(0, 1))
            .at(1)
            .isStrained());
  }
}
