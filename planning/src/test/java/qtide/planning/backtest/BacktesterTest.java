package qtide.planning.backtest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.centre.CentreSettings;
import qtide.profiles.Profile;
import qtide.profiles.ProfileReader;
import qtide.profiles.ReadOptions;

class BacktesterTest {
  private static final LocalDate FIRST = LocalDate.of(2026, 3, 2);
  private static final int DAYS = 17;
  private static final int TESTED = 2;

  private static final String QUEUE =
      """
      patience = "5m"
      service_level = "80%"
      """;

  private static final String SKILLS =
      QUEUE
          + """
          [[groups]]
          name = "junior"
          serves = ["orders"]

          [[groups]]
          name = "senior"
          serves = ["repairs", "orders"]
          cost = 1.2
          """;

  @TempDir Path folder;

  @Test
  void aPlanSeesOnlyEarlierDays() throws IOException {
    Backtester tester = tester(QUEUE);
    assertBlind(
        tester.run(history(1, "orders").get(0), TESTED),
        tester.run(history(1.3, "orders").get(0), TESTED));
  }

  @Test
  void aPlanWithSkillsSeesOnlyEarlierDays() throws IOException {
    Backtester tester = tester(SKILLS);
    assertBlind(
        tester.run(history(1, "orders", "repairs"), TESTED),
        tester.run(history(1.3, "orders", "repairs"), TESTED));
  }

  /** Both tested days were busier in one history, which only the second day's plan may know. */
  private static void assertBlind(Backtest usual, Backtest busy) {
    TestedDay first = usual.days().get(0);
    TestedDay changed = busy.days().get(0);
    assertEquals(FIRST.plusDays(DAYS - TESTED), first.date());
    assertEquals(first.callsHigh(), changed.callsHigh());
    for (Approach approach : Approach.values()) {
      assertEquals(plan(first, approach), plan(changed, approach));
      assertTrue(changed.outcome(approach).calls() > first.outcome(approach).calls());
      assertTrue(changed.outcome(approach).delivered() < first.outcome(approach).delivered());
    }
    assertNotEquals(
        plan(usual.days().get(1), Approach.QTIDE), plan(busy.days().get(1), Approach.QTIDE));
  }

  private static List<List<Double>> plan(TestedDay day, Approach approach) {
    return IntStream.range(0, day.grid().size())
        .mapToObj(day.outcome(approach)::interval)
        .map(row -> List.of(row.callsForecast(), row.agentHours(), row.promised()))
        .toList();
  }

  private Backtester tester(String centre) throws IOException {
    Path file = Files.writeString(folder.resolve("centre.toml"), centre);
    return Backtester.of(CentreSettings.read(file), Forecaster.using(Method.AUTO).withThreads(1))
        .withReplications(50);
  }

  /** The tested days have their calls and handle times multiplied by a factor. */
  private List<Profile> history(double factor, String... queues) throws IOException {
    var random = new Random(1);
    var text = new StringBuilder("queue,start,calls,aht\n");
    for (String queue : queues) {
      for (int day = 0; day < DAYS; day++) {
        double scale = day < DAYS - TESTED ? 1 : factor;
        for (String time : List.of("09:00", "09:15")) {
          text.append(
              "%s,%s %s,%d,%d\n"
                  .formatted(
                      queue,
                      FIRST.plusDays(day),
                      time,
                      Math.round(scale * (10 + random.nextInt(6))),
                      Math.round(scale * 180)));
        }
      }
    }
    return ProfileReader.read(
            Files.writeString(folder.resolve("history.csv"), text), ReadOptions.defaults())
        .profiles();
  }
}
