package qtide.planning;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import qtide.limits.Limit;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.QueueChain;

/** A method and its settings, for forecasts of queues and of any chain. Immutable. */
public final class Forecaster {
  private static final double DEFAULT_ANSWER_SECONDS = 20;
  private static final int MAX_THREADS = 1024;

  private Method method = Method.AUTO;
  private TimeAxis axis = TimeAxis.MODEL;
  private double tolerance = Limit.DEFAULT_TOLERANCE;
  private double answerWithin = Double.NaN;
  private double volumeCv;
  private int replications = 5000;
  private long seed = 1;
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable DoubleConsumer progress;
  private Map<String, Double> initial = Map.of();
  private boolean startsSteady;
  private @Nullable Grid history;
  private int group = 1;
  private boolean needsLongWaits = true;

  private Forecaster() {}

  /** Starts empty, in model time, on all cores. */
  public static Forecaster using(Method method) {
    return new Forecaster().withMethod(method);
  }

  public Forecaster withMethod(Method newMethod) {
    Forecaster copy = copy();
    copy.method = newMethod;
    copy.group = 1;
    return copy;
  }

  /** How times are written. In clock time, the service level's threshold defaults to 20 s. */
  public Forecaster withAxis(TimeAxis newAxis) {
    Forecaster copy = copy();
    copy.axis = newAxis;
    return copy;
  }

  /** The limits' relative error per step, from 1e-13 to 1e-2. */
  public Forecaster withTolerance(double newTolerance) {
    Limit.requireTolerance(newTolerance);
    Forecaster copy = copy();
    copy.tolerance = newTolerance;
    return copy;
  }

  /** The threshold of the service level. */
  public Forecaster answeringWithin(double threshold) {
    require(
        threshold >= 0 && Double.isFinite(threshold),
        "the threshold must be zero or more",
        threshold);
    Forecaster copy = copy();
    copy.answerWithin = threshold;
    return copy;
  }

  /** Makes a queue's volume uncertain, by a gamma factor of mean 1 and this cv. */
  public Forecaster withVolumeCv(double cv) {
    require(cv >= 0 && cv <= 1, "the volume's coefficient of variation must be from 0 to 1", cv);
    Forecaster copy = copy();
    copy.volumeCv = cv;
    return copy;
  }

  public Forecaster withReplications(int count) {
    require(count >= 2, "a simulation needs at least 2 replications", count);
    Forecaster copy = copy();
    copy.replications = count;
    return copy;
  }

  public Forecaster withSeed(long newSeed) {
    Forecaster copy = copy();
    copy.seed = newSeed;
    return copy;
  }

  /** The results are the same at any count. */
  public Forecaster withThreads(int count) {
    require(count >= 1 && count <= MAX_THREADS, "threads must be from 1 to " + MAX_THREADS, count);
    Forecaster copy = copy();
    copy.threads = count;
    return copy;
  }

  /** The listener hears the share done, from 0 to 1, from any thread. */
  public Forecaster withProgress(DoubleConsumer listener) {
    Forecaster copy = copy();
    copy.progress = listener;
    return copy;
  }

  /** Starts with these values of the states, by name. */
  public Forecaster startingFrom(Map<String, Double> values) {
    Forecaster copy = copy();
    copy.initial = Map.copyOf(values);
    copy.startsSteady = false;
    return copy;
  }

  /** Starts in the steady state of the first rates. */
  public Forecaster startingSteady() {
    Forecaster copy = copy();
    copy.initial = Map.of();
    copy.startsSteady = true;
    return copy;
  }

  /**
   * Starts where these earlier intervals do, so that callers carry over from them. They get no rows
   * in the result.
   */
  public Forecaster after(Grid earlier) {
    Forecaster copy = copy();
    copy.history = earlier;
    return copy;
  }

  /**
   * What happens to a queue in each interval.
   *
   * @throws qtide.profiles.InputException if the method cannot be used here
   * @throws qtide.profiles.ComputationException if it fails
   */
  public Forecast forecast(CallQueue queue, Grid grid) {
    return switch (method) {
      case SIMULATE -> SimulatedForecast.of(this, queue, grid);
      case FLUID -> FluidForecast.of(this, queue, grid);
      default -> SolvedForecast.of(this, queue, grid);
    };
  }

  /** The moments of any chain at the end of each interval. */
  public ChainForecast forecast(Chain chain, Grid grid) {
    return ChainForecast.of(this, chain, grid);
  }

  public Method method() {
    return method;
  }

  /** The threshold of the service level, or NaN if there is none. */
  public double answerWithin() {
    return Double.isNaN(answerWithin) && axis.isClock() ? DEFAULT_ANSWER_SECONDS : answerWithin;
  }

  /** The exact method on the {@linkplain QueueChain#grouped grouped} chain. */
  Forecaster groupedExact(int size) {
    Forecaster copy = withMethod(Method.EXACT);
    copy.group = size;
    return copy;
  }

  /**
   * Saves the work of following callers beyond the threshold, which leaves {@code asa} undefined.
   */
  Forecaster ignoringLongWaits() {
    Forecaster copy = copy();
    copy.needsLongWaits = false;
    return copy;
  }

  boolean needsLongWaits() {
    return needsLongWaits;
  }

  int group() {
    return group;
  }

  Chain chainOf(CallQueue queue) {
    return QueueChain.grouped(queue, axis, group);
  }

  TimeAxis axis() {
    return axis;
  }

  double tolerance() {
    return tolerance;
  }

  double volumeCv() {
    return volumeCv;
  }

  int replications() {
    return replications;
  }

  long seed() {
    return seed;
  }

  int threads() {
    return threads;
  }

  void report(double share) {
    if (progress != null) {
      progress.accept(share);
    }
  }

  Map<String, Double> initial() {
    return initial;
  }

  boolean startsSteady() {
    return startsSteady;
  }

  Optional<Grid> history() {
    return Optional.ofNullable(history);
  }

  private static void require(boolean holds, String rule, double value) {
    if (!holds) {
      throw new InputException(
          rule + ", not " + (Double.isNaN(value) ? "NaN" : Decimals.format(value)));
    }
  }

  private Forecaster copy() {
    var copy = new Forecaster();
    copy.method = method;
    copy.axis = axis;
    copy.tolerance = tolerance;
    copy.answerWithin = answerWithin;
    copy.volumeCv = volumeCv;
    copy.replications = replications;
    copy.seed = seed;
    copy.threads = threads;
    copy.progress = progress;
    copy.initial = initial;
    copy.startsSteady = startsSteady;
    copy.history = history;
    copy.group = group;
    copy.needsLongWaits = needsLongWaits;
    return copy;
  }
}
