package qtide.cli.internal.options;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Blame;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.Setting;
import qtide.cli.internal.flags.Settings;
import qtide.cli.internal.output.Summary;
import qtide.planning.Forecaster;
import qtide.profiles.Grid;
import qtide.profiles.TimeAxis;

/** The flags that every method of a day's forecast shares. */
public final class SolverOptions {
  public static final Flag METHOD =
      Flag.text(
          "--method",
          "METHOD",
          "auto (default), exact, skew, adjusted, standard, fluid or simulate.");
  private static final Flag INITIAL =
      Flag.text(
          "--initial",
          "STATE",
          "Start from counts such as system=50,orbit=3, or from steady (default: empty).");
  private static final Flag TOLERANCE =
      Flag.text("--tolerance", "X", "Relative error per step of the limits (default: 1e-8).");
  public static final Flag THREADS =
      Flag.whole("--threads", "N", "Cores to use (default: all). Results do not depend on it.");

  public static final List<Flag> FLAGS =
      List.of(CentreFlags.ANSWER_WITHIN, INITIAL, CentreFlags.VOLUME_CV, TOLERANCE, THREADS);

  private final @Nullable Setting answerWithin;
  private final @Nullable Setting initial;
  private final @Nullable Setting volumeCv;
  private final @Nullable Setting tolerance;
  private final int threads;

  public SolverOptions(Settings given) {
    answerWithin = given.get(CentreFlags.ANSWER_WITHIN);
    initial = given.get(INITIAL);
    volumeCv = given.get(CentreFlags.VOLUME_CV);
    tolerance = given.get(TOLERANCE);
    threads = threads(given);
  }

  public static int threads(Settings given) {
    Setting threads = given.get(THREADS);
    return threads == null ? Runtime.getRuntime().availableProcessors() : threads.whole();
  }

  public int threads() {
    return threads;
  }

  boolean hasStart() {
    return initial != null;
  }

  boolean hasThreshold() {
    return answerWithin != null;
  }

  Forecaster apply(Forecaster base, TimeAxis axis, Optional<Grid> history) {
    Forecaster settings = Blame.on("--threads", () -> base.withAxis(axis).withThreads(threads));
    if (tolerance != null) {
      double value = tolerance.number();
      Forecaster before = settings;
      settings = Blame.on("--tolerance", () -> before.withTolerance(value));
    }
    if (answerWithin != null) {
      settings = settings.answeringWithin(answerWithin.duration(axis));
    }
    if (volumeCv != null) {
      settings = settings.withVolumeCv(volumeCv.share());
    }
    if (initial == null) {
      return history.isPresent() ? settings.after(history.get()) : settings;
    }
    return switch (initial.text()) {
      case "steady" -> settings.startingSteady();
      case "empty" -> settings;
      default -> settings.startingFrom(Setting.pairs(List.of(initial)));
    };
  }

  public void describe(Summary summary) {
    if (initial != null) {
      summary.assume("starts " + (initial.text().contains("=") ? "from " : "") + initial.text());
    }
    if (volumeCv != null) {
      summary.assume(
          "the volume is uncertain, with a coefficient of variation of " + volumeCv.text());
    }
  }
}
