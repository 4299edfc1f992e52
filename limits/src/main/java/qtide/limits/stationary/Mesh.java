package qtide.limits.stationary;

import java.util.ArrayList;
import java.util.List;
import qtide.limits.stationary.ReferenceDensity.Strip;

/**
 * Rectangles that cover the region where the reference density matters, in columns from left to
 * right. The nodes inside the region are numbered column by column, which keeps the matrix banded.
 */
final class Mesh {
  /** Each node carries a value, two slopes and a cross derivative. */
  static final int PER_NODE = 4;

  /** The height of the coarsest rectangles, in standard deviations of the mix. */
  private static final double COARSE_HEIGHT = 1.2;

  /** The rectangles of the rows from {@code firstRow} up to, but not including, {@code endRow}. */
  record Column(Strip strip, double left, double width, int firstRow, int endRow) {}

  private final List<Column> columns = new ArrayList<>();
  private final double rowHeight;

  /** For each vertical line, the number of inner nodes to its left. */
  private final int[] nodesBefore;

  /** Cuts each of the coarsest rectangles into {@code parts} by {@code parts}. */
  Mesh(TwoPhaseDiffusion diffusion, int parts) {
    // The region grows with each refinement, so that an error from cutting it off shows as a
    // change.
    double depth = 24 + 4 * Math.min(parts, 4);
    var reference = new ReferenceDensity(diffusion, depth);
    double coarseHeight = COARSE_HEIGHT * reference.deviationY();
    rowHeight = coarseHeight / parts;
    for (Strip strip : reference.strips()) {
      int firstRow = parts * (int) Math.floor(strip.lowestY(depth) / coarseHeight);
      int endRow = parts * (int) Math.ceil(strip.highestY(depth) / coarseHeight);
      for (int part = 0; part < parts; part++) {
        columns.add(
            new Column(
                strip,
                strip.left().x() + part * strip.width() / parts,
                strip.width() / parts,
                firstRow,
                endRow));
      }
    }
    nodesBefore = new int[columns.size() + 1];
    for (int line = 1; line < columns.size(); line++) {
      nodesBefore[line + 1] = nodesBefore[line] + Math.max(0, endNode(line) - firstNode(line));
    }
  }

  List<Column> columns() {
    return columns;
  }

  double rowHeight() {
    return rowHeight;
  }

  int unknowns() {
    return PER_NODE * nodesBefore[columns.size()];
  }

  /** About how many numbers the Cholesky factor holds. */
  double factorSize() {
    return (double) unknowns() * unknowns() / columns.size();
  }

  /**
   * The first unknown of a node, or -1 on the boundary, where test functions vanish with their
   * slopes.
   */
  int unknownAt(int line, int row) {
    boolean isInner =
        line > 0 && line < columns.size() && row >= firstNode(line) && row < endNode(line);
    return isInner ? PER_NODE * (nodesBefore[line] + row - firstNode(line)) : -1;
  }

  private int firstNode(int line) {
    return Math.max(columns.get(line - 1).firstRow, columns.get(line).firstRow) + 1;
  }

  private int endNode(int line) {
    return Math.min(columns.get(line - 1).endRow, columns.get(line).endRow);
  }
}
