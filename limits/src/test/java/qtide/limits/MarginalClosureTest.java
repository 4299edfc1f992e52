package qtide.limits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.ratefunctions.Rate.min;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Dispersion;
import qtide.ratefunctions.Group;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.State;
import qtide.ratefunctions.SteadyStart;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.internal.runs.Inspectable;

/** Closed forms for the marginal closure, and for what it shares with the Gaussian limits. */
class MarginalClosureTest {
  private static final MarginalClosure MARGINAL = new MarginalClosure();

  private final Chain.Builder chain = Chain.builder();

  static List<StepwiseSolver> limits() {
    return List.of(MARGINAL, Limit.STANDARD, Limit.ADJUSTED, Limit.SKEW);
  }

  private static double mass(CountLaw law, long count) {
    double[] one = new double[1];
    law.masses(count, 1, one);
    return one[0];
  }

  /** Calls arrive at rate 6 and pass two stations of ample servers, each of rate 1. */
  private List<State> ampleTandem() {
    State a = chain.state("a");
    State b = chain.state("b");
    chain
        .transition("arrive", Rate.of(6), a.plus(1))
        .transition("move", a, a.minus(1), b.plus(1))
        .transition("leave", b, b.minus(1));
    return List.of(a, b);
  }

  @Test
  void anInfiniteServerNetworkIsPoisson() {
    List<State> x = ampleTandem();
    var run = (Inspectable) MARGINAL.start(chain.tally("left", x.get(1)).build(), 0);
    Moments end = run.advance(2, null);
    double first = 6 * (1 - Math.exp(-2));
    double second = 6 * (1 - 3 * Math.exp(-2));
    assertEquals(0, end.covariance(x.get(0), x.get(1)), 1e-6);
    assertEquals(12 - first - second, end.tally("left"), 1e-6);
    double poisson = Math.exp(-second);
    for (int k = 0; k < 20; poisson *= second / ++k) {
      assertEquals(poisson, mass(run.lawOf(1), k), 1e-6);
    }
    // Each caller at the first station is at the second a time 1 later with the chance 1/e.
    double[][] lagged = run.lookAhead(3, new int[] {0, 1}).covariances();
    assertEquals(first / Math.E, lagged[1][0], 1e-3);
    assertEquals(second / Math.E, lagged[1][1], 1e-3);
    assertEquals(0, lagged[0][1], 1e-3);
    assertEquals(
        "the marginal closure keeps a law for each of a and b", MarginalClosure.describe(run));
    assertFalse(MarginalClosure.isExact(run));
  }

  /** The flows are 4/3, 4/3 and 2/3, so the stations are M/M/1 at loads 2/3 and 1/3, and M/M/2. */
  @Test
  void aJacksonNetworkAtRestHasItsProductForm() {
    State a = chain.state("a");
    State b = chain.state("b");
    State c = chain.state("c");
    Rate one = Rate.of(1);
    chain
        .transition("arrive", one, a.plus(1))
        .transition("a to b", min(a, one).times(2), a.minus(1), b.plus(1))
        .transition("b to c", min(b, Rate.of(2)).times(0.5), b.minus(1), c.plus(1))
        .transition("b out", min(b, Rate.of(2)).times(0.5), b.minus(1))
        .transition("c to a", min(c, one), c.minus(1), a.plus(1))
        .transition("c out", min(c, one), c.minus(1));
    Moments rest = SteadyStart.of(MARGINAL, chain.build(), 0).advance(0, null);
    assertEquals(2, rest.mean(a), 1e-4);
    assertEquals(6, rest.variance(a), 1e-3);
    assertEquals(2.4, rest.mean(b), 1e-4);
    assertEquals(0.75, rest.variance(c), 1e-4);
    assertEquals(0, rest.covariance(a, b), 1e-4);
  }

  @Test
  void anOverloadedQueueHasNoRest() {
    State x = chain.state("x");
    Chain built =
        chain
            .transition("arrive", Rate.of(3), x.plus(1))
            .transition("serve", min(x, Rate.of(2)), x.minus(1))
            .build();
    assertTrue(
        String.valueOf(
                assertThrows(InputException.class, () -> SteadyStart.of(MARGINAL, built, 0))
                    .getMessage())
            .contains("no steady state"));
  }

  @Test
  void aStateLosesItsLawInTheThousandsAndRegainsIt() {
    State x = chain.state("x");
    chain.transition(
        "arrive", Rate.of(Piecewise.steps(new double[] {0, 1}, new double[] {5000, 0})), x.plus(1));
    var run = (Inspectable) MARGINAL.start(chain.transition("leave", x, x.minus(1)).build(), 0);
    double peak = 5000 * (1 - Math.exp(-1));
    assertEquals(peak, run.advance(1, null).variance(x), 0.01);
    assertEquals("the marginal closure keeps only the moments of x", MarginalClosure.describe(run));
    run.advance(9, null);
    assertEquals(Math.exp(-peak * Math.exp(-8)), mass(run.lawOf(0), 0), 1e-5);
  }

  /** Each of the 100 is in either state with the chance exp(-t / 100) / 2. */
  @ParameterizedTest
  @MethodSource("limits")
  void fastAndSlowRatesStayWithinASmallBudget(StepwiseSolver limit) {
    State a = chain.state("a", 100);
    State b = chain.state("b");
    chain
        .transition("on", a.times(1e5), a.minus(1), b.plus(1))
        .transition("off", b.times(1e5), a.plus(1), b.minus(1))
        .transition("leave", b.times(0.02), b.minus(1));
    StepwiseSolver frugal =
        limit instanceof Limit gaussian
            ? gaussian.withBudget(1e-8, 0.05)
            : MARGINAL.withBudget(1e-8, 3);
    Moments end = frugal.solve(chain.build(), Grid.span(0, 100)).at(100);
    double chance = 0.5 / Math.E;
    assertEquals(100 * chance, end.mean(a), 1e-3);
    assertEquals(100 * chance * (1 - chance), end.variance(b), 2e-3);
  }

  /** Halving a Poisson count at random leaves two that are independent. */
  @Test
  void aDrawCarriesMembersToAnotherBlock() {
    List<State> x = ampleTandem();
    State spare = chain.state("spare");
    chain.draw(
        "half",
        Piecewise.steps(new double[] {0, 30}, new double[] {2e6, 1e6}),
        Group.of(x.get(0), x.get(0).minus(1), spare.plus(1)).adding("drawn", Rate.of(1)));
    var run = (Inspectable) MARGINAL.start(chain.build(), 0);
    Moments end = run.advance(31, null);
    assertEquals(3, end.tally("drawn"), 1e-5);
    assertEquals(Math.exp(-3), mass(run.lawOf(spare.index()), 0), 1e-5);
    assertEquals(6 - 3 / Math.E, end.variance(x.get(0)), 1e-4);
    assertEquals(0, end.covariance(x.get(0), spare), 1e-4);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, MarginalClosure.DEFAULT_LARGEST_BLOCK})
  void aResetMovesOneStateIntoAnother(int largestBlock) {
    List<State> x = ampleTandem();
    chain.event("merge", 30, Map.of(x.get(0), Rate.of(0), x.get(1), x.get(0).plus(x.get(1))));
    Moments end =
        MARGINAL.withLargestBlock(largestBlock).solve(chain.build(), Grid.span(0, 31)).at(31);
    assertEquals(6 * (1 - 1 / Math.E), end.variance(x.get(0)), 1e-4);
    assertEquals(6, end.mean(x.get(1)), 1e-3);
    assertEquals(6, end.variance(x.get(1)), 0.01);
  }

  @Test
  void aClosedLoopKeepsItsTotalAndNoSumHasANegativeVariance() {
    List<State> x = List.of(chain.state("a", 9), chain.state("b"), chain.state("c"));
    for (int i = 0; i < 3; i++) {
      chain.transition(
          "move", min(x.get(i), Rate.of(i + 1)), x.get(i).minus(1), x.get((i + 1) % 3).plus(1));
    }
    var run = (Inspectable) MARGINAL.start(chain.build(), 0);
    for (double time : new double[] {0.01, 1, 50}) {
      Moments now = run.advance(time, null);
      assertEquals(9, x.stream().mapToDouble(now::mean).sum(), 1e-5);
      double variance =
          x.stream()
              .flatMap(s -> x.stream().map(t -> now.covariance(s, t)))
              .mapToDouble(v -> v)
              .sum();
      // The total has none. Making the matrix positive gives it a little, beside about 3 in a.
      assertTrue(variance > -1e-8 && variance < 0.05, "the total's variance is " + variance);
      assertEquals(
          1, IntStream.rangeClosed(0, 9).mapToDouble(k -> mass(run.lawOf(0), k)).sum(), 1e-12);
    }
  }

  @Test
  void aForkLeavesItsSourceAsItWas() {
    List<State> x = ampleTandem();
    Chain plain = chain.build();
    Run run = MARGINAL.start(plain, 0);
    run.advance(1, null);
    Run fork = run.fork(chain.transition("more", Rate.of(4), x.get(0).plus(3)).build(), 1);
    double mean = 6 * (1 - Math.exp(-2));
    assertEquals(mean + 12 * (1 - 1 / Math.E), fork.advance(2, null).mean(x.get(0)), 1e-5);
    assertEquals(mean, run.advance(2, null).mean(x.get(0)), 1e-5);
  }

  /**
   * Two hundred move on at rate 1, so given k at the second station they arrive at the rate 200 -
   * k. That lowers the binomial mean by the chance of having moved.
   */
  @ParameterizedTest
  @MethodSource("limits")
  void arrivalsSeeTheLawWeightedByTheirRate(StepwiseSolver limit) {
    State a = chain.state("a", 200);
    State b = chain.state("b");
    List<Rate> streams = List.of(a, Rate.of(200).minus(b), Rate.of(7));
    var seen = new ArrayList<CountLaw.Arrivals>();
    limit
        .start(chain.transition("move", a, a.minus(1), b.plus(1)).build(), 0)
        .advance(
            1,
            new Run.Watcher() {
              @Override
              public State watched() {
                return b;
              }

              @Override
              public List<Rate> streams() {
                return streams;
              }

              @Override
              public void see(double from, double to, DoubleFunction<CountLaw> lawAt) {
                for (int stream = 0; stream < 3 && from < 0.9 && to >= 0.9; stream++) {
                  seen.add(lawAt.apply(0.9).seenBy(stream));
                }
              }
            });
    double moved = 1 - Math.exp(-0.9);
    for (int stream = 0; stream < 3; stream++) {
      CountLaw law = seen.get(stream).law();
      assertEquals(stream < 2 ? 200 * (1 - moved) : 7, seen.get(stream).rate(), 1e-3);
      assertEquals(
          (stream < 2 ? 199 : 200) * moved,
          IntStream.range(0, 200).mapToDouble(k -> k * mass(law, k)).sum(),
          0.01);
    }
  }

  private void assertRefused(String reason) {
    String message =
        String.valueOf(
            assertThrows(InputException.class, () -> MARGINAL.solve(chain.build(), Grid.span(0, 5)))
                .getMessage());
    assertTrue(message.contains(reason), message);
  }

  @Test
  void aStreamThatIsNotPoissonIsRefused() {
    chain.transition("bursts", Rate.of(1), new Dispersion(4, 1), chain.state("x").plus(1));
    assertRefused("\"bursts\" is not Poisson");
  }

  @Test
  void aFractionalStartIsRefused() {
    chain.state("x", 2.5);
    assertRefused("x starts at 2.5");
  }

  @Test
  void aJumpBelowZeroIsNamed() {
    chain.transition("drain", Rate.of(3), ampleTandem().get(1).minus(1));
    assertRefused("\"drain\" takes b below zero");
  }

  @Test
  void aNegativeRateIsNamed() {
    State a = ampleTandem().get(0);
    chain.transition("more", Rate.of(5).minus(a), a.plus(1));
    assertRefused("\"more\" has the negative rate -1");
  }

  @Test
  void aRunStopsAtItsBudget() {
    ampleTandem();
    assertThrows(
        ComputationException.class,
        () -> MARGINAL.withBudget(1e-8, 1e-5).solve(chain.build(), Grid.span(0, 5)));
  }
}
