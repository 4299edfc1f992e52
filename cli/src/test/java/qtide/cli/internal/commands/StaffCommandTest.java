package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.cli.Qtide;

class StaffCommandTest {
  private static final String DAYS =
      """
      start,calls
      2026-03-02 08:00,100
      2026-03-02 08:30,150
      2026-03-03 08:30,40
      2026-03-03 09:00,60
      """;
  private static final String STAFF = "staff - --aht 180s --service-level 85%";

  @Test
  void thePlanIsAProfileAndAStaffingFile(@TempDir Path folder) throws IOException {
    Qtide plan = Qtide.pipe(DAYS, STAFF + " --shrinkage 0.3");
    Path file = Files.writeString(folder.resolve("plan.csv"), plan.out());
    double[] levels = plan.numbers("service_level");
    assertArrayEquals(levels, Qtide.run("forecast " + file).numbers("service_level"), 1e-9);
    assertArrayEquals(
        levels,
        Qtide.pipe(DAYS, "forecast - --aht 3m --staffing " + file).numbers("service_level"),
        1e-9);
    assertTrue(plan.err().contains("this plan: ") && plan.err().contains("Erlang C: "), plan.err());
  }

  @Test
  void calabrioHasNoHeaderAndItsOwnStamps() {
    String first =
        Qtide.pipe(DAYS, STAFF + " --method erlang-c --format calabrio")
            .succeeded()
            .out()
            .lines()
            .findFirst()
            .orElseThrow();
    assertEquals("queue,20260302 08:00,20260302 08:30,100,180,0,14", first);
  }

  @Test
  void calabrioNeedsADateAndRefusesNamesThatItCannotWrite() {
    String day = "queue,start,end,calls\nA,23:30,00:00,100\n";
    String export = STAFF + " --format calabrio --date 2026-03-02";
    assertTrue(Qtide.pipe(day, STAFF + " --format calabrio").err().contains("--date"));
    assertTrue(Qtide.pipe(day, export).out().startsWith("A,20260302 23:30,20260303 00:00,"));
    assertTrue(Qtide.pipe(day.replace("A", "@sum"), export).err().contains("formula"));
    assertTrue(
        Qtide.pipe(day.replace("A", "A".repeat(51)), export).err().contains("50 characters"));
  }

  @Test
  void pyworkforceGivesEveryDayTheSamePeriods() {
    String json =
        Qtide.pipe(DAYS, STAFF + " --min-agents 30 --format pyworkforce").succeeded().out();
    assertEquals(
        "{\"num_days\":2,\"periods\":3,\"required_resources\":[[30,30,0],[0,30,30]]}",
        json.replaceAll("\\s", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {" --max-agents 15", " --service-level 100%"})
  void aTargetOutOfReachStillWritesTheBestPlan(String flag) {
    Qtide run = Qtide.pipe(DAYS, STAFF + flag);
    assertEquals(1, run.exit());
    assertEquals(4, run.texts("agents").size());
    assertTrue(run.err().contains("2026-03-02 08:30 reaches service_level"), run.err());
  }

  @Test
  void anUncertainVolumeNeedsMoreAgents() {
    double certain = Qtide.pipe(DAYS, STAFF + " --patience 4m").numbers("agents")[1];
    assertTrue(
        Qtide.pipe(DAYS, STAFF + " --patience 4m --volume-cv 0.3").numbers("agents")[1] > certain);
  }
}
