package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.cli.Qtide;

/** Each row of a sweep is what its own run gives. */
class SweepCommandTest {
  private static final String DAY =
      "start,calls,aht,agents\n09:00,40,200,7\n09:30,60,240,10\n10:00,50,240,9\n10:30,20,180,4\n";

  /** An infinite-server queue. */
  private static final String MODEL =
      """
      [states]
      n = 0
      [parameters]
      rate = 1
      [[transitions]]
      name = "come"
      rate = "rate"
      jump = { n = 1 }
      [[transitions]]
      name = "go"
      rate = "n"
      jump = { n = -1 }
      """;

  @TempDir Path folder;

  private static void assertRow(Qtide sweep, int row, Qtide own) {
    double[] calls = own.numbers("calls");
    double[] levels = own.numbers("service_level");
    double all = Arrays.stream(calls).sum();
    assertEquals(all, sweep.numbers("calls")[row], 1e-6);
    assertEquals(
        Arrays.stream(own.numbers("agents")).sum() / 2, sweep.numbers("agent_hours")[row], 1e-6);
    assertEquals(
        IntStream.range(0, calls.length).mapToDouble(i -> calls[i] * levels[i]).sum() / all,
        sweep.numbers("service_level")[row],
        1e-7);
    assertEquals(
        Arrays.stream(levels).min().orElseThrow(),
        sweep.numbers("lowest_service_level")[row],
        1e-7);
  }

  @Test
  void aGridOfChangesHasARowForEachPair() {
    String command = "forecast - --patience 5m";
    Qtide sweep =
        Qtide.pipe(DAY, command + " --sweep calls=-10%..+10%:10% --sweep agents=-2,0@10:00-");
    assertEquals(
        "swept_calls,agents@10:00-,calls,agent_hours,service_level,lowest_service_level,asa,abandon_rate,occupancy",
        sweep.out().lines().findFirst().orElseThrow());
    assertArrayEquals(new double[] {-0.1, -0.1, 0, 0, 0.1, 0.1}, sweep.numbers("swept_calls"));
    assertRow(sweep, 3, Qtide.pipe(DAY, command));
    assertRow(
        sweep, 4, Qtide.pipe(DAY, command + " --change calls=+10% --change agents=-2@10:00-"));
  }

  @Test
  void aTargetIsSweptOverItsFlagOnAnyThreads() {
    String command = "staff - --patience 5m --service-level ";
    Qtide sweep = Qtide.pipe(DAY, command + "10% --sweep service_level=50%..90%:10% --threads 3");
    assertEquals(
        sweep.out(),
        Qtide.pipe(DAY, command + "10% --sweep service_level=50%..90%:10% --threads 1").out());
    for (int row = 0; row < 5; row++) {
      assertRow(sweep, row, Qtide.pipe(DAY, command + (50 + 10 * row) + "%"));
    }
    assertArrayEquals(sweep.numbers("agent_hours"), sweep.numbers("cost"), 1e-9);
  }

  @Test
  void aBudgetIsSwept() {
    String command = "staff - --patience 5m --to 10:00 ";
    assertRow(
        Qtide.pipe(DAY, command + "--sweep budget=7,8"),
        1,
        Qtide.pipe(DAY, command + "--budget 8"));
  }

  @Test
  void queuesThatShareAgentsHaveARowEachAndAPage() throws IOException {
    Path page = folder.resolve("sweep.html");
    Qtide sweep =
        Qtide.run(
            "staff src/test/resources/skills/two-queues.csv --centre"
                + " src/test/resources/skills/one-group.toml --sweep aht=4m..5m:1m --report "
                + page);
    assertEquals(List.of("a", "b", "a", "b"), sweep.succeeded().texts("queue"));
    assertArrayEquals(new double[] {240, 240, 300, 300}, sweep.numbers("aht"));
    assertTrue(sweep.err().contains("aht=300s: all queues: "), sweep.err());
    assertTrue(Files.readString(page).contains("\"values\":[\"240s\",\"300s\"]"));
  }

  @Test
  void aModelsParameterGivesItsLastMoments() throws IOException {
    Path model = Files.writeString(folder.resolve("m.toml"), MODEL);
    double[] means =
        Qtide.run("forecast --model " + model + " --until 2 --sweep rate=3,6").numbers("mean_n");
    assertArrayEquals(new double[] {3 * (1 - Math.exp(-2)), 6 * (1 - Math.exp(-2))}, means, 1e-6);
    assertArrayEquals(
        new double[] {3, 6},
        Qtide.run("steady --model " + model + " --method exact --sweep rate=3,6").numbers("mean_n"),
        1e-5);
  }

  @Test
  void aRunThatFailsIsNamedAndTheOthersAreKept() {
    Qtide sweep = Qtide.run("steady --calls 100 --interval 30m --aht 180s --sweep agents=9,14");
    assertEquals(1, sweep.exit());
    assertTrue(sweep.err().contains("agents=9: a load of 10 erlangs"), sweep.err());
    assertEquals(
        Qtide.run("steady --calls 100 --interval 30m --aht 180s --agents 14")
            .texts("service_level"),
        sweep.texts("service_level"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pateince=1m,2m|the nearest known one is \"patience\"",
        "service_level=70%,80%|this command does not use service_level",
        "calls=+1..+1000000000000:1|at most 1000 runs, and this one has 1000000000000",
        "calls=1..40:1 --sweep agents=1..40:1|this one has 1600",
        "calls=1 --sweep aht=1m --sweep agents=1|two for a grid",
        "calls=1,2 --sweep calls=3|swept twice",
        "aht=1m..5m:10|like units",
        "aht=1m..5m:0s|a step of zero",
        "agents=0,-9|--sweep agents=-9: --change agents=-9: it makes agents negative",
        "balk=10%,1O%|--sweep balk=1O%",
        "calls=+1,+2 --lag 5m|--lag is for a single run",
      })
  void refusesWithTheCause(String sweep, String cause) {
    Qtide refused = Qtide.pipe(DAY, "forecast - --sweep " + sweep);
    assertEquals(2, refused.exit(), refused.err());
    assertTrue(refused.err().contains(cause), refused.err());
  }

  @Test
  void shrinkageShowsInThePaidHours() {
    Qtide sweep = Qtide.pipe(DAY, "staff - --service-level 80% --sweep shrinkage=0%,50%");
    double hours = sweep.numbers("agent_hours")[0];
    assertArrayEquals(new double[] {hours, 2 * hours}, sweep.numbers("paid_hours"), 1e-9);
  }
}
