package qtide.ratefunctions.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.internal.Expansion;

class ExpressionParserTest {
  private final Chain.Builder chain = Chain.builder();
  private final Map<String, Rate> names =
      Map.of("x0", chain.state("x0"), "x1", chain.state("x1"), "t", Rate.TIME);

  private Rate parse(String text) {
    return ExpressionParser.parse(text, name -> Objects.requireNonNull(names.get(name)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-2^2|-4",
        "2^3^2|512",
        "2^-1|0.5",
        "8/4/2|1",
        "1-2-3|-4",
        "min(3,1,2)|1",
        "1.5e1+.5|15.5",
        "cos(pi)|-1"
      })
  void precedenceIsThatOfMathematics(String text, double expected) {
    assertEquals(expected, parse(text).value(0));
  }

  @Test
  void randomExpressionsRoundTripAndHaveTheRightGradient() {
    var random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      var drawn = RandomExpression.draw(random, 1 + i % 4);
      Rate rate = parse(drawn.text());
      Rate again = parse(rate.toString());
      double a = 6 * random.nextDouble();
      double b = 6 * random.nextDouble();
      double scale = 1 + Math.abs(drawn.at(a, b));
      assertEquals(rate.toString(), again.toString());
      assertEquals(
          drawn.at(a, b), again.value(RandomExpression.TIME, a, b), 1e-11 * scale, drawn.text());
      double h = 1e-6;
      double[] differences = {
        (drawn.at(a + h, b) - drawn.at(a - h, b)) / (2 * h),
        (drawn.at(a, b + h) - drawn.at(a, b - h)) / (2 * h)
      };
      assertArrayEquals(
          differences, rate.gradient(RandomExpression.TIME, a, b), 1e-6 * scale, drawn.text());
    }
  }

  @Test
  void randomExpectationsMatchBruteForce() {
    var random = new Random(2);
    for (int i = 0; i < 150; i++) {
      var drawn = RandomExpression.draw(random, 1 + i % 3);
      double[] mean = {5 * random.nextDouble(), 5 * random.nextDouble()};
      double s = 0.5 + random.nextDouble();
      double shared = random.nextDouble() - 0.5;
      double[][] covariance = {{s * s, s * shared}, {s * shared, shared * shared + 1}};
      double sum = 0;
      double size = 0;
      double h = 0.03;
      for (double u = -7; u < 7; u += h) {
        for (double v = -7; v < 7; v += h) {
          double term =
              drawn.at(mean[0] + s * u, mean[1] + shared * u + v) * Math.exp(-(u * u + v * v) / 2);
          sum += term * h * h / (2 * Math.PI);
          size += Math.abs(term) * h * h / (2 * Math.PI);
        }
      }
      // The brute force itself errs by about h^2 / 12 at a kink.
      assertEquals(
          sum,
          parse(drawn.text()).expectation(RandomExpression.TIME, mean, covariance),
          1e-4 * (1 + size),
          drawn.text());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2*min(x0,5)",
        "min(2*x0, 10)",
        "min(10, x0+x0)",
        "2*(x0 - max(x0-5,0))",
        "10 - 2*max(5-x0,0)",
        "x0 + 5 - abs(5 - x0)"
      })
  void everySpellingOfAMinimumIsTheSameHinge(String text) {
    Chain built = chain.transition("a", parse(text), ((State) names.get("x0")).minus(1)).build();
    Expansion expansion = Expansion.of(built.blueprint().transitions().get(0).rate());
    assertEquals("{max((x0 + (-5.0)), 0.0)=(-2.0)}", expansion.curved().toString());
    assertEquals("{0=2.0}", expansion.linear().toString());
  }
}
