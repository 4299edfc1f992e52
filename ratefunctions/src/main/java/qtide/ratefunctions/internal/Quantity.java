package qtide.ratefunctions.internal;

import java.util.List;

/**
 * An output or a tally of a chain.
 *
 * @param name its name in results
 * @param label what messages call it, with its place in a file if it has one
 * @param expr its value
 */
public record Quantity(String name, String label, Expr expr) {
  public static Formula[] compile(List<Quantity> quantities, Coefficients coefficients) {
    var formulas = new Formula[quantities.size()];
    for (int i = 0; i < formulas.length; i++) {
      formulas[i] = new Formula(quantities.get(i).expr, coefficients);
    }
    return formulas;
  }
}
