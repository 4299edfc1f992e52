package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import qtide.cli.Qtide;

/** The rules of the queue, against a day that a separate program solved exactly. */
class CentreReferenceTest {
  private static final String FOLDER = "src/test/resources/centre/";
  private static final Map<String, String> FLAGS =
      Map.of(
          "interrupt", "--shift-end interrupt",
          "finish", "--shift-end finish",
          "lines", "--shift-end finish --lines 24",
          "balk", "--shift-end finish --balk 0.15 --short-abandon 5s");
  private static final List<String> SHORT_RULES = List.of("exclude-short", "credit-short");

  static List<String> cases() {
    return FLAGS.keySet().stream().sorted().toList();
  }

  private static Qtide forecast(String name, String flags) {
    return Qtide.run(
        "forecast " + FOLDER + "day.csv --aht 420s --patience 5m " + FLAGS.get(name) + " " + flags);
  }

  private static double[] expected(String name, String column) throws IOException {
    return Qtide.parse(Files.readString(Path.of(FOLDER, "expected.csv"))).stream()
        .filter(row -> row.get("case").equals(name))
        .mapToDouble(row -> Double.parseDouble(row.get(column.replace('-', '_'))))
        .toArray();
  }

  private static List<String> columns(String name) {
    var columns =
        new ArrayList<>(List.of("mean_system", "var_system", "abandoned", "service_level"));
    if (name.equals("lines")) {
      columns.add("blocked");
    }
    return columns;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void exactMatches(String name) throws IOException {
    Qtide run = forecast(name, "--method exact");
    for (String column : columns(name)) {
      assertArrayEquals(expected(name, column), run.numbers(column), 1e-4, column);
    }
    for (String rule : SHORT_RULES) {
      Qtide counted = forecast(name, "--method exact --service-level-rule " + rule);
      assertArrayEquals(expected(name, rule), counted.numbers("service_level"), 1e-4, rule);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void simulationAgreesWithinItsErrors(String name) throws IOException {
    String simulate = "--method simulate --replications 6000";
    Qtide run = forecast(name, simulate);
    for (String column : columns(name)) {
      assertWithinErrors(expected(name, column), run, column);
    }
    for (String rule : SHORT_RULES) {
      Qtide counted = forecast(name, simulate + " --service-level-rule " + rule);
      assertWithinErrors(expected(name, rule), counted, "service_level");
    }
  }

  /** A count that is too rare to be drawn at all has no error, so it gets two draws' room. */
  private static void assertWithinErrors(double[] truth, Qtide run, String column) {
    double[] errors = run.numbers("se_" + column);
    double[] values = run.numbers(column);
    for (int i = 0; i < truth.length; i++) {
      assertEquals(truth[i], values[i], 4 * errors[i] + 1e-3, column + " in row " + i);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theManualGivesEachLimitsError(String name) throws IOException {
    List<Qtide> runs =
        List.of("standard", "adjusted", "skew").stream()
            .map(limit -> forecast(name, "--method " + limit))
            .toList();
    var row = new StringJoiner(" | ", "| `" + FLAGS.get(name) + "` | ", " |");
    for (String column : List.of("mean_system", "var_system", "service_level")) {
      double[] truth = expected(name, column);
      boolean isShare = column.equals("service_level");
      var cell = new StringJoiner(" / ");
      for (Qtide run : runs) {
        double[] values = run.numbers(column);
        double worst = 0;
        for (int i = 0; i < truth.length; i++) {
          worst = Math.max(worst, Math.abs(values[i] - truth[i]) / (isShare ? 1 : truth[i] / 100));
        }
        cell.add(String.format(Locale.ROOT, isShare ? "%.3f" : "%.1f", worst));
      }
      row.add(cell.toString());
    }
    assertTrue(
        Files.readString(Path.of("../docs/accuracy.md")).contains(row.toString()),
        "docs/accuracy.md should have " + row);
  }
}
