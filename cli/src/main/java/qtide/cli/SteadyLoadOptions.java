package qtide.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qtide.profiles.Durations;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.times.TimeLaw;

/**
 * The flags that describe a constant load. The handle time sets the clock: with a unit, or bare.
 */
final class SteadyLoadOptions {
  private static final double HOUR = 3600;

  @Option(names = "--calls", paramLabel = "N", description = "First attempts in each --interval.")
  private @Nullable String calls;

  @Option(
      names = "--interval",
      paramLabel = "DURATION",
      description = "The time that --calls come in, such as 30m.")
  private @Nullable String interval;

  @Option(
      names = "--arrival-rate",
      paramLabel = "RATE",
      description = "In place of --calls: per hour if --aht has a unit, and else per unit of time.")
  private @Nullable String arrivalRate;

  @Option(
      names = "--arrival-scv",
      paramLabel = "SCV",
      description =
          "Variance over squared mean of the gaps between arrivals (default: 1, Poisson).")
  private String arrivalScv = "1";

  @Option(
      names = "--aht",
      required = true,
      paramLabel = "LAW",
      description =
          "Mean handle time, as 180s or a bare number, or a law such as lognormal:mean=180s,scv=2.")
  private String aht = "";

  @Option(
      names = "--patience",
      paramLabel = "LAW",
      description = "How long callers hold on, as a mean or a law (default: none, for ever).")
  private String patience = "none";

  @Option(
      names = "--waiting-room",
      paramLabel = "K",
      description = "Places to wait in; 0 is Erlang B (default: unlimited).")
  private @Nullable Integer waitingRoom;

  @Option(
      names = "--redial-probability",
      paramLabel = "SHARE",
      description = "Share of those who hang up that call again.")
  private @Nullable String redialProbability;

  @Option(
      names = "--redial-time",
      paramLabel = "DURATION",
      description = "Mean time before they do.")
  private @Nullable String redialTime;

  /**
   * Clock time if the handle time or the interval has a unit, so that a missing unit is the fault
   * reported.
   */
  TimeAxis axis() {
    boolean hasUnit =
        Durations.hasUnit(aht)
            || Durations.hasUnit(patience)
            || (interval != null && Durations.hasUnit(interval));
    for (String setting : (aht + "," + patience).split(",", -1)) {
      hasUnit |=
          setting.contains("mean")
              && Durations.hasUnit(setting.substring(setting.indexOf('=') + 1));
    }
    return hasUnit ? TimeAxis.TIME_OF_DAY : TimeAxis.MODEL;
  }

  SteadyQueue queue(double agents) {
    TimeAxis axis = axis();
    if (waitingRoom != null && (waitingRoom < 0 || waitingRoom > SteadyQueue.MAX_AGENTS)) {
      throw new InputException(
          "--waiting-room: must be from 0 to " + SteadyQueue.MAX_AGENTS + ", not " + waitingRoom);
    }
    return new SteadyQueue(
        rate(axis),
        Flags.count("--arrival-scv", arrivalScv),
        agents,
        Flags.of("--aht", () -> TimeLaw.parse(aht, axis)),
        Flags.of("--patience", () -> TimeLaw.parse(patience, axis)),
        waitingRoom == null ? SteadyQueue.UNLIMITED : waitingRoom,
        redials(axis));
  }

  private double rate(TimeAxis axis) {
    if (arrivalRate != null && calls == null && interval == null) {
      return Flags.count("--arrival-rate", arrivalRate) / (axis.isClock() ? HOUR : 1);
    }
    if (arrivalRate != null || calls == null || interval == null) {
      throw new InputException(
          "give the load as --calls with --interval, such as --calls 100 --interval 30m, or else as"
              + " --arrival-rate");
    }
    double length = Flags.duration("--interval", interval, axis);
    if (length == 0) {
      throw new InputException("--interval: must be above zero");
    }
    return Flags.count("--calls", calls) / length;
  }

  private Redials redials(TimeAxis axis) {
    double probability =
        redialProbability == null ? 0 : Flags.share("--redial-probability", redialProbability);
    if (redialTime == null ? probability > 0 : redialProbability == null) {
      throw new InputException("--redial-probability and --redial-time go together");
    }
    double mean = redialTime == null ? 1 : Flags.duration("--redial-time", redialTime, axis);
    return Flags.of("--redial-time", () -> new Redials(probability, mean));
  }
}
