package qtide.exact;

import java.util.Arrays;
import java.util.BitSet;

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

  /** Writes the values of some cells in a row along the first coordinate. */
  interface RowWriter {
    void write(int cell, int count);
  }

  /**
   * Fills in a function of the cell, which is only asked where the coordinates that matter differ.
   */
  void fill(double[] values, BitSet matter, RowWriter writer) {
    fill(values, matter, writer, lows.length - 1, 0, cells());
  }

  private void fill(double[] values, BitSet matter, RowWriter writer, int a, int first, int count) {
    if (matter.previousSetBit(a) < 0) {
      writer.write(first, 1);
      Arrays.fill(values, first, first + count, values[first]);
      return;
    }
    if (a == 0) {
      writer.write(first, count);
      return;
    }
    int layer = count / width(a);
    for (int at = first; at < first + count; at += layer) {
      if (at > first && !matter.get(a)) {
        System.arraycopy(values, first, values, at, layer);
      } else {
        fill(values, matter, writer, a - 1, at, layer);
      }
    }
  }

  /** Writes the point of a cell. */
  void locate(int cell, int[] point) {
    for (int a = 0, rest = cell; a < point.length; rest /= width(a), a++) {
      point[a] = lows[a] + rest % width(a);
    }
  }

  /** Where a move from each cell lands in a box, as that box's {@link #landing} numbers it. */
  int[] landings(int[] move, Box target) {
    int[] landings = new int[cells()];
    int[] point = firstPoint();
    for (int cell = 0; cell < landings.length; ) {
      int landing = target.landing(point, move);
      landings[cell++] = landing;
      // The rest of a row follows suit, as far as both boxes reach.
      if (landing < target.cells() && point.length > 0) {
        for (long last = Math.min(highs[0], (long) target.highs[0] - move[0]);
            point[0] < last;
            point[0]++) {
          landings[cell++] = ++landing;
        }
      }
      next(point);
    }
    return landings;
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
