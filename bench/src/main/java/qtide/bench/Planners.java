package qtide.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.skills.SkillForecast;
import qtide.planning.sweep.PublishedCentre;
import qtide.profiles.Profile;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.times.TimeLaw;

/** What the commands that plan achieve, and how long they take beside a plain {@code staff}. */
final class Planners {
  private static final String EVERY_INTERVAL = " --service-level 80%";
  private static final int REPLICATIONS = 4000;
  private static final int SEEDS = 30;
  private static final double PRECISION = 0.006;

  private Planners() {}

  static double plainStaff() throws IOException, InterruptedException {
    return Processes.medians(
        5, "./qtide staff " + Inputs.day() + Processes.CALLERS + EVERY_INTERVAL)[0];
  }

  /** Times a command, and prints the lines of its summary that have some words. */
  static void show(String work, String command, double staff, String words)
      throws IOException, InterruptedException {
    Bench.ratio(work, Processes.time("./qtide " + command), "staff, one day", staff);
    Files.readAllLines(Processes.SUMMARY).stream()
        .filter(Pattern.compile(words).asPredicate())
        .forEach(line -> System.out.println("    " + line));
  }

  static void schedules() throws IOException, InterruptedException {
    if (!Inputs.hasBankData()) {
      System.out.println("skipped: the schedules need the data of docs/data.md");
      return;
    }
    double staff = plainStaff();
    for (String name : List.of("bank", "desk", "ward")) {
      String command =
          "schedule "
              + (name.equals("bank")
                  ? Inputs.day()
                  : Inputs.reference("schedules/" + name + ".csv"))
              + " --centre "
              + Inputs.reference("schedules/" + name + ".toml")
              + (name.equals("ward") ? " --cyclic" : "");
      show(name + ", every interval", command + EVERY_INTERVAL, staff, "cost");
      show(
          name + ", whole day",
          command + " --overall-service-level 80% --service-level 60%",
          staff,
          "this schedule");
    }
  }

  static void backtest() throws IOException, InterruptedException {
    show(
        "backtest, 64 days",
        "backtest "
            + Inputs.days()
            + Processes.CALLERS
            + EVERY_INTERVAL
            + " --last 64 --step 15m --shift-end finish",
        plainStaff(),
        "promised|agent-hours|range");
  }

  static void skills() throws IOException, InterruptedException {
    Forecaster simulator =
        Forecaster.using(Method.SIMULATE)
            .answeringWithin(1 / 3.0)
            .withReplications(REPLICATIONS)
            .withThreads(1);
    double shared = Double.POSITIVE_INFINITY;
    double pooled = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 3; round++) {
      shared =
          Math.min(shared, seconds(() -> SkillForecast.of(simulator, PublishedCentre.centre())));
      pooled =
          Math.min(
              pooled,
              seconds(() -> simulator.forecast(PublishedCentre.pooled(), PublishedCentre.DAY)));
    }
    Bench.ratio(
        "simulate, three queues and two groups", shared, "the same calls in one pool", pooled);
    show(
        "staff, five queues and twelve groups",
        "staff " + fiveQueues() + " --centre " + twelveGroups() + EVERY_INTERVAL,
        plainStaff(),
        "cost|margin");
  }

  private static double seconds(Supplier<Object> work) {
    long start = System.nanoTime();
    Object unused = work.get();
    return (System.nanoTime() - start) / 1e9;
  }

  /** They need about 200 agents at the peak. */
  static Path fiveQueues() throws IOException {
    var rows = new StringBuilder("queue,start,calls,aht\n");
    int[] peaks = {190, 150, 120, 80, 50};
    for (int queue = 0; queue < peaks.length; queue++) {
      for (int i = 0; i < 48; i++) {
        long calls = Math.round(peaks[queue] * (1 + Math.sin(Math.PI * (i + queue) / 53)) / 2);
        rows.append(
            (char) ('a' + queue)
                + ","
                + LocalTime.of(8, 0).plusMinutes(15L * i)
                + ","
                + calls
                + ","
                + (240 + 30 * queue)
                + "\n");
      }
    }
    return Files.writeString(Path.of("bench/target/five-queues.csv"), rows);
  }

  static Path twelveGroups() throws IOException {
    var file = new StringBuilder("patience = '6m'\n");
    for (String skills :
        List.of("a", "b", "c", "d", "e", "ab", "bc", "cd", "de", "ea", "ace", "abcde")) {
      file.append(
          "[[groups]]\nname = '"
              + skills
              + "'\nserves = [['"
              + String.join("', '", skills.split("", 0))
              + "']]\ncost = "
              + (19 + skills.length()) / 20.0
              + "\n");
    }
    return Files.writeString(Path.of("bench/target/twelve-groups.toml"), file);
  }

  /** Holds simulations of the bank's day to a precision against exact, over many seeds. */
  static void precision() {
    Profile day = Inputs.read(Inputs.day());
    CallQueue queue =
        CallQueue.of(
            day.arrivalRate(),
            day.column(Profile.AGENTS),
            TimeLaw.exponential(230),
            TimeLaw.exponential(600));
    Forecaster exact = Forecaster.using(Method.EXACT).withAxis(day.axis());
    Forecast truth = exact.forecast(queue, day.grid());
    List<Forecast> runs =
        IntStream.rangeClosed(1, SEEDS)
            .mapToObj(
                seed ->
                    exact
                        .withMethod(Method.SIMULATE)
                        .withPrecision(PRECISION)
                        .withSeed(seed)
                        .forecast(queue, day.grid()))
            .toList();
    runs.get(0).notes().forEach(System.out::println);
    for (Measure measure :
        List.of(Measure.SERVICE_LEVEL, Measure.P_WAIT, Measure.ASA, Measure.ABANDON_RATE)) {
      double[] scores =
          runs.stream()
              .flatMapToDouble(
                  run ->
                      IntStream.range(0, day.grid().size())
                          .mapToDouble(
                              i ->
                                  (run.get(measure, i) - truth.get(measure, i))
                                      / run.standardError(measure, i)))
              .toArray();
      System.out.printf(
          Locale.ROOT,
          "%-14s errors in standard errors: mean %+.3f, root mean square %.3f, within 1.96"
              + " %.1f%%%n",
          measure.label(),
          Arrays.stream(scores).average().orElseThrow(),
          Math.sqrt(Arrays.stream(scores).map(z -> z * z).average().orElseThrow()),
          100.0 * Arrays.stream(scores).filter(z -> Math.abs(z) < 1.96).count() / scores.length);
    }
  }
}
