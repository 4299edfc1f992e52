package qtide.planning.internal.trust;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a limit may be off by more than an allowed share, from other solutions of the same
 * problem. It reads only columns of figures, so it knows neither chains nor queues.
 *
 * <p>A second closure is cheap, and where the two agree closely nothing more is needed. Otherwise a
 * simulation decides, for each figure that it measures well enough. The gap between the closures
 * decides the rest. {@code bench/run trust} measures how well these rules do.
 */
final class TrustCheck {
  /** Closures that are nearer than this share of the allowed error need no simulation. */
  private static final double AGREEMENT = 0.3;

  /** A distance over this share of the allowed error is flagged, which leaves room for noise. */
  private static final double FLAGGED = 0.6;

  /** So many standard errors are no accident, even among hundreds of figures. */
  private static final double SIGNIFICANT = 3.5;

  private final List<Series> limit;
  private final @Nullable List<Series> rival;
  private final double allowed;

  /**
   * A figure that may be off.
   *
   * @param figure its name
   * @param intervals where
   * @param distance the most by which it differs from the evidence, as a share of its scale
   * @param simulated whether that evidence is a simulation, and not the other closure
   */
  record Doubt(String figure, BitSet intervals, double distance, boolean simulated) {}

  /**
   * A check of a limit's figures.
   *
   * @param rival the same figures by another closure, or null if none could be run
   * @param allowed the error that must not go unflagged, as a share of each figure's scale
   */
  TrustCheck(List<Series> limit, @Nullable List<Series> rival, double allowed) {
    this.limit = limit;
    this.rival = rival;
    this.allowed = allowed;
  }

  /** Whether the two closures are so close that a simulation is not worth its cost. */
  boolean closuresAgree() {
    boolean agree = rival != null;
    for (int f = 0; f < limit.size() && agree; f++) {
      for (int i = 0; i < limit.get(f).values().length; i++) {
        agree &= gap(f, i) <= AGREEMENT * allowed;
      }
    }
    return agree;
  }

  /**
   * The figures that may be off, the worst first.
   *
   * @param simulated the same figures with their standard errors, or null if there are none
   */
  List<Doubt> doubts(@Nullable List<Series> simulated) {
    var inDoubt = new BitSet();
    doubts(simulated, new BitSet()).forEach(doubt -> inDoubt.or(doubt.intervals()));
    return doubts(simulated, inDoubt);
  }

  private List<Doubt> doubts(@Nullable List<Series> simulated, BitSet inDoubt) {
    var doubts = new ArrayList<Doubt>();
    for (int f = 0; f < limit.size(); f++) {
      Series figure = limit.get(f);
      var intervals = new BitSet();
      double measured = 0;
      double suspected = 0;
      double uncleared = 0;
      // A few paths can miss a rare event and show no error, so the other intervals speak too.
      double usualNoise = simulated == null ? 0 : usualNoise(simulated.get(f));
      for (int i = 0; i < figure.values().length; i++) {
        double distance = simulated == null ? 0 : simulated.get(f).distance(figure, i);
        double noise = simulated == null ? Double.POSITIVE_INFINITY : simulated.get(f).noise(i);
        if (distance > Math.max(FLAGGED * allowed, SIGNIFICANT * noise)) {
          intervals.set(i);
          measured = Math.max(measured, distance);
        } else if (distance + noise > allowed && gap(f, i) > FLAGGED * allowed) {
          intervals.set(i);
          suspected = Math.max(suspected, gap(f, i));
        } else if (simulated != null
            && inDoubt.get(i)
            && distance + 2 * Math.max(noise, usualNoise) > allowed) {
          // The closure is in doubt here, and the simulation is too rough to clear this figure.
          intervals.set(i);
          uncleared = Math.max(uncleared, distance);
        }
      }
      if (!intervals.isEmpty()) {
        boolean byClosure = measured == 0 && suspected > 0;
        doubts.add(
            new Doubt(
                figure.name(),
                intervals,
                byClosure ? suspected : Math.max(measured, uncleared),
                !byClosure));
      }
    }
    // Comparator's own lambdas stay out of the class archive, so every run would make them anew.
    doubts.sort(
        (a, b) ->
            a.simulated == b.simulated
                ? Double.compare(b.distance, a.distance)
                : Boolean.compare(b.simulated, a.simulated));
    return doubts;
  }

  private double gap(int figure, int interval) {
    return rival == null ? 0 : rival.get(figure).distance(limit.get(figure), interval);
  }

  /** The root mean square of a figure's noise over the intervals. */
  private static double usualNoise(Series figure) {
    double sum = 0;
    for (int i = 0; i < figure.values().length; i++) {
      sum += figure.noise(i) * figure.noise(i);
    }
    return Math.sqrt(sum / figure.values().length);
  }
}
