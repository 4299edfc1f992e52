package qtide.exact;

import qtide.ratefunctions.CountLaw;

/** A law carried through some expected jumps, as a series in the matrix of one {@link Stencil}. */
interface JumpSeries {
  /** The masses at the end, in the stencil's rows. */
  double[][] end();

  /** The masses averaged over the time, likewise. */
  double[][] average();

  /** The law of the watched count on the way. */
  CountLaw lawAfter(double expectedJumps);
}
