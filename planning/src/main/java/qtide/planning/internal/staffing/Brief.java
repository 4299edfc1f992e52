package qtide.planning.internal.staffing;

import qtide.planning.Targets;

/**
 * What a plan is asked for.
 *
 * @param least the fewest agents in any interval
 * @param most the most agents in any interval
 */
public record Brief(Targets targets, int least, int most) {
  /** The same brief, with {@linkplain Slack#attainable attainable} targets. */
  Brief attainable(double handleTime) {
    return new Brief(Slack.attainable(targets, handleTime), least, most);
  }
}
