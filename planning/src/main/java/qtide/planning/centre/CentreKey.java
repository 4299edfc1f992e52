package qtide.planning.centre;

import java.util.Locale;
import qtide.profiles.internal.messages.SettingNames;

/**
 * What can be said of a centre or its targets. Each is a key of the centre file, and a flag of the
 * command.
 */
public enum CentreKey {
  AGENTS(Kind.COUNT, Use.SOME_COMMANDS, "Agents at all times."),
  AHT(
      Kind.LAW,
      Use.QUEUE,
      "Handle time: a mean such as 230s, or a law such as lognormal:mean=230s,scv=2."),
  PATIENCE(
      Kind.LAW,
      Use.QUEUE,
      "Time until a waiting caller hangs up, written like --aht (default: none)."),
  REDIAL_PROBABILITY(
      Kind.SHARE, Use.QUEUE, "Chance that a caller who hangs up tries again (default: 0)."),
  REDIAL_TIME(Kind.DURATION, Use.QUEUE, "Mean time until such a caller tries again."),
  INTERPOLATE(
      Kind.INTERPOLATION, Use.QUEUE, "Arrival rate within a row: constant (default) or linear."),
  INITIAL(
      Kind.START,
      Use.QUEUE,
      "Start from counts such as system=50,orbit=3, or from steady (default: empty)."),
  VOLUME_CV(
      Kind.SHARE,
      Use.QUEUE,
      "Uncertainty of the whole volume, as a coefficient of variation such as 0.07."),
  ARRIVAL_SCV(
      Kind.COUNT,
      Use.QUEUE,
      "Variance over squared mean of the gaps between arrivals (default: 1, Poisson)."),
  SHIFT_END(
      Kind.SHIFT_END,
      Use.RULE,
      "finish: agents who leave finish their calls. interrupt: those callers wait again (default,"
          + " unless there is a centre file)."),
  LINES(Kind.WHOLE, Use.RULE, "At most so many callers in the system; others are blocked."),
  WAITING_ROOM(
      Kind.WHOLE, Use.SOME_COMMANDS, "Places to wait in; 0 is Erlang B (default: unlimited)."),
  BALK(Kind.SHARE, Use.RULE, "This share of those who find no agent free hang up at once."),
  CONCURRENCY(
      Kind.COUNT, Use.RULE, "Contacts that an agent holds at once, as in chat (default: 1)."),
  AVAILABILITY(
      Kind.SHARE, Use.RULE, "Share of the agents who are really taking calls (default: 1)."),
  CLOSED(
      Kind.CLOSED,
      Use.RULE,
      "drain: the last agents clear the queue (default). wait: it waits for the next opening."),
  ANSWER_WITHIN(
      Kind.DURATION,
      Use.MEASURE,
      "Threshold of the service level (default: 20s; none in model time)."),
  SERVICE_LEVEL_RULE(
      Kind.SERVICE_LEVEL_RULE,
      Use.MEASURE,
      "offered (default), exclude-short, credit-short or answered."),
  SHORT_ABANDON(
      Kind.DURATION,
      Use.MEASURE,
      "A hang-up within this time is short (default: --answer-within)."),
  STAY_WITHIN(
      Kind.DURATION,
      Use.MEASURE,
      "In a network, adds stay_level: the share who leave it within this time."),
  EFFECTIVE_AFTER(
      Kind.DURATION,
      Use.SOME_COMMANDS,
      "Adds effective_abandon_rate, among those who wait longer than this."),
  SHRINKAGE(Kind.SHARE, Use.TARGET, "Share of paid time that is off the phones; raises scheduled."),
  SERVICE_LEVEL(Kind.SHARE, Use.TARGET, "Answer at least this share in time, such as 0.8."),
  OVERALL_SERVICE_LEVEL(
      Kind.SHARE,
      Use.TARGET,
      "The service level of each whole day. --service-level is then a floor for every interval."),
  STAY_LEVEL(
      Kind.SHARE, Use.TARGET, "In a network, at least this share leave within --stay-within."),
  MAX_ABANDON(Kind.SHARE, Use.TARGET, "Lose at most this share of calls."),
  MAX_ASA(Kind.DURATION, Use.TARGET, "Keep the mean wait of answered calls to this."),
  MAX_WAIT_PROBABILITY(Kind.SHARE, Use.TARGET, "Make at most this share wait at all."),
  MAX_OCCUPANCY(Kind.SHARE, Use.TARGET, "Keep agents busy for at most this share of their time."),
  MAX_EFFECTIVE_ABANDON(
      Kind.SHARE,
      Use.SOME_COMMANDS,
      "At most this share abandons, of those who wait past --effective-after."),
  MAX_BLOCK(
      Kind.SHARE,
      Use.SOME_COMMANDS,
      "At most this share finds the --waiting-room or the --lines full."),
  MIN_AGENTS(Kind.WHOLE, Use.TARGET, "Staff at least so many in every interval."),
  MAX_AGENTS(Kind.WHOLE, Use.TARGET, "Staff at most so many in any interval."),
  FRACTIONAL(Kind.TRUTH, Use.SOME_COMMANDS, "Give needs in hundredths of an agent.");

  /** What a key is about. */
  public enum Use {
    QUEUE,
    RULE,
    MEASURE,
    TARGET,
    /** It does not apply to every forecast or plan of a day. */
    SOME_COMMANDS
  }

  private final Kind kind;
  private final Use use;
  private final String help;

  CentreKey(Kind kind, Use use, String help) {
    this.kind = kind;
    this.use = use;
    this.help = help;
  }

  Kind kind() {
    return kind;
  }

  public Use use() {
    return use;
  }

  /** What it means, in a line or two for a person. */
  public String help() {
    return help;
  }

  /** What stands for its value in help, such as {@code SHARE}; empty if it is true or false. */
  public String placeholder() {
    return kind.placeholder;
  }

  /** The key in a centre file, such as {@code service_level}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What messages call it. */
  String setting() {
    return SettingNames.setting(label().replace('_', '-'));
  }
}
