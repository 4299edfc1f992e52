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

  private Calibrations() {}

  /** Runs the studies whose names have a word in them. */
  static void report(String word) throws IOException, InterruptedException {
    if ("recovery".contains(word)) {
      for (double load : new double[] {10, 40}) {
        System.out.println(
            "20 days, peak load "
                + load
                + ", patience 300 s, availability 0.85: "
                + centre(new PlainCentre(load, 300, 0.85), 20, 1).all());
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
                  Map.of("arrival_rate", 60.0),
                  "system",
                  3,
                  seed,
                  Calibrations::redial));
    }
    if ("epidemic".contains(word)) {
      Map<String, Double> truth = Map.of("contacts", 0.3, "recovery", 0.1);
      cover(
          "epidemic.toml, infected observed",
          truth,
          seed -> model("epidemic", truth, Map.of(), "infected", 2, seed, Calibrations::epidemic));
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
      Map<String, Double> fixed,
      String column,
      int runs,
      long seed,
      Function<RandomGenerator, List<Sample>> path) {
    var random = new SplittableRandom(seed);
    var settings = new HashMap<>(fixed);
    truth.forEach((parameter, value) -> settings.put(parameter, 1.3 * value));
    return new ChainCalibrator(
            ModelFile.read(Path.of("ratefunctions/examples/" + name + ".toml")), settings)
        .fit(
            new Observations(
                List.of(column),
                Stream.generate(() -> path.apply(random)).limit(runs).toList(),
                List.of()),
            truth.keySet().stream().sorted().toList());
  }

  private static List<Sample> redial(RandomGenerator random) {
    return gillespie(
        random,
        new int[] {0, 0},
        new int[][] {{1, 0}, {-1, 0}, {-1, 1}, {1, -1}},
        x ->
            new double[] {
              60, Math.min(x[0], 50) + Math.max(x[0] - 50, 0), Math.max(x[0] - 50, 0), 0.2 * x[1]
            },
        "system",
        0.5,
        60);
  }

  private static List<Sample> epidemic(RandomGenerator random) {
    return gillespie(
        random,
        new int[] {10, 190},
        new int[][] {{1, -1}, {-1, 0}},
        x -> new double[] {0.3 * x[0] * x[1] / 200, 0.1 * x[0]},
        "infected",
        2,
        25);
  }

  /** A path by Gillespie's method, of which only the first state is seen. */
  private static List<Sample> gillespie(
      RandomGenerator random,
      int[] state,
      int[][] jumps,
      Function<int[], double[]> ratesAt,
      String seen,
      double step,
      int rows) {
    var samples = new ArrayList<Sample>();
    for (double time = 0; samples.size() < rows; ) {
      double[] rates = ratesAt.apply(state);
      double total = Arrays.stream(rates).sum();
      time += random.nextExponential() / total;
      while (samples.size() < rows && step * (samples.size() + 1) < time) {
        samples.add(new Sample(step * (samples.size() + 1), Map.of(seen, (double) state[0])));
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
    return samples;
  }

  /** A parameter with no estimate counts as not covered. */
  private static void cover(String study, Map<String, Double> truth, LongFunction<Estimates> fit) {
    long start = System.nanoTime();
    List<Estimates> all = LongStream.rangeClosed(1, REPEATS).mapToObj(fit).toList();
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
