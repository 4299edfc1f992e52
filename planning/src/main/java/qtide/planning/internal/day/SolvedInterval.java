package qtide.planning.internal.day;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/**
 * An interval's totals, with what its solver says of their quality.
 *
 * @param stations the totals of each station
 * @param leftValidRange whether a limit had to be held within bounds
 * @param lostMass the probability that the exact method has dropped so far
 */
public record SolvedInterval(
    List<IntervalTotals> stations, boolean leftValidRange, double lostMass) {
  private static final List<Level> MEANS =
      List.of(Level.MEAN_SYSTEM, Level.MEAN_ORBIT, Level.MEAN_QUEUE);

  /** A part that is less likely than this is not worth a warning. */
  private static final double UNLIKELY = 0.01;

  /** The totals of the first station, which is a queue's only one. */
  public IntervalTotals totals() {
    return stations.get(0);
  }

  /** The interval when one of these happens, each with its chance. */
  static SolvedInterval mixture(SolvedInterval[] parts, double[] chances) {
    boolean leftValidRange = false;
    double lostMass = 0;
    for (int i = 0; i < parts.length; i++) {
      leftValidRange |= parts[i].leftValidRange && chances[i] > UNLIKELY;
      lostMass += chances[i] * parts[i].lostMass;
    }
    var mixes = new ArrayList<IntervalTotals>();
    while (mixes.size() < parts[0].stations.size()) {
      var ofStation = new IntervalTotals[parts.length];
      Arrays.setAll(ofStation, i -> parts[i].stations.get(mixes.size()));
      mixes.add(mixture(ofStation, chances));
    }
    return new SolvedInterval(mixes, leftValidRange, lostMass);
  }

  private static IntervalTotals mixture(IntervalTotals[] parts, double[] chances) {
    var mix = new IntervalTotals();
    for (int i = 0; i < parts.length; i++) {
      mix.add(chances[i], parts[i]);
    }
    for (Level mean : MEANS) {
      mix.set(mean, expectation(parts, chances, mean::of));
    }
    mixCovariance(mix, parts, chances, Level.VAR_SYSTEM, Level.MEAN_SYSTEM, Level.MEAN_SYSTEM);
    mixCovariance(mix, parts, chances, Level.VAR_ORBIT, Level.MEAN_ORBIT, Level.MEAN_ORBIT);
    mixCovariance(mix, parts, chances, Level.VAR_QUEUE, Level.MEAN_QUEUE, Level.MEAN_QUEUE);
    mixCovariance(mix, parts, chances, Level.COV_SYSTEM_ORBIT, Level.MEAN_SYSTEM, Level.MEAN_ORBIT);
    return mix;
  }

  /** The law of total covariance. */
  private static void mixCovariance(
      IntervalTotals mix,
      IntervalTotals[] parts,
      double[] chances,
      Level covariance,
      Level x,
      Level y) {
    mix.set(
        covariance,
        expectation(
            parts,
            chances,
            part ->
                part.get(covariance) + (part.get(x) - mix.get(x)) * (part.get(y) - mix.get(y))));
  }

  private static double expectation(
      IntervalTotals[] parts, double[] chances, ToDoubleFunction<IntervalTotals> figure) {
    double sum = 0;
    for (int i = 0; i < parts.length; i++) {
      sum += chances[i] * figure.applyAsDouble(parts[i]);
    }
    return sum;
  }
}
