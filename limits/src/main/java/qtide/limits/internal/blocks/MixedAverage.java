package qtide.limits.internal.blocks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Expansion;
import qtide.ratefunctions.internal.Expr;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Product;
import qtide.ratefunctions.internal.Term;

/**
 * A function of several blocks, or of states that have no law. Its parts each lie in one block and
 * have their true means and variances, and they are taken to be jointly normal. Given a cell of one
 * block, that block's parts are known, and the others have their regressed means and residual
 * covariances.
 */
public final class MixedAverage extends Average {
  private final Average[] parts;
  private final Layout layout;
  private final Coefficients coefficients;

  // The function is a constant, a linear form and curved terms in the parts, each with its slot.
  private final int constantSlot;
  private final int[] linearSlots;
  private final int[] curvedSlots;
  private final Term[] curved;

  private final double[] moments;
  private final double[] conditional;
  private final double[] slopes;
  private final Map<BlockLaw, double[]> tables = new LinkedHashMap<>();
  private double work;

  MixedAverage(
      Expr ofParts, List<Average> parts, String owner, Coefficients coefficients, int states) {
    super(states);
    this.parts = parts.toArray(new Average[0]);
    this.coefficients = coefficients;
    layout = new Layout(parts.size());
    Expansion sum = Expansion.of(ofParts);
    constantSlot = coefficients.slotOf(sum.constant());
    linearSlots = new int[parts.size()];
    Arrays.setAll(linearSlots, a -> coefficients.slotOf(sum.linear().getOrDefault(a, Expr.ZERO)));
    curvedSlots = sum.curved().values().stream().mapToInt(coefficients::slotOf).toArray();
    curved =
        sum.curved().keySet().stream()
            .map(term -> Term.of(term, owner, true, coefficients, layout))
            .toArray(Term[]::new);
    moments = new double[layout.size(2)];
    conditional = new double[layout.size(2)];
    slopes = new double[parts.size()];
  }

  /** Asks for its means on the cells of a block, if it reads that block. */
  public void tabulateOn(BlockLaw law) {
    if (Arrays.stream(parts).anyMatch(part -> part.given(law) != null)) {
      tables.putIfAbsent(law, new double[0]);
    }
  }

  /** Lets one block's true law into the mean of a function that is no polynomial in its parts. */
  void tabulateIfBent() {
    for (Average part : parts) {
      if (isBent() && tables.isEmpty() && part instanceof OfBlock own) {
        tabulateOn(own.law);
      }
    }
  }

  private boolean isBent() {
    for (Term term : curved) {
      if (!(term instanceof Product)) {
        return true;
      }
    }
    return false;
  }

  public boolean isLinear() {
    return curved.length == 0;
  }

  @Override
  public void refresh(boolean newPiece) {
    for (Term term : curved) {
      term.refresh();
    }
    if (newPiece) {
      tables.replaceAll((law, old) -> new double[law.masses.length]);
    }
  }

  @Override
  public double update(double[] ofStates) {
    work = 0;
    mean = coefficients.get(constantSlot);
    for (int a = 0; a < parts.length; a++) {
      moments[a] = parts[a].mean;
      slopes[a] = coefficients.get(linearSlots[a]);
      mean += slopes[a] * moments[a];
      for (int b = 0; b <= a; b++) {
        moments[layout.pair(a, b)] = covariance(parts[a], parts[b]);
      }
    }
    mean += smooth(moments, 1);
    for (int t = 0; t < curved.length; t++) {
      curved[t].addSlopes(coefficients.get(curvedSlots[t]), slopes);
    }
    Arrays.fill(covariances, 0);
    for (int a = 0; a < parts.length; a++) {
      for (int j = 0; j < covariances.length; j++) {
        covariances[j] += slopes[a] * parts[a].covariances[j];
      }
    }
    tables.forEach(this::tabulate);
    if (isBent() && !tables.isEmpty()) {
      mean = pooledMean();
    }
    return work + 3.0 * parts.length * (parts.length + covariances.length);
  }

  /** Each block gives a mean. The harmonic one vanishes if any block has no mass that can move. */
  private double pooledMean() {
    double sum = 0;
    double inverses = 0;
    boolean positive = true;
    for (var entry : tables.entrySet()) {
      double one = entry.getKey().mean(entry.getValue());
      positive &= one > -1e-3;
      sum += one;
      inverses += 1 / Math.max(0, one);
    }
    return positive && tables.size() > 1 ? tables.size() / inverses : sum / tables.size();
  }

  private static double covariance(Average a, Average b) {
    if (!(b instanceof OfBlock second)) {
      return a.covariances[((OfState) b).state];
    }
    double[] table = a.given(second.law);
    if (table != null) {
      return second.law.meanOfProduct(table, second.table) - a.mean * b.mean;
    }
    return explained(second.law, second.slopes, a);
  }

  /** The covariance of a part with a linear form in a block's states. */
  private static double explained(BlockLaw law, double[] form, Average part) {
    double sum = 0;
    for (int k = 0; k < form.length; k++) {
      sum += form[k] * part.covariances[law.states[k]];
    }
    return sum;
  }

  private void tabulate(BlockLaw law, double[] table) {
    double[][] means = new double[parts.length][];
    double[] form = new double[law.states.length];
    Arrays.fill(conditional, 0);
    for (int a = 0; a < parts.length; a++) {
      Average part = parts[a];
      double[] known = part.given(law);
      means[a] = known != null ? known : new double[table.length];
      if (known == null) {
        law.regress(part.mean, law.slopes(part.covariances, form), part.least, part.most, means[a]);
        for (int b = 0; b <= a; b++) {
          int pair = layout.pair(a, b);
          conditional[pair] =
              parts[b].given(law) != null ? 0 : moments[pair] - explained(law, form, parts[b]);
        }
      }
    }
    Arrays.fill(table, coefficients.get(constantSlot));
    for (int a = 0; a < parts.length; a++) {
      double slope = coefficients.get(linearSlots[a]);
      double[] part = means[a];
      for (int c = 0; c < table.length; c++) {
        table[c] += slope * part[c];
      }
    }
    work += 5.0 * parts.length * table.length;
    for (int c = 0; c < table.length && !isLinear(); c++) {
      for (int a = 0; a < parts.length; a++) {
        conditional[a] = means[a][c];
      }
      table[c] += smooth(conditional, 0);
    }
  }

  /** The mean of the curved terms. */
  private double smooth(double[] ofParts, int order) {
    double sum = 0;
    for (int t = 0; t < curved.length; t++) {
      curved[t].smooth(ofParts, order);
      sum += coefficients.get(curvedSlots[t]) * curved[t].possible(curved[t].derivative(0));
      work += curved[t].work() / 2;
    }

    return sum;
  }

  @Override
  public double @Nullable [] given(BlockLaw law) {
    return tables.get(law);
  }

  /** That of its regression on the parts, which is all of it if it {@link #isLinear}. */
  @Override
  public double variance() {
    double sum = 0;
    for (int a = 0; a < parts.length; a++) {
      for (int b = 0; b < parts.length; b++) {
        sum += slopes[a] * slopes[b] * moments[layout.pair(a, b)];
      }
    }
    return sum;
  }
}
