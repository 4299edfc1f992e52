package qtide.cli.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static qtide.cli.internal.report.ReportRun.MONDAY;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.cli.Main;
import qtide.cli.Qtide;

/** The report's file and the figures in it. {@link ReportBrowserTest} looks at the page. */
class ReportTest {
  @TempDir Path folder;

  private Path page() {
    return folder.resolve("report.html");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static JsonArray column(JsonObject queue, String name) {
    return queue.getAsJsonObject("columns").getAsJsonArray(name);
  }

  private static JsonObject totals(JsonElement period) {
    return period.getAsJsonObject().getAsJsonObject("totals");
  }

  private List<String> filesInFolder() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void holdsTheFiguresOfTheTable() throws IOException {
    var run = ReportRun.of(page(), "forecast --patience 5m --method skew", MONDAY).succeeded();
    List<CSVRecord> rows = Qtide.parse(run.out());
    JsonObject queue = run.firstQueue();
    for (String name :
        List.of("agents", "mean_system", "p95_system", "service_level", "abandoned")) {
      assertEquals(48, column(queue, name).size());
      for (int i = 0; i < 48; i++) {
        double expected = Double.parseDouble(rows.get(i).get(name));
        assertEquals(expected, column(queue, name).get(i).getAsDouble(), 1e-5 * expected, name);
      }
    }
  }

  /**
   * With patience equal to the handle time the count is Poisson: here of mean 100, deviation 10.
   */
  @ParameterizedTest
  @CsvSource({"exact, 1000, 0110", "fluid, 1100, 0000"})
  void marksLoadByTheDistanceFromTheAgents(String method, String overloaded, String nearCritical)
      throws IOException {
    Path profile =
        file("p.csv", "start,arrival_rate,agents\n0,100,88\n20,100,92\n40,100,108\n60,100,112\n");
    JsonObject queue =
        ReportRun.of(page(), "forecast --aht 1 --patience 1 --method " + method, profile)
            .succeeded()
            .firstQueue();
    assertEquals(overloaded, column(queue, "overloaded").toString().replaceAll("\\D", ""));
    assertEquals(nearCritical, column(queue, "near_critical").toString().replaceAll("\\D", ""));
  }

  @Test
  void totalsEachDayAlone() throws IOException {
    Path profile =
        file(
            "p.csv",
            """
            start,calls,agents
            2026-03-02 09:00,10,50
            2026-03-02 09:30,20,50
            2026-03-03 09:00,30,0
            2026-03-03 09:30,60,0
            """);
    JsonObject queue =
        ReportRun.of(page(), "forecast --aht 3m --patience 1m", profile).succeeded().firstQueue();
    JsonArray days = queue.getAsJsonArray("days");
    assertEquals(2, days.size());
    assertEquals(30, totals(days.get(0)).get("calls").getAsDouble(), 1e-9);
    assertEquals(50, totals(days.get(0)).get("staffed").getAsDouble(), 1e-9);
    assertEquals(1, totals(days.get(0)).get("service_level").getAsDouble(), 1e-6);
    assertEquals(0, totals(days.get(1)).get("service_level").getAsDouble(), 1e-6);
    assertEquals(0.25, totals(queue.get("whole")).get("service_level").getAsDouble(), 1e-6);
  }

  @Test
  void holdsEachStateAndOutputOfAChain() throws IOException {
    Path model = file("m.toml", ReportRun.IMMIGRATION_DEATH);
    JsonObject chain =
        ReportRun.of(page(), "forecast --until 2 --step 1 --model", model).succeeded().firstQueue();
    double mean = 10 * (1 - Math.exp(-2));
    assertEquals("[\"alive\",\"doubled\"]", chain.get("charted").toString());
    assertEquals(mean, column(chain, "mean_alive").get(1).getAsDouble(), 1e-4);
    assertEquals(4 * mean, column(chain, "var_doubled").get(1).getAsDouble(), 1e-4);
  }

  @Test
  void namesAQueueThatFailedAndKeepsTheOthers() throws IOException {
    Path profile =
        file(
            "p.csv", "queue,start,calls,agents\nsmall,09:00,10,3\nvast,09:00,900000000,90000000\n");
    var run = ReportRun.of(page(), "forecast --interval 30m --aht 3m --method exact", profile);
    assertEquals(1, run.exit(), run.err());
    assertEquals(1, run.data().getAsJsonArray("queues").size());
    assertTrue(run.data().getAsJsonObject("about").get("failures").toString().contains("vast"));
  }

  @Test
  void carriesTheLicenceOfUplotAndACommandThatCanBeRunAgain() throws IOException {
    Path profile = Files.copy(Path.of(MONDAY), folder.resolve("Ann's day.csv"));
    var run = ReportRun.of(page(), "forecast --to 09:00", profile).succeeded();
    String command = run.data().getAsJsonObject("about").get("command").getAsString();
    assertTrue(command.startsWith("qtide forecast --to 09:00 '"), command);
    assertTrue(command.contains("Ann'\\''s day.csv' --report "), command);
    assertTrue(Files.readString(page()).contains("Permission is hereby granted"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"forecast", "compare", "staff --service-level 80%"})
  void replacesNeitherAnInputNorAnotherOutput(String command) throws IOException {
    Path profile = Files.copy(Path.of(MONDAY), folder.resolve("p.csv"));
    assertRefused("also uses that file", ReportRun.of(profile, command, profile));
    assertRefused("also uses that file", ReportRun.of(page(), command, profile, "-o", page()));
    assertEquals(-1, Files.mismatch(profile, Path.of(MONDAY)));
    assertEquals(List.of("p.csv"), filesInFolder());
  }

  @Test
  void refusesAPlaceWhereNoPageCanGo() {
    assertRefused(
        "also uses that file", ReportRun.of(page(), "compare", MONDAY, "--series", page()));
    assertRefused("name of a file", ReportRun.of(Path.of("-"), "forecast", MONDAY));
    assertRefused("no such folder", ReportRun.of(folder.resolve("no/r.html"), "forecast", MONDAY));
    assertRefused("cannot write there", ReportRun.of(folder, "forecast", MONDAY));
  }

  @Test
  void keepsTheOldPageWhenNothingCanBeSolved() throws IOException {
    Files.writeString(page(), "old");
    Path model = file("m.toml", ReportRun.IMMIGRATION_DEATH);
    var run = ReportRun.of(page(), "forecast --until 1 --method fluid --model", model);
    assertEquals(2, run.exit());
    assertEquals("old", Files.readString(page()));
    assertEquals(List.of("m.toml", "report.html"), filesInFolder());
  }

  @Test
  void refusesTooManyRowsOverAllQueues() throws IOException {
    Path profile = file("p.csv", "queue,start,end,calls,agents\na,0,50001,9,1\nb,0,50000,9,1\n");
    var run = ReportRun.of(page(), "forecast --aht 1 --step 1", profile);
    assertRefused("at most 100000 intervals", run);
    assertRefused("--queue, --from and --to, or use a longer --step", run);
    assertEquals(List.of("p.csv"), filesInFolder());
  }

  @Test
  void refusesTooManyQueues() throws IOException {
    var text = new StringBuilder("queue,start,end,calls,agents\n");
    for (int i = 0; i <= 1000; i++) {
      text.append('q').append(i).append(",0,1,1,1\n");
    }
    Path profile = file("p.csv", text.toString());
    assertRefused("at most 1000 queues", ReportRun.of(page(), "forecast --aht 1", profile));
  }

  @Test
  void loadsOnlyItsFlagWhenNotAskedFor() throws IOException {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "forecast",
                MONDAY,
                "--to",
                "08:30")
            .redirectErrorStream(true)
            .start();
    String log = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertTrue(log.contains(".options.ReportOptions") && log.contains("answered within"));
    assertFalse(log.contains(ReportTest.class.getPackageName()));
  }

  private static void assertRefused(String reason, ReportRun run) {
    assertEquals(2, run.exit(), run.err());
    assertTrue(run.err().contains("--report") && run.err().contains(reason), run.err());
    assertEquals("", run.out());
  }
}
