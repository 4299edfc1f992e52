package qtide.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qtide.planning.Forecaster;
import qtide.planning.Method;

/** The flags of a simulation. */
final class SimulationOptions {
  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "Independent runs of a simulation (default: 5000).")
  private @Nullable Integer replications;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of a simulation (default: 1).")
  private long seed = 1;

  Forecaster forecaster(Method method) {
    Forecaster seeded = Forecaster.using(method).withSeed(seed);
    Integer count = replications;
    return count == null
        ? seeded
        : Flags.of("--replications", () -> seeded.withReplications(count));
  }
}
