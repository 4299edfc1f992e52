package qtide.planning.internal.day;

import java.util.List;
import java.util.function.ToDoubleFunction;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/**
 * An interval's totals, with what its solver says of their quality.
 *
 * @param leftValidRange whether a limit had to be held within bounds
 * @param lostMass the probability that the exact method has dropped so far
 */
public record SolvedInterval(IntervalTotals totals, boolean leftValidRange, double lostMass) {
  private static final List<Level> MEANS =
      List.of(Level.MEAN_SYSTEM, Level.MEAN_ORBIT, Level.MEAN_QUEUE);

  /** A part that is less likely than this is not worth a warning. */
  private static final double UNLIKELY = 0.01;

  /** The interval when one of these happens, each with its chance. */
  static SolvedInterval mixture(SolvedInterval[] parts, double[] chances) {
    var mix = new IntervalTotals();
    boolean leftValidRange = false;
    double lostMass = 0;
    for (int i = 0; i < parts.length; i++) {
      mix.add(chances[i], parts[i].totals);
      leftValidRange |= parts[i].leftValidRange && chances[i] > UNLIKELY;
      lostMass += chances[i] * parts[i].lostMass;
    }
    for (Level mean : MEANS) {
      mix.set(mean, expectation(parts, chances, mean::of));
    }
    mixCovariance(mix, parts, chances, Level.VAR_SYSTEM, Level.MEAN_SYSTEM, Level.MEAN_SYSTEM);
    mixCovariance(mix, parts, chances, Level.VAR_ORBIT, Level.MEAN_ORBIT, Level.MEAN_ORBIT);
    mixCovariance(mix, parts, chances, Level.VAR_QUEUE, Level.MEAN_QUEUE, Level.MEAN_QUEUE);
    mixCovariance(mix, parts, chances, Level.COV_SYSTEM_ORBIT, Level.MEAN_SYSTEM, Level.MEAN_ORBIT);
    return new SolvedInterval(mix, leftValidRange, lostMass);
  }

  /** The law of total covariance. */
  private static void mixCovariance(
      IntervalTotals mix,
      SolvedInterval[] parts,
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
      SolvedInterval[] parts, double[] chances, ToDoubleFunction<IntervalTotals> figure) {
    double sum = 0;
    for (int i = 0; i < parts.length; i++) {
      sum += chances[i] * figure.applyAsDouble(parts[i].totals);
    }
    return sum;
  }
}
