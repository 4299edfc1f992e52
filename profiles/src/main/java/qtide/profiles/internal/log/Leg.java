package qtide.profiles.internal.log;

import qtide.profiles.LoggedCall;
import qtide.profiles.internal.header.Role;

/**
 * What one row says of a call: one phone that was rung, one stay in a queue, or the whole of it.
 *
 * @param id empty if nothing ties it to other rows
 * @param arrival on the clock on the wall
 * @param instant the arrival on a clock that never changes
 * @param outcome {@code HANDLED}, {@code ABANDONED}, {@code DIVERTED} or {@code BLOCKED}
 * @param remark what the summary is to say of such calls, or the empty string
 */
record Leg(
    String id,
    String queue,
    double arrival,
    double instant,
    double waited,
    double handleTime,
    Role outcome,
    String agent,
    String remark) {

  /** The instant of the answer or the hang-up, or of the arrival where the wait is unknown. */
  double waitEnd() {
    return instant + (Double.isNaN(waited) ? 0 : waited);
  }

  double end() {
    return waitEnd() + (Double.isNaN(handleTime) ? 0 : handleTime);
  }

  /** The call that began with {@code first} and ended as this leg did, or with another outcome. */
  Leg since(Leg first, double allTalk, Role end) {
    double allWait = instant - first.instant + waited;
    return new Leg(id, queue, first.arrival, first.instant, allWait, allTalk, end, agent, remark);
  }

  LoggedCall logged() {
    return new LoggedCall(queue, arrival, waited, handleTime, outcome != Role.ABANDONED);
  }
}
