package qtide.planning.internal.chains;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.ratefunctions.Rate.min;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import qtide.exact.Exact;
import qtide.exact.Simulation;
import qtide.limits.Limit;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.SteadyStart;

class RestAndBudgetTest {
  private final Chain.Builder chain = Chain.builder();

  private State singleServer(String name, double load) {
    State x = chain.state(name);
    chain.transition("come", Rate.of(load), x.plus(1));
    chain.transition("go", min(x, Rate.of(1)), x.minus(1));
    return x;
  }

  private static void assertStops(Executable run, String... words) {
    String message = String.valueOf(assertThrows(ComputationException.class, run).getMessage());
    assertTrue(Stream.of(words).allMatch(message::contains), message);
  }

  @Test
  void aNearlyCriticalQueueIsSolvedAtRest() {
    State x = singleServer("x", 0.999);
    Moments rest = SteadyStart.of(Exact.withBudget(1), chain.build(), 0).advance(1, null);
    assertEquals(999, rest.mean(x), 1e-4);
    assertEquals(999_000, rest.variance(x), 1);
  }

  /** At rest as many are served as arrive, whatever the closure. */
  @ParameterizedTest
  @EnumSource(names = {"ADJUSTED", "SKEW"})
  void aLimitFindsASlowRest(Limit limit) {
    State x = singleServer("x", 0.999);
    chain.tally("served", min(x, Rate.of(1)));
    assertEquals(
        0.999, SteadyStart.of(limit, chain.build(), 0).advance(1, null).tally("served"), 1e-7);
  }

  /** Jackson's theorem makes the two queues independent and geometric. */
  @Test
  void twoQueuesInSeriesAreSolvedAtRest() {
    State a = chain.state("a");
    State b = chain.state("b");
    chain.transition("come", Rate.of(0.9), a.plus(1));
    chain.transition("pass", min(a, Rate.of(1)), a.minus(1), b.plus(1));
    chain.transition("go", min(b, Rate.of(1)).times(2), b.minus(1));
    Moments rest = SteadyStart.of(Exact.withBudget(1), chain.build(), 0).advance(0, null);
    assertEquals(9, rest.mean(a), 1e-6);
    assertEquals(0.45 / 0.55, rest.mean(b), 1e-6);
    assertEquals(0, rest.covariance(a, b), 1e-6);
  }

  @Test
  void aChainWithTwoEndsIsWaitedFor() {
    State x = chain.state("x", 3);
    Rate between = x.times(Rate.of(10).minus(x));
    chain.transition("win", between, x.plus(1)).transition("lose", between, x.minus(1));
    Moments rest = SteadyStart.of(new Exact(), chain.build(), 0).advance(0, null);
    assertEquals(100 * 0.3 * 0.7, rest.variance(x), 1e-4);
  }

  @Test
  void anOverloadHasNoRest() {
    singleServer("x", 1.1);
    assertThrows(InputException.class, () -> SteadyStart.of(new Exact(), chain.build(), 0));
    assertThrows(InputException.class, () -> SteadyStart.of(Limit.ADJUSTED, chain.build(), 0));
  }

  @Test
  void aTermThatIsSlowToAverageIsNamed() {
    Rate least = Rate.of(100);
    for (String name : List.of("a", "b", "c", "d")) {
      State x = chain.state(name, 5);
      chain.transition("come", Rate.of(5), x.plus(1));
      least = min(least, x);
    }
    chain.transition("assemble", least, chain.state("made").plus(1));
    assertStops(
        () -> Limit.ADJUSTED.withBudget(1e-8, 0.1).solve(chain.build(), Grid.span(0, 5)),
        "\"assemble\" has no closed form",
        "simulate");
  }

  @Test
  void aSlowLeakBehindFastRatesEmptiesTheChainAtRest() {
    State a = chain.state("a", 100);
    State b = chain.state("b");
    chain
        .transition("on", a.times(1e5), a.minus(1), b.plus(1))
        .transition("off", b.times(1e5), a.plus(1), b.minus(1))
        .transition("leave", b.times(0.02), b.minus(1));
    assertEquals(
        0, SteadyStart.of(Limit.ADJUSTED, chain.build(), 0).advance(0, null).mean(a), 1e-4);
  }

  @Test
  void stiffRatesStopOnlyTheMethodsThatStepThroughThem() {
    State x = chain.state("x");
    chain.transition("come", Rate.of(1e9), x.plus(1)).transition("go", x.times(1e8), x.minus(1));
    Grid grid = Grid.span(0, 0.01);
    assertEquals(
        10,
        Limit.SKEW.withBudget(1e-8, 0.01).solve(chain.build(), grid).at(0.01).variance(x),
        1e-6);
    assertStops(() -> Exact.withBudget(0.01).solve(chain.build(), grid), "too fast", "units");
    assertEquals(0, Simulation.of(2).pathsWithin(0.1, chain.build(), 0, grid));
  }

  @Test
  void anExplosionStopsTheExactMethod() {
    State x = chain.state("x", 1);
    chain.transition("boom", x.pow(2), x.plus(1));
    assertStops(() -> Exact.withBudget(0.1).solve(chain.build(), Grid.span(0, 5)), "without bound");
  }

  @Test
  void thirdMomentsOfManyStatesAreRefusedBeforeTheyFillMemory() {
    for (int i = 0; i < 300; i++) {
      singleServer("x" + i, 0.5);
    }
    var refusal = assertThrows(InputException.class, () -> Limit.SKEW.start(chain.build(), 0));
    assertTrue(String.valueOf(refusal.getMessage()).endsWith("use the method adjusted"));
  }
}
