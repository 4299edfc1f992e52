package qtide.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.profiles.Profile;
import qtide.profiles.ProfileReader;
import qtide.profiles.ReadOptions;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.times.TimeLaw;

/** The reference day of a real bank. It is skipped where the shared data is absent. */
class BankDayTest {
  private static final Path REFERENCE = Path.of(System.getProperty("qtide.data", ""), "reference");

  private Profile day;
  private CallQueue queue;

  @BeforeEach
  void read() {
    assumeTrue(Files.isDirectory(REFERENCE));
    day =
        ProfileReader.read(REFERENCE.resolve("bank-day.csv"), ReadOptions.defaults())
            .profiles()
            .get(0);
    queue = queue("230s", "10m");
  }

  private CallQueue queue(String aht, String patience) {
    return CallQueue.of(
        day.arrivalRate(),
        day.column("agents"),
        TimeLaw.parse(aht, day.axis()),
        TimeLaw.parse(patience, day.axis()));
  }

  private Forecaster by(Method method) {
    return Forecaster.using(method).withAxis(day.axis());
  }

  private static List<CSVRecord> rows(String file, Predicate<CSVRecord> wanted) throws IOException {
    try (var parser =
        CSVFormat.DEFAULT
            .builder()
            .setHeader()
            .get()
            .parse(Files.newBufferedReader(REFERENCE.resolve(file)))) {
      List<CSVRecord> rows = parser.stream().filter(wanted).toList();
      assertEquals(56, rows.size());
      return rows;
    }
  }

  private static double value(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @ParameterizedTest
  @CsvSource({"STANDARD,1e-5,1", "ADJUSTED,1e-5,0.025", "SKEW,1e-4,0.01", "EXACT,1e-3,1e-3"})
  void matchesTheReference(Method method, double relative, double serviceLevelError)
      throws IOException {
    Forecast forecast = by(method).forecast(queue, day.grid());
    List<CSVRecord> own =
        rows("bank-day-expected.csv", row -> row.get("method").equals(method.label()));
    List<CSVRecord> exact = rows("bank-day-expected.csv", row -> row.get("method").equals("exact"));
    for (int i = 0; i < own.size(); i++) {
      for (Measure measure : Measure.values()) {
        if (own.get(i).isMapped(measure.label()) && !own.get(i).get(measure.label()).isEmpty()) {
          double expected = value(own.get(i), measure.label());
          assertEquals(expected, forecast.get(measure, i), relative * expected, measure + " " + i);
        }
      }
      if (method != Method.STANDARD) {
        assertEquals(
            value(exact.get(i), "service_level"),
            forecast.get(Measure.SERVICE_LEVEL, i),
            serviceLevelError);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "230s|10m",
        "lognormal:mean=230s,scv=3|10m",
        "230s|erlang:k=2,mean=10m",
        "lognormal:mean=230s,scv=3|erlang:k=2,mean=10m"
      })
  void autoIsNearTheSimulatedDayWithoutSimulating(String aht, String patience) throws IOException {
    Forecast forecast = by(Method.AUTO).forecast(queue(aht, patience), day.grid());
    List<CSVRecord> rows =
        rows(
            "bank-day-simulated.csv",
            row -> row.get("aht").equals(aht) && row.get("patience").equals(patience));
    double level = 0;
    double system = 0;
    double asa = 0;
    for (int i = 0; i < rows.size(); i++) {
      level +=
          Math.abs(forecast.get(Measure.SERVICE_LEVEL, i) - value(rows.get(i), "service_level"))
              / 56;
      system +=
          Math.abs(forecast.get(Measure.MEAN_SYSTEM, i) / value(rows.get(i), "mean_system") - 1)
              / 56;
      asa += Math.abs(forecast.get(Measure.ASA, i) / value(rows.get(i), "asa") - 1) / 56;
    }
    boolean markov = queue(aht, patience).isMarkov();
    assertEquals(markov ? "exact" : "exact-fitted", forecast.method());
    assertTrue(level < 0.02 && system < 0.015, level + ", " + system);
    assertTrue(
        !markov || asa < 0.015,
        "the reference's own noise in asa is about 1.3%, but the error is " + asa);
  }

  @Test
  void thePlanIsMinimalAndBeatsTheReferences() throws IOException {
    Planner planner = Planner.of(by(Method.AUTO), Targets.NONE.withServiceLevel(0.8));
    Plan plan = planner.search(queue, day.grid());
    assertTrue(plan.forecast().staffedTime() / 3600 <= 2681.75);
    PlannerTest.assertMetAndMinimal(by(Method.EXACT), plan, queue);
    Plan erlangC = planner.erlangC(queue, day.grid());
    Plan erlangA = planner.erlangA(queue, day.grid());
    List<CSVRecord> rows = rows("bank-day-plans.csv", row -> true);
    for (int i = 0; i < rows.size(); i++) {
      assertEquals(value(rows.get(i), "erlang_c"), erlangC.agents(i));
      assertEquals(value(rows.get(i), "erlang_a"), erlangA.agents(i));
    }
    assertEquals(List.of(4, 30), List.of(erlangC.missed().size(), erlangA.missed().size()));
  }
}
