package qtide.ratefunctions.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import qtide.profiles.Piecewise;

/**
 * The current values of expressions that depend on time alone, each in a slot. Profiles are read
 * once per piece, so the piece's own values still hold at its very end. Not thread-safe.
 */
public final class Coefficients {
  private final Map<Expr, Integer> slots = new HashMap<>();
  private final List<Changing> changing = new ArrayList<>();
  private double[] values = new double[16];
  private boolean[] moves = new boolean[16];
  private boolean anyMoves;
  private double pieceStart;

  /** A slot that is not constant. */
  private static final class Changing {
    final Expr expr;
    final int slot;
    final int left;
    final int right;
    double start;
    double slope;

    Changing(Expr expr, int slot, int left, int right) {
      this.expr = expr;
      this.slot = slot;
      this.left = left;
      this.right = right;
    }
  }

  public int slotOf(Expr expr) {
    Integer known = slots.get(expr);
    if (known != null) {
      return known;
    }
    int left = expr.isLeaf() ? -1 : slotOf(expr.left());
    int right = expr.isLeaf() ? -1 : slotOf(expr.right());
    int slot = slots.size();
    slots.put(expr, slot);
    if (slot == values.length) {
      values = Arrays.copyOf(values, 2 * slot);
      moves = Arrays.copyOf(moves, 2 * slot);
    }
    values[slot] = expr.number;
    if (!expr.isNumber()) {
      changing.add(new Changing(expr, slot, left, right));
    }
    return slot;
  }

  public double get(int slot) {
    return values[slot];
  }

  /** Whether a slot's value changes within the current piece. */
  public boolean moves(int slot) {
    return moves[slot];
  }

  public boolean anyMoves() {
    return anyMoves;
  }

  /** Sets the values at {@code time}, and returns the next breakpoint. */
  public double enterPiece(double time) {
    pieceStart = time;
    anyMoves = false;
    double end = Double.POSITIVE_INFINITY;
    for (int i = 0; i < changing.size(); i++) {
      Changing node = changing.get(i);
      if (node.expr.op == Op.SIGNAL) {
        Piecewise signal = node.expr.piecewise();
        node.start = signal.at(time);
        node.slope = signal.slopeAt(time);
        end = Math.min(end, signal.nextBreak(time));
      } else if (node.expr.op == Op.TIME) {
        node.start = time;
        node.slope = 1;
      }
      moves[node.slot] = node.left < 0 ? node.slope != 0 : moves[node.left] || moves[node.right];
      anyMoves |= moves[node.slot];
      evaluate(node, time);
    }
    return end;
  }

  /** Sets the values at a time in the current piece. */
  public void moveTo(double time) {
    for (int i = 0; anyMoves && i < changing.size(); i++) {
      Changing node = changing.get(i);
      if (moves[node.slot]) {
        evaluate(node, time);
      }
    }
  }

  private void evaluate(Changing node, double time) {
    values[node.slot] =
        node.left < 0
            ? node.start + node.slope * (time - pieceStart)
            : node.expr.apply(values[node.left], values[node.right]);
  }

  /** Bounds on every slot over a span of the current piece. */
  public Ranges over(double from, double to) {
    var ranges = new Ranges(slots.size());
    for (int slot = 0; slot < slots.size(); slot++) {
      ranges.set(slot, values[slot], values[slot]);
    }
    for (Changing node : changing) {
      if (node.left < 0) {
        double first = node.start + node.slope * (from - pieceStart);
        double last = node.start + node.slope * (to - pieceStart);
        ranges.set(node.slot, Math.min(first, last), Math.max(first, last));
      } else if (moves[node.slot]) {
        ranges.apply(node.slot, node.expr, node.left, node.right);
      }
    }
    return ranges;
  }
}
