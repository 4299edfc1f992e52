package qtide.planning.centre;

import java.util.Locale;
import qtide.profiles.internal.messages.SettingNames;

/** What can be said of a centre or its targets. Each is also a flag of the command. */
public enum CentreKey {
  /** Agents at all times. */
  AGENTS(Kind.COUNT),
  /** The handle time, as a mean or a law. */
  AHT(Kind.LAW),
  /** The time until a waiting caller hangs up, as a mean or a law. */
  PATIENCE(Kind.LAW),
  REDIAL_PROBABILITY(Kind.SHARE),
  REDIAL_TIME(Kind.DURATION),
  /** The arrival rate within a row: {@code constant} or {@code linear}. */
  INTERPOLATE(Kind.INTERPOLATION),
  /** {@code empty}, {@code steady}, or counts such as {@code system=50,orbit=3}. */
  INITIAL(Kind.START),
  VOLUME_CV(Kind.SHARE),
  ARRIVAL_SCV(Kind.COUNT),
  /** {@code finish} or {@code interrupt}. */
  SHIFT_END(Kind.SHIFT_END),
  LINES(Kind.WHOLE),
  WAITING_ROOM(Kind.WHOLE),
  BALK(Kind.SHARE),
  CONCURRENCY(Kind.COUNT),
  /** {@code drain} or {@code wait}. */
  CLOSED(Kind.CLOSED),
  ANSWER_WITHIN(Kind.DURATION),
  /** {@code offered}, {@code exclude-short}, {@code credit-short} or {@code answered}. */
  SERVICE_LEVEL_RULE(Kind.SERVICE_LEVEL_RULE),
  SHORT_ABANDON(Kind.DURATION),
  EFFECTIVE_AFTER(Kind.DURATION),
  SHRINKAGE(Kind.SHARE),
  SERVICE_LEVEL(Kind.SHARE),
  OVERALL_SERVICE_LEVEL(Kind.SHARE),
  MAX_ABANDON(Kind.SHARE),
  MAX_ASA(Kind.DURATION),
  MAX_WAIT_PROBABILITY(Kind.SHARE),
  MAX_OCCUPANCY(Kind.SHARE),
  MAX_EFFECTIVE_ABANDON(Kind.SHARE),
  MAX_BLOCK(Kind.SHARE),
  MIN_AGENTS(Kind.WHOLE),
  MAX_AGENTS(Kind.WHOLE),
  /** {@code true} for needs in fractions of an agent. */
  FRACTIONAL(Kind.TRUTH);

  private final Kind kind;

  CentreKey(Kind kind) {
    this.kind = kind;
  }

  Kind kind() {
    return kind;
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
