package qtide.planning;

import java.util.Map;
import java.util.function.DoubleConsumer;
import qtide.limits.Limit;
import qtide.planning.internal.operation.Evaluator;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.internal.runs.Precision;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;

/** A method and its settings, for forecasts of queues and of any chain. Immutable. */
public final class Forecaster {

  private static final int MAX_THREADS = 1024;

  private final Settings settings;

  private Forecaster(Settings settings) {
    this.settings = settings;
  }

  /** Starts empty, in model time, on all cores. */
  public static Forecaster using(Method method) {
    return new Forecaster(Settings.DEFAULTS.withMethod(method));
  }

  public Forecaster withMethod(Method newMethod) {
    return new Forecaster(settings.withMethod(newMethod));
  }

  /** How times are written. In clock time, the service level's threshold defaults to 20 s. */
  public Forecaster withAxis(TimeAxis newAxis) {
    return new Forecaster(settings.withAxis(newAxis));
  }

  /** The limits' relative error per step, from 1e-13 to 1e-2. */
  public Forecaster withTolerance(double newTolerance) {
    Limit.requireTolerance(newTolerance);
    return new Forecaster(settings.withTolerance(newTolerance));
  }

  /** The threshold of the service level. */
  public Forecaster answeringWithin(double threshold) {
    require(
        threshold >= 0 && Double.isFinite(threshold),
        "the threshold must be zero or more",
        threshold);
    return new Forecaster(settings.withAnswerWithin(threshold));
  }

  /** Makes a queue's volume uncertain, by a gamma factor of mean 1 and this cv. */
  public Forecaster withVolumeCv(double cv) {
    require(cv >= 0 && cv <= 1, "the volume's coefficient of variation must be from 0 to 1", cv);
    return new Forecaster(settings.withVolumeCv(cv));
  }

  public Forecaster withReplications(int count) {
    require(count >= 2, "a simulation needs at least 2 replications", count);
    return new Forecaster(settings.withReplications(count));
  }

  /**
   * Has a simulation replicate until the service level's standard error is at most this in every
   * row, whatever the count of replications. It is then refused if there is no service level, or if
   * that would take too much work.
   */
  public Forecaster withPrecision(double standardError) {
    return new Forecaster(settings.withPrecision(new Precision(standardError).standardError()));
  }

  public Forecaster withSeed(long newSeed) {
    return new Forecaster(settings.withSeed(newSeed));
  }

  /** The results are the same at any count. */
  public Forecaster withThreads(int count) {
    require(count >= 1 && count <= MAX_THREADS, "threads must be from 1 to " + MAX_THREADS, count);
    return new Forecaster(settings.withThreads(count));
  }

  /** The listener hears the share done, from 0 to 1, from any thread. */
  public Forecaster withProgress(DoubleConsumer listener) {
    return new Forecaster(settings.withProgress(listener));
  }

  /**
   * Simulates, and takes each interval's calls as a count that was observed: exactly so many come,
   * at random times. Choosing a method afterwards undoes this.
   */
  public Forecaster replayingCounts() {
    return new Forecaster(settings.replayingCounts());
  }

  /** Starts with these values of the states, by name. */
  public Forecaster startingFrom(Map<String, Double> values) {
    return new Forecaster(settings.startingFrom(values));
  }

  /** Starts in the steady state of the first rates. */
  public Forecaster startingSteady() {
    return new Forecaster(settings.startingSteady());
  }

  /**
   * Starts where these earlier intervals do, so that callers carry over from them. They get no rows
   * in the result.
   */
  public Forecaster after(Grid earlier) {
    return new Forecaster(settings.withHistory(earlier));
  }

  /**
   * What happens to a queue in each interval.
   *
   * @throws qtide.profiles.InputException if the method cannot be used here
   * @throws qtide.profiles.ComputationException if it fails
   */
  public Forecast forecast(CallQueue queue, Grid grid) {
    return forecast(Centre.of(queue), grid);
  }

  /** As {@link #forecast(CallQueue, Grid)}, for a centre with its rules. */
  public Forecast forecast(Centre centre, Grid grid) {
    return new Forecast(
        Evaluator.solve(settings, Operation.of(centre, grid)).together(), settings.axis());
  }

  /** The moments of any chain at the end of each interval. */
  public ChainForecast forecast(Chain chain, Grid grid) {
    return ChainForecast.of(settings, chain, grid);
  }

  public Method method() {
    return settings.method();
  }

  /** The threshold of the service level, or NaN if there is none. */
  public double answerWithin() {
    return settings.answerWithin();
  }

  /** For Qtide's own planners; not promised. */
  public Settings settings() {
    return settings;
  }

  private static void require(boolean holds, String rule, double value) {
    if (!holds) {
      throw new InputException(
          rule + ", not " + (Double.isNaN(value) ? "NaN" : Decimals.format(value)));
    }
  }
}
