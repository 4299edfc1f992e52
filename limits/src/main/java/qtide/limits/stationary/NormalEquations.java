package qtide.limits.stationary;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import qtide.profiles.ComputationException;

/** A sparse, symmetric, positive definite system, summed element by element. */
final class NormalEquations {
  /** On or above the diagonal, an unknown meets those of its own node and of four neighbours. */
  private static final int PER_COLUMN = 5 * Mesh.PER_NODE;

  /**
   * Added to the unit diagonal, since a function that is constant inside the mesh is nearly null.
   */
  private static final double[] RIDGES = {1e-14, 1e-12, 1e-10};

  private final int[] rows;
  private final double[] entries;
  private final int[] counts;
  private final double[] diagonal;
  private final double[] rightSide;

  NormalEquations(int unknowns) {
    rows = new int[unknowns * PER_COLUMN];
    entries = new double[rows.length];
    counts = new int[unknowns];
    diagonal = new double[unknowns];
    rightSide = new double[unknowns];
  }

  /** Adds an element's lower triangle and right side, but for the unknowns that are -1. */
  void add(int[] unknowns, double[][] products, double[] integrals) {
    for (int a = 0; a < unknowns.length; a++) {
      if (unknowns[a] >= 0) {
        rightSide[unknowns[a]] += integrals[a];
        diagonal[unknowns[a]] += products[a][a];
        for (int b = 0; b < a; b++) {
          if (unknowns[b] >= 0) {
            add(
                Math.min(unknowns[a], unknowns[b]),
                Math.max(unknowns[a], unknowns[b]),
                products[a][b]);
          }
        }
      }
    }
  }

  private void add(int row, int column, double value) {
    int at = column * PER_COLUMN;
    int end = at + counts[column];
    while (at < end && rows[at] != row) {
      at++;
    }
    counts[column] += at == end ? 1 : 0;
    rows[at] = row;
    entries[at] += value;
  }

  /**
   * Scaling to a unit diagonal takes out the reference density, which spans many orders of
   * magnitude.
   */
  double[] solve() {
    int size = counts.length;
    double[] scale = new double[size];
    Arrays.setAll(scale, i -> 1 / Math.sqrt(diagonal[i]));
    var scaledSide = new DMatrixRMaj(size, 1);
    Arrays.setAll(scaledSide.data, i -> rightSide[i] * scale[i]);
    for (double ridge : RIDGES) {
      var solver = LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
      if (solver.setA(upperTriangle(scale, ridge))) {
        var solution = new DMatrixRMaj(size, 1);
        solver.solve(scaledSide, solution);
        Arrays.setAll(scale, i -> scale[i] * solution.get(i));
        return scale;
      }
    }
    throw new ComputationException(
        "the diffusion's finite-element equations are singular; try simulate");
  }

  private DMatrixSparseCSC upperTriangle(double[] scale, double ridge) {
    var matrix = new DMatrixSparseCSC(counts.length, counts.length, rows.length);
    int stored = 0;
    for (int column = 0; column < counts.length; column++) {
      for (int at = column * PER_COLUMN; at < column * PER_COLUMN + counts[column]; at++) {
        matrix.nz_rows[stored] = rows[at];
        matrix.nz_values[stored++] = entries[at] * scale[rows[at]] * scale[column];
      }
      matrix.nz_rows[stored] = column;
      matrix.nz_values[stored++] = 1 + ridge;
      matrix.col_idx[column + 1] = stored;
    }
    matrix.nz_length = stored;
    return matrix;
  }
}
