package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.settings.Setting;

/**
 * The flags that describe a centre: its queue, and the targets that it is staffed to. Each is
 * declared here for all commands, and the library reads their values.
 */
public final class CentreFlags {

  public static final Flag FILE =
      Flag.file(
              "--centre",
              "FILE.toml",
              "Take the queue, its rules and its targets from this file. Flags and columns override"
                  + " it.")
          .orShort("--center");

  // The queue
  static final Flag AGENTS = Flag.text("--agents", "N", "Agents at all times.").under(Topic.QUEUE);
  static final Flag AHT =
      Flag.text(
          "--aht",
          "LAW",
          "Handle time: a mean such as 230s, or a law such as lognormal:mean=230s,scv=2.");
  static final Flag PATIENCE =
      Flag.text(
          "--patience",
          "LAW",
          "Time until a waiting caller hangs up, written like --aht (default: none).");
  static final Flag REDIAL_PROBABILITY =
      Flag.text(
          "--redial-probability",
          "SHARE",
          "Chance that a caller who hangs up tries again (default: 0).");
  static final Flag REDIAL_TIME =
      Flag.text("--redial-time", "DURATION", "Mean time until such a caller tries again.");
  static final Flag WAITING_ROOM =
      Flag.whole("--waiting-room", "K", "Places to wait in; 0 is Erlang B (default: unlimited).");
  static final Flag ANSWER_WITHIN =
      Flag.text(
              "--answer-within",
              "DURATION",
              "Threshold of the service level (default: 20s; none in model time).")
          .under(Topic.MEASURES);
  static final Flag VOLUME_CV =
      Flag.text(
          "--volume-cv",
          "SHARE",
          "Uncertainty of the whole volume, as a coefficient of variation such as 0.07.");
  static final Flag ARRIVAL_SCV =
      Flag.text(
          "--arrival-scv",
          "SCV",
          "Variance over squared mean of the gaps between arrivals (default: 1, Poisson).");
  static final Flag SHRINKAGE =
      Flag.text(
          "--shrinkage", "SHARE", "Share of paid time that is off the phones; raises scheduled.");

  static final Flag INTERPOLATE =
      Flag.text(
          "--interpolate", "KIND", "Arrival rate within a row: constant (default) or linear.");
  static final Flag INITIAL =
      Flag.text(
          "--initial",
          "STATE",
          "Start from counts such as system=50,orbit=3, or from steady (default: empty).");

  // The rules
  static final Flag SHIFT_END =
      Flag.text(
              "--shift-end",
              "RULE",
              "finish: agents who leave finish their calls. interrupt: those callers wait again"
                  + " (default, unless there is a centre file).")
          .under(Topic.RULES);
  static final Flag LINES =
      Flag.whole("--lines", "N", "At most so many callers in the system; others are blocked.")
          .under(Topic.RULES);
  static final Flag BALK =
      Flag.text("--balk", "SHARE", "This share of those who find no agent free hang up at once.")
          .under(Topic.RULES);
  static final Flag CONCURRENCY =
      Flag.text(
              "--concurrency",
              "N",
              "Contacts that an agent holds at once, as in chat (default: 1).")
          .under(Topic.RULES);
  static final Flag CLOSED =
      Flag.text(
              "--closed",
              "RULE",
              "drain: the last agents clear the queue (default). wait: it waits for the next"
                  + " opening.")
          .under(Topic.RULES);
  static final Flag SERVICE_LEVEL_RULE =
      Flag.text(
              "--service-level-rule",
              "RULE",
              "offered (default), exclude-short, credit-short or answered.")
          .under(Topic.MEASURES);
  static final Flag SHORT_ABANDON =
      Flag.text(
              "--short-abandon",
              "DURATION",
              "A hang-up within this time is short (default: --answer-within).")
          .under(Topic.MEASURES);

  // The targets
  static final Flag OVERALL_SERVICE_LEVEL =
      Flag.text(
          "--overall-service-level",
          "SHARE",
          "The service level of each whole day. --service-level is then a floor for every"
              + " interval.");
  public static final Flag FRACTIONAL =
      Flag.toggle("--fractional", "Give needs in hundredths of an agent.").under(Topic.TARGETS);
  static final Flag SERVICE_LEVEL =
      Flag.text("--service-level", "SHARE", "Answer at least this share in time, such as 0.8.");
  static final Flag MAX_ABANDON =
      Flag.text("--max-abandon", "SHARE", "Lose at most this share of calls.");
  static final Flag MAX_ASA =
      Flag.text("--max-asa", "DURATION", "Keep the mean wait of answered calls to this.");
  static final Flag MAX_WAIT_PROBABILITY =
      Flag.text("--max-wait-probability", "SHARE", "Make at most this share wait at all.");
  static final Flag MAX_OCCUPANCY =
      Flag.text(
          "--max-occupancy", "SHARE", "Keep agents busy for at most this share of their time.");
  static final Flag MAX_EFFECTIVE_ABANDON =
      Flag.text(
          "--max-effective-abandon",
          "SHARE",
          "At most this share abandons, of those who wait past --effective-after.");
  static final Flag EFFECTIVE_AFTER =
      Flag.text(
              "--effective-after",
              "DURATION",
              "Adds effective_abandon_rate, among those who wait longer than this.")
          .under(Topic.MEASURES);
  static final Flag MAX_BLOCK =
      Flag.text(
          "--max-block",
          "SHARE",
          "At most this share finds the --waiting-room or the --lines full.");
  static final Flag MIN_AGENTS =
      Flag.whole("--min-agents", "N", "Staff at least so many in every interval.");
  static final Flag MAX_AGENTS =
      Flag.whole("--max-agents", "N", "Staff at most so many in any interval.");

  /** Those that describe the queue of a profile, but for its agents. */
  public static final List<Flag> QUEUE =
      Topic.QUEUE.of(
          FILE,
          AHT,
          PATIENCE,
          REDIAL_PROBABILITY,
          REDIAL_TIME,
          SHIFT_END,
          LINES,
          BALK,
          CONCURRENCY,
          CLOSED,
          ANSWER_WITHIN,
          SERVICE_LEVEL_RULE,
          SHORT_ABANDON,
          INITIAL,
          VOLUME_CV,
          ARRIVAL_SCV,
          INTERPOLATE);

  /** Those that say what a plan must deliver. */
  public static final List<Flag> TARGETS =
      Topic.TARGETS.of(
          SERVICE_LEVEL,
          OVERALL_SERVICE_LEVEL,
          MAX_ABANDON,
          MAX_ASA,
          MAX_WAIT_PROBABILITY,
          MAX_OCCUPANCY,
          MIN_AGENTS,
          MAX_AGENTS,
          SHRINKAGE);

  private CentreFlags() {}

  /** The centre's settings. Each key is the flag of that name. */
  public static CentreSettings read(GivenFlags given) {
    Path file = given.path(FILE);
    CentreSettings centre = file == null ? CentreSettings.NONE : CentreSettings.read(file);
    for (CentreKey key : CentreKey.values()) {
      for (Setting setting : given.named("--" + key.label().replace('_', '-'))) {
        centre = centre.with(key, setting.text());
      }
    }
    return centre;
  }
}
