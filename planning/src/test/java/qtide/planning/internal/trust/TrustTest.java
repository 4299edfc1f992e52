package qtide.planning.internal.trust;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.exact.Exact;
import qtide.limits.Limit;
import qtide.planning.Method;
import qtide.planning.internal.chains.ChainMethods;
import qtide.planning.internal.chains.ChainRuns;
import qtide.planning.internal.chains.Solution;
import qtide.planning.internal.settings.Settings;
import qtide.planning.sweep.Sweep;
import qtide.profiles.Grid;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.model.ModelFile;

class TrustTest {
  private final Chain.Builder chain = Chain.builder();

  private static Chain model(String name) {
    return ModelFile.read(Path.of("src/test/resources/models", name + ".toml")).chain(Map.of());
  }

  private static ChainRuns runs(Chain built, double until) {
    return new ChainRuns(
        Settings.DEFAULTS.withThreads(1), built, Grid.uniform(0, until, until / 4));
  }

  private static List<String> warnings(Method method, Chain built, double until) {
    return new ChainMethods(runs(built, until)).solve(method).remarks().warnings();
  }

  /** One chain of each kind, from seeds that the thresholds were not chosen on. */
  @ParameterizedTest
  @ValueSource(longs = {2000, 2001, 2002, 2003, 2004, 2005})
  void noLargeErrorIsSilentAndNoSmallOneIsWarnedOf(long seed) {
    for (Sweep.Trial trial : Sweep.trials(seed)) {
      double allowed = trial.method().startsWith(Sweep.AUTO) ? 0.05 : 0.10;
      assertTrue(trial.possible() && trial.error() >= 0, trial.toString());
      assertTrue(
          trial.warned() ? trial.error() > 0.02 : trial.error() <= allowed, trial.toString());
    }
  }

  @Test
  void aWarningNamesTheFigureAndTheTimes() {
    String first = warnings(Method.ADJUSTED, model("batch"), 2).get(0);
    assertTrue(
        first.matches("adjusted may be wrong for var_.* intervals? \\(.* to .*\\).*"), first);
  }

  @Test
  void theGapBetweenClosuresDecidesWhatASimulationCannot() {
    double[] none = {0, 0};
    var limit = List.of(Series.relative("x", new double[] {10, 10}, none));
    var rival = List.of(Series.relative("x", new double[] {10.1, 12}, none));
    var check = new TrustCheck(limit, rival, 0.1);
    assertFalse(check.closuresAgree());
    double[] same = {10, 10};
    assertEquals("{1}", check.doubts(null).get(0).intervals().toString());
    assertEquals(1, check.doubts(List.of(Series.relative("x", same, new double[] {3, 3}))).size());
    assertEquals(0, check.doubts(List.of(Series.relative("x", same, none))).size());
  }

  @Test
  void autoTakesTheMarginalClosureForSmallStationsBeyondExact() {
    assertEquals(
        Method.MARGINAL, new ChainMethods(runs(model("tandem"), 8)).solve(Method.AUTO).method());
  }

  @Test
  void autoSimulatesWhereEveryClosureFailsAndExactIsOutOfReach() {
    Chain batches =
        ModelFile.read(Path.of("src/test/resources/chains/batch-network.toml")).chain(Map.of());
    Solution auto = new ChainMethods(runs(batches, 20)).solve(Method.AUTO);
    assertEquals(Method.SIMULATE, auto.method());
    assertTrue(auto.trajectory().standardErrorsAtEndOf(3).isPresent());
  }

  @Test
  void gatesThatAreFarOffDoNotStopAClosure() {
    Chain built = model("n-design-minimal");
    Grid grid = Grid.span(0, 0.1);
    assertEquals(
        1.2 + 3 * (1 - Math.cos(0.1)),
        Limit.ADJUSTED.withTolerance(1e-4).solve(built, grid).at(0.1).mean(built.state("x1")),
        1e-3);
  }

  @ParameterizedTest
  @EnumSource(names = {"ADJUSTED", "SKEW"})
  void aQuotientOrLogarithmThatIsSafeOnTheChainIsSafeInALimit(Limit limit) {
    State x = chain.state("x", 50);
    for (Chain built :
        List.of(model("quotient"), chain.transition("decay", Rate.log(x), x.minus(1)).build())) {
      State first = built.states().get(0);
      Grid grid = Grid.span(0, 0.2);
      double exact = new Exact().solve(built, grid).at(0.2).mean(first);
      assertEquals(exact, limit.withTolerance(1e-5).solve(built, grid).at(0.2).mean(first), 0.02);
    }
  }

  @ParameterizedTest
  @EnumSource
  void meansAndVariancesStayPossible(Limit limit) {
    Chain built = model("bike-station");
    Trajectory path = limit.solve(built, Grid.uniform(0, 10, 0.25));
    for (int i = 0; i < path.grid().size(); i++) {
      Moments at = path.atEndOf(i);
      double bikes = at.mean(built.state("b"));
      assertTrue(bikes <= 20 && at.variance(built.state("b")) <= bikes * (20 - bikes));
      for (String output : built.outputs()) {
        assertTrue(at.mean(output) >= 0 && at.mean(output) <= 1);
        assertEquals(at.mean(output) * (1 - at.mean(output)), at.variance(output), 1e-12);
      }
    }
  }

  @Test
  void aCeilingThatAnEventBreaksIsNoCeiling() {
    State x = chain.state("x");
    chain.transition("fill", x.lessThan(Rate.of(5)), x.plus(1));
    chain.event("overfill", 1, Map.of(x, Rate.of(40)));
    assertEquals(40, Limit.SKEW.solve(chain.build(), Grid.span(0, 2)).at(2).mean(x), 1e-9);
  }

  @Test
  void exactWarnsOfAnOutputThatNeedsTheCutTail() {
    State x = chain.state("x");
    chain.transition("come", Rate.of(5), x.plus(1)).transition("go", x, x.minus(1));
    chain.output("steep", Rate.exp(x)).output("mild", x.pow(4));
    List<String> warnings = warnings(Method.EXACT, chain.build(), 4);
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).startsWith("the output steep"), warnings.get(0));
  }
}
