package qtide.planning.internal.chains;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.State;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Formula;

/** Critical load for any chain: the mean is within a standard deviation of a kink in some rate. */
public final class NearKinks {
  private NearKinks() {}

  public static BitSet intervals(Chain chain, Trajectory trajectory) {
    var coefficients = new Coefficients();
    Formula[] rates = chain.blueprint().compileRates(coefficients);
    var near = new BitSet();
    for (int i = 0; i < trajectory.grid().size(); i++) {
      coefficients.enterPiece(Math.nextDown(trajectory.grid().end(i)));
      Moments moments = trajectory.atEndOf(i);
      double[] mean = chain.states().stream().mapToDouble(moments::mean).toArray();
      near.set(
          i, Arrays.stream(rates).anyMatch(rate -> isNear(rate, mean, moments, chain.states())));
    }
    return near;
  }

  private static boolean isNear(Formula rate, double[] mean, Moments moments, List<State> states) {
    rate.value(mean);
    double[] slope = new double[mean.length];
    for (int kink = 0; kink < rate.kinks(); kink++) {
      rate.gapGradient(kink, slope);
      double variance = 0;
      for (int i : rate.support()) {
        for (int j : rate.support()) {
          variance += slope[i] * slope[j] * moments.covariance(states.get(i), states.get(j));
        }
      }
      if (rate.gap(kink) * rate.gap(kink) < variance) {
        return true;
      }
    }
    return false;
  }
}
