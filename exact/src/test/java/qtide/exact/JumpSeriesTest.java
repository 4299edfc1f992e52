package qtide.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.profiles.Grid;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Formula;

class JumpSeriesTest {
  private final Chain.Builder chain = Chain.builder();
  private final State first = chain.state("first");
  private final State second = chain.state("second");

  private Generator tandem(double arrivals, int width) {
    chain.transition("come", Rate.of(arrivals), first.plus(1));
    chain.transition("pass", first, first.minus(1), second.plus(1));
    chain.transition("go", second.times(4), second.minus(1));
    Blueprint built = chain.build().blueprint();
    var box = new Box(new int[2], new int[] {width - 1, 19});
    Formula[] rates = built.compileRates(new Coefficients());
    return new Generator(built, new Lattice(built, new double[2]), box, rates, new Formula[0]);
  }

  private static double[] startingEmpty(Generator generator) {
    double[] start = new double[generator.box().cells()];
    start[0] = 1;
    return start;
  }

  /** The narrow box is one row of the stencil, and the wide one is twenty. */
  @ParameterizedTest
  @ValueSource(ints = {30, 100})
  void chebyshevsSeriesMatchesThePowersInUnderHalfTheTerms(int width) {
    Generator generator = tandem(2, width);
    var stencil = new Stencil(generator, generator.fastest());
    var marginal = new Marginal(generator.counts(first));
    double[] start = startingEmpty(generator);
    JumpSeries quick = ChebyshevSeries.of(stencil, start, 500, List.of(marginal));
    assertNotNull(quick);
    assertTrue(stencil.products() < 250);
    var slow = new PowerSeries(stencil, start, 500, List.of(marginal));
    for (int row = 0; row < slow.end().length; row++) {
      assertArrayEquals(slow.end()[row], quick.end()[row], 1e-13);
      assertArrayEquals(slow.average()[row], quick.average()[row], 1e-13);
    }
    for (double jumps : new double[] {0, 1e-6, 0.5, 3, 20, 170, 500}) {
      double mean = 2 * (1 - Math.exp(-jumps / generator.fastest()));
      assertEquals(
          Math.exp(-mean) * (1 + mean), marginal.law(quick.sumsAfter(0, jumps)).below(1.5), 1e-12);
    }
  }

  @Test
  void chebyshevsSeriesIsGivenUpEarlyWhereTheLawOnlyDrifts() {
    Generator generator = tandem(5000, 400);
    var stencil = new Stencil(generator, generator.fastest());
    assertNull(ChebyshevSeries.of(stencil, startingEmpty(generator), 300, List.of()));
    assertTrue(stencil.products() < 30);
  }

  /** Stations with endless servers that start empty hold independent Poisson counts. */
  @Test
  void aLargePlaneIsFollowedAsItMoves() {
    chain.transition("come", Rate.of(60), first.plus(1));
    chain.transition("pass", first, first.minus(1), second.plus(1));
    chain.transition("go", second, second.minus(1)).tally("passed", first);
    Moments end = new Exact().solve(chain.build(), Grid.uniform(0, 4, 1)).at(4);
    assertEquals(60 * (1 - 5 * Math.exp(-4)), end.mean(second), 1e-8);
    assertEquals(60 * (1 - Math.exp(-4)), end.variance(first), 1e-7);
    assertEquals(0, end.covariance(first, second), 1e-7);
    assertEquals(60 * (1 - Math.exp(-3) + Math.exp(-4)), end.tally("passed"), 1e-8);
  }
}
