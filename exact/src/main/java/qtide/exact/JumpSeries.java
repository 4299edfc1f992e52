package qtide.exact;

/** A law carried through some expected jumps, as a series in the matrix of one {@link Stencil}. */
interface JumpSeries {
  /** The masses at the end, in the stencil's rows. */
  double[][] end();

  /** The masses averaged over the time, likewise. */
  double[][] average();

  /** The sums of one of its marginals on the way. */
  double[] sumsAfter(int marginal, double expectedJumps);
}
