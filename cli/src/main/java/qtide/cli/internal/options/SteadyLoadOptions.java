package qtide.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Durations;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.times.TimeLaw;

/**
 * The flags that describe a constant load. The handle time sets the clock: with a unit, or bare.
 */
public final class SteadyLoadOptions {
  private static final double HOUR = 3600;

  private static final Flag CALLS = Flag.text("--calls", "N", "First attempts in each --interval.");
  private static final Flag INTERVAL =
      Flag.text("--interval", "DURATION", "The time that --calls come in, such as 30m.");
  private static final Flag ARRIVAL_RATE =
      Flag.text(
          "--arrival-rate",
          "RATE",
          "In place of --calls: per hour if --aht has a unit, and else per unit of time.");

  public static final List<Flag> FLAGS =
      Topic.QUEUE.of(
          CentreFlags.FILE.describedAs(
              "Take the queue, its rules and its targets from this file. Flags override it."),
          CALLS,
          INTERVAL,
          ARRIVAL_RATE,
          CentreFlags.of(CentreKey.ARRIVAL_SCV),
          CentreFlags.of(CentreKey.AHT)
              .describedAs(
                  "Mean handle time, as 180s or a bare number, or a law such as"
                      + " lognormal:mean=180s,scv=2."),
          CentreFlags.of(CentreKey.PATIENCE)
              .describedAs(
                  "How long callers hold on, as a mean or a law (default: none, for ever)."),
          CentreFlags.of(CentreKey.WAITING_ROOM),
          CentreFlags.of(CentreKey.REDIAL_PROBABILITY)
              .describedAs("Share of those who hang up that call again."),
          CentreFlags.of(CentreKey.REDIAL_TIME).describedAs("Mean time before they do."),
          CentreFlags.of(CentreKey.LINES),
          CentreFlags.of(CentreKey.BALK),
          CentreFlags.of(CentreKey.CONCURRENCY),
          CentreFlags.of(CentreKey.AVAILABILITY));

  /** The keys of a centre file that would change a day's answer, and have no meaning at rest. */
  private static final List<CentreKey> OF_A_DAY =
      List.of(
          CentreKey.VOLUME_CV, CentreKey.MIN_AGENTS, CentreKey.MAX_AGENTS, CentreKey.FRACTIONAL);

  private final @Nullable Setting calls;
  private final @Nullable Setting interval;
  private final @Nullable Setting arrivalRate;
  private final Setting arrivalScv;
  private final Setting aht;
  private final Setting patience;
  private final @Nullable Setting waitingRoom;
  private final CentreSettings centre;

  public SteadyLoadOptions(GivenFlags given, CentreSettings centre) {
    calls = given.get(CALLS);
    interval = given.get(INTERVAL);
    arrivalRate = given.get(ARRIVAL_RATE);
    arrivalScv =
        Objects.requireNonNullElse(
            centre.get(CentreKey.ARRIVAL_SCV),
            given.getOr(CentreFlags.of(CentreKey.ARRIVAL_SCV), "1"));
    Setting handleTime = centre.get(CentreKey.AHT);
    if (handleTime == null) {
      throw new InputException(
          "give a handle time, such as --aht 180s, or a --centre file with one");
    }
    aht = handleTime;
    patience =
        Objects.requireNonNullElse(
            centre.get(CentreKey.PATIENCE),
            given.getOr(CentreFlags.of(CentreKey.PATIENCE), "none"));
    waitingRoom = centre.get(CentreKey.WAITING_ROOM);
    this.centre = centre;
  }

  /** A warning for each setting of the centre file that a steady state leaves out. */
  public List<String> unused() {
    var warnings = new ArrayList<String>();
    for (CentreKey key : OF_A_DAY) {
      Setting setting = centre.get(key);
      if (setting != null) {
        warnings.add(setting.place() + ": a steady state does not use this; forecast and staff do");
      }
    }
    return warnings;
  }

  /**
   * Clock time if the handle time or the interval has a unit, so that a missing unit is the fault
   * reported.
   */
  public TimeAxis axis() {
    boolean hasUnit =
        Durations.hasUnit(aht.text())
            || Durations.hasUnit(patience.text())
            || (interval != null && Durations.hasUnit(interval.text()));
    for (String setting : (aht.text() + "," + patience.text()).split(",", -1)) {
      hasUnit |=
          setting.contains("mean")
              && Durations.hasUnit(setting.substring(setting.indexOf('=') + 1));
    }
    return hasUnit ? TimeAxis.TIME_OF_DAY : TimeAxis.MODEL;
  }

  public SteadyQueue queue(double agents) {
    TimeAxis axis = axis();
    if (waitingRoom != null
        && (waitingRoom.whole() < 0 || waitingRoom.whole() > SteadyQueue.MAX_AGENTS)) {
      throw new InputException(
          waitingRoom.place()
              + ": must be from 0 to "
              + SteadyQueue.MAX_AGENTS
              + ", not "
              + waitingRoom.text());
    }
    return new SteadyQueue(
        rate(axis),
        arrivalScv.count(),
        agents,
        Blame.on(aht.place(), () -> TimeLaw.parse(aht.text(), axis)),
        Blame.on(patience.place(), () -> TimeLaw.parse(patience.text(), axis)),
        waitingRoom == null ? SteadyQueue.UNLIMITED : waitingRoom.whole(),
        centre.redials(axis));
  }

  /** The time in which the calls are counted. */
  public double interval() {
    return interval != null ? interval.duration(axis()) : axis().isClock() ? HOUR : 1;
  }

  private double rate(TimeAxis axis) {
    if (arrivalRate != null && calls == null && interval == null) {
      return arrivalRate.count() / (axis.isClock() ? HOUR : 1);
    }
    if (arrivalRate != null || calls == null || interval == null) {
      throw new InputException(
          "give the load as --calls with --interval, such as --calls 100 --interval 30m, or else as"
              + " --arrival-rate");
    }
    double length = interval.duration(axis);
    if (length == 0) {
      throw new InputException("--interval: must be above zero");
    }
    return calls.count() / length;
  }
}
