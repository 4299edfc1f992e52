package qtide.exact.calls;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static qtide.ratefunctions.queue.IntervalMeasure.ABANDONED;
import static qtide.ratefunctions.queue.IntervalMeasure.ASA;
import static qtide.ratefunctions.queue.IntervalMeasure.MEAN_SYSTEM;
import static qtide.ratefunctions.queue.IntervalMeasure.SERVICE_LEVEL;
import static qtide.ratefunctions.queue.IntervalMeasure.VAR_SYSTEM;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.IntervalMeasure;
import qtide.ratefunctions.times.TimeLaw;

/** Against 5,000 replications of a separate simulator. */
class BankDaySimulationTest {
  private static final Path REFERENCE = Path.of(System.getProperty("qtide.data", ""), "reference");
  private static final int REPLICATIONS = Integer.getInteger("replications", 150);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "230s|10m",
        "lognormal:mean=230s,scv=3|10m",
        "230s|erlang:k=2,mean=10m",
        "lognormal:mean=230s,scv=3|erlang:k=2,mean=10m"
      })
  void agreesWithinNoise(String aht, String patience) throws IOException {
    assumeTrue(Files.isDirectory(REFERENCE));
    List<CSVRecord> rows = read("bank-day.csv");
    double[] starts = new double[rows.size()];
    double[] rates = new double[rows.size()];
    double[] agents = new double[rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      starts[i] = 900 * i;
      rates[i] = Double.parseDouble(rows.get(i).get("calls")) / 900;
      agents[i] = Double.parseDouble(rows.get(i).get("agents"));
    }
    var queue =
        CallQueue.of(
            Piecewise.steps(starts, rates),
            Piecewise.steps(starts, agents),
            TimeLaw.parse(aht, TimeAxis.TIME_OF_DAY),
            TimeLaw.parse(patience, TimeAxis.TIME_OF_DAY));
    SimulatedDay day =
        CallSimulator.of(queue, Grid.uniform(0, 900 * rows.size(), 900))
            .answeringWithin(20)
            .simulate(Replications.of(REPLICATIONS, 1));
    List<CSVRecord> expected =
        read("bank-day-simulated.csv").stream()
            .filter(row -> row.get("aht").equals(aht) && row.get("patience").equals(patience))
            .toList();
    assertEquals(rows.size(), expected.size());
    for (IntervalMeasure measure :
        List.of(MEAN_SYSTEM, VAR_SYSTEM, SERVICE_LEVEL, ASA, ABANDONED)) {
      double squares = 0;
      for (int i = 0; i < rows.size(); i++) {
        Estimate estimate = day.estimate(measure, i);
        double value = Double.parseDouble(expected.get(i).get(measure.label()));
        // A rare count may never be seen, which hides its noise; that is at least a Poisson
        // count's.
        double leastError = measure == ABANDONED ? Math.sqrt(value / REPLICATIONS) : 0;
        double standardError = Math.max(estimate.standardError(), leastError);
        squares +=
            Math.pow((estimate.value() - value) / standardError, 2) / (1 + REPLICATIONS / 5000.0);
      }
      // Noise alone gives 1, give or take 0.1 to 0.15 over 56 correlated intervals.
      double score = Math.sqrt(squares / rows.size());
      assertTrue(score < 1.5, measure + " is off by " + score + " standard errors");
    }
  }

  private static List<CSVRecord> read(String name) throws IOException {
    try (Reader reader = Files.newBufferedReader(REFERENCE.resolve(name))) {
      return CSVFormat.DEFAULT.builder().setHeader().get().parse(reader).getRecords();
    }
  }
}
