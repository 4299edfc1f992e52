package qtide.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Transition;

/**
 * The independent coordinates of a chain. A state that a conserved quantity fixes, such as the
 * recovered of an epidemic, is worked out from the others and takes no room.
 */
final class Lattice {
  private final int[] free;

  /** State i is origin[i] plus the sum over the coordinates a of basis[a][i] times a's value. */
  private final double[][] basis;

  private final double[] origin;
  private final List<int[]> moves = new ArrayList<>();
  private final int[] moveOfTransition;

  /** The lattice of a chain's jumps and events that passes through a state. */
  Lattice(Blueprint chain, double[] through) {
    var rows = new ArrayList<double[]>();
    for (Transition transition : chain.transitions()) {
      rows.add(transition.jump(through.length));
    }
    rows.addAll(chain.events().directions(through.length));
    double[][] reduced = rows.stream().map(double[]::clone).toArray(double[][]::new);
    free = reduce(reduced, through.length);
    basis = Arrays.copyOf(reduced, free.length);
    origin = through.clone();
    for (int a = 0; a < free.length; a++) {
      for (int i = 0; i < origin.length; i++) {
        origin[i] -= basis[a][i] * through[free[a]];
      }
    }
    moveOfTransition = new int[chain.transitions().size()];
    for (int r = 0; r < moveOfTransition.length; r++) {
      moveOfTransition[r] = numberOf(rows.get(r));
    }
  }

  /** Brings the rows to reduced echelon form, and returns the pivot columns. */
  private static int[] reduce(double[][] rows, int columns) {
    int[] pivots = new int[columns];
    int rank = 0;
    for (int column = 0; column < columns; column++) {
      int found = rank;
      while (found < rows.length && Math.abs(rows[found][column]) < 1e-9) {
        found++;
      }
      if (found == rows.length) {
        continue;
      }
      double[] pivot = rows[found];
      rows[found] = rows[rank];
      rows[rank] = pivot;
      double lead = pivot[column];
      for (int i = 0; i < columns; i++) {
        pivot[i] /= lead;
      }
      for (int r = 0; r < rows.length; r++) {
        double factor = r == rank ? 0 : rows[r][column];
        for (int i = 0; factor != 0 && i < columns; i++) {
          rows[r][i] -= factor * pivot[i];
        }
      }
      pivots[rank++] = column;
    }
    return Arrays.copyOf(pivots, rank);
  }

  private int numberOf(double[] jump) {
    int[] move = new int[free.length];
    for (int a = 0; a < free.length; a++) {
      move[a] = (int) jump[free[a]];
    }
    for (int known = 0; known < moves.size(); known++) {
      if (Arrays.equals(moves.get(known), move)) {
        return known;
      }
    }
    moves.add(move);
    return moves.size() - 1;
  }

  int dimension() {
    return free.length;
  }

  /** The state that a coordinate is. */
  int stateOf(int coordinate) {
    return free[coordinate];
  }

  /** The coordinates on which any of these states depends. */
  BitSet coordinatesOf(int... states) {
    var coordinates = new BitSet();
    for (int a = 0; a < free.length; a++) {
      for (int state : states) {
        coordinates.set(a, coordinates.get(a) || basis[a][state] != 0);
      }
    }
    return coordinates;
  }

  /** The state of a cell, in a new array. */
  double[] stateOf(Box box, int cell) {
    int[] point = new int[free.length];
    double[] state = new double[origin.length];
    box.locate(cell, point);
    toState(point, state);
    return state;
  }

  /** A function of the state, with the arguments of {@link Formula#valuesAlong}. */
  interface AlongRow {
    void write(double[] first, double[] step, int count, double[] into, int at);
  }

  /**
   * Writes and returns a function's value on each cell, given the coordinates that it depends on.
   */
  double[] tabulate(Box box, BitSet matter, AlongRow function, double[] values) {
    int[] point = new int[free.length];
    double[] state = new double[origin.length];
    double[] step = free.length == 0 ? new double[origin.length] : basis[0];
    box.fill(
        values,
        matter,
        (cell, count) -> {
          box.locate(cell, point);
          toUnroundedState(point, state);
          function.write(state, step, count, values, cell);
        });
    return values;
  }

  double[] tabulate(Box box, Formula formula, double[] values) {
    return tabulate(box, coordinatesOf(formula.support()), formula::valuesAlong, values);
  }

  /** Writes and returns a state's value on each cell. */
  double[] valuesOf(int state, Box box, double[] values) {
    return tabulate(
        box,
        coordinatesOf(state),
        (first, step, count, into, at) -> {
          for (int i = 0; i < count; i++) {
            into[at + i] = Math.rint(first[state] + step[state] * i);
          }
        },
        values);
  }

  /** The distinct jumps, in coordinates. */
  List<int[]> moves() {
    return moves;
  }

  int moveOf(int transition) {
    return moveOfTransition[transition];
  }

  boolean hasCoordinatesOf(Lattice other) {
    return Arrays.deepEquals(basis, other.basis);
  }

  void toPoint(double[] state, int[] point) {
    for (int a = 0; a < point.length; a++) {
      point[a] = (int) state[free[a]];
    }
  }

  void toState(int[] point, double[] state) {
    toUnroundedState(point, state);
    for (int i = 0; i < state.length; i++) {
      state[i] = Math.rint(state[i]);
    }
  }

  private void toUnroundedState(int[] point, double[] state) {
    for (int i = 0; i < state.length; i++) {
      if (point.length == state.length) {
        state[i] = point[i];
        continue;
      }
      state[i] = origin[i];
      for (int a = 0; a < point.length; a++) {
        state[i] += basis[a][i] * point[a];
      }
    }
  }
}
