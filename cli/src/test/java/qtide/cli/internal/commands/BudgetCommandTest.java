package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.cli.Qtide;

class BudgetCommandTest {
  private static final String STAFF =
      "staff ../profiles/examples/monday.csv --patience 5m --step 1h ";

  private static double sum(Qtide plan, String column) {
    return plan.texts(column).stream().mapToDouble(Double::parseDouble).sum();
  }

  private static double inTime(Qtide plan) {
    double[] calls = plan.numbers("calls");
    double[] levels = plan.numbers("service_level");
    return IntStream.range(0, calls.length).mapToDouble(i -> calls[i] * levels[i]).sum();
  }

  @Test
  void aPlansPaidHoursBuyAtLeastItsService() {
    Qtide plan =
        Qtide.run(STAFF + "--shrinkage 30% --overall-service-level 80% --service-level 60%");
    Qtide bought =
        Qtide.run(STAFF + "--shrinkage 30% --service-level 60% --budget " + sum(plan, "scheduled"));
    assertTrue(sum(bought, "scheduled") <= sum(plan, "scheduled"));
    assertTrue(inTime(bought) >= inTime(plan) - 1e-6);
    assertTrue(Arrays.stream(bought.numbers("service_level")).allMatch(level -> level >= 0.6));
    assertFalse(bought.err().contains("gives up"));
  }

  @Test
  void saysWhatItGivesUp() {
    Qtide bought = Qtide.run(STAFF + "--method skew --budget 400");
    long givenUp =
        Arrays.stream(bought.numbers("service_level")).filter(level -> level < 0.1).count();
    assertTrue(
        givenUp > 0 && bought.err().contains("the plan gives up on " + givenUp + " interval"),
        bought.err());
  }

  /** Its agents take five times as long over a visit, so short hours go to the first station. */
  @Test
  void namesAStationThatItGivesUpUnlessAStayLevelIsAFloor(@TempDir Path folder) throws IOException {
    Path centre =
        Files.writeString(
            folder.resolve("centre.toml"),
            """
            patience = "2m"
            stay_within = "3h"
            [[calls]]
            name = "a"
            aht = "2m"
            then = { b = "30%" }
            [[calls]]
            name = "b"
            aht = "10m"
            """);
    String day = "queue,start,end,calls\na,09:00,10:00,30\n";
    String staff = "staff - --centre " + centre;
    String said = Qtide.pipe(day, staff + " --budget 2").succeeded().err();
    assertTrue(said.contains("queue \"b\": the plan gives up on 1 interval"), said);
    Qtide held = Qtide.pipe(day, staff + " --budget 4 --stay-level 70%").succeeded();
    assertTrue(held.numbers("agents")[1] > 0, held.out());
  }

  @Test
  void keepsTheBudgetWhereTheFloorsCostMore() {
    Qtide bought = Qtide.run(STAFF + "--method skew --budget 480 --service-level 80%");
    assertEquals(1, bought.exit());
    assertEquals(480, sum(bought, "agents"));
    assertTrue(bought.err().contains("to hold them takes about"), bought.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--budget -5|is negative",
        "--budget 20 --min-agents 2|take 24 paid hours",
        "--budget 500 --fractional|whole agents",
        "--budget 500 --method erlang-c|an Erlang formula"
      })
  void refusesWithTheCause(String flags, String cause) {
    Qtide refused = Qtide.run(STAFF + flags);
    assertEquals(2, refused.exit());
    assertTrue(refused.err().contains(cause), refused.err());
  }
}
