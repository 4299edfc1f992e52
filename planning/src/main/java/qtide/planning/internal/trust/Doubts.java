package qtide.planning.internal.trust;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Function;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.trust.TrustCheck.Doubt;
import qtide.profiles.Grid;
import qtide.profiles.TimeAxis;

/** Words the figures that a check doubts, as warnings. */
public record Doubts(Grid grid, TimeAxis axis, Remarks remarks) {

  private static final int FIGURES_NAMED = 12;

  /** Whether a column is a share of callers, of a queue or of a station. */
  public static boolean isShare(String figure) {
    return figure.startsWith(Measure.SERVICE_LEVEL.label())
        || figure.startsWith(Measure.P_WAIT.label());
  }

  void warnOfErrors(Method limit, List<Doubt> doubts, Function<Doubt, Method> evidence) {
    for (List<Doubt> group : grouped(doubts)) {
      Method other = evidence.apply(group.get(0));
      remarks.warn(
          limit.label()
              + " may be wrong for "
              + where(group)
              + " differs from "
              + (other == Method.SIMULATE ? "a short simulation" : other.label())
              + " by "
              + size(group.get(0))
              + "; use the method exact or simulate");
    }
  }

  /** Warns where two standard errors of a simulation are more than an allowed share. */
  void warnOfNoise(List<Series> simulated, double allowed) {
    var noisy = new ArrayList<Doubt>();
    for (Series figure : simulated) {
      var intervals = new BitSet();
      double most = 0;
      for (int i = 0; i < figure.values().length; i++) {
        intervals.set(i, 2 * figure.noise(i) > allowed);
        most = figure.noise(i) > most ? figure.noise(i) : most;
      }
      if (!intervals.isEmpty()) {
        noisy.add(new Doubt(figure.name(), intervals, most, true));
      }
    }
    noisy.sort(Comparator.comparingDouble(Doubt::distance).reversed());
    for (List<Doubt> group : grouped(noisy)) {
      remarks.warn(
          "the simulation is rough for "
              + where(group)
              + " has a standard error of "
              + size(group.get(0))
              + "; use the method simulate with more replications");
    }
  }

  /** Service levels get a warning of their own, and the other figures share one. */
  private static List<List<Doubt>> grouped(List<Doubt> doubts) {
    var levels = new ArrayList<Doubt>();
    var others = new ArrayList<Doubt>();
    for (Doubt doubt : doubts) {
      (doubt.figure().startsWith(Measure.SERVICE_LEVEL.label()) ? levels : others).add(doubt);
    }
    var groups = new ArrayList<List<Doubt>>(List.of(levels, others));
    groups.removeAll(List.of(List.<Doubt>of()));
    return groups;
  }

  /** The figures and their intervals, and then the worst figure as the subject of what follows. */
  private String where(List<Doubt> doubts) {
    var names = new LinkedHashSet<String>();
    var intervals = new BitSet();
    for (Doubt doubt : doubts) {
      names.add(names.size() < FIGURES_NAMED ? doubt.figure() : "and more");
      intervals.or(doubt.intervals());
    }
    return String.join(", ", names)
        + " in "
        + Remarks.spans(intervals, grid, axis)
        + ": "
        + (doubts.size() == 1 ? "it" : doubts.get(0).figure());
  }

  private static String size(Doubt doubt) {
    if (isShare(doubt.figure())) {
      return "up to " + Math.round(1000 * Series.SHARE_SCALE * doubt.distance()) / 1000.0;
    }
    return doubt.distance() < 10
        ? "up to " + Math.round(100 * doubt.distance()) + "%"
        : "a factor of over 10";
  }
}
