package qtide.ratefunctions.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Continuation;
import qtide.ratefunctions.internal.Expansion;
import qtide.ratefunctions.internal.Expr;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.Term;
import qtide.ratefunctions.model.ExpressionParser.Mentions;

class ExpressionParserTest {
  private final Chain.Builder chain = Chain.builder();
  private final Map<String, Rate> names =
      Map.of(
          "x0", chain.state("x0"), "x1", chain.state("x1"), "t", Rate.TIME, "pi", Rate.of(Math.PI));

  private Rate parse(String text) {
    var known =
        new Names() {
          @Override
          public Rate valueOf(String name, List<Integer> indices) {
            String key = name + (indices.isEmpty() ? "" : indices.get(0));
            return Objects.requireNonNull(names.get(key), key);
          }

          @Override
          public boolean isTaken(String name) {
            return names.containsKey(name);
          }
        };
    return new Expander(known)
        .rate(ExpressionParser.expression(new Excerpt("test", text), new Mentions()));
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
        "cos(pi)|-1",
        "1 + 1 == 2|1",
        "not 1 > 2|1",
        "1 or 0 and 0|1",
        "not 0 and 0|0",
        "3 > 2 > 1|1",
        "1 < 3 < 2|0",
        "0.1 * 3 <= 0.3|1",
        "2 and 3|1",
        "floor(-0.5)|-1",
        "mod(-1, 24)|23",
        "sum(i for i in 3..2) + prod(i for i in 3..2)|1",
        "sum(i * j for i in 1..3, j in i..3 if i != j)|11",
        "max(-i for i in 2..4)|-2",
        "if(1 > 2, x[7], 5)|5",
        "1 > 2 and x[7] > 0|0",
        "1 < 2 or x[7] > 0|1"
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
  void randomConditionsAndSumsHaveTheirValueOnCounts() {
    var random = new Random(4);
    for (int i = 0; i < 1500; i++) {
      var drawn = RandomExpression.drawWithConditions(random, 1 + i % 4);
      Rate rate = parse(drawn.text());
      // The limits average this continuation, so it must be the same function of counts.
      var continued =
          new Formula(
              new Continuation(Region.COUNTS, true).of(rate.expr().frozenAt(RandomExpression.TIME)),
              new Coefficients());
      for (int point = 0; point < 4; point++) {
        double[] state = {random.nextInt(6), random.nextInt(6)};
        double expected = drawn.at(state);
        double tolerance = 1e-11 * (1 + Math.abs(expected));
        assertEquals(expected, rate.value(RandomExpression.TIME, state), tolerance, drawn.text());
        assertEquals(expected, continued.value(state), tolerance, drawn.text());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x0 == 3",
        "not x0 + x1 >= 4",
        "if(x0 < 5, 2 * x1, x0)",
        "if(x1, 1, 3)",
        "if(t > 1, min(x0, 3) / t, 0)"
      })
  void aComparisonOfLinearFormsKeepsAClosedForm(String text) {
    Expr continued = new Continuation(Region.COUNTS, true).of(parse(text).expr());
    Set<Expr> terms = Expansion.of(continued).curved().keySet();
    assertFalse(terms.isEmpty());
    for (Expr term : terms) {
      Term compiled = Term.of(term, text, true, new Coefficients(), new Layout(2));
      assertNotEquals("QuadratureTerm", compiled.getClass().getSimpleName(), term.toString());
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
