package qtide.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import qtide.limits.Limit;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.profiles.Grid;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.model.ModelFile;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.times.TimeLaw;

/** The solvers, warm and on one thread each, measured by JMH. */
@org.openjdk.jmh.annotations.State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-Xmn16m"})
public class Solvers {
  private static final int REPLICATIONS = 5000;

  private final Profile experiment = Inputs.read(Inputs.EXPERIMENT_4);
  private final Grid halves = experiment.grid().resample(0.5);
  private final CallQueue redials = queue(experiment, 1, 0.5).withRedials(new Redials(0.5, 5));
  private final Chain builtIn = QueueChain.of(redials, TimeAxis.MODEL);
  private final Chain model =
      ModelFile.read(Inputs.REDIAL_MODEL).chain(Map.of(), experiment, false);
  private final Chain network = network(100);
  private final Profile day = Inputs.read(Inputs.day());
  private final Profile small = Inputs.read(Inputs.madeUp(1, 1, 15, 56, 100));
  private final Profile large = Inputs.read(Inputs.madeUp(1, 1, 15, 56, 100_000));

  /** Checks that the baseline solves the same equations. */
  public Solvers() {
    double expected = byHand().get(halves.size() - 1)[3];
    double actual =
        modelFile().at(halves.to()).covariance(model.state("system"), model.state("orbit"));
    if (Math.abs(actual / expected - 1) > 1e-6) {
      throw new IllegalStateException(
          "the baseline gives " + expected + ", and the chain " + actual);
    }
  }

  static void report() throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(Solvers.class.getName())
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    var seconds = new HashMap<String, Double>();
    for (RunResult result : new Runner(options).run()) {
      seconds.put(result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore());
    }
    ToDoubleFunction<String> of = name -> Objects.requireNonNull(seconds.get(name));
    Bench.ratio(
        "adjusted, generic chain",
        of.applyAsDouble("modelFile"),
        "the equations by hand",
        of.applyAsDouble("byHand"));
    Bench.ratio(
        "adjusted, model file",
        of.applyAsDouble("modelFile"),
        "the built-in queue",
        of.applyAsDouble("builtIn"));
    Bench.ratio(
        "adjusted, experiment 4",
        of.applyAsDouble("builtIn"),
        "5,000 replications",
        of.applyAsDouble("simulatedExperiment"));
    Bench.ratio(
        "exact, one day, all columns",
        of.applyAsDouble("exactDay"),
        "5,000 replications",
        of.applyAsDouble("simulatedDay"));
    Bench.ratio(
        "adjusted, a day of 100,000 agents",
        of.applyAsDouble("largeDay"),
        "one of 100",
        of.applyAsDouble("smallDay"));
    Bench.ratio(
        "adjusted, 100 stations",
        of.applyAsDouble("stations"),
        "experiment 4",
        of.applyAsDouble("builtIn"));
  }

  private static CallQueue queue(Profile rows, double aht, double patience) {
    return CallQueue.of(
        rows.arrivalRate(),
        rows.column(Profile.AGENTS),
        TimeLaw.exponential(aht),
        TimeLaw.exponential(patience));
  }

  private static Chain network(int size) {
    Chain.Builder chain = Chain.builder();
    var stations = IntStream.range(0, size).mapToObj(i -> chain.state("station_" + i)).toList();
    for (int i = 0; i < size; i++) {
      Rate served = Rate.min(stations.get(i), Rate.of(22)).over(2);
      chain.transition("arrive", Rate.of(10), stations.get(i).plus(1));
      chain.transition("leave", served, stations.get(i).minus(1));
      chain.transition(
          "move on", served, stations.get(i).minus(1), stations.get((i + 1) % size).plus(1));
    }
    return chain.build();
  }

  private static Forecast forecast(Method method, Profile rows) {
    return oneThread(method).withAxis(rows.axis()).forecast(queue(rows, 230, 600), rows.grid());
  }

  private static Forecaster oneThread(Method method) {
    return Forecaster.using(method).withThreads(1).withReplications(REPLICATIONS);
  }

  @Benchmark
  public final List<double[]> byHand() {
    return new HandWrittenRedial(redials).solve(halves);
  }

  /** The same five equations. The built-in queue integrates four tallies as well. */
  @Benchmark
  public final Trajectory modelFile() {
    return Limit.ADJUSTED.solve(model, halves);
  }

  @Benchmark
  public Trajectory builtIn() {
    return Limit.ADJUSTED.solve(builtIn, halves);
  }

  @Benchmark
  public Trajectory stations() {
    return Limit.ADJUSTED.solve(network, halves);
  }

  @Benchmark
  public Forecast exactDay() {
    return forecast(Method.EXACT, day);
  }

  @Benchmark
  public Forecast smallDay() {
    return forecast(Method.ADJUSTED, small);
  }

  @Benchmark
  public Forecast largeDay() {
    return forecast(Method.ADJUSTED, large);
  }

  @Benchmark
  @Warmup(iterations = 1, time = 1)
  @Measurement(iterations = 1, time = 1)
  public Forecast simulatedExperiment() {
    return oneThread(Method.SIMULATE).forecast(redials, halves);
  }

  @Benchmark
  @Warmup(iterations = 1, time = 1)
  @Measurement(iterations = 1, time = 1)
  public Forecast simulatedDay() {
    return forecast(Method.SIMULATE, day);
  }
}
