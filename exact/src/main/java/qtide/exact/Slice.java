package qtide.exact;

import qtide.ratefunctions.Run;

/** The forward equations solved over a short time on one box. */
interface Slice {
  /** The masses at the end, then what left by each face, then the tallies. */
  double[] result();

  /** Shows the law all through the slice. */
  void show(Run.Watcher watcher);
}
