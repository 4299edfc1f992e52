package qtide.planning.internal.settings;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import qtide.exact.calls.Replications;
import qtide.limits.Limit;
import qtide.planning.Method;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.Centre;

/**
 * A method and its settings, already checked. {@code Forecaster} says what each means. Immutable.
 */
public final class Settings implements Cloneable {
  public static final Settings DEFAULTS = new Settings();

  private static final double DEFAULT_ANSWER_SECONDS = 20;
  private static final double LOOSE_TOLERANCE = 1e-4;

  private Method method = Method.AUTO;
  private TimeAxis axis = TimeAxis.MODEL;
  private double tolerance = Double.NaN;
  private double answerWithin = Double.NaN;
  private double volumeCv;
  private int replications = 5000;
  private double precision = Double.NaN;
  private boolean savesReplications;
  private long seed = 1;
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable DoubleConsumer progress;
  private Map<String, Double> initial = Map.of();
  private boolean startsSteady;
  private @Nullable Grid history;
  private int group = 1;
  private boolean needsLongWaits = true;
  private boolean replaysCounts;
  private boolean isDraft;
  private boolean isChecked = true;
  private double budget = Double.NaN;

  private Settings() {}

  public Settings withMethod(Method value) {
    Settings copy = copy();
    copy.method = value;
    copy.group = 1;
    copy.replaysCounts = false;
    return copy;
  }

  public Settings withAxis(TimeAxis value) {
    Settings copy = copy();
    copy.axis = value;
    return copy;
  }

  public Settings withTolerance(double value) {
    Settings copy = copy();
    copy.tolerance = value;
    return copy;
  }

  public Settings withAnswerWithin(double value) {
    Settings copy = copy();
    copy.answerWithin = value;
    return copy;
  }

  public Settings withVolumeCv(double value) {
    Settings copy = copy();
    copy.volumeCv = value;
    return copy;
  }

  public Settings withReplications(int value) {
    Settings copy = copy();
    copy.replications = value;
    return copy;
  }

  /** A precision overrides the count of replications; NaN for none. */
  public Settings withPrecision(double value) {
    Settings copy = copy();
    copy.precision = value;
    return copy;
  }

  /** Whether control variates may stand in for some of the replications of a queue. */
  public Settings savingReplications(boolean value) {
    Settings copy = copy();
    copy.savesReplications = value;
    return copy;
  }

  public Settings withSeed(long value) {
    Settings copy = copy();
    copy.seed = value;
    return copy;
  }

  public Settings withThreads(int value) {
    Settings copy = copy();
    copy.threads = value;
    return copy;
  }

  public Settings withProgress(DoubleConsumer value) {
    Settings copy = copy();
    copy.progress = value;
    return copy;
  }

  public Settings withHistory(@Nullable Grid value) {
    Settings copy = copy();
    copy.history = value;
    return copy;
  }

  public Settings startingFrom(Map<String, Double> values) {
    Settings copy = copy();
    copy.initial = Map.copyOf(values);
    copy.startsSteady = false;
    return copy;
  }

  public Settings startingSteady() {
    Settings copy = copy();
    copy.initial = Map.of();
    copy.startsSteady = true;
    return copy;
  }

  /** The exact method, with long calls counted in groups of this size. */
  public Settings groupedExact(int size) {
    Settings copy = copy();
    copy.method = Method.EXACT;
    copy.group = size;
    return copy;
  }

  /**
   * Saves the work of following callers beyond the threshold, which leaves {@code asa} undefined.
   */
  public Settings ignoringLongWaits() {
    Settings copy = copy();
    copy.needsLongWaits = false;
    return copy;
  }

  /** For a second opinion: a limit at a loose tolerance. */
  public Settings checkingBy(Method limit) {
    return withMethod(limit).withTolerance(LOOSE_TOLERANCE);
  }

  /** For a first guess: a limit at a loose tolerance, on few volumes. */
  public Settings draftingBy(Method limit) {
    return checkingBy(limit).drafting();
  }

  /** The same method on few volumes, for differences between plans. */
  public Settings drafting() {
    Settings copy = copy();
    copy.isDraft = true;
    return copy;
  }

  /** Gives each run of a queue's chain so many seconds of work, in place of its method's own. */
  public Settings withBudget(double seconds) {
    Settings copy = copy();
    copy.budget = seconds;
    return copy;
  }

  /** For one stage of some work: its progress is reported as running between two shares. */
  public Settings reportingAs(double from, double to) {
    return progress == null ? this : withProgress(new Stage(progress, from, to));
  }

  private record Stage(DoubleConsumer whole, double from, double to) implements DoubleConsumer {
    @Override
    public void accept(double share) {
      whole.accept(from + share * (to - from));
    }
  }

  /** The seconds of work for each run, or NaN for the method's own. */
  public double budget() {
    return budget;
  }

  /**
   * For a search or a comparison, which judges for itself: a method runs with no check or estimate.
   */
  public Settings unchecked() {
    Settings copy = copy();
    copy.isChecked = false;
    return copy;
  }

  public boolean isChecked() {
    return isChecked;
  }

  public boolean isDraft() {
    return isDraft;
  }

  public Settings replayingCounts() {
    Settings copy = withMethod(Method.SIMULATE);
    copy.replaysCounts = true;
    return copy;
  }

  public boolean replaysCounts() {
    return replaysCounts;
  }

  public Method method() {
    return method;
  }

  public TimeAxis axis() {
    return axis;
  }

  public double tolerance() {
    return toleranceOr(Limit.DEFAULT_TOLERANCE);
  }

  /** The tolerance that was asked for, or else this one. */
  public double toleranceOr(double usual) {
    return Double.isNaN(tolerance) ? usual : tolerance;
  }

  public double volumeCv() {
    return volumeCv;
  }

  public int replications() {
    return replications;
  }

  public boolean hasPrecision() {
    return !Double.isNaN(precision);
  }

  public double precision() {
    return precision;
  }

  public boolean savesReplications() {
    return savesReplications;
  }

  public long seed() {
    return seed;
  }

  public int threads() {
    return threads;
  }

  public Map<String, Double> initial() {
    return initial;
  }

  public boolean startsSteady() {
    return startsSteady;
  }

  public int group() {
    return group;
  }

  public boolean needsLongWaits() {
    return needsLongWaits;
  }

  /** The threshold of the service level, or NaN if there is none. */
  public double answerWithin() {
    return Double.isNaN(answerWithin) && axis.isClock() ? DEFAULT_ANSWER_SECONDS : answerWithin;
  }

  public Optional<Grid> history() {
    return Optional.ofNullable(history);
  }

  /** Tells the listener the share that is done. */
  public void report(double share) {
    if (progress != null) {
      progress.accept(share);
    }
  }

  /** The centre as it is to be solved: a volume cv that is set here overrides the centre's own. */
  public Centre appliedTo(Centre centre) {
    return volumeCv > 0 ? centre.toBuilder().volumeCv(volumeCv).build() : centre;
  }

  /** The runs of a simulation caller by caller. */
  public Replications runs() {
    return new Replications(replications, seed, threads, this::report);
  }

  /** What a simulation's figures rest on. */
  public String describeSimulation() {
    return "simulate: "
        + replications
        + " replications"
        + (hasPrecision() ? " for a precision of " + Decimals.format(precision) : "")
        + ", seed "
        + seed;
  }

  private Settings copy() {
    try {
      return (Settings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
