package qtide.ratefunctions.internal;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Piecewise;

/** An immutable expression in time and state. Equal trees are equal, and constants are folded. */
public final class Expr {
  public static final Expr ZERO = number(0);
  public static final Expr ONE = number(1);
  public static final Expr TIME = new Expr(Op.TIME, 0, null, null, null);

  final Op op;

  /** A constant's value, or a state's index. */
  final double number;

  /** A signal's {@link Piecewise}, or a custom node's function. */
  private final @Nullable Object source;

  private final @Nullable Expr left;
  private final @Nullable Expr right;
  private final boolean hasState;
  private final int hash;
  private final int size;
  private final int depth;

  private Expr(
      Op op, double number, @Nullable Object source, @Nullable Expr left, @Nullable Expr right) {
    this.op = op;
    this.number = number;
    this.source = source;
    this.left = left;
    this.right = right;
    hasState =
        op == Op.STATE || (left != null && left.hasState) || (right != null && right.hasState);
    size = left == null || right == null ? 1 : Math.min(1 << 29, 1 + left.size + right.size);
    depth = left == null || right == null ? 1 : 1 + Math.max(left.depth, right.depth);
    int own = 31 * op.name().hashCode() + Double.hashCode(number) + Objects.hashCode(source);
    hash = (own * 92_821 + Objects.hashCode(left)) * 524_287 + Objects.hashCode(right);
  }

  public static Expr number(double value) {
    return new Expr(Op.NUMBER, value + 0.0, null, null, null);
  }

  public static Expr signal(Piecewise signal) {
    return signal.isConstant() ? number(signal.at(0)) : new Expr(Op.SIGNAL, 0, signal, null, null);
  }

  public static Expr state(int index) {
    return new Expr(Op.STATE, index, null, null, null);
  }

  public static Expr custom(DoubleBinaryOperator function, Expr a, Expr b) {
    return a.isNumber() && b.isNumber()
        ? number(function.applyAsDouble(a.number, b.number))
        : new Expr(Op.CUSTOM, 0, function, a, b);
  }

  /** A function of one argument. */
  public static Expr of(Op op, Expr argument) {
    return of(op, argument, ZERO);
  }

  public static Expr of(Op op, Expr a, Expr b) {
    if (a.isNumber() && b.isNumber()) {
      return number(op.apply(a.number, b.number));
    }
    if (op == Op.WHEN && (a.isNumber() || b.is(0))) {
      return a.times(b);
    }
    boolean sum = op == Op.ADD || op == Op.SUBTRACT;
    boolean product = op == Op.MULTIPLY || op == Op.DIVIDE || op == Op.POWER;
    if ((sum && b.is(0)) || (product && b.is(1))) {
      return a;
    }
    if ((op == Op.ADD && a.is(0)) || (op == Op.MULTIPLY && a.is(1))) {
      return b;
    }
    if ((op == Op.MULTIPLY && (a.is(0) || b.is(0))) || (op == Op.SUBTRACT && a.equals(b))) {
      return ZERO;
    }
    if (op == Op.SUBTRACT && a.is(0)) {
      return number(-1).times(b);
    }
    if (op == Op.MULTIPLY && a.isNumber() && b.op == Op.MULTIPLY && b.left().isNumber()) {
      return a.times(b.left()).times(b.right());
    }
    return new Expr(op, 0, null, a, b);
  }

  public Expr plus(Expr other) {
    return of(Op.ADD, this, other);
  }

  public Expr minus(Expr other) {
    return of(Op.SUBTRACT, this, other);
  }

  public Expr times(Expr other) {
    return other.isNumber() ? of(Op.MULTIPLY, other, this) : of(Op.MULTIPLY, this, other);
  }

  public boolean hasState() {
    return hasState;
  }

  /** The number of nodes, where a part that is used twice counts twice. */
  public int size() {
    return size;
  }

  public int depth() {
    return depth;
  }

  public boolean isNumber() {
    return op == Op.NUMBER;
  }

  /** The value of an expression that {@link #isNumber}. */
  public double value() {
    return number;
  }

  /** Whether the operation is applied to the state anywhere in this expression. */
  boolean uses(Op wanted) {
    return hasState
        && (op == wanted || (!isLeaf() && (left().uses(wanted) || right().uses(wanted))));
  }

  boolean is(double value) {
    return isNumber() && number == value;
  }

  boolean isLeaf() {
    return left == null;
  }

  Expr left() {
    return Objects.requireNonNull(left);
  }

  Expr right() {
    return Objects.requireNonNull(right);
  }

  Piecewise piecewise() {
    return (Piecewise) Objects.requireNonNull(source);
  }

  /** The same operation on other arguments. */
  Expr with(Expr a, Expr b) {
    return source instanceof DoubleBinaryOperator function ? custom(function, a, b) : of(op, a, b);
  }

  /** This node's operation on two numbers. */
  double apply(double a, double b) {
    return source instanceof DoubleBinaryOperator function
        ? function.applyAsDouble(a, b)
        : op.apply(a, b);
  }

  /** The expression with some states replaced, all at once. */
  public Expr replacing(Map<Integer, Expr> values) {
    if (op == Op.STATE) {
      return values.getOrDefault((int) number, this);
    }
    return hasState ? with(left().replacing(values), right().replacing(values)) : this;
  }

  /** Whether its value is sure to be a whole number when the states are. */
  public boolean isWhole() {
    return switch (op) {
      case NUMBER -> number == Math.rint(number);
      case STATE, GREATER, FLOOR -> true;
      case ADD, SUBTRACT, MULTIPLY, WHEN, MIN, MAX, ABS -> left().isWhole() && right().isWhole();
      default -> false;
    };
  }

  /** The expression with the clock stopped at {@code time}. */
  public Expr frozenAt(double time) {
    return switch (op) {
      case NUMBER, STATE -> this;
      case TIME -> number(time);
      case SIGNAL -> number(piecewise().at(time));
      default -> with(left().frozenAt(time), right().frozenAt(time));
    };
  }

  /** The expression that, before {@code time}, has the value that this one has then. */
  public Expr heldBefore(double time) {
    return switch (op) {
      case NUMBER, STATE -> this;
      case TIME -> of(Op.MAX, this, number(time));
      case SIGNAL -> signal(piecewise().since(time));
      default -> with(left().heldBefore(time), right().heldBefore(time));
    };
  }

  /** Adds each comparison or floor that depends on the state. */
  public void addSteps(Set<Expr> steps) {
    if (hasState && !isLeaf()) {
      if (op.isStep()) {
        steps.add(this);
      }
      left().addSteps(steps);
      right().addSteps(steps);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Expr expr
            && hash == expr.hash
            && op == expr.op
            && Double.compare(number, expr.number) == 0
            && Objects.equals(source, expr.source)
            && Objects.equals(left, expr.left)
            && Objects.equals(right, expr.right));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Model-file syntax, with the states called x0, x1 and so on. */
  @Override
  public String toString() {
    return switch (op) {
      case NUMBER -> number < 0 ? "(" + number + ")" : Double.toString(number);
      case TIME -> "t";
      case SIGNAL -> "profile";
      case STATE -> "x" + (int) number;
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER ->
          "(" + left + " " + "+-*/^".charAt(op.compareTo(Op.ADD)) + " " + right + ")";
      case GREATER -> "(" + left + " > " + right + ")";
      case MIN, MAX, STAIRS, WHEN, CUSTOM ->
          op.name().toLowerCase(Locale.ROOT) + "(" + left + ", " + right + ")";
      default -> op.name().toLowerCase(Locale.ROOT) + "(" + left + ")";
    };
  }
}
