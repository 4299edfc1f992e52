package qtide.limits.internal.blocks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Continuation;
import qtide.ratefunctions.internal.Expr;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.Separation;

/** Compiles expressions for the marginal closure, and averages each distinct shape once. */
public final class Averages {
  public final Coefficients coefficients;
  private final List<BlockLaw> laws;
  private final int[] blockOf;
  private final Layout layout;
  private final Continuation continuation;

  /** A function's parts come before it. */
  private final Map<Expr, Average> known = new LinkedHashMap<>();

  /** An expression as a weight in time, whose slot this holds, times a function of the state. */
  public record Weighted(Coefficients coefficients, int slot, Average shape) {
    public double weight() {
      return coefficients.get(slot);
    }

    public double mean() {
      return weight() * shape.mean;
    }
  }

  public Averages(List<BlockLaw> laws, Region region, Coefficients coefficients, Layout layout) {
    this.laws = laws;
    this.coefficients = coefficients;
    this.layout = layout;
    continuation = new Continuation(region, true);
    blockOf = new int[layout.states()];
    Arrays.fill(blockOf, -1);
    for (int b = 0; b < laws.size(); b++) {
      for (int state : laws.get(b).states) {
        blockOf[state] = b;
      }
    }
  }

  /** The place of a state's block, or -1 if it has no law. */
  public int blockOf(int state) {
    return blockOf[state];
  }

  public Weighted of(Expr expr, String owner) {
    Separation.Factors factors = Separation.factors(expr);
    return new Weighted(
        coefficients, coefficients.slotOf(factors.weight()), shape(factors.shape(), owner));
  }

  private Average shape(Expr expr, String owner) {
    Average average = known.get(expr);
    if (average == null) {
      average = compile(expr, owner);
      known.put(expr, average);
    }
    return average;
  }

  private Average compile(Expr expr, String owner) {
    int block = Separation.group(expr, this::blockOf);
    if (block >= 0) {
      return new Average.OfBlock(expr, laws.get(block), coefficients, layout.states());
    }
    if (expr.size() == 1) {
      return new Average.OfState(Separation.support(expr).nextSetBit(0), layout);
    }
    var parts = new ArrayList<Expr>();
    Expr ofParts = Separation.overParts(continuation.of(expr), this::blockOf, parts);
    List<Average> averages = parts.stream().map(part -> shape(part, owner)).toList();
    return new MixedAverage(ofParts, averages, owner, coefficients, layout.states());
  }

  /** Call it after the last {@link #of}. */
  public void tabulateBent() {
    for (Average average : known.values()) {
      if (average instanceof MixedAverage mixed) {
        mixed.tabulateIfBent();
      }
    }
  }

  public void refresh(boolean newPiece) {
    for (Average average : known.values()) {
      average.refresh(newPiece);
    }
  }

  /** Takes the blocks' current laws, and returns about the operations that this took. */
  public double update(double[] moments) {
    double work = 0;
    for (Average average : known.values()) {
      work += average.update(moments);
    }
    return work;
  }
}
