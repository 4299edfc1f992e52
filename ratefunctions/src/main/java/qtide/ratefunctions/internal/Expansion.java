package qtide.ratefunctions.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An expression as a sum of terms in the state, each with a coefficient in time. A term is 1, a
 * state, a hinge {@code max(linear, 0)}, a product of linear forms, a linear form times a hinge or
 * gate, or whatever is left. Different spellings of one minimum or maximum reach the same hinge,
 * which is then evaluated once.
 */
public final class Expansion {
  private static final int MAX_PRODUCTS = 256;

  private Expr constant = Expr.ZERO;
  private final TreeMap<Integer, Expr> linear = new TreeMap<>();
  private final Map<Expr, Expr> curved = new LinkedHashMap<>();

  private Expansion() {}

  public Expr constant() {
    return constant;
  }

  /** Coefficients by state. */
  public Map<Integer, Expr> linear() {
    return linear;
  }

  /** Coefficients by term. */
  public Map<Expr, Expr> curved() {
    return curved;
  }

  public static Expansion of(Expr expr) {
    var sum = new Expansion();
    sum.add(expr, Expr.ONE);
    return sum;
  }

  private void add(Expr expr, Expr weight) {
    if (!expr.hasState()) {
      constant = constant.plus(weight.times(expr));
      return;
    }
    switch (expr.op) {
      case STATE -> merge(linear, (int) expr.number, weight);
      case ADD, SUBTRACT -> {
        add(expr.left(), weight);
        add(expr.right(), expr.op == Op.ADD ? weight : negated(weight));
      }
      case MULTIPLY -> addProduct(expr, weight);
      case DIVIDE -> {
        if (expr.right().hasState()) {
          merge(curved, expr, weight);
        } else {
          add(expr.left(), Expr.of(Op.DIVIDE, weight, expr.right()));
        }
      }
      case WHEN -> addGuarded(expr, weight);
      case POWER -> addPower(expr, weight);
      case MIN, MAX, ABS -> addKink(expr, weight);
      default -> merge(curved, expr, weight);
    }
  }

  private void add(Expansion other, Expr weight) {
    constant = constant.plus(weight.times(other.constant));
    for (var entry : other.linear.entrySet()) {
      merge(linear, entry.getKey(), weight.times(entry.getValue()));
    }
    for (var entry : other.curved.entrySet()) {
      merge(curved, entry.getKey(), weight.times(entry.getValue()));
    }
  }

  private void addProduct(Expr expr, Expr weight) {
    if (!expr.left().hasState()) {
      add(expr.right(), weight.times(expr.left()));
    } else if (!expr.right().hasState()) {
      add(expr.left(), weight.times(expr.right()));
    } else {
      addOrKeep(of(expr.left()).times(of(expr.right())), expr, weight);
    }
  }

  /** A test on time alone goes into each coefficient, which keeps the terms' closed forms. */
  private void addGuarded(Expr expr, Expr weight) {
    Expr test = expr.left();
    if (test.hasState()) {
      merge(curved, expr, weight);
      return;
    }
    Expansion branch = of(expr.right());
    branch.constant = Expr.of(Op.WHEN, test, branch.constant);
    branch.linear.replaceAll((state, factor) -> Expr.of(Op.WHEN, test, factor));
    branch.curved.replaceAll((term, factor) -> Expr.of(Op.WHEN, test, factor));
    add(branch, weight);
  }

  private void addPower(Expr expr, Expr weight) {
    double exponent = expr.right().isNumber() ? expr.right().number : -1;
    Expansion power = null;
    if (exponent >= 0 && exponent <= Product.MAX_DEGREE && exponent == Math.rint(exponent)) {
      Expansion base = of(expr.left());
      power = of(Expr.ONE);
      for (int i = 0; i < exponent && power != null; i++) {
        power = power.times(base);
      }
    }
    addOrKeep(power, expr, weight);
  }

  private void addOrKeep(@Nullable Expansion expanded, Expr whole, Expr weight) {
    if (expanded == null) {
      merge(curved, whole, weight);
    } else {
      add(expanded, weight);
    }
  }

  /** Multiplies out two polynomials. Linear parts stay whole, which avoids cancellation. */
  private @Nullable Expansion times(Expansion other) {
    Map<Expr, Expr> mine = parts();
    Map<Expr, Expr> theirs = other.parts();
    if (mine.size() * theirs.size() > MAX_PRODUCTS) {
      return null;
    }
    var product = new Expansion();
    for (var a : mine.entrySet()) {
      for (var b : theirs.entrySet()) {
        Expr term = a.getKey().times(b.getKey());
        Expr weight = a.getValue().times(b.getValue());
        if (!a.getKey().hasState() || !b.getKey().hasState()) {
          product.addPart(term, weight, curved.containsKey(term) || other.curved.containsKey(term));
        } else if (Product.factors(term) == null && !ScaledTerm.matches(term)) {
          return null;
        } else {
          product.addPart(term, weight, true);
        }
      }
    }
    return product;
  }

  private void addPart(Expr term, Expr weight, boolean isCurved) {
    if (isCurved) {
      merge(curved, term, weight);
    } else {
      add(term, weight);
    }
  }

  private Map<Expr, Expr> parts() {
    var parts = new LinkedHashMap<>(curved);
    if (linear.isEmpty()) {
      merge(parts, Expr.ONE, constant);
    } else {
      parts.put(linearPart(), Expr.ONE);
    }
    return parts;
  }

  /** max(a, b) = b + max(a - b, 0), and min(a, b) = a - max(a - b, 0). */
  private void addKink(Expr expr, Expr weight) {
    Expansion a = of(expr.left());
    Expansion b = new Expansion();
    if (expr.op == Op.ABS) {
      b.add(a, Expr.number(-1));
    } else {
      b.add(expr.right(), Expr.ONE);
    }
    var gap = new Expansion();
    gap.add(a, Expr.ONE);
    gap.add(b, Expr.number(-1));
    if (!gap.curved.isEmpty()) {
      merge(curved, expr, weight);
      return;
    }
    // The gap is scaled so that its first state has weight 1, which makes equal hinges look equal.
    Expr lead = gap.linear.isEmpty() ? Expr.ONE : gap.linear.firstEntry().getValue();
    boolean turned = looksNegative(lead);
    Expr size = lead.isNumber() ? Expr.number(Math.abs(lead.number)) : Expr.ONE;
    Expr hinge = Expr.of(Op.MAX, gap.linearPartOver(turned ? negated(size) : size), Expr.ZERO);
    boolean isMin = expr.op == Op.MIN;
    add(isMin == turned ? b : a, weight);
    addPart(hinge, (isMin ? negated(weight) : weight).times(size), hinge.hasState());
  }

  private Expr linearPart() {
    return linearPartOver(Expr.ONE);
  }

  private Expr linearPartOver(Expr divisor) {
    Expr sum = Expr.ZERO;
    for (var entry : linear.entrySet()) {
      sum = sum.plus(over(entry.getValue(), divisor).times(Expr.state(entry.getKey())));
    }
    return sum.plus(over(constant, divisor));
  }

  private static Expr over(Expr value, Expr number) {
    return number.is(-1) ? negated(value) : Expr.of(Op.DIVIDE, value, number);
  }

  private static boolean looksNegative(Expr expr) {
    return (expr.op == Op.MULTIPLY || expr.op == Op.DIVIDE)
        ? looksNegative(expr.left()) != looksNegative(expr.right())
        : expr.number < 0;
  }

  private static Expr negated(Expr expr) {
    return Expr.number(-1).times(expr);
  }

  private static <K> void merge(Map<K, Expr> terms, K term, Expr weight) {
    Expr before = terms.getOrDefault(term, Expr.ZERO);
    Expr sum = before.equals(negated(weight)) ? Expr.ZERO : before.plus(weight);
    if (sum.is(0)) {
      terms.remove(term);
    } else {
      terms.put(term, sum);
    }
  }

  /** Whether an expression is written with sums and multiples of states alone. */
  static boolean isLinear(Expr expr) {
    if (!expr.hasState() || expr.op == Op.STATE) {
      return true;
    }
    boolean keepsLinear =
        switch (expr.op) {
          case ADD, SUBTRACT -> true;
          case MULTIPLY -> !expr.left().hasState() || !expr.right().hasState();
          case DIVIDE -> !expr.right().hasState();
          default -> false;
        };
    return keepsLinear && isLinear(expr.left()) && isLinear(expr.right());
  }
}
