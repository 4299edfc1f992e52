package qtide.cli.internal.options;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Blame;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.Setting;
import qtide.cli.internal.flags.Settings;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ReadOptions;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.times.TimeLaw;

/** The flags that describe callers. Each overrides the profile's column. */
public final class QueueOptions {

  public static final List<Flag> FLAGS =
      List.of(
          CentreFlags.AHT,
          CentreFlags.PATIENCE,
          CentreFlags.REDIAL_PROBABILITY,
          CentreFlags.REDIAL_TIME);

  private final @Nullable Setting aht;
  private final @Nullable Setting patience;
  private final @Nullable Setting redialProbability;
  private final @Nullable Setting redialTime;

  public QueueOptions(Settings given) {
    aht = given.get(CentreFlags.AHT);
    patience = given.get(CentreFlags.PATIENCE);
    redialProbability = given.get(CentreFlags.REDIAL_PROBABILITY);
    redialTime = given.get(CentreFlags.REDIAL_TIME);
  }

  boolean anyGiven() {
    return aht != null || patience != null || redialProbability != null || redialTime != null;
  }

  /** Leaves the overridden columns unread, so that faults in them do no harm. */
  public ReadOptions overriding(ReadOptions options) {
    ReadOptions rest = givesMean(aht) ? options.ignoring(Profile.AHT) : options;
    return givesMean(patience) ? rest.ignoring(Profile.PATIENCE) : rest;
  }

  private static boolean givesMean(@Nullable Setting law) {
    return law != null
        && (law.text().contains("mean")
            || law.text().equalsIgnoreCase("none")
            || !Character.isLetter((law.text() + "0").charAt(0)));
  }

  public CallQueue queue(Profile profile, String file, Piecewise agents, boolean linear) {
    if (aht == null && !profile.has(Profile.AHT)) {
      throw new InputException(
          file
              + " has no handle time: add a column aht, or give one such as --aht "
              + (profile.axis().isClock() ? "230s" : "1"));
    }
    Times handle = times(aht, Profile.AHT, profile);
    if (aht != null && handle.shape.isNever()) {
      throw new InputException(aht.place() + ": a handle time cannot be none");
    }
    Times waits = times(patience, Profile.PATIENCE, profile);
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

  private static Times times(@Nullable Setting law, String column, Profile profile) {
    if (law == null) {
      Piecewise mean =
          profile.has(column)
              ? profile.column(column)
              : Piecewise.constant(Double.POSITIVE_INFINITY);
      return new Times(TimeLaw.exponential(1), mean);
    }
    TimeLaw.Parsed parsed =
        Blame.on(law.place(), () -> TimeLaw.parseShape(law.text(), profile.axis()));
    if (!parsed.hasMean() && !profile.has(column)) {
      throw law.refusal("needs a mean, because the profile has no column " + column);
    }
    return new Times(
        parsed.law(),
        parsed.hasMean() ? Piecewise.constant(parsed.law().mean()) : profile.column(column));
  }

  private Redials redials(TimeAxis axis) {
    if (redialProbability == null && redialTime != null) {
      throw new InputException("--redial-time needs --redial-probability");
    }
    double probability = redialProbability == null ? 0 : redialProbability.share();
    if (redialTime == null && probability > 0) {
      throw new InputException(
          "--redial-probability needs --redial-time, the mean time until a redial");
    }
    return redials(probability, redialTime, axis);
  }

  static Redials redials(double probability, @Nullable Setting time, TimeAxis axis) {
    if (time == null) {
      return new Redials(probability, 1);
    }
    double mean = time.duration(axis);
    return Blame.on(time.place(), () -> new Redials(probability, mean));
  }

  /** What is assumed of callers, in one line. */
  public String describe(Profile profile) {
    boolean holdsOn =
        patience == null
            ? !profile.has(Profile.PATIENCE)
            : patience.text().equalsIgnoreCase("none");
    return "handle time "
        + (aht == null ? "from the file" : aht.text())
        + "; patience "
        + (holdsOn
            ? "none, so nobody hangs up"
            : patience == null ? "from the file" : patience.text())
        + (redialProbability == null || redialTime == null
            ? ""
            : "; redial probability " + redialProbability.text() + " after " + redialTime.text());
  }
}
