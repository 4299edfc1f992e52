package qtide.ratefunctions.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An expression flattened to a tape, for its value, gradient and bounds at a state. Each {@code
 * min}, {@code max}, {@code abs} or comparison of the state is a kink between two branches. Not
 * thread-safe.
 */
public final class Formula {
  /** The states that {@link #valuesAlong} takes at once. */
  private static final int BATCH = 256;

  private static final Scratch BATCHES = new Scratch();

  private final Coefficients coefficients;
  private final Expr[] nodes;
  private final Op[] ops;

  /** The cell of the first argument; for a leaf, its state or its slot. */
  private final int[] lefts;

  private final int[] rights;
  private final int[] kinks;
  private final int[] support;
  private final double[] values;
  private final double[] adjoints;
  private final boolean[] positiveSide;
  private final Ranges ranges;

  public Formula(Expr expr, Coefficients coefficients) {
    this.coefficients = coefficients;
    var cells = new LinkedHashMap<Expr, Integer>();
    number(expr, cells);
    int size = cells.size();
    nodes = cells.keySet().toArray(new Expr[0]);
    ops = new Op[size];
    lefts = new int[size];
    rights = new int[size];
    var kinkCells = new BitSet();
    var states = new BitSet();
    int cell = 0;
    for (Expr node : cells.keySet()) {
      ops[cell] = node.hasState() ? node.op : Op.NUMBER;
      if (!node.hasState()) {
        lefts[cell] = coefficients.slotOf(node);
      } else if (node.op == Op.STATE) {
        lefts[cell] = (int) node.number;
        states.set(lefts[cell]);
      } else {
        lefts[cell] = number(node.left(), cells);
        rights[cell] = number(node.right(), cells);
        kinkCells.set(cell, node.op.hasKink());
      }
      cell++;
    }
    kinks = members(kinkCells);
    support = members(states);
    values = new double[size];
    adjoints = new double[size];
    positiveSide = new boolean[size];
    ranges = new Ranges(size);
  }

  private static int number(Expr node, Map<Expr, Integer> cells) {
    Integer known = cells.get(node);
    if (known != null) {
      return known;
    }
    if (node.hasState() && !node.isLeaf()) {
      number(node.left(), cells);
      number(node.right(), cells);
    }
    cells.put(node, cells.size());
    return cells.size() - 1;
  }

  static int[] members(BitSet set) {
    int[] members = new int[set.cardinality()];
    for (int i = 0, bit = -1; i < members.length; i++) {
      bit = set.nextSetBit(bit + 1);
      members[i] = bit;
    }
    return members;
  }

  /** The states that the value depends on, in order. The caller must not change the array. */
  public int[] support() {
    return support;
  }

  /** Whether the value at a fixed state changes within the current piece. */
  public boolean moves() {
    for (int cell = 0; cell < ops.length; cell++) {
      if (ops[cell] == Op.NUMBER && coefficients.moves(lefts[cell])) {
        return true;
      }
    }
    return false;
  }

  public double value(double[] state) {
    return value(state, null);
  }

  /** The value on chosen branches: true for the side of a kink where its gap is positive. */
  public double value(double[] state, boolean @Nullable [] sides) {
    int kink = 0;
    for (int cell = 0; cell < ops.length; cell++) {
      Op op = ops[cell];
      if (op == Op.NUMBER) {
        values[cell] = coefficients.get(lefts[cell]);
      } else if (op == Op.STATE) {
        values[cell] = state[lefts[cell]];
      } else {
        double a = values[lefts[cell]];
        double b = values[rights[cell]];
        if (op.hasKink()) {
          positiveSide[cell] = sides == null ? a > b : sides[kink++];
        }
        values[cell] = sides != null && op.hasKink() ? branch(cell, a, b) : nodes[cell].apply(a, b);
      }
    }
    return values[ops.length - 1];
  }

  /** Writes the values at some evenly spaced whole states, which is far quicker than one by one. */
  public void valuesAlong(double[] first, double[] step, int count, double[] into, int at) {
    double[][] batches = BATCHES.rows(ops.length, BATCH);
    for (int done = 0; done < count; done += BATCH) {
      int size = Math.min(BATCH, count - done);
      for (int cell = 0; cell < ops.length; cell++) {
        int left = lefts[cell];
        if (ops[cell] == Op.STATE) {
          for (int i = 0; i < size; i++) {
            batches[cell][i] = Math.rint(first[left] + step[left] * (done + i));
          }
        } else if (ops[cell] != Op.NUMBER) {
          apply(nodes[cell], batches[left], batches[rights[cell]], size, batches[cell]);
        } else if (done == 0) {
          Arrays.fill(batches[cell], 0, size, coefficients.get(left));
        }
      }
      System.arraycopy(batches[ops.length - 1], 0, into, at + done, size);
    }
  }

  private static void apply(Expr node, double[] a, double[] b, int size, double[] into) {
    switch (node.op) {
      case SUBTRACT -> {
        for (int i = 0; i < size; i++) {
          into[i] = a[i] - b[i];
        }
      }
      case MULTIPLY -> {
        for (int i = 0; i < size; i++) {
          into[i] = a[i] * b[i];
        }
      }
      case DIVIDE -> {
        for (int i = 0; i < size; i++) {
          into[i] = a[i] / b[i];
        }
      }
      case MIN -> {
        for (int i = 0; i < size; i++) {
          into[i] = Math.min(a[i], b[i]);
        }
      }
      case MAX -> {
        for (int i = 0; i < size; i++) {
          into[i] = Math.max(a[i], b[i]);
        }
      }
      default -> {
        for (int i = 0; i < size; i++) {
          into[i] = node.apply(a[i], b[i]);
        }
      }
    }
  }

  private double branch(int cell, double a, double b) {
    if (ops[cell] == Op.GREATER) {
      return positiveSide[cell] ? 1 : 0;
    }
    if (ops[cell] == Op.ABS) {
      return positiveSide[cell] ? a : -a;
    }
    return positiveSide[cell] == (ops[cell] == Op.MAX) ? a : b;
  }

  /** The number of steps in one evaluation. */
  public int size() {
    return ops.length;
  }

  public int kinks() {
    return kinks.length;
  }

  /** A kink's first argument less its second, at the last state evaluated. */
  public double gap(int kink) {
    return values[lefts[kinks[kink]]] - values[rights[kinks[kink]]];
  }

  /** Writes the gradient at the last state evaluated, by state, over the support. */
  public void gradient(double[] into) {
    Arrays.fill(adjoints, 0);
    adjoints[ops.length - 1] = 1;
    sweepBack(into);
  }

  /** As {@link #gradient}, for a kink's {@link #gap}. */
  public void gapGradient(int kink, double[] into) {
    Arrays.fill(adjoints, 0);
    adjoints[lefts[kinks[kink]]] += 1;
    adjoints[rights[kinks[kink]]] -= 1;
    sweepBack(into);
  }

  private void sweepBack(double[] into) {
    for (int cell = ops.length - 1; cell >= 0; cell--) {
      double weight = adjoints[cell];
      if (ops[cell] == Op.STATE) {
        into[lefts[cell]] = weight;
      } else if (ops[cell] != Op.NUMBER && weight != 0) {
        double a = values[lefts[cell]];
        double b = values[rights[cell]];
        adjoints[lefts[cell]] += weight * slopeInFirst(cell, a, b);
        if (ops[rights[cell]] != Op.NUMBER) {
          adjoints[rights[cell]] += weight * slopeInSecond(cell, a, b);
        }
      }
    }
  }

  private double slopeInFirst(int cell, double a, double b) {
    return switch (ops[cell]) {
      case MULTIPLY, WHEN -> b;
      case DIVIDE -> 1 / b;
      case POWER -> b == 0 ? 0 : b * Math.pow(a, b - 1);
      case MIN, MAX, ABS -> branch(cell, 1, 0);
      case GREATER, FLOOR -> 0;
      case STAIRS -> a - Math.floor(a) > 1 - b ? 1 / b : 0;
      case EXP -> values[cell];
      case LOG -> 1 / a;
      case SQRT -> 0.5 / values[cell];
      case SIN -> Math.cos(a);
      case COS -> -Math.sin(a);
      case CUSTOM -> difference(cell, a, b, 1, 0);
      default -> 1;
    };
  }

  private double slopeInSecond(int cell, double a, double b) {
    return switch (ops[cell]) {
      case SUBTRACT -> -1;
      case MULTIPLY, WHEN -> a;
      case DIVIDE -> -values[cell] / b;
      case POWER -> values[cell] == 0 ? 0 : values[cell] * Math.log(a);
      case MIN, MAX -> branch(cell, 0, 1);
      case GREATER -> 0;
      case CUSTOM -> difference(cell, a, b, 0, 1);
      default -> 1;
    };
  }

  private double difference(int cell, double a, double b, double da, double db) {
    double h = 1e-5 * (1 + Math.abs(a * da + b * db));
    return (nodes[cell].apply(a + h * da, b + h * db) - nodes[cell].apply(a - h * da, b - h * db))
        / (2 * h);
  }

  /**
   * A bound on the value over a box of states, or NaN if it may be undefined there.
   *
   * @param slots bounds on the coefficients, or null for their current values
   */
  public double upperBound(double[] low, double[] high, @Nullable Ranges slots) {
    for (int cell = 0; cell < ops.length; cell++) {
      int left = lefts[cell];
      if (ops[cell] == Op.STATE) {
        ranges.set(cell, low[left], high[left]);
      } else if (ops[cell] != Op.NUMBER) {
        ranges.apply(cell, nodes[cell], left, rights[cell]);
      } else if (slots == null) {
        ranges.set(cell, coefficients.get(left), coefficients.get(left));
      } else {
        ranges.set(cell, slots.low(left), slots.high(left));
      }
    }
    return ranges.high(ops.length - 1);
  }
}
