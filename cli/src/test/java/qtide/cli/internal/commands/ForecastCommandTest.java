package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.cli.Qtide;
import qtide.cli.internal.output.Invocation;

class ForecastCommandTest {
  private static final String DAY = "start,calls,agents\n08:00,100,14\n08:30,150,14\n09:00,0,0\n";
  private static final String FLAGS = "forecast - --aht 180s --patience 5m";

  @TempDir Path folder;

  @Test
  void writesEveryColumnAndLeavesUndefinedCellsEmpty() {
    Qtide run = Qtide.pipe(DAY, FLAGS).succeeded();
    assertEquals(
        "start,end,method,calls,agents,mean_system,var_system,mean_queue,var_queue,offered,answered,abandoned,"
            + "abandon_rate,avg_queue,occupancy,p_wait,service_level,asa,p05_system,p95_system",
        run.out().lines().findFirst().orElseThrow());
    assertEquals(List.of("08:30", "09:00", "09:30"), run.texts("end"));
    assertEquals("", run.texts("service_level").get(2));
    assertFalse(run.out().contains("NaN"));
    assertTrue(run.err().contains("method exact"), run.err());
    assertFalse(run.err().contains("unlikely states"), run.err());
  }

  @Test
  void aTerminalGetsANarrowTableAndJsonGetsNulls() {
    String table = Qtide.run(DAY, List.of(FLAGS.split(" ")), true).succeeded().out();
    assertTrue(
        table.startsWith("start  calls") && table.lines().allMatch(line -> line.length() <= 80),
        table);
    assertTrue(Qtide.pipe(DAY, FLAGS + " --format json").out().contains("\"service_level\":null"));
  }

  @Test
  void aLaterStartKeepsTheCallersWhoCarryOver() {
    double whole = Double.parseDouble(Qtide.pipe(DAY, FLAGS).texts("service_level").get(1));
    assertArrayEquals(
        new double[] {whole},
        Qtide.pipe(DAY, FLAGS + " --from 08:30 --to 09:00").numbers("service_level"),
        1e-8);
    assertTrue(
        Qtide.pipe(DAY, FLAGS + " --from 08:30 --to 09:00 --initial empty")
                .numbers("service_level")[0]
            > whole + 0.02);
  }

  @Test
  void aStaffingFileHasItsOwnRows() throws IOException {
    Path staffing =
        Files.writeString(
            folder.resolve("s.csv"),
            "start,agents\n08:00,10\n08:15,20\n08:30,30\n08:45,30\n09:00,1\n09:15,2\n");
    assertArrayEquals(
        new double[] {15, 30, 1.5},
        Qtide.pipe(DAY, FLAGS + " --staffing " + staffing).numbers("agents"));
  }

  /** With a rate of 10 t and unlimited agents, the mean is 10 (t - 1 + exp(-t)). */
  @ParameterizedTest
  @ValueSource(strings = {"adjusted", "exact"})
  void aLinearArrivalRateRunsFromRowToRow(String method) {
    Qtide run =
        Qtide.pipe(
            "start,arrival_rate\n0,0\n2,20\n",
            "forecast - --aht 1 --agents 999 --interpolate linear --method " + method);
    assertEquals(10 * (1 + Math.exp(-2)), run.numbers("mean_system")[0], 1e-6);
    assertEquals("", run.texts("service_level").get(0));
  }

  @Test
  void oneBadQueueIsNamedAndTheOthersAreKept() {
    String queues = "queue,start,calls,agents\n=a,08:00,10,5\nb,08:00,99,5\nc,08:00,10,5\n";
    String line = "forecast - --interval 30m --aht 3m --initial steady --threads ";
    Qtide run = Qtide.pipe(queues, line + 3);
    assertEquals(1, run.exit());
    assertEquals(List.of("'=a", "c"), run.texts("queue"));
    assertTrue(run.err().contains("queue \"b\": there is no steady state at 08:00"), run.err());
    assertEquals(run, Qtide.pipe(queues, line + 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--aht 180|--aht: \"180\" needs a unit",
        "--aht 3m --agents -1|--agents: \"-1\" is negative",
        "--aht 3m --method magic|--method: \"magic\" is not one of",
        "--aht 3m --redial-probability 0.5|needs --redial-time",
        "--aht 3m --initial orbit=3|has no redials",
        "--aht 3m --initial system=-3|must start at zero or more",
        "--aht 3m --tolerance 0|--tolerance: the tolerance must be",
        "--aht 3m --step 0s|--step:",
        "--aht 3m --queue sales|has no queue \"sales\"",
        "--aht 3m --from 12:00|select no time",
        "--aht 3m --staffing absent.csv|absent.csv: no such file",
        "--aht 3m --colour|Unknown option",
        "--patience 3m|has no handle time"
      })
  void badInputGetsOneMessageAndDamagesNoFile(String flags, String message) throws IOException {
    Path out = Files.writeString(folder.resolve("out.csv"), "before");
    Qtide run = Qtide.pipe(DAY, "forecast - -o " + out + " " + flags);
    assertEquals(2, run.exit());
    assertTrue(run.err().contains(message) && run.err().lines().count() <= 3, run.err());
    assertEquals("before", Files.readString(out));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(1, files.count());
    }
  }

  @Test
  void aBadCellIsNamedByLineColumnAndValue() {
    Qtide run = Qtide.pipe(DAY.replace("150", "1.2.3"), FLAGS);
    assertEquals(2, run.exit());
    assertTrue(
        run.err().startsWith("qtide: standard input line 3, column \"calls\": \"1.2.3\""),
        run.err());
  }

  @Test
  void anInputIsNeverReplacedEvenThroughALink() throws IOException {
    Path input = Files.writeString(folder.resolve("day.csv"), DAY);
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), input);
    assertEquals(2, Qtide.run("forecast " + input + " --aht 3m -o " + link).exit());
    assertEquals(DAY, Files.readString(input));
  }

  @ParameterizedTest
  @CsvSource({
    "Broken pipe,1,qtide: cannot write to standard output: Broken pipe",
    "No space left on device,1,qtide: cannot write to standard output: No space left on device"
  })
  void aFailingOutputEndsWithoutAStackTrace(String cause, int exit, String message) {
    var failing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(cause);
          }
        };
    var err = new StringWriter();
    var in = new ByteArrayInputStream(DAY.getBytes(StandardCharsets.UTF_8));
    assertEquals(
        exit,
        Commands.run(
            new Invocation(
                in, failing, new PrintWriter(err), false, false, List.of(FLAGS.split(" ")))));
    assertEquals(message, err.toString().strip());
  }

  @Test
  void theFluidModelGivesTheWaitAtTheHeadOfTheLine() {
    Qtide run =
        Qtide.pipe(
            "start,end,arrival_rate\n0,40,120\n",
            "forecast - --agents 100 --aht erlang:k=2,mean=1 --patience uniform:mean=1.5 --method"
                + " fluid");
    assertEquals(0.5, run.numbers("head_wait")[0], 1e-3);
  }
}
