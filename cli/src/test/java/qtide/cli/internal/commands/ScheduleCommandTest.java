package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.cli.Qtide;

class ScheduleCommandTest {
  private static final String TOP =
      "aht = \"10m\"\npatience = \"10m\"\nservice_level = \"80%\"\n[[shifts]]\nname = \"day\"\n";

  @TempDir Path folder;

  /** Two days of a profile in hours, with so many of them open from an hour on. */
  private Qtide schedule(int opening, int hours, String shift, String flags) throws IOException {
    var rows = new StringBuilder("start,calls\n");
    for (int i = 0; i < 2 * hours; i++) {
      rows.append(LocalDateTime.of(2026, 3, 2 + i / hours, opening + i % hours, 0)).append(",20\n");
    }
    Files.writeString(folder.resolve("days.csv"), rows);
    Files.writeString(
        folder.resolve("centre.toml"), TOP + shift.replace(';', '\n').replace('\'', '"'));
    return run("schedule", "--effort 0.1" + flags);
  }

  private Qtide run(String command, String flags) {
    return Qtide.run(
        command
            + " "
            + folder.resolve("days.csv")
            + " --centre "
            + folder.resolve("centre.toml")
            + " "
            + flags);
  }

  @Test
  void theDetailIsAStaffingFileThatGivesTheSameForecast() throws IOException {
    Path detail = folder.resolve("detail.csv");
    Qtide rows = schedule(8, 8, "length = '4h'", " --shrinkage 25% --detail " + detail).succeeded();
    assertEquals(
        "date,shift,start,end,breaks,count,paid_hours,cost",
        rows.out().lines().findFirst().orElseThrow());
    assertTrue(rows.err().contains("covering Erlang C: cost"), rows.err());
    double[] levels = run("forecast", "--staffing " + detail).numbers("service_level");
    assertArrayEquals(
        new Qtide(0, Files.readString(detail), "").numbers("service_level"), levels, 1e-8);
    assertTrue(Arrays.stream(levels).allMatch(level -> level >= 0.8));
  }

  @Test
  void nightShiftsWrapAroundACycle() throws IOException {
    Qtide rows =
        schedule(0, 24, "length = '12h';starts = ['07:00', '19:00']", " --cyclic").succeeded();
    assertEquals(List.of("19:00", "07:00", "19:00", "07:00"), rows.texts("end"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "length = '4h';starts = '08:00' | cannot cover 8 intervals (2026-03-02 12:00 to 2026-03-02"
            + " 16:00",
        "length = '8h';most = 2 | 2026-03-03 09:00 reaches service_level",
        "length = '8h';days = 'Mon' | cannot cover 8 intervals (2026-03-03 08:00"
      })
  void whatCannotBeMetIsNamedBesideTheBestSchedule(String shift, String message)
      throws IOException {
    Qtide rows = schedule(8, 8, shift, "");
    assertEquals(1, rows.exit());
    assertTrue(rows.err().contains(message), rows.err());
    assertFalse(rows.texts("count").isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "length = '4h30m' | line 6: | not a whole number of the profile's intervals",
        "length = '4h';starts = '08:20' | line 7: | falls within an interval",
        "length = '4h';breaks = [{length = '1h', from = '4h'}] | line 7: | outside the shift",
        "length = '6h';breaks = [{length = '2h', from = '1h'},;{length = '1h', from = '2h'}] | line"
            + " 8: | overlaps",
        "lenght = '4h' | line 6: | length",
        "length = '4h';[[teams]];name = 't';people = 2;shifts = ['dya'] | line 10: | day",
        "length = '8h';[[teams]];name = 't';people = 2;shifts = ['day'];min_rest = '17h' | line 11:"
            + " | min_rest contradicts days_a_week"
      })
  void anImpossibleRuleNamesItsLine(String shift, String line, String cause) throws IOException {
    Qtide refused = schedule(8, 8, shift, "");
    assertEquals(2, refused.exit());
    assertTrue(
        refused.err().contains("centre.toml " + line) && refused.err().contains(cause),
        refused.err());
  }

  @Test
  void tooManyPatternsAreRefusedWithTheirCount() throws IOException {
    String pause = "{length = '1m', from = '1m', to = '5h'},";
    Qtide refused =
        schedule(8, 8, "length = '6h';breaks = [" + pause.repeat(3) + "]", " --step 1m");
    assertEquals(2, refused.exit());
    // Each of 121 starts has 300 choose 3 ways to take its breaks.
    assertTrue(refused.err().contains("539,067,100 patterns"), refused.err());
  }

  private static final String TEAM =
      "length = '4h';[[teams]];name = 'crew';shifts = ['day'];days_a_week = 2;people = ";

  @Test
  void theToursAreTheShiftsByName() throws IOException {
    Path tours = folder.resolve("tours.csv");
    Qtide rows =
        schedule(8, 4, TEAM + "['Ann', 'Bo', 'Cy', 'Di', 'Ed', 'Flo', 'Gus']", " --tours " + tours)
            .succeeded();
    List<String> lines = Files.readAllLines(tours);
    assertEquals("team,person,date,shift,start,end,breaks", lines.get(0));
    assertEquals("crew,Ann,2026-03-02,day,08:00,12:00,", lines.get(1));
    assertEquals(1 + 14, lines.size());
    assertEquals(14, Arrays.stream(rows.numbers("count")).sum());
  }

  @Test
  void aShortTeamIsWrittenWithWhatItLacks() throws IOException {
    Qtide rows = schedule(8, 4, TEAM + 3, "");
    double enough = schedule(8, 4, "length = '4h'", "").numbers("count")[0];
    assertEquals(1, rows.exit());
    assertEquals(List.of("3", "3"), rows.texts("count"));
    assertTrue(rows.err().contains("short in 8 intervals (2026-03-02 08:00"), rows.err());
    assertTrue(rows.err().contains((int) (enough - 3) + " more of team \"crew\""), rows.err());
  }

  @Test
  void aRepairSaysWhomToTellAndKeepsThePast() throws IOException {
    String shift = "length = '4h';starts = ['08:00', '12:00'];extend = '4h'";
    Path kept =
        Files.writeString(
            folder.resolve("shifts.csv"), schedule(8, 8, shift, "").succeeded().out());
    String keep = " --keep " + kept + " --now 2026-03-03T11:00";
    Qtide same = schedule(8, 8, shift, keep).succeeded();
    assertTrue(same.texts("change").stream().allMatch(String::isEmpty), same.out());
    Qtide busier =
        schedule(8, 8, shift, keep + " --change calls=+50%@2026-03-03T13:00-").succeeded();
    assertEquals(same.out().lines().limit(3).toList(), busier.out().lines().limit(3).toList());
    assertTrue(
        busier.err().contains("of day from 2026-03-03 08:00: stay until 16:00 and not 12:00"),
        busier.err());
    Qtide sick = schedule(8, 8, shift, keep + " --change agents=-2@2026-03-03T12:00-").succeeded();
    assertTrue(sick.err().contains("2 of day from 2026-03-03 08:00: stay until 16:00"), sick.err());
  }

  /** It takes about 150 people a day. */
  private static final String LARGE = " --change calls=+1500% --step 30m";

  private static final String WITH_BREAK =
      "length = '4h';breaks = [{length = '30m', from = '1h', to = '3h'}]";

  @Test
  void aLargeScheduleHoldsAndIsTheSameOnAnyThreads() throws IOException {
    Qtide one = schedule(8, 8, WITH_BREAK, LARGE + " --threads 1").succeeded();
    assertEquals(one.out(), schedule(8, 8, WITH_BREAK, LARGE + " --threads 4").out());
    assertTrue(lowest(one, "") >= 0.8);
    assertTrue(
        Arrays.stream(one.numbers("cost")).sum()
            < Arrays.stream(
                    schedule(8, 8, WITH_BREAK, LARGE + " --method erlang-c").numbers("cost"))
                .sum());
  }

  @Test
  void aLargeRepairThatIsOutOfReachGivesUpNoInterval() throws IOException {
    Qtide published = schedule(8, 8, WITH_BREAK, LARGE).succeeded();
    Path kept = Files.writeString(folder.resolve("kept.csv"), published.out());
    String busier = " --change calls=+20%@2026-03-03";
    Qtide repaired =
        schedule(8, 8, WITH_BREAK, LARGE + busier + " --keep " + kept + " --now 2026-03-03T09:00");
    assertEquals(1, repaired.exit());
    assertTrue(lowest(repaired, busier) >= lowest(published, busier) - 1e-6, repaired.err());
  }

  private double lowest(Qtide shifts, String flags) throws IOException {
    Path file = Files.writeString(folder.resolve("shifts.csv"), shifts.out());
    return Arrays.stream(
            run("forecast", "--shift-end finish --staffing " + file + LARGE + flags)
                .numbers("service_level"))
        .min()
        .orElseThrow();
  }
}
