package qtide.ratefunctions.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * An output or a tally of a chain.
 *
 * @param name its name in results
 * @param label what messages call it, with its place in a file if it has one
 * @param expr its value
 */
public record Quantity(String name, String label, Expr expr) {
  static List<Quantity> frozenAt(List<Quantity> quantities, double time) {
    var frozen = new ArrayList<Quantity>();
    for (Quantity q : quantities) {
      frozen.add(new Quantity(q.name, q.label, q.expr.frozenAt(time)));
    }
    return frozen;
  }

  /** The place of the quantity with this name, or -1. */
  public static int indexOf(String name, List<Quantity> quantities) {
    for (int i = 0; i < quantities.size(); i++) {
      if (quantities.get(i).name.equals(name)) {
        return i;
      }
    }
    return -1;
  }

  public static Formula[] compile(List<Quantity> quantities, Coefficients coefficients) {
    var formulas = new Formula[quantities.size()];
    for (int i = 0; i < formulas.length; i++) {
      formulas[i] = new Formula(quantities.get(i).expr, coefficients);
    }
    return formulas;
  }
}
