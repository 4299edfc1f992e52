package qtide.ratefunctions;

import qtide.profiles.InputException;
import qtide.ratefunctions.times.TimeLaw;

/**
 * How unevenly a transition fires: the cumulants of its count over a long time, as multiples of the
 * mean count. The limits need no more than this to follow a stream that is not Poisson.
 *
 * @param second the variance over the mean, which is the index of dispersion
 * @param third the third central moment over the mean
 */
public record Dispersion(double second, double third) {
  /** That of every transition of a Markov chain. */
  public static final Dispersion POISSON = new Dispersion(1, 1);

  public Dispersion {
    if (!(second >= 0 && Double.isFinite(second) && Double.isFinite(third))) {
      throw new InputException("a dispersion must be finite, with a variance of zero or more");
    }
  }

  /** That of a renewal process whose gaps have this shape. */
  public static Dispersion ofRenewals(TimeLaw gaps) {
    if (gaps.isExponential()) {
      return POISSON;
    }
    double scv = gaps.scv();
    double thirdCentral = gaps.withMean(1).thirdMoment() - 3 * scv - 1;
    return new Dispersion(scv, 3 * scv * scv - thirdCentral);
  }

  /** That of the events which are left when each is kept with this chance. */
  public Dispersion thinned(double kept) {
    // Thinning multiplies each factorial cumulant by its power of the chance.
    double pairs = (second - 1) * kept;
    double triples = (third - 3 * second + 2) * kept * kept;
    return new Dispersion(1 + pairs, 1 + 3 * pairs + triples);
  }
}
