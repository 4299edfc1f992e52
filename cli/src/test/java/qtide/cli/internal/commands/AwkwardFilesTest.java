package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.cli.Qtide;
import qtide.profiles.ProfileReader;
import qtide.profiles.ReadOptions;

/** Files in the layouts of real exports, with made-up values, and the advice that they draw. */
class AwkwardFilesTest {
  private static final String FILES = "src/test/resources/files/";
  private static final String STAFF = " --service-level 80% --method erlang-c";

  private static Qtide run(String command, String file) {
    return Qtide.run(command + " " + FILES + file + (command.equals("staff") ? STAFF : ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          staff    | aht-h-mm.xlsx               | aht    | 240,250,300,230 | aht (h:mm:ss)
          forecast | iso-dates.xlsx              | calls  | 20,40,70,30     | 4 intervals
          forecast | fields-header.csv           | start  | 2025-03-18 09:00,2025-03-18 09:15 | month first
          forecast | zero-aht.csv                | agents | 1,1,2           | warning: aht
          staff    | zero-aht.csv                | aht    | 240,240,300     | warning: aht
          fit      | hour-only-arrivals.csv      | calls  | 20,20           | each row lasts 1h
          fit      | zero-service.csv            | calls  | 3               | hang-ups are guessed
          fit      | blank-waits.csv             | calls  | 5,5,5,5         | 6 of them hung up
          fit      | blank-waits.csv --step 1h   | aht    | 248.5714286     | patience cannot be fitted
          fit      | arrivals-only.csv --step 1h | calls  | 2,2             | only arrivals
          fit      | quoted-stamps.csv           | calls  | 2,1             | only arrivals
          fit      | timestamps.csv              | aht    | 240             | wait = "start_time" - "arrival_time"
          fit      | asterisk-cdr.csv            | calls  | 5               | --aht 180s --patience 30s
          fit      | asterisk-queue-log.csv      | calls  | 2               | --aht 600s --patience 120s
          """)
  void isRead(String command, String file, String column, String values, String says) {
    Qtide result = run(command, file).succeeded();
    assertEquals(values, String.join(",", result.texts(column)));
    assertTrue(result.err().contains(says), result.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          staff    | uncalculated.xlsx | recalculate and save
          staff    | sheets.xlsx       | --sheet from "Data Input", "Staffing"
          staff    | no-times.csv      | no column has times
          forecast | stray-quote.csv   | line 3: the quotation mark
          fit      | exit-reason.csv   | "Redirected" (3)
          fit      | hour-only-arrivals.csv --step 15m | give --step 1h
          """)
  void isRefused(String command, String file, String says) {
    Qtide result = run(command, file);
    assertEquals(2, result.exit());
    assertTrue(result.err().contains(says), result.err());
  }

  @Test
  void serialDatesCountFromTheWorkbooksOwnYear() {
    assertEquals("2025-03-18 08:00", run("forecast", "serials-1904.xlsx").texts("start").get(0));
  }

  @Test
  void aYesOrNoColumnIsNoQueue() {
    assertEquals(
        0.1168, run("forecast", "campaign-flag.csv --aht 5m").numbers("service_level")[2], 5e-5);
  }

  @Test
  void aSecondQueueMayStartFarDown() {
    var file = ProfileReader.read(Path.of(FILES, "late-second-queue.csv"), ReadOptions.defaults());
    assertEquals(
        List.of(480, 2), file.profiles().stream().map(each -> each.grid().size()).toList());
  }

  /** Runs the command again with every use of a flag that its messages spell out. */
  private static Qtide follow(String flag, String input, String line) {
    var arguments = new ArrayList<>(List.of(line.split(" ", -1)));
    String said = Qtide.run(input, arguments, false).err();
    Matcher advice = Pattern.compile(flag + " ((?:[^ \"\n;]|\"[^\"]*\")+)").matcher(said);
    while (advice.find()) {
      if (!advice.group(1).contains("HEADER")) {
        arguments.addAll(List.of(flag, advice.group(1).replace("\"", "")));
      }
    }
    assertTrue(arguments.contains(flag), said);
    return Qtide.run(input, arguments, false).succeeded();
  }

  @Test
  void droppingUnknownOutcomesAsAdvisedTakesOneStep() {
    Qtide fit = follow("--exclude", "", "fit " + FILES + "exit-reason.csv");
    assertArrayEquals(new double[] {3}, fit.numbers("calls"));
    assertTrue(fit.err().contains("--patience 90s"), fit.err());
    String log = "Start,Result\n09:00:01,Answered\n09:01,Voice mail\n09:02,Overflow\n09:03,\n";
    assertArrayEquals(new double[] {1}, follow("--exclude", log, "fit -").numbers("calls"));
  }

  @Test
  void confirmingAGuessKeepsTheResultAndEndsTheWarning() {
    Qtide cdr = follow("--column", "", "fit " + FILES + "asterisk-cdr.csv");
    assertTrue(
        cdr.err().contains("--aht 180s --patience 30s") && !cdr.err().contains("was taken"),
        cdr.err());
    Qtide lost = follow("--abandoned", "", "fit " + FILES + "zero-service.csv");
    assertTrue(
        lost.err().contains("1 of them hung up") && !lost.err().contains("guessed"), lost.err());
    Qtide kept = follow("--answered", "", "fit " + FILES + "zero-service.csv");
    assertEquals("start,end,calls,aht\n2026-03-02 08:00,2026-03-02 08:15,4,360\n", kept.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --column | Time,Nord,Sud/09:00,1,2/09:30,3,4                 | 1,3,2,4
          --column | Time,Calls,Marca/09:00,1,A/09:30,3,A/09:00,2,B    | 1,3,2
          --column | Time,Calls,Calls/09:00,1,2/09:30,3,4              | 1,3
          --year   | Date,Time,Calls/18 Mar,09:00,1/18 Mar,09:30,3     | 1,3
          """)
  void adviceOnAProfileLeadsToItsCalls(String flag, String rows, String calls) {
    Qtide plan = follow(flag, rows.replace('/', '\n'), "staff - --aht 3m" + STAFF);
    assertEquals(calls, String.join(",", plan.texts("calls")));
  }

  private static List<String> cells(Qtide export, int column) {
    return export.succeeded().out().lines().map(line -> line.split(",", -1)[column]).toList();
  }

  @Test
  void calabrioGetsItsSkillsSortedAndAsGiven() {
    assertEquals(
        List.of("+49 Hotline", "+49 Hotline", "Zeta", "Zeta"),
        cells(run("staff", "skill-names.csv --format calabrio"), 0));
  }

  @Test
  void calabrioGetsARepeatedHourOnce() {
    Qtide export = run("staff", "clocks-back.csv --zone Europe/Berlin --format calabrio");
    assertEquals(cells(export, 1).subList(1, 10), cells(export, 2).subList(0, 9));
    assertEquals("20,21,22,23,26,27,28,29,30,31", String.join(",", cells(export, 3)));
    assertTrue(export.err().contains("warning: Calabrio"), export.err());
  }

  @Test
  void pyworkforceGetsWholeDaysOnRequest() {
    String json =
        Qtide.pipe(
                "start,calls\n18:00,1\n00:00,1\n",
                "staff - --aht 1m --min-agents 3 --service-level 80% --method Erlang-C --interval"
                    + " 6h --format pyworkforce --whole-day")
            .succeeded()
            .out();
    assertEquals(
        "{\"num_days\":2,\"periods\":4,\"required_resources\":[[0,0,0,3],[3,0,0,0]]}",
        json.replaceAll("\\s", ""));
  }

  @Test
  void aPlanFromMiddaySaysHowToReproduceItsStart() {
    String day = "start,calls,aht\n08:00,30,600\n08:30,40,600\n09:00,10,600\n";
    String staff = "staff - --patience 5m --service-level 80% --method exact";
    Qtide part = Qtide.pipe(day, staff + " --from 09:00");
    assertTrue(part.err().contains("write the plan without --from, and give --from to forecast"));
    Qtide again = Qtide.pipe(Qtide.pipe(day, staff).out(), "forecast - --patience 5m --from 09:00");
    assertArrayEquals(part.numbers("service_level"), again.numbers("service_level"), 1e-6);
  }

  @Test
  void aMissingHandleTimeNamesTheUnreadColumns() {
    String day = "start,calls,Czas\n08:00,30,200\n08:30,40,210\n";
    String said = Qtide.pipe(day, "staff -" + STAFF).err();
    assertTrue(said.contains("unread: \"Czas\"; --column NAME=HEADER takes one as aht"), said);
    assertArrayEquals(
        new double[] {200, 210},
        Qtide.pipe(day, "staff - --column aht=Czas" + STAFF).numbers("aht"));
  }
}
