package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import qtide.cli.Qtide;

/** The values of the papers' tables, as a separate implementation recomputed them. */
class SteadyReferenceTest {
  @TestFactory
  Stream<DynamicTest> everyRowIsWithinItsTolerance() throws IOException {
    List<CSVRecord> rows;
    try (InputStream table = getClass().getResourceAsStream("/steady.csv")) {
      rows = Qtide.parse(new String(table.readAllBytes(), StandardCharsets.UTF_8));
    }
    assertEquals(544, rows.size());
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.get("arguments"), LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            run ->
                DynamicTest.dynamicTest(run.getKey(), () -> check(run.getKey(), run.getValue())));
  }

  private static void check(String flags, List<CSVRecord> rows) {
    SteadyRun run = SteadyRun.of(flags);
    for (CSVRecord row : rows) {
      assertEquals(
          Double.parseDouble(row.get("expected")),
          run.number(row.get("measure")),
          Double.parseDouble(row.get("tolerance")),
          row.get("measure") + " of " + flags);
    }
  }
}
