package qtide.ratefunctions.times;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;

class TimeLawTest {
  static final List<String> CONTINUOUS =
      List.of(
          "2",
          "erlang:k=3,mean=2",
          "erlang:k=40,mean=2",
          "uniform:mean=2",
          "lognormal:mean=2,scv=0.7",
          "hyperexp:mean=2,scv=4",
          "hyperexp:p1=0.9,mean1=1,mean2=11");

  private static TimeLaw law(String text) {
    return TimeLaw.parse(text, TimeAxis.MODEL);
  }

  /** The midpoint rule in the square root of time, which resolves both the head and the tail. */
  private static double integral(DoubleUnaryOperator function, double to) {
    int steps = 20_000;
    double sum = 0;
    for (int i = 0; i < steps; i++) {
      double u = (i + 0.5) / steps;
      sum += function.applyAsDouble(to * u * u) * 2 * to * u / steps;
    }
    return sum;
  }

  @ParameterizedTest
  @FieldSource("CONTINUOUS")
  void everyFunctionFollowsFromTheDensity(String text) {
    TimeLaw law = law(text);
    for (double time : new double[] {0.3, 1.9, 3.5}) {
      assertEquals(integral(law::density, time), law.cdf(time), 1e-7);
      assertEquals(1 - law.cdf(time), law.survival(time), 1e-14);
      assertEquals(integral(law::hazard, time), law.cumulativeHazard(time), 1e-6);
      assertEquals(integral(law::survival, time), law.integratedSurvival(time), 1e-7);
      assertEquals(time, law.quantile(law.cdf(time)), 1e-9);
    }
    double end = law.quantile(1 - 1e-15);
    assertEquals(2, law.mean(), 1e-14);
    assertEquals(2, integral(t -> t * law.density(t), end), 1e-6);
    assertEquals(4 * (1 + law.scv()), integral(t -> t * t * law.density(t), end), 1e-5);
    assertEquals(1, integral(t -> t * t * t * law.density(t), end) / law.thirdMoment(), 1e-6);
  }

  @ParameterizedTest
  @FieldSource("CONTINUOUS")
  void samplesFollowTheLaw(String text) {
    TimeLaw law = law(text).withMean(5);
    var random = new SplittableRandom(1);
    int draws = 40_000;
    for (double share : new double[] {0.1, 0.5, 0.95}) {
      double quantile = 2.5 * law(text).quantile(share);
      double below = 0;
      for (int i = 0; i < draws; i++) {
        below += law.sample(random) <= quantile ? 1 : 0;
      }
      assertEquals(share, below / draws, 4 * Math.sqrt(share * (1 - share) / draws));
    }
  }

  @ParameterizedTest
  @FieldSource("CONTINUOUS")
  void textReadsBack(String text) {
    assertEquals(text, law(text).text(TimeAxis.MODEL));
    String clock = law(text).text(TimeAxis.TIME_OF_DAY);
    assertEquals(law(text), TimeLaw.parse(clock, TimeAxis.TIME_OF_DAY));
    TimeLaw.Parsed shape = TimeLaw.parseShape(law(text).shapeText(), TimeAxis.TIME_OF_DAY);
    assertFalse(shape.hasMean());
    assertEquals(law(text).cdf(2), shape.law().cdf(1), 1e-9);
  }

  @Test
  void farTailsDoNotUnderflow() {
    assertEquals(2000 - Math.log(2001), TimeLaw.erlang(2, 1).cumulativeHazard(1000), 1e-9);
    assertEquals(
        1000 + Math.log(4), TimeLaw.hyperexponential(0.75, 1, 5).cumulativeHazard(5000), 1e-9);
    assertEquals(0.2, TimeLaw.hyperexponential(0.75, 1, 5).hazard(5000), 1e-15);
    assertTrue(Double.isFinite(TimeLaw.lognormal(1, 0.01).cumulativeHazard(1e6)));
  }

  @Test
  void readsClockDurationsAndLawsWithoutADensity() {
    assertEquals(TimeLaw.exponential(230), TimeLaw.parse("3:50", TimeAxis.TIME_OF_DAY));
    TimeLaw fixed = TimeLaw.parse(" Deterministic: mean = 3:50 ", TimeAxis.TIME_OF_DAY);
    assertEquals(1, fixed.survival(229));
    assertEquals(1, fixed.cdf(230));
    assertEquals(230, fixed.integratedSurvival(500));
    assertEquals("deterministic:mean=230s", fixed.text(TimeAxis.TIME_OF_DAY));
    assertTrue(law("none").isNever());
    assertEquals(0, law("none").cdf(1e9), 0);
    assertTrue(law("hyperexp:mean=1,scv=1").isExponential());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "230|needs a unit",
        "0s|above zero",
        "weibull:mean=1s|one of the laws",
        "lognormal:scv=3|needs a mean, as in lognormal:mean=230s,scv=3",
        "lognormal:mean=1s|scv is missing",
        "lognormal:mean=1,scv=2|mean: \"1\" needs a unit",
        "lognormal:mean=1s,scv=-2|scv must be a number above zero",
        "uniform:mean=1s,scv=2|\"scv\" does not belong",
        "uniform:mean=1s,mean=2s|given twice",
        "uniform:4m|not name=value",
        "erlang:k=2.5,mean=1s|whole number",
        "hyperexp:mean=1s,scv=0.5|scv from 1",
        "hyperexp:p1=2,mean1=1s,mean2=2s|p1 must be from 0 to 1"
      })
  void saysWhatIsWrong(String text, String cause) {
    var error = assertThrows(InputException.class, () -> TimeLaw.parse(text, TimeAxis.TIME_OF_DAY));
    assertTrue(error.getMessage().contains(cause), error.getMessage());
  }
}
