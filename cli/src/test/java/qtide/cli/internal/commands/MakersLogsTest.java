package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.cli.Qtide;

/**
 * Files in their makers' layouts, with made-up values. Patience is all the waits over the hang-ups.
 */
class MakersLogsTest {
  private static final String LOGS = "src/test/resources/logs/";
  private static final String SKILLS = "../profiles/examples/skills/";

  private static void assertSays(Qtide run, String words) {
    assertTrue(run.err().contains(words), run.err());
  }

  @ParameterizedTest
  @CsvSource({
    "ring-all.csv, 10, 0, 30 rows became 10 calls",
    "clocks-forward.csv, 6, 1, --patience 70s",
    "clocks-forward.csv --zone Europe/Berlin, 6, 1, --patience 70s",
    "re-entry.log, 6, 2, --patience 436s",
    "withdraw.log, 15, 2, --patience 580s",
    "rotated.log, 13, 3, --aht 180s",
    "pauses-first.log, 12, 2, --patience 130s",
    "quote-in-name.log, 10, 0, --aht 180s",
    "milliseconds.csv, 12, 3, --aht 300s --patience 90s",
    "milliseconds.csv --unit ms --unit Duration=s, 12, 3, --aht 300s --patience 90s"
  })
  void logs(String file, int calls, int hangUps, String words) {
    Qtide fit = Qtide.pipe("", "fit --step 1h " + LOGS + file).succeeded();
    assertEquals(calls, Arrays.stream(fit.numbers("calls")).sum());
    assertSays(fit, "and " + hangUps + " of them hung up");
    assertSays(fit, words);
  }

  @Test
  void volumesLearnsFromWhatHappenedAndStaffNamesIt() {
    String file = LOGS + "forecast-and-actual.csv";
    for (double calls : Qtide.pipe("", "volumes --days 1 " + file).succeeded().numbers("calls")) {
      assertEquals(150, calls, 10);
    }
    Qtide staff = Qtide.pipe("", "staff --service-level 80% --method erlang-c " + file).succeeded();
    assertEquals(100, staff.numbers("calls")[0]);
    assertSays(staff, "--column calls=\"Inflow\"");
  }

  @Test
  void aLogIsRefusedWithEveryFlagThatReadsIt() {
    String log =
        "arrival,wait,handle,outcome\n"
            + "03/04/2026 09:00:10,9000,300000,answered\n".repeat(9)
            + "03/04/2026 09:01:10,60000,,gone\n";
    Qtide refused = Qtide.pipe(log, "fit -");
    for (String flag : new String[] {"--date-order dmy", "--unit ms", "--abandoned VALUE"}) {
      assertSays(refused, flag);
    }
    assertSays(
        Qtide.pipe(log, "fit - --date-order dmy --unit ms --abandoned gone"),
        "--aht 300s --patience 141s");
  }

  @Test
  void pyworkforceWarnsOfARepeatedHour() {
    assertSays(
        Qtide.pipe(
                "",
                "staff src/test/resources/files/clocks-back.csv --zone Europe/Berlin --aht 3m"
                    + " --service-level 80% --method erlang-c --format pyworkforce")
            .succeeded(),
        "warning: pyworkforce cannot hold the hour that the clocks repeat");
  }

  @Test
  void calabrioGetsNoAgentsOnRequest() {
    String export =
        Qtide.pipe(
                "queue,start,calls,aht\nMail,09:00,20,600\nMail,10:00,30,600\n",
                "staff - --service-level 80% --method erlang-c --format calabrio --date 2026-03-02"
                    + " --without-agents")
            .succeeded()
            .out();
    assertEquals(
        "Mail,20260302 09:00,20260302 10:00,20,600,0", export.lines().findFirst().orElseThrow());
    assertEquals(
        30,
        Qtide.pipe(export, "staff - --service-level 80% --method erlang-c").numbers("calls")[1]);
  }

  @Test
  void skillsNameTheRealCause(@TempDir Path folder) throws IOException {
    String centre = " --centre " + SKILLS + "centre.toml";
    String day = Files.readString(Path.of(SKILLS + "day.csv"));
    assertSays(
        Qtide.pipe(day + "returns,09:00,5\nreturns,09:30,5\n", "staff -" + centre),
        "no group serves queue \"returns\"");
    Path staffing = Files.writeString(folder.resolve("s.csv"), "start,agents\n09:00,3\n09:00,4\n");
    assertSays(
        Qtide.pipe(day, "forecast - --staffing " + staffing + centre), "there is no column group");
  }
}
