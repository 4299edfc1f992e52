package qtide.cli.internal.options;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;

/** The flags of a simulation. */
public final class SimulationOptions {
  public static final Flag REPLICATIONS =
      Flag.whole("--replications", "N", "Independent runs of a simulation (default: 5000).")
          .under(Topic.METHOD);
  public static final Flag SEED =
      Flag.longWhole("--seed", "N", "Seed of a simulation (default: 1).").under(Topic.METHOD);

  public static final List<Flag> FLAGS = Topic.METHOD.of(REPLICATIONS, SEED);

  private final @Nullable Setting replications;
  private final long seed;

  public SimulationOptions(GivenFlags given) {
    replications = given.get(REPLICATIONS);
    seed = seed(given);
  }

  public static long seed(GivenFlags given) {
    return Long.parseLong(given.getOr(SEED, "1").text());
  }

  public Forecaster forecaster(Method method) {
    Forecaster seeded = Forecaster.using(method).withSeed(seed);
    if (replications == null) {
      return seeded;
    }
    int count = replications.whole();
    return Blame.on(replications.place(), () -> seeded.withReplications(count));
  }
}
