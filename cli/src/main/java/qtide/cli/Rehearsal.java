package qtide.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import qtide.cli.internal.commands.Commands;
import qtide.cli.internal.output.ExitCode;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Terminal;

/** Runs each common command once, so that the launcher can archive the classes that they load. */
final class Rehearsal {
  private static final String DAY =
      """
      start,calls,agents,aht
      2026-03-02 08:00,40,6,200
      2026-03-02 08:30,50,7,210
      2026-03-03 08:00,40,6,200
      """;

  private static final String QUARTER_HOURS =
"""
start,end,calls,agents
08:00,08:15,400,104
08:15,08:30,500,126
08:30,08:45,450,112
""";

  private static final String MODEL =
      """
      [states]
      x = 0
      [parameters]
      n = 2.5 # agents
      [[transitions]]
      jump = { x = 1 }
      rate = "max(n - x, 0)"
      """;

  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Path model = Files.writeString(Files.createTempFile("qtide", ".toml"), MODEL);
    try {
      run(false, "forecast", "--model", model.toString(), "--until", "1", "--set", "n=3");
      run(false, "forecast", "-", "--patience", "5m", "--threads", "2", "-o", model.toString());
    } finally {
      Files.delete(model);
    }
    run(true, "forecast", "-", "--method", "adjusted", "--agents", "7", "--step", "1h");
    run(false, "compare", "-", "--patience", "erlang:k=2,mean=5m");
    run(
        false,
        "staff",
        "-",
        "--service-level",
        "80%",
        "--shrinkage",
        "0.3",
        "--step",
        "1h",
        "--volume-cv",
        "0.05");
    run(true, "steady", "--calls", "100", "--interval", "30m", "--aht", "180s", "--agents", "14");
    run(false, "forecast", "--help");
    run(
        false,
        "forecast",
        "-",
        "--method",
        "adjusted",
        "--agents",
        "300",
        "--aht",
        "3h",
        "--patience",
        "10m");
    for (String method : List.of("exact", "skew", "adjusted")) {
      runOn(
          QUARTER_HOURS,
          false,
          "forecast",
          "-",
          "--aht",
          "230s",
          "--patience",
          "10m",
          "--method",
          method);
    }
    // Only a queue that is slow for exact gets a second closure for its check.
    runOn(
        "start,end,calls,agents,aht\n08:00,08:15,40000,10300,230\n",
        false,
        "forecast",
        "-",
        "--patience",
        "10m",
        "--method",
        "adjusted");
    runOn(history(), false, "volumes", "-");
  }

  private static String history() {
    var rows = new StringBuilder("start,calls,aht\n");
    for (int day = 10; day < 24; day++) {
      for (int hour = 10; hour < 14; hour++) {
        rows.append("2026-03-" + day + " " + hour + ":00," + (day + hour) + ",200\n");
      }
    }
    return rows.toString();
  }

  private static void run(boolean onTerminal, String... arguments) {
    runOn(DAY, onTerminal, arguments);
  }

  private static void runOn(String input, boolean onTerminal, String... arguments) {
    var in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    PrintWriter err = Terminal.invocation(List.of()).err();
    if (Commands.run(
            new Invocation(
                in, OutputStream.nullOutputStream(), err, onTerminal, false, List.of(arguments)))
        != ExitCode.OK) {
      throw new IllegalStateException("the rehearsal of " + arguments[0] + " failed");
    }
  }
}
