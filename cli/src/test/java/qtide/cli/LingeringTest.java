package qtide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ko and Gautam's eight experiments, against values from a separate implementation. */
class LingeringTest {
  private static final List<String> QUANTITIES =
      List.of("mean_system", "mean_orbit", "var_system", "var_orbit", "cov_system_orbit");

  private static List<CSVRecord> resource(String name) throws IOException {
    return Qtide.parse(Files.readString(Path.of("src/test/resources/lingering", name)));
  }

  @Test
  void everyMethodMatchesAndTheErrorsAreThoseOfThePaper(@TempDir Path folder) throws IOException {
    List<CSVRecord> expected = resource("expected.csv");
    Path file = folder.resolve("series.csv");
    var covarianceErrors = new HashMap<String, Double>();
    int checked = 0;
    for (CSVRecord experiment : resource("arguments.csv")) {
      Qtide run =
          Qtide.run(
                  "compare ../profiles/examples/lingering/"
                      + experiment.get("arguments")
                      + " --series "
                      + file)
              .succeeded();
      assertTrue(
          run.err().contains("against exact")
              && run.err().contains("lingers near critical load in"),
          run.err());
      List<CSVRecord> series = Qtide.parse(Files.readString(file));
      for (CSVRecord row : expected) {
        if (row.get("experiment").equals(experiment.get("experiment"))) {
          assertMatches(row, series.get((int) (2 * Double.parseDouble(row.get("end"))) - 1));
          checked++;
        }
      }
      for (CSVRecord row : Qtide.parse(run.out())) {
        // The error of the covariance matrix is the mean over its three entries.
        if (QUANTITIES.subList(2, 5).contains(row.get("quantity"))) {
          covarianceErrors.merge(
              row.get("method"),
              Double.parseDouble(row.get("relative_error")) / (8 * 3),
              Double::sum);
        }
      }
    }
    assertEquals(8 * 4 * 40, checked);
    assertEquals(0.22, covarianceErrors.get("standard"), 0.01);
    assertEquals(0.033, covarianceErrors.get("adjusted"), 0.001);
    assertEquals(0.005, covarianceErrors.get("skew"), 0.001);
  }

  private static void assertMatches(CSVRecord expected, CSVRecord actual) {
    for (String quantity : QUANTITIES) {
      double value = Double.parseDouble(expected.get(quantity));
      double found = Double.parseDouble(actual.get(quantity + "_" + expected.get("method")));
      assertEquals(value, found, 1e-5 * Math.abs(value) + 1e-9, () -> quantity + " of " + expected);
    }
  }
}
