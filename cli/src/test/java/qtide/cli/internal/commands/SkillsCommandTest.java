package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.cli.Qtide;

class SkillsCommandTest {
  private static final Path REFERENCE =
      Path.of(System.getProperty("qtide.data", "absent"), "reference", "skills");
  private static final String DAY =
      "queue,start,calls\na,09:00,12\na,10:00,16\nb,09:00,6\nb,10:00,5\n";

  @TempDir Path folder;

  private Qtide run(String command, String tables, String flags) throws IOException {
    Path centre =
        Files.writeString(
            folder.resolve("centre.toml"),
            "aht = \"8m\"\nservice_level = \"80%\"\n"
                + tables.replace(';', '\n').replace('\'', '"'));
    return Qtide.pipe(DAY, command + " - --centre " + centre + flags);
  }

  @Test
  void aPlanIsAStaffingFileAndEitherListImpliesTheOther() throws IOException {
    String byGroups =
        "[[groups]];name = 'own';serves = ['a'];[[groups]];name = 'flex';serves = [['a', 'b']]";
    String byCalls =
        "[[calls]];name = 'a';groups = ['own', 'flex'];[[calls]];name = 'b';groups ="
            + " ['flex'];[[groups]];name = 'own';[[groups]];name = 'flex'";
    Qtide plan = run("staff", byGroups, "").succeeded();
    assertEquals(
        "group,start,end,agents,occupancy,scheduled", plan.out().lines().findFirst().orElseThrow());
    assertTrue(
        plan.err().contains("separate pools:") && plan.err().contains("narrowest margin"),
        plan.err());
    String staffing = " --staffing " + Files.writeString(folder.resolve("plan.csv"), plan.out());
    Qtide day = run("forecast", byGroups, staffing);
    assertEquals(List.of("a", "a", "b", "b"), day.texts("queue"));
    assertTrue(
        Arrays.stream(day.numbers("service_level")).allMatch(level -> level >= 0.8), day.out());
    assertEquals(day.out(), run("forecast", byCalls, staffing).out());
  }

  @Test
  void aScheduleGivesEachGroupOnlyItsOwnShifts() throws IOException {
    Qtide rows =
        run(
                "schedule",
                "[[groups]];name = 'x';serves = 'a';[[groups]];name = 'y';serves ="
                    + " 'b';[[shifts]];name = 'long';length = '2h';[[shifts]];name = 'short';length"
                    + " = '1h';cost = 0.5;groups = ['x']",
                " --effort 0.1")
            .succeeded();
    assertEquals(
        Set.of("short x", "long y"),
        Qtide.parse(rows.out()).stream()
            .map(row -> row.get("shift") + " " + row.get("group"))
            .collect(Collectors.toSet()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[[calls]];name = 'b';[[groups]];name = 'x';serves = ['a'] | line 4: no group serves queue",
        "[[groups]];name = 'x';serves = ['a', 'b', 'c'] | line 5: unknown queue",
        "[[calls]];name = 'a';groups = ['z'];[[groups]];name = 'x' | line 5: unknown group",
        "[[calls]];name = 'a';groups = ['x'];[[groups]];name = 'x';serves = ['b'] | line 5: queue",
        "[[groups]];name = 'x';serves = ['a', 'b'];cost = 0 | line 6: a cost",
        "[[calls]];name = 'a';aht = 'soon';[[groups]];name = 'x';serves = ['a', 'b'] | line 5, key"
            + " aht"
      })
  void aFaultNamesItsLine(String tables, String message) throws IOException {
    Qtide refused = run("staff", tables, "");
    assertEquals(2, refused.exit());
    assertTrue(refused.err().contains("centre.toml " + message), refused.err());
  }

  @Test
  void aCommandThatKnowsOnePoolRefusesSkills() throws IOException {
    Qtide refused = run("compare", "[[groups]];name = 'x';serves = ['a', 'b']", " --agents 5");
    assertEquals(2, refused.exit());
    assertTrue(refused.err().contains("this centre has skills"), refused.err());
  }

  @Test
  void theReferenceDayIsMatchedWithinItsErrors() throws IOException {
    assumeTrue(Files.isDirectory(REFERENCE));
    Qtide day =
        Qtide.run(
            "forecast %s/day.csv --centre %<s/centre.toml --staffing %<s/staffing.csv --replications 10000"
                .formatted(REFERENCE));
    var expected = new Qtide(0, Files.readString(REFERENCE.resolve("expected.csv")), "");
    for (String column : List.of("service_level", "asa")) {
      for (int row = 0; row < 18; row++) {
        assertEquals(
            expected.numbers(column)[row],
            day.numbers(column)[row],
            4 * day.numbers("se_" + column)[row]);
      }
    }
  }
}
