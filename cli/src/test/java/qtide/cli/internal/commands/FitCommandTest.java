package qtide.cli.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qtide.cli.internal.output.ExitCode;
import qtide.cli.internal.output.Invocation;

class FitCommandTest {
  private static final String LOG =
      """
      arrival,queue,wait,handle,outcome
      2025-03-03 08:05,A,10,100,answered
      2025-03-03 08:20,B,30,,abandoned
      2025-03-10 08:40,A,20,,abandoned
      2025-03-10 08:50,B,0,60,answered
      2025-03-10 08:55,A,0,300,answered
      """;

  private record Run(int exit, String out, String err) {}

  private static Run run(String input, String line) {
    var out = new ByteArrayOutputStream();
    var err = new StringWriter();
    var in = new ByteArrayInputStream(input.getBytes(UTF_8));
    List<String> arguments = List.of(line.split(" ", -1));
    int exit = Commands.run(new Invocation(in, out, new PrintWriter(err), false, false, arguments));
    return new Run(exit, out.toString(UTF_8), err.toString());
  }

  @Test
  void writesAProfileAndFlagsForEachQueue() {
    Run fit = run(LOG, "fit - --by weekday --step 1h");
    assertEquals(
        "queue,start,end,calls,aht\nA Monday,08:00,09:00,1.5,200\nB Monday,08:00,09:00,1,60\n",
        fit.out());
    assertTrue(fit.err().contains("flags for queue \"A\": --aht 200s --patience 30s"), fit.err());
  }

  @Test
  void itsProfileAndFlagsFeedAForecast() {
    Run fit = run("", "fit ../profiles/examples/logs/calls.csv --by weekday --step 2h");
    String flags =
        fit.err().lines().filter(line -> line.startsWith("flags: ")).findFirst().orElseThrow();
    assertTrue(
        flags.matches("flags: --aht lognormal:\\S+ --patience erlang:k=2,\\S+ --volume-cv \\S+"),
        flags);
    Run forecast =
        run(
            fit.out(),
            "forecast - --agents 3 --queue Monday --method simulate --replications 20"
                + flags.substring("flags:".length()));
    assertEquals(0, forecast.exit(), forecast.err());
    assertEquals(4, forecast.out().lines().count());
  }

  @ParameterizedTest
  @CsvSource({
    "--by month,--by",
    "--step 7m,divide a day",
    "--step 15,needs a unit",
    "--exclude queue,COLUMN=VALUE",
    "--exclude team=A,no column \"team\"",
    "--queue C,no calls for \"C\""
  })
  void refusesABadFlag(String flag, String words) {
    Run fit = run(LOG, "fit - " + flag);
    assertEquals(ExitCode.BAD_INPUT, fit.exit());
    assertEquals("", fit.out());
    assertTrue(fit.err().contains(words), fit.err());
  }
}
