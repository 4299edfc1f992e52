package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.ratefunctions.Rate.excess;
import static qtide.ratefunctions.Rate.min;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import qtide.exact.Exact;
import qtide.exact.Simulation;
import qtide.limits.Limit;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Group;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.Solver;
import qtide.ratefunctions.State;
import qtide.ratefunctions.SteadyStart;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.Trajectory;

/** Events, comparisons and floors, which every solver must read alike. */
class TimedEventsTest {
  private static final Grid TWO_STEPS = Grid.uniform(0, 2, 1);

  private final Chain.Builder chain = Chain.builder();

  static Stream<StepwiseSolver> solvers() {
    return Stream.of(new Exact(), Limit.STANDARD, Limit.ADJUSTED, Limit.SKEW);
  }

  private static Piecewise dropAtOne(double from, double to) {
    return Piecewise.steps(new double[] {0, 1}, new double[] {from, to});
  }

  /** Case 28 of the SBML stochastic test suite. */
  @ParameterizedTest
  @MethodSource("solvers")
  void aResetHasItsPublishedMoments(StepwiseSolver solver) {
    State x = chain.state("x");
    chain.transition("come", Rate.of(1), x.plus(1)).transition("die", x.times(0.1), x.minus(1));
    chain.event("reset", 25, Map.of(x, Rate.of(50)));
    Trajectory path = solver.solve(chain.build(), Grid.uniform(0, 30, 5));
    assertEquals(10 * (1 - Math.exp(-2.5)), path.at(25).mean(x), 1e-6);
    assertEquals(34.26123, path.at(30).mean(x), 1e-5);
    assertEquals(3.98337, Math.sqrt(path.at(30).variance(x)), 1e-5);
    assertEquals(34.26123, solver.solve(chain.build(), Grid.span(0, 30)).at(30).mean(x), 1e-5);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aResetReadsTheStateBeforeAndMayBreakATotal(StepwiseSolver solver) {
    State a = chain.state("a", 10);
    State b = chain.state("b");
    chain.transition("move", a.times(Rate.TIME.lessThan(Rate.of(0.25))), a.minus(1), b.plus(1));
    chain.event("swap", 0.3, Map.of(a, b.times(2), b, a));
    Trajectory path = solver.solve(chain.build(), Grid.uniform(0, 0.4, 0.1));
    double stays = Math.exp(-0.25);
    assertEquals(10 * stays, path.atEndOf(2).mean(a), 1e-5);
    assertEquals(20 * (1 - stays), path.atEndOf(3).mean(a), 1e-5);
    assertEquals(-20 * stays * (1 - stays), path.atEndOf(3).covariance(a, b), 1e-5);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aDrawIsHypergeometricAndHappensOnceAsTheRunMovesOn(StepwiseSolver solver) {
    State x = chain.state("x", 12);
    chain.draw("leave", dropAtOne(20, 15), Group.of(x, x.minus(1)).adding("paid", Rate.of(3)));
    Chain built = chain.build();
    Run run = solver.start(built, 0);
    assertEquals(0, run.advance(1, null).tally("paid"));
    assertEquals(12, run.advance(1, null).mean(x));
    for (Run going : List.of(run.fork(built, 1), run)) {
      Moments after = going.advance(1.5, null);
      assertEquals(9, after.mean(x), 1e-9);
      assertEquals(5 * 0.6 * 0.4 * 15 / 19, after.variance(x), 1e-9);
      assertEquals(9, after.tally("paid"), 1e-9);
      assertEquals(9, going.advance(2, null).mean(x), 1e-9);
    }
    assertEquals(12, solver.start(built, 1).fork(built, 1).advance(2, null).mean(x), 1e-9);
    assertEquals(12, SteadyStart.of(solver, built, 1).advance(2, null).mean(x), 1e-9);
    assertEquals(12, solver.solve(built.frozenAt(1), TWO_STEPS).at(2).mean(x), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "7.5,4.2,9",
    "7.5,0.2,9",
    "7.5,0,9",
    "7.5,4.2,3",
    "0.6,0.2,2",
    "1.5,0.2,1",
    "6,5.5,9"
  })
  void aFractionalDrawKeepsTheMean(double from, double to, int present) {
    State x = chain.state("x", present);
    Piecewise level = dropAtOne(from, to);
    chain.draw("leave", level, Group.of(min(x, Rate.of(level)), x.minus(1)));
    double d = from - to;
    for (Solver solver : solvers().toList()) {
      Moments after = solver.solve(chain.build(), TWO_STEPS).at(2);
      assertEquals(present - Math.min(present, from) * d / from, after.mean(x), 1e-9);
      if (present >= from) {
        assertEquals((d - Math.floor(d)) * (Math.ceil(d) - d), after.variance(x), 1e-9);
      }
    }
  }

  /** With linear rates and counts the third moments close, so skew has no error. */
  @Test
  void skewIsExactForLinearGroups() {
    State a = chain.state("a", 9);
    State b = chain.state("b", 2);
    chain.transition("move", a, a.minus(1), b.plus(1)).transition("end", b.over(2), b.minus(1));
    chain.draw(
        "pick", dropAtOne(14, 9.7), Group.of(a, a.minus(1), b.plus(2)), Group.of(b, b.minus(1)));
    chain.output("aaa", a.pow(3)).output("abb", a.times(b).times(b)).output("bbb", b.pow(3));
    Moments exact = new Exact().solve(chain.build(), TWO_STEPS).at(2);
    Moments skew = Limit.SKEW.solve(chain.build(), TWO_STEPS).at(2);
    for (String output : chain.build().outputs()) {
      assertEquals(exact.mean(output), skew.mean(output), 1e-5, output);
    }
  }

  @Test
  void allMethodsAgreeOnAQueueWithTwoStagesThatLosesServers() {
    Piecewise level = dropAtOne(40.5, 29.2);
    State all = chain.state("all", 38);
    State late = chain.state("late", 10);
    Rate second = min(late, Rate.of(level));
    Rate first = min(all, Rate.of(level)).minus(second);
    chain.transition("arrive", Rate.of(38), all.plus(1));
    chain.transition("go on", first.times(2), late.plus(1));
    chain.transition("end", second.times(2), late.minus(1), all.minus(1));
    chain.draw(
        "leave",
        level,
        Group.of(first, all.minus(1)).adding("drawn", Rate.of(1)),
        Group.of(second, all.minus(1), late.minus(1)).adding("drawn", Rate.of(1)));
    Grid grid = Grid.uniform(0, 1.02, 0.51);
    Moments exact = new Exact().solve(chain.build(), grid).atEndOf(1);
    Moments skew = Limit.SKEW.solve(chain.build(), grid).atEndOf(1);
    Trajectory paths = Simulation.of(4000).withThreads(1).solve(chain.build(), grid);
    Moments errors = paths.standardErrorsAtEndOf(1).orElseThrow();
    assertEquals(exact.tally("drawn"), skew.tally("drawn"), 0.01);
    assertEquals(exact.tally("drawn"), paths.atEndOf(1).tally("drawn"), 4 * errors.tally("drawn"));
    for (State s : List.of(all, late)) {
      assertEquals(exact.mean(s), skew.mean(s), 0.02);
      assertEquals(exact.variance(s), skew.variance(s), 0.01 * exact.variance(s));
      assertEquals(exact.mean(s), paths.atEndOf(1).mean(s), 4 * errors.mean(s));
      assertEquals(exact.variance(s), paths.atEndOf(1).variance(s), 4 * errors.variance(s));
    }
  }

  @Test
  void anEventThatLeavesTheCountsIsNamed() {
    State x = chain.state("x", 3);
    Chain built = chain.event("halve", 1, Map.of(x, x.over(2))).build();
    for (Solver solver : List.of(new Exact(), Simulation.of(2))) {
      var fault = assertThrows(InputException.class, () -> solver.solve(built, TWO_STEPS));
      String message = String.valueOf(fault.getMessage());
      assertTrue(
          message.startsWith("event \"halve\" takes x to 1.5 at time 1 with x = 3"), message);
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void comparisonsAndFloorsHoldOnWholeNumbers(StepwiseSolver solver) {
    State x = chain.state("x", 3);
    for (double c : new double[] {2, 2.5, 3, 4}) {
      Rate tenth = x.times(0.1);
      Rate other = Rate.of(c / 10);
      chain.output("<" + c, tenth.lessThan(other)).output("<=" + c, tenth.atMost(other));
      chain.output(">" + c, tenth.greaterThan(other)).output(">=" + c, tenth.atLeast(other));
      chain.output("=" + c, tenth.equalTo(other)).output("!" + c, tenth.notEqualTo(other));
      chain.output("floor" + c, Rate.floor(x.over(c)));
    }
    Moments now = solver.start(chain.build(), 0).advance(0, null);
    for (double c : new double[] {2, 2.5, 3, 4}) {
      Map.of("<", 3 < c, "<=", 3 <= c, ">", 3 > c, ">=", 3 >= c, "=", 3 == c, "!", 3 != c)
          .forEach((op, holds) -> assertEquals(holds ? 1 : 0, now.mean(op + c), 1e-12, op + c));
      assertEquals(Math.floor(3 / c), now.mean("floor" + c), 1e-12);
    }
  }

  @Test
  void skewFollowsAGatedOrbitAndAFloor() {
    State system = chain.state("system");
    State orbit = chain.state("orbit");
    Rate room = system.lessThan(Rate.of(66));
    chain.transition("arrive", room.times(50), system.plus(1));
    chain.transition("block", Rate.of(1).minus(room).times(50), orbit.plus(1));
    chain.transition("redial", orbit.times(room), orbit.minus(1), system.plus(1));
    chain.transition("serve", min(system, Rate.of(50)), system.minus(1));
    chain.transition(
        "give up", excess(system, Rate.of(50)).times(2), system.minus(1), orbit.plus(1));
    chain.output("thirds", Rate.floor(system.over(3)));
    Moments exact = new Exact().solve(chain.build(), Grid.span(0, 3)).at(3);
    Moments skew = Limit.SKEW.solve(chain.build(), Grid.span(0, 3)).at(3);
    assertEquals(exact.mean(system), skew.mean(system), 0.1);
    assertEquals(exact.mean(orbit), skew.mean(orbit), 0.1);
    assertEquals(exact.mean("thirds"), skew.mean("thirds"), 0.03);
  }
}
