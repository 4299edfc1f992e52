package qtide.planning.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import qtide.planning.calibration.Estimates.Estimate;
import qtide.profiles.Decimals;

/**
 * Puts intervals on what a search found, by the sandwich formula, and says what the data leave
 * open.
 */
final class Uncertainty {
  /**
   * Information that every unknown is given, so that a flat direction gets a huge variance and not
   * none.
   */
  private static final double RIDGE = 1e-6;

  /** Estimates that are correlated beyond this move as one. */
  private static final double ENTANGLED = 0.97;

  private Uncertainty() {}

  static <M extends Misfit<M>> Estimates of(List<Unknown> unknowns, Search.Found<M> found) {
    RealMatrix jacobian = found.jacobian();
    RealMatrix ridge = MatrixUtils.createRealIdentityMatrix(unknowns.size()).scalarMultiply(RIDGE);
    RealMatrix bread =
        new LUDecomposition(jacobian.transposeMultiply(jacobian).add(ridge), 0)
            .getSolver()
            .getInverse();
    List<RealMatrix> covariances =
        found.misfit().scoreCovariances(jacobian).stream()
            .map(meat -> bread.multiply(meat.add(ridge)).multiply(bread))
            .toList();
    double quantile = quantile(found.misfit().pieces(), 0.05);
    var estimates = new ArrayList<Estimate>();
    var warnings = new ArrayList<String>();
    for (int j = 0; j < unknowns.size(); j++) {
      Unknown unknown = unknowns.get(j);
      double variance = 0;
      for (RealMatrix covariance : covariances) {
        variance = Math.max(variance, covariance.getEntry(j, j));
      }
      double margin = quantile * Math.sqrt(variance);
      double value = found.values()[j];
      double at = unknown.scaled(value);
      if (!(margin > 0 && margin <= unknown.reach())) {
        estimates.add(new Estimate(unknown.name(), Double.NaN, Double.NaN, Double.NaN));
        warnings.add("the data do not hold " + unknown.name() + ", so it has no estimate");
      } else {
        estimates.add(
            new Estimate(
                unknown.name(), value, unknown.value(at - margin), unknown.value(at + margin)));
        double inward = unknown.step() / 100;
        if (unknown.within(at - inward) != at - inward
            || unknown.within(at + inward) != at + inward) {
          warnings.add(
              unknown.name()
                  + " sits on its bound of "
                  + Decimals.format(new BigDecimal(value, new MathContext(4)).doubleValue())
                  + ", so the data may ask for a value beyond it, and the intervals are rough");
        }
      }
      for (int k = 0; k < j; k++) {
        if (Math.abs(bread.getEntry(j, k))
            > ENTANGLED * Math.sqrt(bread.getEntry(j, j) * bread.getEntry(k, k))) {
          warnings.add(
              "the data can hardly tell "
                  + unknowns.get(k).name()
                  + " from "
                  + unknown.name()
                  + ", since a change in one makes up for a change in the other; set one, and fit"
                  + " the other");
        }
      }
    }
    return new Estimates(estimates, warnings);
  }

  /** The standard errors that a mean of so many pieces exceeds by this chance, on either side. */
  static double quantile(int pieces, double chance) {
    return new TDistribution(Math.max(1, pieces - 1)).inverseCumulativeProbability(1 - chance / 2);
  }

  /** Whether independent differences have a mean that is not zero, beyond this chance. */
  static boolean isBiased(double[] differences, double chance) {
    int n = differences.length;
    double mean = Arrays.stream(differences).sum() / n;
    double squares = Arrays.stream(differences).map(each -> (each - mean) * (each - mean)).sum();
    return n > 1 && Math.abs(mean) > quantile(n, chance) * Math.sqrt(squares / n / (n - 1));
  }
}
