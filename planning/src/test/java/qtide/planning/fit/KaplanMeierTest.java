package qtide.planning.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class KaplanMeierTest {
  private static KaplanMeier estimate(double[] ended, double[] cutOff) {
    var sample = new TimeSample();
    for (double time : ended) {
      sample.add(time, true);
    }
    for (double time : cutOff) {
      sample.add(time, false);
    }
    return new KaplanMeier(sample.cells());
  }

  @Test
  void multipliesTheSharesThatOutlastEachEnding() {
    // At risk: 8 at time 2, with the one cut off then; 4 at time 5; 2 at time 9.
    KaplanMeier estimate = estimate(new double[] {2, 2, 5, 9}, new double[] {2, 3, 7, 12});
    assertEquals(1, estimate.survival(1.9));
    assertEquals(6 / 8.0, estimate.survival(2), 1e-15);
    assertEquals(6 / 8.0, estimate.survival(4.9), 1e-15);
    assertEquals(6 / 8.0 * 3 / 4, estimate.survival(5), 1e-15);
    assertEquals(6 / 8.0 * 3 / 4 / 2, estimate.survival(12), 1e-15);
    assertEquals(Double.NaN, estimate.survival(12.1));
  }

  @Test
  void isTheEmpiricalLawWhenNothingIsCutOff() {
    KaplanMeier estimate = estimate(new double[] {4, 1, 3, 2}, new double[0]);
    for (int time = 0; time <= 6; time++) {
      assertEquals(Math.max(0, 4 - time) / 4.0, estimate.survival(time), 1e-15);
    }
  }

  @Test
  void isTrustedWhileATenthOfASmallSampleIsAtRisk() {
    double[] times = new double[200];
    Arrays.setAll(times, i -> i + 1);
    assertEquals(181, estimate(times, new double[0]).horizon());
  }
}
