package qtide.bench;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.calibration.Calibrator;
import qtide.planning.calibration.ChainCalibrator;
import qtide.planning.calibration.Estimates;
import qtide.planning.calibration.Estimates.Estimate;
import qtide.planning.centre.CentreSettings;
import qtide.profiles.Observations;
import qtide.profiles.Observations.Sample;
import qtide.profiles.ProfileReader;
import qtide.profiles.ReadOptions;
import qtide.ratefunctions.model.ModelFile;

/**
 * How well calibration recovers known parameters, how often its intervals cover them, and its
 * speed.
 */
final class Calibrations {
  private static final int REPEATS = 100;
  private static final long FIRST_SEED = 101;

  private Calibrations() {}

  /** Runs the studies whose names have a word in them. */
  static void report(String word) throws IOException, InterruptedException {
    if ("recovery".contains(word)) {
      for (double load : new double[] {10, 40}) {
        System.out.println(
            "20 days, peak load "
                + load
                + ", patience 300 s, availability 0.85: "
                + centre(new PlainCentre(load, 300, 0.85), 20, FIRST_SEED).all());
      }
    }
    if ("centre".contains(word)) {
      cover(
          "centre, 10 days",
          Map.of("patience", 300.0, "availability", 0.85),
          seed -> centre(new PlainCentre(5, 300, 0.85), 10, seed));
    }
    if ("redial".contains(word)) {
      Map<String, Double> truth = Map.of("mu", 1.0, "theta", 2.0, "redial_rate", 0.2);
      cover(
          "redial.toml, orbit unobserved",
          truth,
          seed ->
              model(
                  "redial",
                  truth,
                  List.of("system", "arrival_rate"),
                  4,
                  seed,
                  Calibrations::redial));
    }
    if ("epidemic".contains(word)) {
      Map<String, Double> truth = Map.of("contacts", 0.3, "recovery", 0.1);
      cover(
          "epidemic.toml, infected observed",
          truth,
          seed -> model("epidemic", truth, List.of("infected"), 2, seed, Calibrations::epidemic));
    }
    if ("speed".contains(word)) {
      speed();
    }
  }

  private static Estimates centre(PlainCentre centre, int days, long seed) {
    var export =
        new ByteArrayInputStream(centre.export(days, seed).getBytes(StandardCharsets.UTF_8));
    return Calibrator.of(CentreSettings.NONE)
        .using(Forecaster.using(Method.SIMULATE).withThreads(1).withSeed(seed))
        .calibrate(
            ProfileReader.read(export, "export", ReadOptions.defaults().forCalibration())
                .profiles()
                .get(0))
        .estimates();
  }

  /** The search starts 30% above the truth. */
  private static Estimates model(
      String name,
      Map<String, Double> truth,
      List<String> columns,
      int runs,
      long seed,
      Function<RandomGenerator, List<Sample>> path) {
    var random = new SplittableRandom(seed);
    var settings = new HashMap<String, Double>();
    truth.forEach((parameter, value) -> settings.put(parameter, 1.3 * value));
    return new ChainCalibrator(
            ModelFile.read(Path.of("ratefunctions/examples/" + name + ".toml")), settings)
        .fit(
            new Observations(
                columns, Stream.generate(() -> path.apply(random)).limit(runs).toList(), List.of()),
            truth.keySet().stream().sorted().toList());
  }

  /** Arrivals swing between 35 and 90, so that the orbit fills and drains. */
  private static List<Sample> redial(RandomGenerator random) {
    int[] x = {0, 0};
    int[][] jumps = {{1, 0}, {-1, 0}, {-1, 1}, {1, -1}};
    var samples = new ArrayList<Sample>();
    for (int row = 0; row <= 60; row++) {
      double arrivals = row / 10 % 2 == 0 ? 90 : 35;
      samples.add(new Sample(row / 2.0, Map.of("system", (double) x[0], "arrival_rate", arrivals)));
      advance(
          random,
          x,
          jumps,
          () -> new double[] {arrivals, x[0], Math.max(x[0] - 50, 0), 0.2 * x[1]},
          0.5);
    }
    return samples;
  }

  private static List<Sample> epidemic(RandomGenerator random) {
    int[] x = {10, 190};
    int[][] jumps = {{1, -1}, {-1, 0}};
    var samples = new ArrayList<Sample>();
    for (int row = 0; row <= 25; row++) {
      samples.add(new Sample(2 * row, Map.of("infected", (double) x[0])));
      advance(random, x, jumps, () -> new double[] {0.3 * x[0] * x[1] / 200, 0.1 * x[0]}, 2);
    }
    return samples;
  }

  /** Moves a state on by Gillespie's method. */
  private static void advance(
      RandomGenerator random,
      int[] state,
      int[][] jumps,
      Supplier<double[]> ratesNow,
      double span) {
    for (double time = 0; ; ) {
      double[] rates = ratesNow.get();
      double total = Arrays.stream(rates).sum();
      time += random.nextExponential() / total;
      if (time > span) {
        return;
      }
      int which = 0;
      for (double pick = total * random.nextDouble();
          which < rates.length - 1 && pick >= rates[which];
          which++) {
        pick -= rates[which];
      }
      for (int i = 0; i < state.length; i++) {
        state[i] += jumps[which][i];
      }
    }
  }

  /** A parameter with no estimate counts as not covered, however wide its interval. */
  private static void cover(String study, Map<String, Double> truth, LongFunction<Estimates> fit) {
    long start = System.nanoTime();
    List<Estimates> all = LongStream.range(FIRST_SEED, FIRST_SEED + REPEATS).mapToObj(fit).toList();
    System.out.printf(
        Locale.ROOT,
        "%s: %d repeats in %.0f s, %d with a warning%n",
        study,
        REPEATS,
        (System.nanoTime() - start) / 1e9,
        all.stream().filter(each -> !each.warnings().isEmpty()).count());
    new TreeMap<>(truth)
        .forEach(
            (name, value) -> {
              List<Estimate> held =
                  all.stream()
                      .map(each -> each.get(name))
                      .filter(each -> !Double.isNaN(each.value()))
                      .toList();
              System.out.printf(
                  Locale.ROOT,
                  "    %-13s covered %d, estimated %d, bias %+.1f%%, error %.1f%%%n",
                  name,
                  held.stream().filter(each -> each.low() <= value && value <= each.high()).count(),
                  held.size(),
                  100
                      * held.stream()
                          .mapToDouble(each -> Math.log(each.value() / value))
                          .average()
                          .orElse(Double.NaN),
                  100
                      * Math.sqrt(
                          held.stream()
                              .mapToDouble(each -> Math.pow(Math.log(each.value() / value), 2))
                              .average()
                              .orElse(Double.NaN)));
            });
  }

  private static void speed() throws IOException, InterruptedException {
    for (double load : new double[] {10, 40, 200}) {
      Path file =
          Files.writeString(
              Path.of("bench/target/observed.csv"), new PlainCentre(load, 300, 0.85).export(28, 1));
      double[] seconds =
          Processes.medians(
              1,
              "./qtide calibrate " + file + " --threads 1",
              "./qtide forecast "
                  + file
                  + " --threads 1 --patience 5m --availability 0.85 --shift-end finish");
      Bench.ratio(
          "calibrate, four weeks, peak load " + (int) load, seconds[0], "forecast", seconds[1]);
    }
  }
}
