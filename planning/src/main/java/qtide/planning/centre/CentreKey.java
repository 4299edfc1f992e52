package qtide.planning.centre;

import java.util.Locale;
import qtide.profiles.internal.messages.SettingNames;

/** What can be said of a centre or its targets. Each is also a flag of the command. */
public enum CentreKey {
  /** Agents at all times. */
  AGENTS,
  /** The handle time, as a mean or a law. */
  AHT,
  /** The time until a waiting caller hangs up, as a mean or a law. */
  PATIENCE,
  REDIAL_PROBABILITY,
  REDIAL_TIME,
  /** The arrival rate within a row: {@code constant} or {@code linear}. */
  INTERPOLATE,
  /** {@code empty}, {@code steady}, or counts such as {@code system=50,orbit=3}. */
  INITIAL,
  VOLUME_CV,
  ANSWER_WITHIN,
  SHRINKAGE,
  SERVICE_LEVEL,
  MAX_ABANDON,
  MAX_ASA,
  MAX_WAIT_PROBABILITY,
  MAX_OCCUPANCY,
  MIN_AGENTS,
  MAX_AGENTS;

  /** The key in a centre file, such as {@code service_level}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What messages call it. */
  String setting() {
    return SettingNames.setting(label().replace('_', '-'));
  }
}
