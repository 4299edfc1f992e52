package qtide.planning.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import qtide.limits.Limit;
import qtide.planning.calibration.Estimates.Estimate;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.profiles.Observations;
import qtide.profiles.Observations.Sample;
import qtide.profiles.ReadOptions;
import qtide.ratefunctions.model.ModelFile;

class ChainCalibratorTest {
  private static final ModelFile STREAMS =
      ModelFile.parse(
"""
[states]
a = 0
b = 0
[parameters]
rate = 20
factor = 1
share = 0.5
idle = 1
[[transitions]]
jump = { a = 1 }
rate = "rate * factor * share"
[[transitions]]
jump = { b = 1 }
rate = "rate * factor * (1 - share)"
[outputs]
total = "a + b"
spare = "idle * a"
""",
          "streams.toml");
  private static final int[] STEPS = {31, 24, 38, 27, 33, 22, 30, 36, 29, 35, 25, 32};

  private static Estimates fit(String data, String... names) {
    var calibrator = new ChainCalibrator(STREAMS, Map.of());
    var in = new ByteArrayInputStream(data.getBytes(StandardCharsets.UTF_8));
    return calibrator.fit(
        Observations.read(in, "data.csv", calibrator.columns(), ReadOptions.defaults()),
        List.of(names));
  }

  /** The running sum of the steps, with more cells after it in each row. */
  private static String counts(String header, String more) {
    var text = new StringBuilder(header + "\n");
    for (int i = 0, sum = 0; i < STEPS.length; i++) {
      sum += STEPS[i];
      text.append((i + 1) + "," + sum + more + "\n");
    }
    return text.toString();
  }

  private static void assertWarns(Estimates fit, String words) {
    assertTrue(fit.warnings().stream().anyMatch(line -> line.contains(words)), fit.toString());
  }

  /** Steps with mean and variance r are likeliest where r r + r is their mean square. */
  private static double likeliest() {
    return Math.sqrt(0.25 + IntStream.of(STEPS).map(x -> x * x).average().orElseThrow()) - 0.5;
  }

  @Test
  void aPoissonStreamHasTheClosedFormEstimateAndInterval() {
    Estimate rate = fit(counts("time,total", ""), "rate").get("rate");
    assertEquals(likeliest(), rate.value(), 0.05);
    // Fisher's information on log r is n (r + 1/2), and Student's quantile for 11 degrees is 2.201.
    assertEquals(
        2.201 / Math.sqrt(12 * (likeliest() + 0.5)), Math.log(rate.high() / rate.value()), 1e-3);
  }

  @Test
  void anInputColumnHoldsFromItsRow() {
    assertEquals(
        likeliest() / 2, fit(counts("time,total,factor", ",2"), "rate").get("rate").value(), 0.03);
  }

  /** Both streams have independent steps, so the Gaussian law of all values is known at once. */
  @Test
  void theFilterGivesTheJointGaussianLikelihood() {
    var filter = new Filter(Limit.ADJUSTED, Map.of("a", 1.0, "total", 1.0));
    filter.follow(
        STREAMS.chain(Map.of()),
        List.of(
            new Sample(1, Map.of("total", 26.0)),
            new Sample(2, Map.of("a", 17.0)),
            new Sample(3, Map.of()),
            new Sample(4, Map.of("a", 45.0, "total", 77.0))));
    RealMatrix joint =
        MatrixUtils.createRealMatrix(
            new double[][] {
              {20, 10, 10, 20}, {10, 20, 20, 20}, {10, 20, 40, 40}, {20, 20, 40, 80}
            });
    var errors = MatrixUtils.createRealVector(new double[] {26 - 20, 17 - 20, 45 - 40, 77 - 80});
    var law = new LUDecomposition(joint);
    assertEquals(
        errors.dotProduct(law.getSolver().solve(errors)) + Math.log(law.getDeterminant()),
        filter.deviance(),
        1e-6);
  }

  @Test
  void parametersThatOnlyActTogetherGetNoNumber() {
    Estimates fit = fit(counts("time,total", ""), "rate", "factor");
    assertWarns(fit, "can hardly tell rate from factor");
    assertTrue(fit.all().stream().allMatch(each -> Double.isNaN(each.value())), fit.toString());
  }

  @Test
  void aParameterWithNoEffectGetsNoNumberAndSparesTheOthers() {
    Estimates fit = fit(counts("time,total", ""), "idle", "rate");
    assertWarns(fit, "do not hold idle");
    assertEquals(likeliest(), fit.get("rate").value(), 0.05);
  }

  @Test
  void aChanceStopsAtOne() {
    Estimates fit = fit(counts("time,a", ""), "share");
    assertEquals(1, fit.get("share").value(), 1e-6);
    assertWarns(fit, "share sits on its bound of 1");
    assertWarns(fit, "still misses a");
  }

  @Test
  void faultsAreNamed() {
    Map.of(
            "time,other\n1,3\n2,4\n",
            "a column for one of a, b, total",
            "when,a\n1,3\n2,4\n",
            "no column \"time\"",
            "time,a\n1,3\n1,4\n",
            "line 3, column \"time\": \"1\" comes twice",
            "time,a\n1,3\n2,x\n",
            "line 3, column \"a\"",
            "time,a\n1,3\n2,-4\n",
            "cannot be -4")
        .forEach(
            (data, words) -> {
              String message =
                  assertThrows(InputException.class, () -> fit(data, "rate")).getMessage();
              assertTrue(message.contains(words), message);
            });
  }

  /** A deviance that falls for ever at the same pace uses up the optimiser's trials. */
  @Test
  void aSearchThatDoesNotSettleFails() {
    record Slope(double at) implements Misfit<Slope> {
      @Override
      public double deviance() {
        return (1e4 - at) * (1e4 - at);
      }

      @Override
      public double[] residuals() {
        return new double[] {1e4 - at};
      }

      @Override
      public double[] changeTo(Slope other) {
        return new double[] {other.at - at};
      }

      @Override
      public List<RealMatrix> scoreCovariances(RealMatrix jacobian) {
        return List.of();
      }

      @Override
      public int pieces() {
        return 1;
      }
    }
    var slow = new Unknown("x", 0, 0, 1e5, false, 0.1, 10);
    assertThrows(
        ComputationException.class,
        () -> Search.run(List.of(slow), values -> new Slope(values[0]), 0.05));
  }
}
