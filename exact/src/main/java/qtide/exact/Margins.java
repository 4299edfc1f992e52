package qtide.exact;

import qtide.ratefunctions.internal.Formula;

/**
 * The room to leave beyond each face of a law's box for one slice. Too much wastes work on empty
 * cells, and too little means that the slice is solved again.
 */
final class Margins {
  private final Box box;
  private final int[] byFace;

  /**
   * A first guess.
   *
   * @param growth how far the law spread outwards at each face in the last slice
   */
  Margins(Box box, int[] growth) {
    this.box = box;
    byFace = new int[growth.length];
    for (int face = 0; face < byFace.length; face++) {
      int width = box.width(face / 2);
      int least = box.dimension() == 1 || width > 16 ? 4 : 1;
      byFace[face] = Math.max(width / 16, growth[face] * 3 / 2) + least;
    }
  }

  /**
   * Makes room for a law that has begun to move, which the last slice could not show.
   *
   * @param mean the mean of each state
   * @param span the most time that the slice can take
   * @param jumps the most jumps that it can hold
   */
  void allowForDrift(Lattice lattice, Formula[] rates, double[] mean, double span, double jumps) {
    double[] drift = new double[box.dimension()];
    double total = 0;
    for (int r = 0; r < rates.length; r++) {
      double rate = rates[r].value(mean);
      if (rate > 0 && Double.isFinite(rate)) {
        total += rate;
        for (int a = 0; a < drift.length; a++) {
          drift[a] += rate * lattice.moves().get(lattice.moveOf(r))[a];
        }
      }
    }
    for (int a = 0; a < drift.length && total > 0; a++) {
      int face = 2 * a + (drift[a] > 0 ? 1 : 0);
      double distance = 1.25 * Math.abs(drift[a]) * Math.min(span, jumps / total);
      byFace[face] = Math.max(byFace[face], (int) Math.min(box.width(a), distance));
    }
  }

  /** The law's box with its margins. */
  Box widened() {
    return box.widened(byFace);
  }

  /**
   * Widens the faces that let out too much, and returns whether there were any.
   *
   * @param first where the faces' leaks start in {@code leaks}
   */
  boolean widenLeaking(double[] leaks, int first, double allowance) {
    boolean any = false;
    for (int face = 0; face < byFace.length; face++) {
      double leak = leaks[first + face];
      if (leak > allowance / byFace.length) {
        byFace[face] = (int) Math.min(1e9, (leak > 1e-4 ? 3.0 : 2.0) * byFace[face] + 2);
        any = true;
      }
    }
    return any;
  }
}
