package qtide.planning.internal.staffing;

import java.util.List;
import qtide.planning.Measure;
import qtide.planning.Targets;
import qtide.planning.internal.objective.Bounds;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.Centre;

/**
 * The constraints on the plan of one pool. Searches count agents in parts, which are whole numbers.
 *
 * @param least the fewest agents in any interval
 * @param most the most agents in any interval
 * @param parts how many parts make an agent; 1 unless the plan is fractional
 */
public record Brief(Targets targets, int least, int most, int parts) {
  /** What one queue of an operation would be asked for if it stood alone. */
  public static Brief alone(Objective objective, int queue) {
    Bounds bounds = objective.operation().isOneQueue() ? objective.boundsOf(0) : Bounds.NONE;
    return new Brief(objective.alone(queue), bounds.least(), bounds.most(), objective.parts());
  }

  /** The objective of one queue with these constraints. */
  public Objective objective(Settings settings, Centre centre, Grid grid) {
    return Objective.of(
        Operation.of(centre, grid),
        List.of(targets, Targets.NONE),
        List.of(new Bounds(least, most), Bounds.NONE),
        parts,
        settings);
  }

  /** The parts of an agent in a fractional plan. */
  public static final int HUNDREDTHS = 100;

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
            / centre.serversPerAgent().min()
            / targets.bounds().getOrDefault(Measure.OCCUPANCY, 1.0);
    return new Brief(
        targets, least, (int) Math.max(least, Math.min(most, Math.ceil(useful))), parts);
  }
}
