package qtide.ratefunctions.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import qtide.profiles.Piecewise;

/**
 * The current values of expressions that depend on time alone, each in a slot. Profiles are read
 * once per piece, so the piece's own values still hold at its very end. Not thread-safe.
 */
public final class Coefficients {
  private static final double SHORTEST_PIECE = 1e-6;

  private final Map<Expr, Integer> slots = new HashMap<>();
  private final List<Changing> changing = new ArrayList<>();

  /** The slots that were asked for; the others hold their parts. */
  private final BitSet wanted = new BitSet();

  private double[] values = new double[16];
  private boolean[] moves = new boolean[16];
  private boolean anyMoves;
  private boolean anySteps;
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
    int slot = add(expr);
    wanted.set(slot);
    return slot;
  }

  private int add(Expr expr) {
    Integer known = slots.get(expr);
    if (known != null) {
      return known;
    }
    int left = expr.isLeaf() ? -1 : add(expr.left());
    int right = expr.isLeaf() ? -1 : add(expr.right());
    int slot = slots.size();
    slots.put(expr, slot);
    if (slot == values.length) {
      values = Arrays.copyOf(values, 2 * slot);
      moves = Arrays.copyOf(moves, 2 * slot);
    }
    values[slot] = expr.number;
    if (!expr.isNumber()) {
      anySteps |= expr.op.isStep();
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

  /**
   * As {@link #enterPiece(double)}, but ends the piece while every slot is still smooth and nearly
   * monotone. An adaptive step could otherwise pass over a surge without sampling it.
   */
  public double enterPiece(double time, double horizon) {
    double end = Math.min(horizon, enterPiece(time));
    if (!anyMoves || end <= time) {
      return end;
    }
    double[] first = values.clone();
    double shortest = Math.max(SHORTEST_PIECE * (end - time), 64 * Math.ulp(end));
    while (end - time > shortest && !isSmoothAndMonotone(first, time, end)) {
      end = time + (end - time) / 2;
    }
    moveTo(time);
    if (anySteps) {
      holdSteps(over(time, end));
    }
    return end;
  }

  /** A comparison or floor that keeps its value through the piece counts as constant there. */
  private void holdSteps(Ranges ranges) {
    for (Changing node : changing) {
      if (node.left >= 0) {
        boolean held = node.expr.op.isStep() && ranges.low(node.slot) == ranges.high(node.slot);
        moves[node.slot] = !held && (moves[node.left] || moves[node.right]);
      }
    }
    anyMoves = false;
    for (Changing node : changing) {
      anyMoves |= moves[node.slot] && wanted.get(node.slot);
    }
  }

  private boolean isSmoothAndMonotone(double[] first, double from, double to) {
    Ranges ranges = over(from, to);
    moveTo(to);
    for (Changing node : changing) {
      int slot = node.slot;
      boolean waves = node.expr.op == Op.SIN || node.expr.op == Op.COS;
      double seen = 2 * Math.abs(values[slot] - first[slot]) + 0.05 * Math.abs(first[slot]) + 1e-9;
      double possible = ranges.high(slot) - ranges.low(slot);
      boolean hides = Double.isFinite(possible) && possible > seen;
      boolean bends =
          node.expr.op.hasKink()
              && (first[node.left] - first[node.right]) * (values[node.left] - values[node.right])
                  < 0;
      boolean jumps = node.expr.op.isStep() && possible > 0;
      if (moves[slot]
          && (hides
              || bends
              || jumps
              || (waves && ranges.high(node.left) - ranges.low(node.left) > 2))) {
        return false;
      }
    }
    return true;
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
