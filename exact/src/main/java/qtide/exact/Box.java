package qtide.exact;

/** A box of lattice points, numbered with the first coordinate running fastest. Immutable. */
final class Box {
  private final int[] lows;
  private final int[] highs;
  private final double size;

  /** Both corners are in the box. */
  Box(int[] lows, int[] highs) {
    this.lows = lows;
    this.highs = highs;
    double product = 1;
    for (int a = 0; a < lows.length; a++) {
      product *= width(a);
    }
    size = product;
  }

  int dimension() {
    return lows.length;
  }

  int width(int coordinate) {
    return highs[coordinate] - lows[coordinate] + 1;
  }

  int cells() {
    return (int) size;
  }

  /** The number of cells, where it may be too large for {@link #cells}. */
  double size() {
    return size;
  }

  /** Face 2a is the low side of coordinate a, and face 2a + 1 its high side. */
  int faces() {
    return 2 * lows.length;
  }

  /** How far out a face lies: its coordinate, negated for a low side. */
  int reach(int face) {
    return face % 2 == 0 ? -lows[face / 2] : highs[face / 2];
  }

  /** The box with each face moved outwards, or inwards if negative, but not below zero. */
  Box widened(int[] byFace) {
    int[] newLows = new int[lows.length];
    int[] newHighs = new int[lows.length];
    for (int a = 0; a < lows.length; a++) {
      newLows[a] = Math.max(0, lows[a] - byFace[2 * a]);
      newHighs[a] = (int) Math.min(Integer.MAX_VALUE - 1, (long) highs[a] + byFace[2 * a + 1]);
    }
    return new Box(newLows, newHighs);
  }

  int[] firstPoint() {
    return lows.clone();
  }

  /** Moves a point on to the next cell. */
  void next(int[] point) {
    for (int a = 0; a < point.length && ++point[a] > highs[a]; a++) {
      point[a] = lows[a];
    }
  }

  /** The cell that a move from a point lands in, or {@code cells()} plus the face it leaves by. */
  int landing(int[] point, int[] move) {
    int cell = 0;
    for (int a = point.length - 1; a >= 0; a--) {
      long to = (long) point[a] + move[a];
      if (to < lows[a] || to > highs[a]) {
        return cells() + 2 * a + (to < lows[a] ? 0 : 1);
      }
      cell = cell * width(a) + (int) (to - lows[a]);
    }
    return cell;
  }
}
