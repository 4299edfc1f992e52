package qtide.cli.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static qtide.cli.internal.report.ReportRun.MONDAY;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.cli.Qtide;

/** Reports as a reader sees them, in headless Chromium. Skipped where there is none. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReportBrowserTest {
  private static final String PLOT = ".u-over";

  /** For each chart, how many of its pixels are a strong blue, which only series are drawn in. */
  private static final String BLUE_PIXELS =
      """
      [...document.querySelectorAll(".chart canvas")].map((canvas) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        let count = 0;
        for (let i = 0; i < data.length; i += 4) count += data[i + 3] > 200 && data[i + 2] - data[i] > 100;
        return count;
      })
      """;

  private static Chromium browser;

  @TempDir Path folder;

  @BeforeAll
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  static void start(@TempDir Path profile) throws IOException {
    assumeTrue(Chromium.find().isPresent(), "Chromium is not installed");
    browser = new Chromium(Chromium.find().get(), profile);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void hasNoErrorsAndAsksForNothing() {
    assertEquals(
        List.of(),
        texts("main").stream()
            .filter(Pattern.compile("NaN|undefined|null").asPredicate())
            .toList());
    assertEquals(List.of(), browser.complaints());
    assertEquals(List.of(page().toUri().toString()), browser.requests());
  }

  private Path page() {
    return folder.resolve("report.html");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("input"), text);
  }

  private ReportRun show(String flags, Object input) {
    ReportRun run = ReportRun.of(page(), flags, input).succeeded();
    browser.open(page(), 1200);
    return run;
  }

  private static List<String> strings(String script) {
    return browser.evaluate(script).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  private static List<String> texts(String selector) {
    return strings("[...document.querySelectorAll('" + selector + "')].map(e => e.textContent)");
  }

  private static String headline(String label) {
    return texts("#headlines .value").get(texts("#headlines dt").indexOf(label));
  }

  /** The time and the values that the first chart shows under the mouse. */
  private static List<String> hover(double across) {
    browser.mouse("mouseMoved", PLOT, across);
    return texts(".tooltip:not([hidden]) b");
  }

  private static void select(String id, int index) {
    browser.evaluate(
        "{ const s = document.getElementById('"
            + id
            + "'); s.selectedIndex = "
            + index
            + "; s.dispatchEvent(new Event('change')); }");
  }

  private static void assertDrawn(int charts) {
    List<String> counts = strings(BLUE_PIXELS);
    assertEquals(charts, counts.size());
    assertTrue(counts.stream().allMatch(count -> Integer.parseInt(count) > 50), counts.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "3, forecast --method exact",
    "3, forecast --method standard --redial-probability 0.5 --redial-time 5m",
    "3, forecast --method fluid",
    "3, forecast --method simulate --replications 50",
    "3, forecast --step 2h",
    "3, forecast --shift-end finish --lines 30 --balk 0.1 --concurrency 2",
    "2, staff --overall-service-level 80% --service-level 60% --shift-end finish",
    "8, compare",
    "2, staff --service-level 80% --shrinkage 30%",
    "4, staff --method erlang-c --max-asa 10s --max-occupancy 90%"
  })
  void drawsEveryChartOfAQueue(int charts, String command) {
    show(command + " --patience 5m --to 09:30", MONDAY);
    assertDrawn(charts);
  }

  @Test
  void headlinesTheCallsThatFindNoLine() throws IOException {
    // Erlang B, with one line and one erlang, blocks half the calls.
    show(
        "forecast --aht 1 --agents 1 --lines 1 --initial steady",
        file("start,end,calls\n0,10,10\n"));
    assertEquals("50.0%", headline("Blocked"));
  }

  @Test
  void drawsAChainWithItsBand() throws IOException {
    show("forecast --until 20 --model", file(ReportRun.IMMIGRATION_DEATH));
    assertDrawn(2);
    // Poisson with mean 10, less and plus its root.
    assertEquals(List.of("t = 19 to 20", "10", "6.84 to 13.2", "10"), hover(0.99));
  }

  @Test
  void comparesAChainWithATableOfErrors() throws IOException {
    show("compare --until 5 --model", file(ReportRun.IMMIGRATION_DEATH));
    assertDrawn(4);
    assertEquals(
        List.of("Mean of alive", "Variance of alive", "Mean of doubled", "Variance of doubled"),
        texts("tbody th"));
    // Every limit is exact when the rates are linear.
    assertEquals(List.of("<0.01%", "<0.01%", "<0.01%", "exact"), texts("#headlines .value"));
  }

  @Test
  void showsTheChanceOfWaitingWhereThereIsNoServiceLevel() {
    show("forecast --aht 1 --patience 0.5", "../profiles/examples/lingering/exp1.csv");
    assertDrawn(3);
    assertEquals("Chance of waiting", texts(".chart h2").get(1));
  }

  @Test
  void setsAPlanBesideErlangC() throws IOException {
    // The textbook case: 10 erlangs need 14 agents by Erlang C for 80% in 20 s.
    var run =
        show(
            "staff --aht 3m --patience 1m --service-level 80%",
            file("start,calls\n09:00,100\n09:30,100\n"));
    double hours =
        Qtide.parse(run.out()).stream()
            .mapToDouble(row -> Double.parseDouble(row.get("agents")) / 2)
            .sum();
    assertTrue(hours < 14);
    assertEquals("14", hover(0.75).get(2));
    assertEquals(hours, Double.parseDouble(headline("Agent-hours")));
    double[] allHours =
        Pattern.compile("; (\\S+) in all")
            .matcher(run.err())
            .results()
            .mapToDouble(found -> Double.parseDouble(found.group(1)))
            .toArray();
    // Each of the three is rounded to a hundredth.
    assertEquals(
        allHours[1] - allHours[0], Double.parseDouble(headline("Agent-hours saved")), 0.015);
    assertEquals("0 of 2", headline("Intervals missed"));
  }

  @Test
  void zoomsByDraggingAndResets() {
    show("forecast --patience 5m --method adjusted", MONDAY);
    assertEquals("08:00–08:15", hover(0.01).get(0));
    browser.mouse("mousePressed", PLOT, 0.51);
    browser.mouse("mouseReleased", PLOT, 0.74);
    assertEquals("14:00–14:15", hover(0.01).get(0));
    assertEquals("16:45–17:00", hover(0.99).get(0));
    browser.click(".reset", 0.5);
    assertEquals("19:45–20:00", hover(0.99).get(0));
  }

  @Test
  void showsManyDaysDayByDayAndOpensOne() throws IOException {
    var text = new StringBuilder("start,calls,agents\n");
    for (int day = 0; day < 20; day++) {
      LocalDate date = LocalDate.of(2026, 3, 2).plusDays(day);
      text.append(date).append(" 09:00,").append(day).append(",5\n");
      text.append(date).append(" 09:30,10,5\n");
    }
    show("forecast --aht 3m --method adjusted", file(text.toString()));
    assertEquals("390", headline("Calls"));
    assertEquals("Sat 21 Mar 2026", hover(0.99).get(0));
    browser.click(PLOT, 0.99);
    assertEquals("29", headline("Calls"));
    assertEquals("21 Mar, 09:30–10:00", hover(0.99).get(0));
    assertDrawn(3);
  }

  @Test
  void followsTheClockThroughItsChange() throws IOException {
    show(
        "forecast --aht 3m --zone Europe/Berlin",
        file(
            """
            start,calls,agents
            2026-03-29 00:00,9,2
            2026-03-29 01:00,9,2
            2026-03-29 03:00,9,2
            """));
    assertEquals("29 Mar, 01:00–03:00", hover(0.5).get(0));
    assertEquals("29 Mar, 03:00–04:00", hover(0.9).get(0));
  }

  @Test
  void keepsMarkupInAQueueNameAsText() throws IOException {
    String name = "</script><!--<script><img src=x onerror=document.body.remove()>{{data}}&amp;'\\";
    show(
        "forecast --aht 3m --interval 30m",
        file("queue,start,calls,agents\nplain,09:00,10,3\n" + name + ",09:00,20,3\n"));
    select("queue", 1);
    assertEquals(List.of(name), texts("h1"));
    assertEquals(List.of("plain", name), texts("#queue option"));
    assertEquals(List.of("plain", name), texts("tbody th"));
    assertEquals(List.of(), texts("img"));
    assertEquals("20", headline("Calls"));
    assertDrawn(3);
  }

  @Test
  void fitsAPhoneAndOneSheetOfPaper() {
    show("forecast --patience 5m --method exact", MONDAY);
    browser.open(page(), 360);
    assertTrue(browser.evaluate("document.documentElement.scrollWidth").getAsInt() <= 360);
    assertDrawn(3);
    String printed =
        browser
            .send("Page.printToPDF", Map.of("paperWidth", 8.27, "paperHeight", 11.69))
            .get("data")
            .getAsString();
    String pdf = new String(Base64.getDecoder().decode(printed), StandardCharsets.ISO_8859_1);
    assertEquals(1, Pattern.compile("/Type /Page\\b").matcher(pdf).results().count());
  }

  @Test
  void volumesFollowTheirHistory() {
    ReportRun run = show("volumes --days 2", "../profiles/examples/history/calls.csv");
    assertEquals("3", headline("Days left out"));
    assertEquals(
        List.of("Calls by day", "Calls in each interval", "Uncertainty of the rate", "Handle time"),
        texts(".chart h2"));
    assertTrue(strings(BLUE_PIXELS).stream().allMatch(count -> Integer.parseInt(count) > 50));
    assertEquals("Mon 9 Mar 2026", hover(0.005).get(0));
    select("day", 2);
    assertTrue(run.err().contains("05-26: " + headline("Calls").replace(",", "") + " calls"));
  }

  @Test
  void aScheduleHasABarForEachRowAndAGapForEachBreak() throws IOException {
    Path centre =
        Files.writeString(
            folder.resolve("centre.toml"),
"""
aht = "5m"
service_level = "80%"
[[shifts]]
name = "<b>day"
length = "3h"
breaks = [{ length = "1h", from = "1h" }]
""");
    show(
        "schedule --effort 0.1 --centre " + centre,
        file("start,calls\n08:00,20\n09:00,30\n10:00,30\n11:00,20\n"));
    assertEquals(List.of("08:00–11:00", "09:00–12:00"), texts(".bars .when"));
    assertEquals(2, texts(".bars .pause").size());
    assertTrue(texts(".bars .who").get(0).endsWith("<b>day"));
    assertDrawn(2);
  }

  @Test
  void aPlanWithSkillsShowsItsGroupsAndQueues() throws IOException {
    Path centre =
        Files.writeString(
            folder.resolve("centre.toml"),
"""
aht = "5m"
service_level = "80%"
[[groups]]
name = "all"
serves = [["a", "b"]]
""");
    show(
        "staff --centre " + centre,
        file("queue,start,calls\na,08:00,20\na,09:00,30\nb,08:00,9\nb,09:00,5\n"));
    assertEquals(List.of("a", "b"), texts("tbody th"));
    assertEquals("64", headline("Calls"));
  }
}
