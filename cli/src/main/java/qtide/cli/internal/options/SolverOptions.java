package qtide.cli.internal.options;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.planning.Forecaster;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;

/** The flags that every method of a day's forecast shares. */
public final class SolverOptions {
  public static final Flag METHOD =
      Flag.text(
              "--method",
              "METHOD",
              "auto (default), exact, marginal, skew, adjusted, standard, fluid, dga, tga or"
                  + " simulate.")
          .under(Topic.METHOD);
  private static final Flag TOLERANCE =
      Flag.text(
          "--tolerance",
          "X",
          "Relative error per step of the limits (default: 1e-8, or 1e-5 for marginal on over three"
              + " states).");
  private static final Flag PRECISION =
      Flag.text(
          "--precision",
          "X",
          "Simulate until the service level's standard error is at most X in every row, such as"
              + " 0.003.");
  public static final Flag THREADS =
      Flag.whole("--threads", "N", "Cores to use (default: all). Results do not depend on it.")
          .under(Topic.METHOD);
  public static final List<Flag> FLAGS = Topic.METHOD.of(TOLERANCE, PRECISION, THREADS);

  private final @Nullable Setting tolerance;
  private final @Nullable Setting precision;
  private final int threads;

  public SolverOptions(GivenFlags given) {
    tolerance = given.get(TOLERANCE);
    precision = given.get(PRECISION);
    threads = threads(given);
    if (precision != null) {
      given.refuse(
          List.of(SimulationOptions.REPLICATIONS),
          "and --precision both say how long to simulate; give one of them");
    }
  }

  public static int threads(GivenFlags given) {
    Setting threads = given.get(THREADS);
    return threads == null ? Runtime.getRuntime().availableProcessors() : threads.whole();
  }

  public Forecaster apply(Forecaster base) {
    Forecaster threaded = Blame.on("--threads", () -> base.withThreads(threads));
    Forecaster tolerant = with(threaded, tolerance, Setting::number, threaded::withTolerance);
    return with(tolerant, precision, Setting::share, tolerant::withPrecision);
  }

  private static Forecaster with(
      Forecaster unchanged,
      @Nullable Setting setting,
      ToDoubleFunction<Setting> read,
      DoubleFunction<Forecaster> change) {
    if (setting == null) {
      return unchanged;
    }
    double value = read.applyAsDouble(setting);
    return Blame.on(setting.place(), () -> change.apply(value));
  }
}
