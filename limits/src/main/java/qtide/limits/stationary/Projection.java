package qtide.limits.stationary;

import static qtide.limits.stationary.HermiteElement.FUNCTIONS;
import static qtide.limits.stationary.HermiteElement.POINTS;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import qtide.limits.stationary.Mesh.Column;
import qtide.ratefunctions.stationary.Panels;

/**
 * Dai and He's algorithm on one mesh. The constant 1 is projected on the image of the finite
 * elements under the generator G, in the inner product weighted by the reference density r. What is
 * left is orthogonal to that image, so r (1 - Gf) is a multiple of the stationary density.
 */
final class Projection {
  private Projection() {}

  static ExcessLaw solve(TwoPhaseDiffusion diffusion, Mesh mesh) {
    double[] coefficients = assemble(diffusion, mesh).solve();
    List<Column> columns = mesh.columns();
    double[] edges = new double[columns.size() + 1];
    var pieces = new PolynomialFunction[columns.size()];
    for (int line = 0; line < columns.size(); line++) {
      Column column = columns.get(line);
      edges[line] = column.left();
      edges[line + 1] = column.left() + column.width();
      pieces[line] = marginal(new HermiteElement(diffusion, mesh, line), column, coefficients);
    }
    var density = new PolynomialSplineFunction(edges, pieces);
    return new ExcessLaw(x -> density.isValidPoint(x) ? density.value(x) : 0, Panels.of(edges));
  }

  /** Equations (3.14) and (3.15). */
  private static NormalEquations assemble(TwoPhaseDiffusion diffusion, Mesh mesh) {
    var equations = new NormalEquations(mesh.unknowns());
    double[] image = new double[FUNCTIONS];
    for (int line = 0; line < mesh.columns().size(); line++) {
      Column column = mesh.columns().get(line);
      var element = new HermiteElement(diffusion, mesh, line);
      for (int row = column.firstRow(); row < column.endRow(); row++) {
        double[][] products = new double[FUNCTIONS][FUNCTIONS];
        double[] integrals = new double[FUNCTIONS];
        for (int i = 0; i < POINTS; i++) {
          for (int j = 0; j < POINTS; j++) {
            element.generate(row, i, j, image);
            double weight = element.width(i) * element.weight(row, i, j);
            for (int a = 0; a < FUNCTIONS; a++) {
              double weighted = weight * image[a];
              integrals[a] += weighted;
              for (int b = 0; b <= a; b++) {
                products[a][b] += weighted * image[b];
              }
            }
          }
        }
        equations.add(element.unknowns(row), products, integrals);
      }
    }
    return equations;
  }

  /**
   * The density of the excess across a column: the polynomial through its values at the Gauss
   * points.
   */
  private static PolynomialFunction marginal(
      HermiteElement element, Column column, double[] coefficients) {
    double[] values = new double[POINTS];
    double[] image = new double[FUNCTIONS];
    for (int row = column.firstRow(); row < column.endRow(); row++) {
      int[] unknowns = element.unknowns(row);
      for (int i = 0; i < POINTS; i++) {
        for (int j = 0; j < POINTS; j++) {
          element.generate(row, i, j, image);
          double ratio = 1;
          for (int a = 0; a < FUNCTIONS; a++) {
            ratio -= unknowns[a] < 0 ? 0 : coefficients[unknowns[a]] * image[a];
          }
          values[i] += ratio * element.weight(row, i, j);
        }
      }
    }
    double[] offsets = new double[POINTS];
    Arrays.setAll(offsets, i -> column.width() * HermiteElement.place(i));
    return new PolynomialFunction(
        new PolynomialFunctionLagrangeForm(offsets, values).getCoefficients());
  }
}
