package qtide.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ReadOptions;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.times.TimeLaw;

/** The flags that describe callers. Each overrides the profile's column. */
final class QueueOptions {
  @Option(
      names = "--aht",
      paramLabel = "LAW",
      description = "Handle time: a mean such as 230s, or a law such as lognormal:mean=230s,scv=2.")
  private @Nullable String aht;

  @Option(
      names = "--patience",
      paramLabel = "LAW",
      description = "Time until a waiting caller hangs up, written like --aht (default: none).")
  private @Nullable String patience;

  @Option(
      names = "--redial-probability",
      paramLabel = "SHARE",
      description = "Chance that a caller who hangs up tries again (default: 0).")
  private @Nullable String redialProbability;

  @Option(
      names = "--redial-time",
      paramLabel = "DURATION",
      description = "Mean time until such a caller tries again.")
  private @Nullable String redialTime;

  boolean anyGiven() {
    return aht != null || patience != null || redialProbability != null || redialTime != null;
  }

  /** Leaves the overridden columns unread, so that faults in them do no harm. */
  ReadOptions overriding(ReadOptions options) {
    ReadOptions rest = givesMean(aht) ? options.ignoring(Profile.AHT) : options;
    return givesMean(patience) ? rest.ignoring(Profile.PATIENCE) : rest;
  }

  private static boolean givesMean(@Nullable String law) {
    return law != null
        && (law.contains("mean")
            || law.equalsIgnoreCase("none")
            || !Character.isLetter((law + "0").charAt(0)));
  }

  CallQueue queue(Profile profile, String file, Piecewise agents, boolean linear) {
    if (aht == null && !profile.has(Profile.AHT)) {
      throw new InputException(
          file
              + " has no handle time: add a column aht, or give one such as --aht "
              + (profile.axis().isClock() ? "230s" : "1"));
    }
    Times handle = times("--aht", aht, Profile.AHT, profile);
    if (handle.shape.isNever()) {
      throw new InputException("--aht: a handle time cannot be none");
    }
    Times waits = times("--patience", patience, Profile.PATIENCE, profile);
    Piecewise arrivals = linear ? profile.linearArrivalRate() : profile.arrivalRate();
    return new CallQueue(
        arrivals,
        agents,
        handle.mean,
        handle.shape,
        waits.mean,
        waits.shape,
        redials(profile.axis()));
  }

  private record Times(TimeLaw shape, Piecewise mean) {}

  private static Times times(String flag, @Nullable String text, String column, Profile profile) {
    if (text == null) {
      Piecewise mean =
          profile.has(column)
              ? profile.column(column)
              : Piecewise.constant(Double.POSITIVE_INFINITY);
      return new Times(TimeLaw.exponential(1), mean);
    }
    TimeLaw.Parsed parsed = Flags.of(flag, () -> TimeLaw.parseShape(text, profile.axis()));
    if (!parsed.hasMean() && !profile.has(column)) {
      throw new InputException(
          flag + ": \"" + text + "\" needs a mean, because the profile has no column " + column);
    }
    return new Times(
        parsed.law(),
        parsed.hasMean() ? Piecewise.constant(parsed.law().mean()) : profile.column(column));
  }

  private Redials redials(TimeAxis axis) {
    if (redialProbability == null && redialTime != null) {
      throw new InputException("--redial-time needs --redial-probability");
    }
    double probability =
        redialProbability == null ? 0 : Flags.share("--redial-probability", redialProbability);
    if (redialTime == null && probability > 0) {
      throw new InputException(
          "--redial-probability needs --redial-time, the mean time until a redial");
    }
    double time = redialTime == null ? 1 : Flags.duration("--redial-time", redialTime, axis);
    return Flags.of("--redial-time", () -> new Redials(probability, time));
  }

  /** What is assumed of callers, in one line. */
  String describe(Profile profile) {
    boolean holdsOn =
        patience == null ? !profile.has(Profile.PATIENCE) : patience.equalsIgnoreCase("none");
    return "handle time "
        + (aht == null ? "from the file" : aht)
        + "; patience "
        + (holdsOn ? "none, so nobody hangs up" : patience == null ? "from the file" : patience)
        + (redialTime == null
            ? ""
            : "; redial probability " + redialProbability + " after " + redialTime);
  }
}
