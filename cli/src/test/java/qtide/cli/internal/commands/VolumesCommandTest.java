package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.cli.Qtide;

class VolumesCommandTest {
  private static final String HISTORY = "../profiles/examples/history/calls.csv";
  private static final String LOG = "../profiles/examples/logs/calls.csv";

  @Test
  void writesAProfileOfTheNextOpenDay() {
    Qtide run = Qtide.run("volumes " + HISTORY).succeeded();
    assertEquals(
        "start,end,calls,aht,volume_cv,calls_low,calls_high", run.out().lines().findFirst().get());
    assertEquals("2026-05-25 08:00", run.texts("start").get(0));
    assertEquals(20, Qtide.pipe(run.out(), "forecast - --agents 20").numbers("calls").length);
  }

  @Test
  void aPipedLogIsForecastLikeItsCounts() throws IOException {
    double[] ofLog = Qtide.pipe(Files.readString(Path.of(LOG)), "volumes -").numbers("calls");
    double[] ofCounts = Qtide.pipe(Qtide.run("fit " + LOG).out(), "volumes -").numbers("calls");
    assertEquals(16, ofLog.length);
    assertEquals(Arrays.toString(ofCounts), Arrays.toString(ofLog));
  }

  @Test
  void aLogThatStopsWithinAnIntervalIsForecastFromItsStart() throws IOException {
    var log = new StringBuilder();
    for (String line : Files.readAllLines(Path.of(LOG))) {
      log.append(line.matches(".*2026-03-20.(11:[2-5]|12).*") ? "" : line + "\n");
    }
    Qtide run = Qtide.pipe(log.toString(), "volumes -").succeeded();
    assertEquals("2026-03-20 11:15", run.texts("start").get(0));
  }

  @Test
  void aQueueThatIsTooShortDoesNotLoseTheOthers() throws IOException {
    var file = new StringBuilder("queue,start,calls,aht\n");
    for (String row : Files.readAllLines(Path.of(HISTORY)).stream().skip(1).toList()) {
      file.append("old," + row + "\n")
          .append(row.startsWith("2026-05-2") ? "new," + row + "\n" : "");
    }
    Qtide run = Qtide.pipe(file.toString(), "volumes -");
    assertEquals(1, run.exit());
    assertEquals(List.of("old"), run.texts("queue").stream().distinct().toList());
    assertTrue(
        run.err().contains("queue \"new\": standard input: the history is too short"), run.err());
  }

  @Test
  void aFaultyTableIsNotTakenForALog() throws IOException {
    String faulty =
        Files.readString(Path.of(HISTORY)).replaceFirst("(04-20 09:00),\\d+", "$1,many");
    Qtide run = Qtide.pipe(faulty, "volumes -");
    assertEquals(2, run.exit());
    assertTrue(run.err().contains("\"many\" is not a number"), run.err());
  }

  @ParameterizedTest
  @CsvSource({
    "volumes, give a HISTORY",
    "volumes ../profiles/examples/monday.csv, a history needs dates",
    "volumes " + HISTORY + " --days 0, --days: \"0\" is not from 1 to 366",
    "volumes " + HISTORY + " --to 2026-03-14, the history is too short",
    "volumes " + HISTORY + " --holidays none.txt, --holidays: none.txt: no such file",
    "volumes " + HISTORY + " --queue Sales, has no queue \"Sales\""
  })
  void badInputIsNamed(String line, String message) {
    Qtide run = Qtide.run(line);
    assertEquals(2, run.exit());
    assertTrue(run.err().contains(message), run.err());
  }
}
