package qtide.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.Solver;
import qtide.ratefunctions.State;

class ExactTest {
  private final Chain.Builder chain = Chain.builder();

  @Test
  void aLargePoissonLawIsFollowedAsItMoves() {
    State x = chain.state("x");
    chain
        .transition("arrive", Rate.of(5000), x.plus(1))
        .transition("serve", x, x.minus(1))
        .tally("served", x);
    Moments end = new Exact().solve(chain.build(), Grid.span(0, 2)).at(2);
    double mean = 5000 * (1 - Math.exp(-2));
    assertEquals(mean, end.mean(x), 1e-6);
    assertEquals(mean, end.variance(x), 1e-5);
    assertEquals(10_000 - mean, end.tally("served"), 1e-6);
    assertTrue(end.lostMass() > 0 && end.lostMass() < Exact.MAX_LOST_MASS);
  }

  @Test
  void aMovingRateGivesThePoissonLawAllAlongTheWay() {
    State x = chain.state("x");
    chain.transition("arrive", Rate.TIME.times(20), x.plus(1));
    var spans = new ArrayList<Double>();
    var watcher =
        new Run.Watcher() {
          @Override
          public State watched() {
            return x;
          }

          @Override
          public void see(double from, double to, DoubleFunction<CountLaw> lawAt) {
            double mean = 10 * Math.pow((from + to) / 2, 2);
            assertEquals(
                Math.exp(-mean) * (1 + mean), lawAt.apply((from + to) / 2).below(1.5), 1e-7);
            spans.add(to - from);
          }
        };
    Run run = new Exact().start(chain.build(), 0);
    run.advance(1, watcher);
    assertEquals(90, run.advance(3, watcher).variance(x), 1e-5);
    assertEquals(3, spans.stream().mapToDouble(span -> span).sum(), 1e-12);
  }

  @Test
  void aConservedStateIsWorkedOutFromTheOthers() {
    State a = chain.state("a", 300);
    State b = chain.state("b");
    State c = chain.state("c");
    chain
        .transition("first", a, a.minus(1), b.plus(1))
        .transition("second", b, b.minus(1), c.plus(2));
    Moments end = new Exact().solve(chain.build(), Grid.span(0, 1)).at(1);
    double stay = Math.exp(-1);
    double through = 1 - 2 * stay;
    assertEquals(600 * through, end.mean(c), 1e-7);
    assertEquals(1200 * through * (1 - through), end.variance(c), 1e-7);
    assertEquals(-600 * stay * through, end.covariance(a, c), 1e-7);
  }

  @Test
  void aRateThatIsNegativeOnlyWhereTheChainNeverGoesIsFine() {
    State x = chain.state("x");
    chain.transition("fill", Rate.of(6).minus(x), x.plus(1));
    assertEquals(
        6 * (1 - Math.exp(-1)),
        new Exact().solve(chain.build(), Grid.span(0, 1)).at(1).mean(x),
        1e-10);
  }

  static Stream<Solver> solvers() {
    return Stream.of(new Exact(), Simulation.of(100));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aJumpBelowZeroIsNamed(Solver solver) {
    State x = chain.state("x", 2);
    Chain built =
        chain.writtenAt("m.toml line 4").transition("drain", Rate.of(3), x.minus(1)).build();
    String message =
        String.valueOf(
            assertThrows(InputException.class, () -> solver.solve(built, Grid.span(0, 5)))
                .getMessage());
    assertTrue(
        message.startsWith("m.toml line 4: transition \"drain\" takes x below zero")
            && message.contains("x = 0"),
        message);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aNegativeRateIsNamed(Solver solver) {
    State x = chain.state("x");
    Chain built = chain.transition("fill", Rate.of(2.5).minus(x), x.plus(1)).build();
    String message =
        String.valueOf(
            assertThrows(InputException.class, () -> solver.solve(built, Grid.span(0, 9)))
                .getMessage());
    assertTrue(
        message.contains("has the negative rate -0.5") && message.contains("x = 3"), message);
  }

  @Test
  void noStepPassesOverASurge() {
    State x = chain.state("x");
    chain.transition("bump", Rate.exp(Rate.TIME.minus(Rate.of(50)).pow(2).times(-1)), x.plus(1));
    assertEquals(
        Math.sqrt(Math.PI),
        new Exact().solve(chain.build(), Grid.span(0, 100)).at(100).variance(x),
        1e-5);
  }
}
