package qtide.exact;

/** The forward equations solved over a short time on one box. */
interface Slice {
  /** The masses at the end, then what left by each face, then the tallies. */
  double[] result();

  /** The sums of one of its marginals, at a time within the slice. */
  double[] sums(int marginal, double time);
}
