package qtide.planning.calibration;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.LoggedCall;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;

/**
 * Turns a log's calls into the intervals that an export would show, with the agents who seem to
 * have been on duty. Not thread-safe.
 */
public final class LoggedIntervals implements BiConsumer<LoggedCall, String> {
  /**
   * An agent is on duty from one call to the next, unless they are more than these seconds apart.
   */
  public static final double LONGEST_IDLE = 1800;

  private static final int MOST_ROWS = 1_000_000;

  private final TimeAxis axis;
  private final double step;
  private final double threshold;
  private final double shortAbandon;
  private final TreeMap<Long, Sums> rows = new TreeMap<>();

  /** The starts and ends of each agent's calls. */
  private final Map<String, TreeMap<Double, Double>> busy = new HashMap<>();

  private long named;
  private long unnamed;

  private static final class Sums {
    double calls;
    double abandoned;
    double shortAbandoned;
    double inTime;
    double waits;
    double timed;
    double work;
    double duty;
  }

  /** Counts in rows of {@code step}, with the threshold and the short abandons of the settings. */
  public LoggedIntervals(TimeAxis axis, double step, CentreSettings settings) {
    if (axis.dateTime(0).isEmpty()) {
      throw new InputException("the log has no dates; calibration needs at least 2 days");
    }
    if (!(step >= 60 && 86_400 % step == 0)) {
      throw new InputException(
          setting("step") + " must be a minute or more and divide a day evenly, as 15m does");
    }
    this.axis = axis;
    this.step = step;
    threshold = settings.applyTo(Forecaster.using(Method.SIMULATE), axis).answerWithin();
    Setting given = settings.get(CentreKey.SHORT_ABANDON);
    shortAbandon = given == null ? threshold : given.duration(axis);
  }

  /** Takes a call, in any order, and its agent's name or an empty one. */
  @Override
  public void accept(LoggedCall call, String agent) {
    Sums row = row(call.arrival());
    double unknown = Double.isNaN(call.waited()) ? Double.NaN : 0;
    row.calls++;
    if (!call.isAnswered()) {
      row.abandoned++;
      row.shortAbandoned += call.waited() <= shortAbandon ? 1 : unknown;
      return;
    }
    row.inTime += call.waited() <= threshold ? 1 : unknown;
    row.waits += call.waited();
    if (Double.isNaN(call.handleTime())) {
      return;
    }
    row.timed++;
    row.work += call.handleTime();
    if (agent.isEmpty()) {
      unnamed++;
      return;
    }
    named++;
    double start = call.arrival() + (Double.isNaN(call.waited()) ? 0 : call.waited());
    busy.computeIfAbsent(agent, name -> new TreeMap<>())
        .merge(start, start + call.handleTime(), Math::max);
  }

  private Sums row(double time) {
    if (rows.size() > MOST_ROWS) {
      throw new InputException(
          "the log covers more than " + MOST_ROWS + " intervals; use a longer " + setting("step"));
    }
    return rows.computeIfAbsent((long) Math.floor(time / step), slot -> new Sums());
  }

  /** What is assumed, in a line for a summary. */
  public String assumption() {
    return "each of the "
        + busy.size()
        + " agents is taken to be on duty from one call to the next, unless they are over "
        + Math.round(LONGEST_IDLE / 60)
        + " minutes apart, and availability is a share of that time"
        + (unnamed == 0 ? "" : "; " + unnamed + " answered calls name no agent");
  }

  /** The intervals that have calls or agents. */
  public Profile profile() {
    if (named <= unnamed || rows.values().stream().allMatch(row -> row.work == 0)) {
      throw new InputException(
          "most answered calls lack an agent's name or a handle time, so who was on duty is"
              + " unknown; name the columns with "
              + setting("column")
              + " agent=HEADER and handle=HEADER");
    }
    rows.values().forEach(row -> row.duty = 0);
    double lastEnd = (Math.floor(rows.lastKey() * step / 86_400) + 1) * 86_400;
    for (TreeMap<Double, Double> calls : busy.values()) {
      double until = Double.NEGATIVE_INFINITY;
      for (var call : calls.entrySet()) {
        double end = Math.min(lastEnd, call.getValue());
        for (double time = call.getKey() - until > LONGEST_IDLE ? call.getKey() : until, next;
            time < end;
            time = next) {
          next = Math.min(end, (Math.floor(time / step) + 1) * step);
          row(time).duty += next - time;
        }
        until = Math.max(until, end);
      }
    }
    double[] starts = rows.keySet().stream().mapToDouble(slot -> slot * step).toArray();
    double usual =
        Arrays.stream(column(row -> row.work)).sum()
            / Arrays.stream(column(row -> row.timed)).sum();
    return Profile.of(
            axis, Grid.of(starts, Arrays.stream(starts).map(start -> start + step).toArray()))
        .with(Profile.CALLS, column(row -> row.calls))
        .with(Profile.AGENTS, column(row -> row.duty / step))
        .with(Profile.AHT, column(row -> row.work > 0 ? row.work / row.timed : usual))
        .with(Profile.ANSWERED_IN_TIME, column(row -> row.inTime))
        .with(Profile.ANSWER_WITHIN, column(row -> threshold))
        .with(Profile.ABANDONED, column(row -> row.abandoned))
        .with(Profile.SHORT_ABANDONED, column(row -> row.shortAbandoned))
        .with(Profile.ASA, column(row -> row.waits / (row.calls - row.abandoned)));
  }

  private double[] column(ToDoubleFunction<Sums> value) {
    return rows.values().stream().mapToDouble(value).toArray();
  }
}
