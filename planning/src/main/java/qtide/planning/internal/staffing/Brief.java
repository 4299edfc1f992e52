package qtide.planning.internal.staffing;

import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.ratefunctions.queue.Centre;

/**
 * What a plan is asked for. Searches count agents in parts, which are whole numbers.
 *
 * @param least the fewest agents in any interval
 * @param most the most agents in any interval
 * @param parts how many parts make an agent; 1 unless the plan is fractional
 */
public record Brief(Targets targets, int least, int most, int parts) {
  /** As many agents as there can be, which is no cap. */
  public static final int MOST_AGENTS = 10_000_000;

  int leastParts() {
    return least * parts;
  }

  int mostParts() {
    return most * parts;
  }

  Brief with(Targets other) {
    return new Brief(other, least, most, parts);
  }

  /**
   * The brief whose every interval reaches the overall service level too, so that each day does.
   */
  public Brief inEveryInterval() {
    double floor = targets.bounds().getOrDefault(Measure.SERVICE_LEVEL, 0.0);
    return targets.overallServiceLevel().isEmpty()
        ? this
        : with(
            targets.withServiceLevel(Math.max(floor, targets.overallServiceLevel().getAsDouble())));
  }

  /** The brief with no more agents than a centre's lines can keep busy enough to matter. */
  Brief within(Centre centre) {
    double useful =
        centre.lines()
            / centre.concurrency().min()
            / targets.bounds().getOrDefault(Measure.OCCUPANCY, 1.0);
    return new Brief(
        targets, least, (int) Math.max(least, Math.min(most, Math.ceil(useful))), parts);
  }
}
