package qtide.cli;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qtide.planning.Forecaster;
import qtide.profiles.Grid;
import qtide.profiles.TimeAxis;

/** The flags that every method of a day's forecast shares. */
final class SolverOptions {
  @Option(
      names = "--answer-within",
      paramLabel = "DURATION",
      description = "Threshold of the service level (default: 20s; none in model time).")
  private @Nullable String answerWithin;

  @Option(
      names = "--initial",
      paramLabel = "STATE",
      description = "Start from counts such as system=50,orbit=3, or from steady (default: empty).")
  private @Nullable String initial;

  @Option(
      names = "--volume-cv",
      paramLabel = "SHARE",
      description = "Uncertainty of the whole volume, as a coefficient of variation such as 0.07.")
  private @Nullable String volumeCv;

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      description = "Relative error per step of the limits (default: 1e-8).")
  private @Nullable String tolerance;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Cores to use (default: all). Results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  int threads() {
    return threads;
  }

  boolean hasStart() {
    return initial != null;
  }

  boolean hasThreshold() {
    return answerWithin != null;
  }

  Forecaster apply(Forecaster base, TimeAxis axis, Optional<Grid> history) {
    Forecaster settings = Flags.of("--threads", () -> base.withAxis(axis).withThreads(threads));
    if (tolerance != null) {
      double value = Flags.number("--tolerance", tolerance);
      Forecaster before = settings;
      settings = Flags.of("--tolerance", () -> before.withTolerance(value));
    }
    if (answerWithin != null) {
      settings = settings.answeringWithin(Flags.duration("--answer-within", answerWithin, axis));
    }
    if (volumeCv != null) {
      settings = settings.withVolumeCv(Flags.share("--volume-cv", volumeCv));
    }
    if (initial == null) {
      return history.isPresent() ? settings.after(history.get()) : settings;
    }
    return switch (initial) {
      case "steady" -> settings.startingSteady();
      case "empty" -> settings;
      default -> settings.startingFrom(Flags.pairs("--initial", List.of(initial)));
    };
  }

  void describe(Summary summary) {
    if (initial != null) {
      summary.assume("starts " + (initial.contains("=") ? "from " : "") + initial);
    }
    if (volumeCv != null) {
      summary.assume("the volume is uncertain, with a coefficient of variation of " + volumeCv);
    }
  }
}
