package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.cli.Qtide;

/** What a centre file means to each command, and how a bad one is refused. */
class CentreFileTest {
  private static final String DAY = "src/test/resources/centre/day.csv";
  private static final String LOAD = "steady --calls 100 --interval 30m";
  private static final String TEXT =
      """
      format = 1
      aht = "420s"
      patience = "5m"
      lines = 24
      service_level = "70%"
      """;
  private static final String FLAGS = " --aht 420s --patience 5m --lines 24";

  @TempDir Path folder;

  private String centre(String text) throws IOException {
    return " --centre " + Files.writeString(folder.resolve("centre.toml"), text);
  }

  @ParameterizedTest
  @CsvSource({
    "forecast, blocked, ''",
    "compare, worst_error, ''",
    "staff, overtime, ' --service-level 70%'"
  })
  void aKeyIsTheFlagOfItsName(String command, String column, String target) throws IOException {
    assertArrayEquals(
        Qtide.run(command + " " + DAY + FLAGS + target + " --shift-end finish").numbers(column),
        Qtide.run(command + " " + DAY + centre(TEXT)).numbers(column));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void aFileThatWindowsSavedMeansTheSame(String charset) throws IOException {
    String clean = Qtide.run("forecast " + DAY + centre(TEXT)).succeeded().out();
    Path saved = folder.resolve("saved.toml");
    Files.writeString(saved, "\uFEFF" + TEXT.replace("\n", "\r\n"), Charset.forName(charset));
    assertEquals(clean, Qtide.run("forecast " + DAY + " --center " + saved).succeeded().out());
  }

  @Test
  void aFlagOverridesAColumnAndAColumnTheFile() throws IOException {
    String profile = "start,end,calls,aht\n09:00,10:00,60,100\n";
    String staff = "staff -" + centre(TEXT);
    assertEquals(100, Qtide.pipe(profile, staff).numbers("aht")[0]);
    assertEquals(50, Qtide.pipe(profile, staff + " --aht 50s").numbers("aht")[0]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          patiense = "5m"                | patiense           | patience
          balk = 1.5                     | balk               | 1.5
          shift_end = "later"            | shift_end          | finish
          lines = 0                      | lines              | at least 1
          lines = "many"                 | lines              | many
          patience = "5 bananas"         | patience           | bananas
          service_level = [80]           | service_level      | line 2
          format = 2                     | format             | not known
          max_asa = "soon"               | max_asa            | soon
          waiting_room = 3               | waiting_room       | --lines
          """)
  void aBadKeyIsRefusedWithItsPlace(String line, String key, String cause) throws IOException {
    Qtide run = Qtide.run("forecast " + DAY + centre("aht = \"420s\"\n" + line + "\n"));
    assertEquals(2, run.exit(), run.err());
    for (String part : List.of("centre.toml line 2", key, cause)) {
      assertTrue(run.err().contains(part), run.err());
    }
  }

  @Test
  void aMethodThatCannotFollowARuleNamesOneThatCan() throws IOException {
    for (String command : List.of("forecast " + DAY, LOAD + " --agents 20")) {
      Qtide run = Qtide.run(command + centre(TEXT) + " --method fluid");
      assertEquals(2, run.exit(), run.err());
      assertTrue(run.err().matches("(?s).*(simulate can|exact applies).*"), run.err());
    }
  }

  @Test
  void theCentreFileIsNeverOverwritten() throws IOException {
    String flag = centre(TEXT);
    for (String command : List.of("forecast " + DAY, "staff " + DAY, LOAD)) {
      assertEquals(2, Qtide.run(command + flag + " -o " + folder.resolve("centre.toml")).exit());
    }
    assertEquals(TEXT, Files.readString(folder.resolve("centre.toml")));
  }

  @Test
  void fitWritesAFileThatMeansWhatItsFlagsDo() throws IOException {
    Path file = folder.resolve("fitted.toml");
    Qtide fit =
        Qtide.run("fit ../profiles/examples/logs/calls.csv --write-centre " + file).succeeded();
    String flags =
        fit.err().lines().filter(line -> line.startsWith("flags: ")).findFirst().orElseThrow();
    String forecast = "forecast " + DAY + " --method simulate --replications 20";
    assertEquals(
        Qtide.run(forecast + flags.substring("flags:".length()) + " --shift-end finish")
            .succeeded()
            .out(),
        Qtide.run(forecast + " --centre " + file).out());
  }

  @Test
  void steadyTakesItsQuestionFromTheFlags() throws IOException {
    String file = centre("aht = \"180s\"\nservice_level = \"80%\"\nmin_agents = 3\n");
    // Erlang C at 10 erlangs answers 79.6% in time with 13 agents, and 88.8% with 14.
    assertEquals(14, Qtide.run(LOAD + file).numbers("agents")[0]);
    Qtide given = Qtide.run(LOAD + file + " --agents 13");
    assertEquals(0.7956, given.numbers("service_level")[0], 1e-4);
    assertTrue(given.err().contains("key min_agents: a steady state does not use"), given.err());
    assertFalse(given.out().contains("scheduled"));
  }

  @Test
  void steadyTakesOccupancyShrinkageAndConcurrency() {
    Qtide run = Qtide.run(LOAD + " --aht 180s --concurrency 3 --max-occupancy 70% --shrinkage 30%");
    assertEquals(5, run.numbers("agents")[0]);
    assertEquals(10.0 / 15, run.numbers("occupancy")[0], 1e-9);
    assertEquals(8, run.numbers("scheduled")[0]);
  }

  @Test
  void steadyLinesAreAWaitingRoomBeyondTheAgents() {
    String queue = LOAD + " --aht 180s --agents 9";
    Qtide room = Qtide.run(queue + " --waiting-room 5");
    Qtide lines = Qtide.run(queue + " --lines 14");
    Qtide simulated = Qtide.run(queue + " --lines 14 --method simulate --replications 4");
    for (String column : List.of("service_level", "p_block", "p_wait", "occupancy")) {
      assertArrayEquals(room.numbers(column), lines.numbers(column), 1e-6, column);
      assertArrayEquals(room.numbers(column), simulated.numbers(column), 0.01, column);
    }
  }

  @Test
  void steadyWithEveryoneBalkingIsErlangB() {
    double blocked = 1;
    for (int agents = 1; agents <= 9; agents++) {
      blocked = 10 * blocked / (agents + 10 * blocked);
    }
    Qtide run = Qtide.run(LOAD + " --aht 180s --agents 9 --balk 1");
    assertEquals(blocked, run.numbers("abandon_rate")[0], 1e-6);
    assertEquals(2, Qtide.run(LOAD + " --aht 180s --agents 6 --balk 0.3").exit());
  }
}
