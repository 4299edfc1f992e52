package qtide.ratefunctions;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Conditions;
import qtide.ratefunctions.internal.Expansion;
import qtide.ratefunctions.internal.Expr;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Op;
import qtide.ratefunctions.internal.Term;

/**
 * An immutable expression in time and in the states of a chain. It supplies its own value, gradient
 * and Gaussian expectation, so every method works from the one description.
 */
public sealed class Rate permits State {
  /** The time itself. */
  public static final Rate TIME = new Rate(Expr.TIME, Set.of());

  private final Expr expr;
  private final Set<State> states;

  private Rate(Expr expr, Set<State> states) {
    this.expr = expr;
    this.states = states;
  }

  Rate(int stateIndex) {
    this(Expr.state(stateIndex), Set.of());
  }

  /** An expression whose states are already known to be the chain's own. */
  static Rate ofChecked(Expr expr) {
    return new Rate(expr, Set.of());
  }

  public static Rate of(double constant) {
    return new Rate(Expr.number(constant), Set.of());
  }

  /** A function of time, such as a profile's column. Solvers restart at its breakpoints. */
  public static Rate of(Piecewise function) {
    return new Rate(Expr.signal(function), Set.of());
  }

  public static Rate min(Rate a, Rate b) {
    return a.combine(Op.MIN, b);
  }

  public static Rate max(Rate a, Rate b) {
    return a.combine(Op.MAX, b);
  }

  /** How far {@code a} exceeds {@code b}: {@code max(a - b, 0)}. */
  public static Rate excess(Rate a, Rate b) {
    return max(a.minus(b), of(0));
  }

  public static Rate abs(Rate a) {
    return a.apply(Op.ABS);
  }

  public static Rate exp(Rate a) {
    return a.apply(Op.EXP);
  }

  public static Rate log(Rate a) {
    return a.apply(Op.LOG);
  }

  public static Rate sqrt(Rate a) {
    return a.apply(Op.SQRT);
  }

  public static Rate sin(Rate a) {
    return a.apply(Op.SIN);
  }

  public static Rate cos(Rate a) {
    return a.apply(Op.COS);
  }

  /** The greatest whole number that is not above {@code a}. */
  public static Rate floor(Rate a) {
    return a.apply(Op.FLOOR);
  }

  /**
   * Any smooth function of two rates. It must be pure and thread-safe. Its gradient is taken by
   * differences, and it can be simulated only while its arguments are constant between jumps.
   */
  public static Rate apply(DoubleBinaryOperator function, Rate a, Rate b) {
    return a.join(b, Expr.custom(function, a.expr, b.expr));
  }

  public final Rate plus(Rate other) {
    return combine(Op.ADD, other);
  }

  public final Rate minus(Rate other) {
    return combine(Op.SUBTRACT, other);
  }

  public final Rate times(Rate other) {
    return combine(Op.MULTIPLY, other);
  }

  public final Rate times(double factor) {
    return of(factor).times(this);
  }

  public final Rate over(Rate other) {
    return combine(Op.DIVIDE, other);
  }

  public final Rate over(double divisor) {
    return over(of(divisor));
  }

  public final Rate pow(Rate exponent) {
    return combine(Op.POWER, exponent);
  }

  public final Rate pow(double exponent) {
    return pow(of(exponent));
  }

  /** 1 where this exceeds the other, and otherwise 0. Comparisons ignore rounding errors. */
  public final Rate greaterThan(Rate other) {
    return combine(Op.GREATER, other);
  }

  public final Rate lessThan(Rate other) {
    return other.greaterThan(this);
  }

  public final Rate atLeast(Rate other) {
    return of(1).minus(lessThan(other));
  }

  public final Rate atMost(Rate other) {
    return of(1).minus(greaterThan(other));
  }

  public final Rate equalTo(Rate other) {
    return of(1).minus(notEqualTo(other));
  }

  public final Rate notEqualTo(Rate other) {
    return lessThan(other).plus(greaterThan(other));
  }

  /** 1 where neither is zero. The other may be undefined where this one is zero. */
  public final Rate and(Rate other) {
    return join(other, Conditions.when(expr, Conditions.truth(other.expr)));
  }

  /** 1 where either is not zero. */
  public final Rate or(Rate other) {
    return not(not(this).and(not(other)));
  }

  /** 1 where the test is zero, and otherwise 0. */
  public static Rate not(Rate test) {
    return new Rate(Conditions.not(test.expr), test.states());
  }

  /** One of two values, by whether a test holds. Each may be undefined where it is not chosen. */
  public static Rate choose(Rate test, Rate ifTrue, Rate ifFalse) {
    return test.join(ifTrue, Conditions.when(test.expr, ifTrue.expr))
        .plus(test.join(ifFalse, Conditions.when(Conditions.not(test.expr), ifFalse.expr)));
  }

  /** The sum of a term for each index from {@code first} to {@code last}, both included. */
  public static Rate sum(int first, int last, IntFunction<? extends Rate> term) {
    if (first >= last) {
      return first == last ? term.apply(first) : of(0);
    }
    // Halving keeps the tree shallow, however many terms there are.
    int middle = first + (int) (((long) last - first) / 2);
    return sum(first, middle, term).plus(sum(middle + 1, last, term));
  }

  /** The value at a state, given in the order in which the chain's states were declared. */
  public final double value(double time, double... state) {
    return formulaAt(time).value(state);
  }

  /** The slope in each state. On a kink, it is that of one of the two sides. */
  public final double[] gradient(double time, double... state) {
    Formula formula = formulaAt(time);
    formula.value(state);
    double[] gradient = new double[state.length];
    formula.gradient(gradient);
    return gradient;
  }

  /**
   * The expectation when the state is Gaussian.
   *
   * @throws qtide.profiles.InputException if there is none, as for the logarithm of a state
   */
  public final double expectation(double time, double[] mean, double[][] covariance) {
    var layout = new Layout(mean.length);
    double[] moments = Arrays.copyOf(mean, layout.size(2));
    for (int i = 0; i < mean.length; i++) {
      for (int j = 0; j <= i; j++) {
        moments[layout.pair(i, j)] = covariance[i][j];
      }
    }
    Expansion expansion = Expansion.of(expr.frozenAt(time));
    Expr sum = expansion.constant();
    for (var entry : expansion.linear().entrySet()) {
      sum = sum.plus(entry.getValue().times(Expr.number(mean[entry.getKey()])));
    }
    for (var entry : expansion.curved().entrySet()) {
      Term term = Term.of(entry.getKey(), "the rate", false, new Coefficients(), layout);
      term.refresh();
      term.smooth(moments, 0);
      sum = sum.plus(entry.getValue().times(Expr.number(term.derivative(0))));
    }
    return new Formula(sum, new Coefficients()).value(mean);
  }

  private Formula formulaAt(double time) {
    return new Formula(expr.frozenAt(time), new Coefficients());
  }

  private Rate apply(Op op) {
    return new Rate(Expr.of(op, expr), states());
  }

  private Rate combine(Op op, Rate other) {
    return join(other, Expr.of(op, expr, other.expr));
  }

  private Rate join(Rate other, Expr joined) {
    if (other.states().isEmpty() || states().isEmpty()) {
      return new Rate(joined, states().isEmpty() ? other.states() : states());
    }
    var used = new HashSet<>(states());
    used.addAll(other.states());
    return new Rate(joined, used);
  }

  /** For Qtide's own readers and solvers; not promised. */
  public Expr expr() {
    return expr;
  }

  Set<State> states() {
    return states;
  }

  @Override
  public String toString() {
    return expr.toString();
  }
}
