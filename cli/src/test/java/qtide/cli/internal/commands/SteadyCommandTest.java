package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.cli.Qtide;

class SteadyCommandTest {
  private static final String PLANNER = "--calls 100 --interval 30m --aht 180s";

  @Test
  void takesAPlannersUnits() {
    SteadyRun run = SteadyRun.of(PLANNER + " --agents 14");
    assertEquals("exact", run.cell("method"));
    assertEquals(0.888350, run.number("service_level"), 5e-7);
    assertEquals(0.174132, run.number("p_wait"), 5e-7);
    assertEquals(7.836, run.number("mean_wait"), 5e-4);
    assertTrue(run.err().contains("nobody hangs up"), run.err());
    assertEquals(run.out(), SteadyRun.of("--arrival-rate 200 --aht 3:00 --agents 14").out());
  }

  @Test
  void aTerminalGetsALineForEachMeasure() {
    List<String> lines =
        SteadyRun.of(PLANNER + " --agents 14 --format table")
            .out()
            .lines()
            .map(line -> line.replaceAll(" +", " "))
            .toList();
    assertEquals(
        List.of("method exact", "agents 14", "service_level 88.84%", "asa 7.836s"),
        lines.subList(0, 4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "|--service-level 80%|service_level|0.8",
        "--patience 5m|--service-level 0.05|service_level|0.05",
        "--patience 5m|--max-abandon 0.001|abandon_rate|0.001",
        "--patience 5m --method fluid|--max-abandon 0.25|abandon_rate|0.25",
        "--patience 5m --method skew|--max-asa 5s|asa|5",
        "--method qed|--max-wait-probability 0.2|p_wait|0.2",
        "--patience erlang:k=2,mean=5m --effective-after 10s|--max-effective-abandon"
            + " 0.1|effective_abandon_rate|0.1",
        "--waiting-room 0|--max-block 1%|p_block|0.01",
        "--patience 5m|--max-abandon 0.2 --max-asa 3s|asa|3"
      })
  void aTargetGivesTheFewestAgents(String flags, String target, String measure, double bound) {
    String queue = PLANNER + (flags == null ? "" : " " + flags);
    SteadyRun found = SteadyRun.of(queue + " " + target);
    SteadyRun fewer = SteadyRun.of(queue + " --agents " + (found.number("agents") - 1));
    double sign = measure.equals("service_level") ? 1 : -1;
    assertTrue(sign * (found.number(measure) - bound) >= 0);
    assertTrue(sign * (fewer.number(measure) - bound) < 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--aht 1 --patience lognormal:mean=2,scv=2|exact",
        "--aht hyperexp:mean=1,scv=3 --patience 2|exact",
        "--aht lognormal:mean=1,scv=2 --patience 2|exact-fitted",
        "--aht deterministic:mean=1 --patience 2|simulate",
        "--aht 1 --patience 2 --redial-probability 0.5 --redial-time 1|exact"
      })
  void theDefaultIsTheMostAccurateMethod(String flags, String method) {
    assertEquals(
        method,
        SteadyRun.of("--arrival-rate 5 --agents 6 --replications 2 " + flags).cell("method"));
  }

  @Test
  void noCallsNeedNoAgents() {
    assertEquals(
        0,
        SteadyRun.of("--calls 0 --interval 30m --aht 180s --service-level 0.8").number("agents"));
  }

  @Test
  void allShowsWhatAppliesAndSaysWhyTheRestDoesNot() {
    SteadyRun run =
        SteadyRun.of("--arrival-rate 95 --agents 100 --aht 1 --patience 2 --method all");
    assertEquals(
        List.of(
            "exact",
            "qed",
            "diffusion",
            "diffusion-hazard",
            "fluid",
            "dga",
            "tga",
            "tga-g",
            "standard",
            "adjusted",
            "skew"),
        Qtide.parse(run.out()).stream().map(row -> row.get("method")).toList());
    assertEquals("", run.cell("service_level"));
    for (String part :
        List.of(
            "regime QED",
            "beta 0.500",
            "left out ed: needs overload",
            "warning: dga, tga, tga-g:")) {
      assertTrue(run.err().contains(part), run.err());
    }
  }

  @Test
  void aSimulationHasStandardErrorsAndDependsOnItsSeedAlone() {
    String flags = PLANNER + " --agents 14 --method simulate --replications 4";
    SteadyRun run = SteadyRun.of(flags + " --threads 1");
    assertEquals(0.888350, run.number("service_level"), 6 * run.number("se_service_level"));
    assertEquals(run.out(), SteadyRun.of(flags + " --threads 3").out());
    assertNotEquals(run.out(), SteadyRun.of(flags + " --seed 2").out());
  }

  @Test
  void writesTheDistributionOrLeavesTheFileAlone(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("law.csv");
    String queue = "--arrival-rate 0.5 --agents 1 --aht 1";
    assertEquals(0, SteadyRun.of(queue, "--distribution", file.toString()).exit());
    String written = Files.readString(file);
    List<CSVRecord> rows = Qtide.parse(written);
    assertEquals(49, rows.size());
    for (CSVRecord row : rows) {
      double expected = Math.pow(0.5, Integer.parseInt(row.get("system")) + 1);
      assertEquals(expected, Double.parseDouble(row.get("probability")), 1e-9 * expected);
    }
    assertEquals(
        2, SteadyRun.of(queue + " --method fluid", "--distribution", file.toString()).exit());
    assertEquals(written, Files.readString(file));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--agents 10|no steady state, because nobody abandons",
        "--agents 9 --method all|no steady state",
        "--agents 9 --patience 5m --redial-probability 1 --redial-time 1m|every caller who abandons"
            + " calls again",
        "--agents 14 --method ed|needs overload, a load above the number of agents; exact applies",
        "--agents 14 --method qed --waiting-room 3|limited waiting room; exact applies",
        "--agents 14 --method exact --arrival-scv 2|needs Poisson arrivals",
        "--agents 9 --method diffusion --patience erlang:k=2,mean=5m|density at zero",
        "--agents 9 --method tga --patience deterministic:mean=5m|needs patience with a density",
        "--agents 9 --method tga --patience 5m --redial-probability 0.5 --redial-time 1m|does not"
            + " cover redials (this queue has --redial-probability); skew applies",
        "--patience 5m --method ed --service-level 0.9|only in overload",
        "--method fluid --service-level 0.9|does not give service_level",
        "--service-level 1|--service-level: no number of agents",
        "--service-level 80|such as 0.8 or 80%",
        "--max-effective-abandon 0.1|needs --effective-after",
        "--max-block 0.1|needs a limited waiting room",
        "--agents 14 --service-level 0.8|but not both",
        "--patience 5m|give either --agents",
        "--agents -1|--agents: \"-1\" is negative",
        "--agents 14 --patience 300|--patience: \"300\" needs a unit",
        "--agents 14 --arrival-rate 3|--calls with --interval",
        "--agents 14 --redial-time 1m|--redial-time needs --redial-probability",
        "--agents 14 --method erlang|is not one of"
      })
  void refusesWithTheReason(String flags, String reason) {
    SteadyRun run = SteadyRun.of(PLANNER + " " + flags);
    assertEquals(2, run.exit());
    assertEquals("", run.out());
    assertTrue(run.err().contains(reason), run.err());
  }
}
