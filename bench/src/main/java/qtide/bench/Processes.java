package qtide.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Whole processes, from launch to exit, as a user waits for them. */
final class Processes {
  static final String CALLERS = " --aht 230s --patience 10m";

  private static final String REDIALS =
      " --aht 1 --patience 0.5 --redial-probability 0.5 --redial-time 5";

  private static final int ROUNDS = 11;
  private static final int ROUNDS_OF_LONG_RUNS = 3;
  static final Path SUMMARY = Path.of("bench/target/summary.txt");
  static final Path OUTPUT = Path.of("bench/target/output.txt");

  private Processes() {}

  /** The baseline: a JVM that does nothing. */
  static final class Nothing {
    private Nothing() {}

    public static void main(String[] args) {}
  }

  static void report() throws IOException, InterruptedException {
    String javaHome = System.getenv("JAVA_HOME");
    String nothing =
        (javaHome == null ? "" : javaHome + "/bin/")
            + "java -cp bench/target/classes "
            + Nothing.class.getName();
    String forecast = "./qtide forecast " + Inputs.day() + CALLERS;
    String experiment = "./qtide forecast " + Inputs.EXPERIMENT_4 + " --step 0.5 --method adjusted";
    double[] seconds =
        medians(
            ROUNDS,
            nothing,
            forecast,
            forecast + " --method adjusted",
            "./qtide staff " + Inputs.day() + CALLERS + " --service-level 0.8",
            experiment + " --model " + Inputs.REDIAL_MODEL,
            experiment + REDIALS,
            "./qtide forecast " + Inputs.staffedDays(1) + CALLERS + " --method adjusted",
            "./qtide staff " + Inputs.staffedDays(1) + CALLERS + " --step 15m --service-level 0.8",
            "./qtide --version",
            nothing.replace(" -cp", " -Xshare:off -cp"));
    Bench.ratio("forecast, one day, exact", seconds[1], "an empty JVM", seconds[0]);
    Bench.ratio("forecast, one day, adjusted", seconds[2], "an empty JVM", seconds[0]);
    Bench.ratio("staff, one day", seconds[3], "an empty JVM", seconds[0]);
    Bench.ratio("forecast, five-minute rows, adjusted", seconds[6], "an empty JVM", seconds[0]);
    Bench.ratio("staff --step 15m, the same day", seconds[7], "an empty JVM", seconds[0]);
    Bench.ratio("--version", seconds[8], "an empty JVM", seconds[0]);
    Bench.ratio("an empty JVM without its class archive", seconds[9], "an empty JVM", seconds[0]);
    Bench.ratio("forecast of the redial model file", seconds[4], "the built-in queue", seconds[5]);

    againstSciPy();
    double allDays = time("./qtide staff " + Inputs.days() + CALLERS + " --service-level 0.8");
    Bench.ratio("staff, 164 days", allDays, "one day", seconds[3]);
  }

  private static void againstSciPy() throws IOException, InterruptedException {
    Path days = Inputs.staffedDays(164);
    double ours =
        medians(ROUNDS_OF_LONG_RUNS, "./qtide forecast " + days + CALLERS + " --method adjusted")[
            0];
    List<String> lines = Files.readAllLines(OUTPUT);
    int column = List.of(lines.get(0).split(",", -1)).indexOf("mean_system");
    double sum =
        lines.stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
            .sum();
    double theirs;
    try {
      theirs = time("python3 bench/scipy_baseline.py " + days + " 230 600");
    } catch (IOException e) {
      System.out.println("skipped: the comparison with SciPy needs python3 with scipy");
      return;
    }
    if (Math.abs(Double.parseDouble(Files.readString(OUTPUT)) / sum - 1) > 1e-6) {
      throw new IllegalStateException("SciPy and Qtide disagree on the means");
    }
    Bench.ratio("forecast, 164 days, adjusted, all columns", ours, "SciPy's two ODEs", theirs);
  }

  /** The commands take turns, so that a busy moment slows them all alike. */
  static double[] medians(int rounds, String... commands) throws IOException, InterruptedException {
    double[][] seconds = new double[commands.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < commands.length; i++) {
        seconds[i][round] = time(commands[i]);
      }
    }
    return Arrays.stream(seconds)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[rounds / 2])
        .toArray();
  }

  static double time(String command) throws IOException, InterruptedException {
    var process =
        new ProcessBuilder(command.split(" ", -1))
            .redirectOutput(OUTPUT.toFile())
            .redirectError(SUMMARY.toFile());
    long start = System.nanoTime();
    if (process.start().waitFor() != 0) {
      throw new IOException("failed: " + command);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
