package qtide.bench;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Whole processes, from launch to exit, as a user waits for them. */
final class Processes {
  static final String CALLERS = " --aht 230s --patience 10m";

  private static final int ROUNDS = 11;
  private static final Path OUTPUT = Path.of("bench/target/output.txt");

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
            nothing,
            forecast,
            forecast + " --method adjusted",
            "./qtide staff " + Inputs.day() + CALLERS + " --service-level 0.8",
            experiment + " --model " + Inputs.REDIAL_MODEL,
            experiment + " --aht 1 --patience 0.5 --redial-probability 0.5 --redial-time 5");
    Bench.ratio("forecast, one day, exact", seconds[1], "an empty JVM", seconds[0]);
    Bench.ratio("forecast, one day, adjusted", seconds[2], "an empty JVM", seconds[0]);
    Bench.ratio("staff, one day", seconds[3], "an empty JVM", seconds[0]);
    Bench.ratio("forecast of the redial model file", seconds[4], "the built-in queue", seconds[5]);
    againstSciPy();
    double allDays = time("./qtide staff " + Inputs.days() + CALLERS + " --service-level 0.8");
    Bench.ratio("staff, 164 days", allDays, "one day", seconds[3]);
  }

  private static void againstSciPy() throws IOException, InterruptedException {
    double ours =
        medians("./qtide forecast " + Inputs.days() + CALLERS + " --agents 260 --method adjusted")[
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
      theirs = time("python3 bench/scipy_baseline.py " + Inputs.days() + " 260 230 600");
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
  private static double[] medians(String... commands) throws IOException, InterruptedException {
    double[][] seconds = new double[commands.length][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < commands.length; i++) {
        seconds[i][round] = time(commands[i]);
      }
    }
    return Arrays.stream(seconds)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[ROUNDS / 2])
        .toArray();
  }

  static double time(String command) throws IOException, InterruptedException {
    var process =
        new ProcessBuilder(command.split(" ", -1))
            .redirectOutput(OUTPUT.toFile())
            .redirectError(Redirect.DISCARD);
    long start = System.nanoTime();
    if (process.start().waitFor() != 0) {
      throw new IOException("failed: " + command);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
