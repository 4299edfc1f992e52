package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qtide.cli.Qtide;

/** A centre with groups keeps the bounds and gives the warnings that one queue does. */
class SkillParityTest {
  private static final String FILES = "src/test/resources/skills/";

  @Test
  void aScheduleKeepsTheBoundOnAllAgents(@TempDir Path folder) throws IOException {
    Path detail = folder.resolve("groups.csv");
    Qtide run =
        Qtide.run(
            "schedule %1$stwo-queues.csv --centre %1$sone-group.toml --max-agents 19 --detail %2$s"
                .formatted(FILES, detail));
    List<CSVRecord> rows = Qtide.parse(Files.readString(detail));
    assertEquals(3, rows.size());
    for (CSVRecord row : rows) {
      assertTrue(Double.parseDouble(row.get("agents")) <= 19, row.toString());
    }
    // The first half hour brings 20 erlangs, too many for 19 agents.
    assertEquals(1, run.exit(), run.err());
  }

  @Test
  void aBacktestWarnsWithAGroupAsItDoesWithout() {
    String backtest =
        "backtest "
            + FILES
            + "history.csv --last 1 --arrival-scv 4 --method skew --replications 10 ";
    for (String centre :
        List.of(
            "--aht 5m --patience 5m --service-level 80%", "--centre " + FILES + "history.toml")) {
      String summary = Qtide.run(backtest + centre).succeeded().err();
      assertTrue(
          summary
              .lines()
              .anyMatch(line -> line.startsWith("warning") && line.contains("--arrival-scv")),
          summary);
    }
  }
}
