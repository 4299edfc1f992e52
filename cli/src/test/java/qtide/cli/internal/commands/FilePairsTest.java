package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.cli.Qtide;

/**
 * Each file that one command writes is read by the others that can use it, and means the same
 * there.
 */
class FilePairsTest {
  private static final String STORED = "src/test/resources/release-0.2.0/stored/";
  private static final String CENTRE = " --centre " + STORED + "centre.toml";
  private static final String QUICK = " --method erlang-a";

  @TempDir Path folder;

  private String written(Qtide run) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "out", ".csv"), run.succeeded().out())
        .toString();
  }

  private static void assertSame(Qtide one, Qtide other, String... columns) {
    for (String column : columns) {
      assertArrayEquals(one.numbers(column), other.numbers(column), 1e-5, column);
    }
  }

  @Test
  void volumesLeadToPlansAndShiftsWithDates() throws IOException {
    Qtide volumes = Qtide.run("volumes ../profiles/examples/history/calls.csv --step 2h --days 2");
    String day =
        written(volumes) + " --volume-cv 0 --centre ../profiles/examples/history/centre.toml";
    assertSame(volumes, Qtide.run("staff " + day + QUICK), "calls", "aht");
    assertSame(volumes, Qtide.run("forecast " + day + " --agents 30"), "calls");
    Path hours =
        Files.writeString(
            folder.resolve("hours.toml"),
            "service_level='80%'\npatience='5m'\n[[shifts]]\nname='s'\nlength='4h'\n");
    assertShiftsGiveTheirForecast(written(volumes) + " --volume-cv 0 --centre " + hours);
  }

  @Test
  void aPlanIsAProfileAndAStaffingFile() throws IOException {
    Qtide plan = Qtide.run("staff " + STORED + "day.csv" + CENTRE);
    String file = written(plan);
    assertSame(plan, Qtide.run("forecast " + file + CENTRE), "agents", "service_level");
    assertSame(
        plan,
        Qtide.run("forecast " + STORED + "day.csv --staffing " + file + CENTRE),
        "service_level");
    assertSame(plan, Qtide.run("staff " + file + CENTRE), "agents");
    assertEquals(
        Qtide.run("schedule " + STORED + "day.csv" + CENTRE + QUICK).succeeded().out(),
        Qtide.run("schedule " + file + CENTRE + QUICK).out());
  }

  private void assertShiftsGiveTheirForecast(String subject) throws IOException {
    Path detail = folder.resolve("detail.csv");
    Qtide shifts = Qtide.run("schedule " + subject + QUICK + " --detail " + detail);
    Qtide byShifts =
        Qtide.run("forecast " + subject + " --replications 20 --staffing " + written(shifts));
    assertSame(
        Qtide.run("forecast " + subject + " --replications 20 --staffing " + detail),
        byShifts,
        "agents",
        "service_level");
    assertEquals(
        byShifts.out(),
        Qtide.pipe(shifts.out(), "forecast " + subject + " --replications 20 --staffing -").out());
  }

  @ParameterizedTest
  @CsvSource({"day.csv, centre.toml", "queues.csv, skills.toml"})
  void shiftsAreAStaffingFile(String profile, String centre) throws IOException {
    assertShiftsGiveTheirForecast(STORED + profile + " --centre " + STORED + centre);
  }

  @Test
  void editedShiftsCountWhoIsOnThePhones() {
    String edited =
        """
        shift;start;end;breaks;count;note
        early;8:00;12:00;10:00-10:15;8;two are sick
        extra;09:00;10:00;;2;
        """;
    assertArrayEquals(
        new double[] {6, 6, 7.5, 7.5, 3, 6, 6, 6},
        Qtide.pipe(
                edited, "forecast " + STORED + "day.csv --patience 5m --staffing - --shrinkage 25%")
            .numbers("agents"),
        1e-9);
  }

  @Test
  void aPlanOfGroupsIsAStaffingFile() throws IOException {
    String subject =
        "src/test/resources/skills/two-queues.csv --centre"
            + " src/test/resources/skills/one-group.toml";
    Path detail = folder.resolve("detail.csv");
    String plan = written(Qtide.run("staff " + subject + " --detail " + detail));
    assertSame(
        new Qtide(0, Files.readString(detail), ""),
        Qtide.run("forecast " + subject + " --staffing " + plan),
        "agents",
        "service_level");
  }

  @Test
  void aFitGivesAProfileAndACentre() throws IOException {
    Path centre = folder.resolve("fitted.toml");
    Qtide fit = Qtide.run("fit " + STORED + "log.csv --step 4h --write-centre " + centre);
    String subject = written(fit) + " --centre " + centre;
    Qtide plan = Qtide.run("staff " + subject + QUICK);
    assertSame(fit, plan, "calls");
    assertSame(
        plan, Qtide.run("forecast " + subject + " --staffing " + written(plan)), "service_level");
    assertTrue(
        Qtide.run("steady --calls 20 --interval 1h --agents 2 --centre " + centre)
                .numbers("abandon_rate")[0]
            > 0);
    Files.writeString(centre, "\n[[shifts]]\nname='s'\nlength='4h'\n", StandardOpenOption.APPEND);
    assertShiftsGiveTheirForecast(subject);
  }
}
