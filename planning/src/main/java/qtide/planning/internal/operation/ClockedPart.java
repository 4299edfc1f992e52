package qtide.planning.internal.operation;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import qtide.planning.Measure;
import qtide.planning.internal.day.Opening;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * Queues that are solved together, on one clock and from one start. It is to them what a {@link
 * Problem} is to one.
 *
 * @param grid the intervals on that clock
 * @param shown the same in real time
 */
record ClockedPart(SkillCentre centre, Grid grid, double start, Grid shown) {
  /** A centre has forgotten its start after this many of its longest mean times. */
  private static final double WARM_UP = 50;

  /** A steady start is reached by starting early, if it {@code warmsUp}. */
  static ClockedPart of(Settings settings, Operation operation, boolean warmsUp) {
    if (settings.initial().values().stream().anyMatch(count -> count > 0)) {
      throw new InputException(
          (operation.isNetwork() ? "the stations of a network" : "queues that share agents")
              + " start empty or steady, and not from given counts");
    }
    SkillCentre part = operation.centre();
    Grid shown = operation.grid();
    double shortest =
        part.calls().stream()
            .mapToDouble(type -> type.centre().queue().meanHandleTime().min())
            .min()
            .orElseThrow();
    Function<Centre, Problem> onClock =
        queue -> Problem.of(Opening.warmedUp(settings, queue, shown.from()), shown, shortest);
    Centre any = part.calls().get(0).centre();
    SkillCentre centre =
        part.withEachQueue(queue -> onClock.apply(queue).centre())
            .withAgents(
                group -> onClock.apply(any.withAgents(group.agents())).centre().queue().agents());
    return new ClockedPart(
        centre,
        onClock.apply(any).grid(),
        warmsUp ? start(settings, part, shown) : shown.from(),
        shown);
  }

  private static double start(Settings settings, SkillCentre part, Grid grid) {
    double longest = part.longestService();
    for (CallType type : part.calls()) {
      Redials redials = type.centre().queue().redials();
      longest = Math.max(longest, redials.occur() ? redials.meanTime() : 0);
    }
    double warm = grid.from() - WARM_UP * longest;
    return settings.startsSteady() ? warm : Math.max(warm, settings.history().orElse(grid).from());
  }

  /** Each queue, with all the agents who can take its calls. */
  List<Problem> problems() {
    return centre.calls().stream()
        .map(type -> new Problem(centre.withAllItsAgents(type), grid, start, shown))
        .toList();
  }

  /** The measures that each queue has as a station. */
  Set<Measure> networkMeasures() {
    boolean hasLimit = centre.calls().stream().anyMatch(type -> !Double.isNaN(type.stayWithin()));
    return centre.isNetwork()
        ? EnumSet.range(Measure.VISITS, hasLimit ? Measure.STAY_LEVEL : Measure.STAY)
        : Set.of();
  }

  /** Takes out of a network's figures what has no meaning there. */
  void finish(List<DayFigures> stations) {
    for (int k = 0; centre.isNetwork() && k < stations.size(); k++) {
      DayFigures own = stations.get(k);
      CallType type = centre.calls().get(k);
      // It closes only where every station does.
      stations.forEach(
          other -> own.closings().keySet().retainAll(Set.copyOf(other.closings().keySet())));
      for (IntervalTotals row : own.intervals()) {
        if (Double.isNaN(type.stayWithin()) && row.get(Count.ENTERED) > 0) {
          row.set(Count.LEFT_IN_TIME, Double.NaN);
        }
        if (type.isAmple()) {
          row.set(Level.AGENTS, Double.NaN);
          row.set(Level.SERVERS, Double.NaN);
          row.set(Count.STAFFED_TIME, 0);
          row.set(Count.BUSY_TIME, 0);
        }
      }
      if (type.isAmple()) {
        own.closings().values().forEach(closed -> closed.set(Count.BUSY_TIME, 0));
        own.standardErrors().remove(Measure.OCCUPANCY);
      }
    }
  }
}
