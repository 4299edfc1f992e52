package qtide.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelExamplesTest {
  private static final String EXAMPLES = "../ratefunctions/examples/";

  /** The bounds are the figures that docs/accuracy.md gives, rounded up. */
  @ParameterizedTest
  @CsvSource({
    "redial, 20, mean_system, var_system, 0.31, 0.009, 0.002",
    "priority, 20, mean_routine, var_routine, 0.20, 0.06, 0.005",
    "jackson, 10, mean_desk, var_desk, 0.24, 0.14, 0.04",
    "erlang-r, 24, mean_needy, var_needy, 0.62, 0.36, 0.12",
    "waiting-room, 10, mean_system, var_system, 2.2, 0.11, 0.07",
    "epidemic, 60, mean_infected, var_infected, 0.09, 0.05, 0.01"
  })
  void eachLimitIsNearerToExactThanTheLast(
      String model,
      int until,
      String mean,
      String variance,
      double standard,
      double adjusted,
      double skew) {
    Qtide run =
        Qtide.run("compare --against exact --model " + EXAMPLES + model + ".toml --until " + until)
            .succeeded();
    var errors = new HashMap<String, Double>();
    for (CSVRecord row : Qtide.parse(run.out())) {
      if (List.of(mean, variance).contains(row.get("quantity"))) {
        errors.merge(row.get("method"), Double.parseDouble(row.get("relative_error")), Math::max);
      }
    }
    assertTrue(
        errors.get("standard") < standard
            && errors.get("adjusted") < adjusted
            && errors.get("skew") < skew,
        errors.toString());
    assertTrue(
        errors.get("skew") < errors.get("adjusted")
            && errors.get("adjusted") < errors.get("standard"),
        errors.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"standard", "adjusted", "skew", "exact"})
  void theRedialModelIsTheBuiltInQueue(String method) {
    String both = "forecast ../profiles/examples/lingering/exp1.csv --step 0.5 --method " + method;
    Qtide queue =
        Qtide.run(both + " --aht 1 --patience 0.5 --redial-probability 0.5 --redial-time 5");
    Qtide model = Qtide.run(both + " --model " + EXAMPLES + "redial.toml");
    for (String column :
        List.of("mean_system", "var_orbit", "cov_system_orbit", "mean_queue", "var_queue")) {
      assertArrayEquals(queue.numbers(column), model.numbers(column), 1e-5, column);
    }
  }

  @Test
  void aSimulatedModelHasStandardErrorsAndTakesSettings() {
    Qtide run =
        Qtide.run(
            "forecast --model "
                + EXAMPLES
                + "epidemic.toml --set contacts=0 --until 10 --step 10 --method simulate");
    assertEquals(
        10 / Math.E, run.numbers("mean_infected")[0], 4 * run.numbers("se_mean_infected")[0]);
    assertEquals(190, run.numbers("mean_susceptible")[0]);
  }

  /** The figure is from the simulation that rmf_tool's authors publish. */
  @Test
  void twoChoiceAtRestHasThePublishedQueue() {
    Qtide rest =
        Qtide.run(
            "steady --model ../ratefunctions/examples/two-choice.toml --set N=10 --method skew");
    assertEquals(2.8003, rest.numbers("mean_queue")[0], 0.0028);
  }

  @Test
  void aForecastWritesItsLawsLagsAndDerivatives(@TempDir Path folder) throws IOException {
    Path laws = folder.resolve("laws.csv");
    Qtide run =
        Qtide.run(
            "forecast --model ../ratefunctions/examples/restock.toml --until 30 --step 10 --lag 2"
                + " --sensitivity immigration --distribution "
                + laws);
    assertEquals((1 - Math.exp(-0.5)) / 0.1, run.numbers("d_mean_x")[2], 1e-5);
    assertEquals(10 * (1 - Math.exp(-0.8)) * Math.exp(-0.2), run.numbers("lagcov_x_x")[0], 1e-6);
    CSVRecord none = Qtide.parse(Files.readString(laws)).get(0);
    assertEquals(List.of("10", "x", "0"), none.toList().subList(0, 3));
    assertEquals(
        Math.exp(-10 * (1 - Math.exp(-1))), Double.parseDouble(none.get("probability")), 1e-9);
  }
}
