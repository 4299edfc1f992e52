package qtide.exact;

import java.util.function.DoubleFunction;
import qtide.ratefunctions.CountLaw;

/** The forward equations solved over a short time on one box. */
interface Slice {
  /** The masses at the end, then what left by each face, then the tallies. */
  double[] result();

  /** The sums of one of its marginals, at a time within the slice. */
  double[] sums(int marginal, double time);

  /** The laws of one of its marginals. */
  default DoubleFunction<CountLaw> laws(int number, Marginal marginal) {
    return time -> marginal.law(sums(number, time));
  }
}
