package qtide.ratefunctions;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static qtide.ratefunctions.Rate.excess;
import static qtide.ratefunctions.Rate.min;

import org.junit.jupiter.api.Test;
import qtide.profiles.InputException;

class RateTest {
  private final Chain.Builder chain = Chain.builder();
  private final State x = chain.state("x");
  private final State y = chain.state("y");
  private final double[] mean = {3, 5};
  private final double[][] covariance = {{4, 1}, {1, 9}};

  @Test
  void aHingeOnItsKinkHasTheHalfNormalMean() {
    double expected = Math.sqrt(15 / (2 * Math.PI));
    assertEquals(expected, excess(x.plus(y), Rate.of(8)).expectation(0, mean, covariance), 1e-14);
    assertEquals(8 - expected, min(Rate.of(8), y.plus(x)).expectation(0, mean, covariance), 1e-14);
  }

  @Test
  void polynomialsFollowIsserlis() {
    Rate u = x.minus(Rate.of(3));
    Rate v = y.minus(Rate.of(5));
    assertEquals(16, x.times(y).expectation(0, mean, covariance), 1e-12);
    assertEquals(4 * 9 + 2, u.pow(2).times(v.pow(2)).expectation(0, mean, covariance), 1e-12);
    assertEquals(15 * 64, u.pow(6).expectation(0, mean, covariance), 1e-9);
  }

  @Test
  void anExponentialHasTheLognormalMean() {
    double actual = Rate.exp(x.minus(y).over(4)).expectation(0, mean, covariance);
    assertEquals(Math.exp(-0.5 + 11.0 / 32), actual, 1e-9);
  }

  @Test
  void aConservedDenominatorIsNoObstacle() {
    double[][] closed = {{4, -4}, {-4, 4}};
    assertEquals((15.0 - 4) / 8, x.times(y).over(x.plus(y)).expectation(0, mean, closed), 1e-8);
    assertThrows(InputException.class, () -> x.over(x.plus(y)).expectation(0, mean, covariance));
  }

  @Test
  void aFunctionGivenAsCodeHasAGradientAndAnExpectation() {
    Rate product = Rate.apply((a, b) -> a * a * b, x, y);
    assertArrayEquals(new double[] {30, 9}, product.gradient(0, mean), 1e-6);
    assertEquals(13 * 5 + 2 * 3, product.expectation(0, mean, covariance), 1e-6);
  }

  @Test
  void aStateOfAnotherChainIsRefused() {
    State stranger = Chain.builder().state("x");
    var error =
        assertThrows(InputException.class, () -> chain.transition("leave", stranger, x.minus(1)));
    assertEquals("transition \"leave\" uses \"x\", a state of another chain", error.getMessage());
  }
}
