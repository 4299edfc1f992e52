package qtide.planning.internal.trust;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.chains.Series;
import qtide.planning.internal.chains.TrustCheck;
import qtide.planning.internal.chains.TrustCheck.Doubt;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.Remarks;
import qtide.profiles.TimeAxis;

/** Puts a queue's figures before a {@link TrustCheck}, and words what it finds. */
public final class QueueCheck {
  /** A share of callers is measured against this, so an error of 10% is 0.03 in service level. */
  private static final double SHARE_SCALE = 0.3;

  private static final Set<Measure> SHARES = EnumSet.of(Measure.SERVICE_LEVEL, Measure.P_WAIT);

  /** The mean queue stands for {@code asa}, which would cost as much again to check. */
  private static final List<Measure> CHECKED =
      List.of(
          Measure.SERVICE_LEVEL,
          Measure.P_WAIT,
          Measure.ABANDON_RATE,
          Measure.AVG_QUEUE,
          Measure.MEAN_SYSTEM,
          Measure.VAR_SYSTEM,
          Measure.MEAN_QUEUE,
          Measure.VAR_QUEUE,
          Measure.MEAN_ORBIT,
          Measure.VAR_ORBIT);

  private final DayFigures limit;
  private final TrustCheck check;
  private final @Nullable DayFigures rival;

  /**
   * A check of a limit's figures.
   *
   * @param rival the same day by another closure, or null if there is none
   * @param allowed the error that must not go unflagged, as a share of each figure's scale
   */
  public QueueCheck(DayFigures limit, @Nullable DayFigures rival, double allowed) {
    this.limit = limit;
    this.rival = rival;
    check = new TrustCheck(series(limit, limit), evidence(rival), allowed);
  }

  /** The columns that are checked. Where one is undefined, it takes the value of another day. */
  public static List<Series> series(DayFigures day, DayFigures otherwise) {
    var all = new ArrayList<Series>();
    for (Measure measure : CHECKED) {
      double[] values = new double[day.grid().size()];
      double[] errors = new double[values.length];
      double[] simulated = day.standardErrors().get(measure);
      for (int i = 0; i < values.length && day.measures().contains(measure); i++) {
        double value = day.get(measure, i);
        double other = otherwise.get(measure, i);
        values[i] = Double.isNaN(value) || Double.isNaN(other) ? other : value;
        errors[i] = simulated == null || Double.isNaN(simulated[i]) ? 0 : simulated[i];
      }
      double[] scales = Series.relative(measure.label(), values, errors).scales().clone();
      for (int i = 0; i < values.length; i++) {
        scales[i] = SHARES.contains(measure) || Double.isNaN(values[i]) ? SHARE_SCALE : scales[i];
      }
      all.add(new Series(measure.label(), values, errors, scales));
    }
    return all;
  }

  private @Nullable List<Series> evidence(@Nullable DayFigures day) {
    return day == null ? null : series(day, limit);
  }

  public boolean closuresAgree() {
    return check.closuresAgree();
  }

  /**
   * The figures that may be off, the worst first.
   *
   * @param referee the same day by the exact method or a simulation, or null
   */
  public List<Doubt> doubts(@Nullable DayFigures referee) {
    return check.doubts(evidence(referee));
  }

  /** Adds the doubts to the limit's remarks. */
  public void warn(@Nullable DayFigures referee, TimeAxis axis) {
    String method = limit.method().label();
    if (rival == null && referee == null) {
      limit
          .remarks()
          .warn(method + " could not be checked, because no other method ran within its budget");
    }
    for (List<Doubt> group : grouped(doubts(referee))) {
      Method evidence = Objects.requireNonNull(group.get(0).simulated() ? referee : rival).method();
      limit
          .remarks()
          .warn(
              method
                  + " may be wrong for "
                  + where(group, limit, axis)
                  + ": "
                  + (group.size() == 1 ? "it" : group.get(0).figure())
                  + " differs from "
                  + (evidence == Method.SIMULATE ? "a short simulation" : evidence.label())
                  + " by "
                  + size(group.get(0))
                  + "; use the method exact or simulate");
    }
  }

  /** Warns where two standard errors of a simulation are more than an allowed share. */
  public static void warnOfNoise(DayFigures simulated, double allowed, TimeAxis axis) {
    var noisy = new ArrayList<Doubt>();
    for (Series figure : series(simulated, simulated)) {
      var intervals = new BitSet();
      double most = 0;
      for (int i = 0; i < figure.values().length; i++) {
        intervals.set(i, 2 * figure.noise(i) > allowed);
        most = Math.max(most, figure.noise(i));
      }
      if (!intervals.isEmpty()) {
        noisy.add(new Doubt(figure.name(), intervals, most, true));
      }
    }
    noisy.sort((a, b) -> Double.compare(b.distance(), a.distance()));
    for (List<Doubt> group : grouped(noisy)) {
      simulated
          .remarks()
          .warn(
              "the simulation is rough for "
                  + where(group, simulated, axis)
                  + ": "
                  + (group.size() == 1 ? "it" : group.get(0).figure())
                  + " has a standard error of "
                  + size(group.get(0))
                  + "; use the method simulate with more replications");
    }
  }

  /** The service level gets a warning of its own, and the other figures share one. */
  private static List<List<Doubt>> grouped(List<Doubt> doubts) {
    var level = new ArrayList<Doubt>();
    var others = new ArrayList<Doubt>();
    for (Doubt doubt : doubts) {
      (doubt.figure().equals(Measure.SERVICE_LEVEL.label()) ? level : others).add(doubt);
    }
    var groups = new ArrayList<List<Doubt>>(List.of(level, others));
    groups.removeAll(List.of(List.<Doubt>of()));
    return groups;
  }

  private static String where(List<Doubt> doubts, DayFigures day, TimeAxis axis) {
    var names = new StringJoiner(", ");
    var intervals = new BitSet();
    for (Doubt doubt : doubts) {
      names.add(doubt.figure());
      intervals.or(doubt.intervals());
    }
    return names + " in " + Remarks.spans(intervals, day.grid(), axis);
  }

  private static String size(Doubt doubt) {
    if (SHARES.contains(Measure.valueOf(doubt.figure().toUpperCase(Locale.ROOT)))) {
      return "up to " + Math.round(1000 * SHARE_SCALE * doubt.distance()) / 1000.0;
    }
    return doubt.distance() < 10
        ? "up to " + Math.round(100 * doubt.distance()) + "%"
        : "a factor of over 10";
  }
}
