package qtide.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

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
    Bench.ratio("forecast, one day, adjusted", seconds[2], "an empty JVM", seconds[0], 7);
    Bench.ratio("staff, one day", seconds[3], "an empty JVM", seconds[0]);
    Bench.ratio("forecast, five-minute rows, adjusted", seconds[6], "an empty JVM", seconds[0], 7);
    Bench.ratio("staff --step 15m, the same day", seconds[7], "an empty JVM", seconds[0]);
    Bench.ratio("--version", seconds[8], "an empty JVM", seconds[0]);
    Bench.ratio("an empty JVM without its class archive", seconds[9], "an empty JVM", seconds[0]);
    Bench.ratio("forecast of the redial model file", seconds[4], "the built-in queue", seconds[5]);

    againstSciPy();
  }

  private static void againstSciPy() throws IOException, InterruptedException {
    Path days = Inputs.staffedDays(164);
    double ours =
        medians(ROUNDS_OF_LONG_RUNS, "./qtide forecast " + days + CALLERS + " --method adjusted")[
            0];
    double sum = Arrays.stream(column("mean_system")).sum();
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
    Bench.ratio(
        "forecast, 164 days, adjusted, all columns", ours, "SciPy's two ODEs", theirs, 1 / 12.0);
  }

  /** A column of what the last command wrote. */
  static double[] column(String name) throws IOException {
    List<String> lines = Files.readAllLines(OUTPUT);
    int column = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
        .toArray();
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
    return usage(command).seconds;
  }

  /** The peak of resident memory is zero where the system does not tell it, and for a short run. */
  record Usage(double seconds, long megabytes) {}

  static Usage usage(String command) throws IOException, InterruptedException {
    var builder =
        new ProcessBuilder(command.split(" ", -1))
            .redirectOutput(OUTPUT.toFile())
            .redirectError(SUMMARY.toFile());
    long start = System.nanoTime();
    Process process = builder.start();
    long peak = 0;
    while (!process.waitFor(500, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakMegabytes(process));
    }
    if (process.exitValue() != 0) {
      throw new IOException("failed: " + command);
    }
    return new Usage((System.nanoTime() - start) / 1e9, peak);
  }

  private static long peakMegabytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }
}
