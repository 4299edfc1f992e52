package qtide.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import qtide.limits.internal.blocks.Block;
import qtide.limits.internal.blocks.BlockLaw;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Region;

/**
 * What the marginal closure knows at one time: the laws of its blocks, and the means and
 * covariances of all states. A state that is in no block is taken to be normal. Not thread-safe.
 */
final class MarginalLaw {
  /** From this mean on, a state needs no law. */
  static final double LARGE = 2000;

  /** A single state on more cells than this gives up its law, if it reaches far enough. */
  private static final int MAX_WIDTH = 10_000;

  final List<Block> blocks;
  final double[] moments;
  final Layout layout;

  /** Whether every state has been in one block all along. */
  private boolean exact = true;

  private MarginalLaw(List<Block> blocks, double[] moments, Layout layout) {
    this.blocks = blocks;
    this.moments = moments;
    this.layout = layout;
  }

  /** All mass on one state, with each set of tied states in one block. */
  static MarginalLaw at(double[] start, Ties ties) {
    var layout = new Layout(start.length);
    var law = new MarginalLaw(new ArrayList<>(), Arrays.copyOf(start, layout.size(2)), layout);
    for (int i = 0; i < start.length; i++) {
      if (law.blockOf(i) < 0) {
        int[] states = ties.tiedTo(i);
        law.blocks.add(
            new Block(states, new int[][] {Block.cellOf(states, start)}, new double[] {1}));
      }
    }
    return law;
  }

  MarginalLaw copy() {
    var copy = new MarginalLaw(new ArrayList<>(blocks), moments.clone(), layout);
    copy.exact = exact;
    return copy;
  }

  /** The place of a state's block, or -1 if it has no law. */
  int blockOf(int state) {
    for (int b = 0; b < blocks.size(); b++) {
      if (Arrays.binarySearch(blocks.get(b).states, state) >= 0) {
        return b;
      }
    }
    return -1;
  }

  /** A block with its regressions. This also brings its moments into line with it. */
  BlockLaw read(int b) {
    var law = new BlockLaw(blocks.get(b), layout);
    law.read(blocks.get(b).masses, 0, moments);
    return law;
  }

  /** A value that a state hardly exceeds. */
  static double reach(double[] moments, Layout layout, int i) {
    return moments[i] + 6 * Math.sqrt(Math.max(0, moments[layout.pair(i, i)]));
  }

  /**
   * Splits the blocks that have grown too large, and takes the law from a large state.
   *
   * @param least the mass of a cell that counts
   * @return whether a normal law had to stand for one that is far from it
   */
  boolean regroup(Ties ties, double least) {
    boolean strained = false;
    for (int b = 0; b < blocks.size(); ) {
      Block block = blocks.get(b);
      int first = block.states[0];
      boolean large = Arrays.stream(block.states).anyMatch(i -> moments[i] >= LARGE);
      if (block.states.length > 1 && (large || !ties.allows(block.states, block.held(least)))) {
        blocks.remove(b);
        blocks.addAll(b, ties.split(block, least, moments, layout));
      } else if (large
          || (block.states.length == 1
              && block.held(least) > MAX_WIDTH
              && reach(moments, layout, first) >= LARGE)) {
        blocks.remove(b);
        strained |= reach(moments, layout, first) > 3 * moments[first];
      } else {
        b++;
      }
    }
    exact &= blocks.size() == 1 && blocks.get(0).states.length == layout.states();
    return strained;
  }

  /** Keeps only the laws that another has. */
  void regroupAs(MarginalLaw other) {
    var parts = new ArrayList<Block>();
    for (Block model : other.blocks) {
      int b = blockOf(model.states[0]);
      if (b >= 0) {
        parts.add(
            blocks
                .get(b)
                .marginal(Arrays.stream(model.states).filter(i -> blockOf(i) == b).toArray()));
      }
    }
    blocks.clear();
    blocks.addAll(parts);
    exact &= other.exact;
  }

  /**
   * Gives a normal law to each small state that has none, and returns whether that moved a mean.
   */
  boolean restoreLaws(Region region) {
    boolean strained = false;
    for (int i = 0; i < layout.states(); i++) {
      if (reach(moments, layout, i) < 0.75 * LARGE && blockOf(i) < 0) {
        double mean = moments[i];
        blocks.add(tabulated(i, region));
        read(blocks.size() - 1);
        strained |= Math.abs(moments[i] - mean) > 0.01;
      }
    }
    return strained;
  }

  /** Cutting a normal law at half-integers adds a twelfth to its variance. */
  private Block tabulated(int i, Region region) {
    double variance = moments[layout.pair(i, i)];
    CountLaw law =
        new ClosureLaw(moments[i], Math.max(variance / 2, variance - 1 / 12.0), 0)
            .upTo(region.range(i).high());
    double[] masses = new double[(int) (law.highest() - law.lowest()) + 1];
    law.masses(law.lowest(), masses.length, masses);
    int[][] cells = new int[masses.length][];
    Arrays.setAll(cells, c -> new int[] {(int) law.lowest() + c});
    return new Block(new int[] {i}, cells, masses).with(masses);
  }

  /** Keeps only the moments of a state. */
  void forget(int state) {
    int b = blockOf(state);
    exact = false;
    if (b >= 0) {
      Block block = blocks.remove(b);
      if (block.states.length > 1) {
        blocks.add(
            b, block.marginal(Arrays.stream(block.states).filter(i -> i != state).toArray()));
      }
    }
  }

  /**
   * The law weighted by {@code 1 + e y}, for a state's deviation y. That moves each mean by e times
   * its covariance with y, now and at all later times.
   */
  MarginalLaw tilted(int state, double e) {
    MarginalLaw tilted = copy();
    for (int i = 0; i < layout.states(); i++) {
      tilted.moments[i] += e * moments[layout.pair(i, state)];
    }
    for (int b = 0; b < blocks.size(); b++) {
      double[] weights = deviationGiven(b, state);
      double[] masses = blocks.get(b).masses;
      Arrays.setAll(weights, c -> masses[c] * (1 + e * weights[c]));
      tilted.blocks.set(b, blocks.get(b).with(weights));
      tilted.read(b);
    }
    return tilted;
  }

  /** A tilt that is large enough to show through rounding, and leaves every mass positive. */
  double safeTilt(int state) {
    double most = 1 + reach(moments, layout, state) - moments[state];
    for (int b = 0; b < blocks.size(); b++) {
      for (double deviation : deviationGiven(b, state)) {
        most = Math.max(most, Math.abs(deviation));
      }
    }
    return 0.25 / most;
  }

  private double[] deviationGiven(int b, int state) {
    BlockLaw law = read(b);
    double[] covariances = new double[layout.states()];
    Arrays.setAll(covariances, i -> moments[layout.pair(i, state)]);
    double[] deviations = new double[law.masses.length];
    law.regress(
        0,
        law.slopes(covariances, new double[law.states.length]),
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        deviations);
    return deviations;
  }

  /**
   * The greatest share of the covariances between blocks that leaves no sum a negative variance.
   */
  double coherentShare() {
    if (exact || isPositive(shrunk(1))) {
      return 1;
    }
    double share = 0;
    for (double step = 0.5; step > 1e-7; step /= 2) {
      share += isPositive(shrunk(share + step)) ? step : 0;
    }
    return share;
  }

  /** The moments with only a share of the covariances between blocks. */
  double[] shrunk(double share) {
    double[] shrunk = moments.clone();
    int[] groups = IntStream.range(0, share < 1 ? layout.states() : 0).map(this::blockOf).toArray();
    for (int i = 0; i < groups.length; i++) {
      for (int j = 0; j < i; j++) {
        shrunk[layout.pair(i, j)] *= groups[i] < 0 || groups[i] != groups[j] ? share : 1;
      }
    }
    return shrunk;
  }

  /** Whether the covariances have a Cholesky factor, once rounding errors are allowed for. */
  private boolean isPositive(double[] candidate) {
    var matrix = new DMatrixRMaj(layout.states(), layout.states());
    for (int i = 0; i < layout.states(); i++) {
      for (int j = 0; j < layout.states(); j++) {
        matrix.set(i, j, candidate[layout.pair(i, j)]);
      }
      matrix.add(i, i, 1e-10 * (1 + matrix.get(i, i)));
    }
    return new CholeskyDecompositionInner_DDRM(true).decompose(matrix);
  }

  boolean isExact() {
    return exact;
  }

  String describe(List<String> names) {
    var parts = new ArrayList<String>();
    var single = new ArrayList<String>();
    for (Block block : blocks) {
      List<String> own = Arrays.stream(block.states).mapToObj(names::get).toList();
      if (own.size() > 1) {
        parts.add("the joint law of " + listed(own));
      } else {
        single.addAll(own);
      }
    }
    if (!single.isEmpty()) {
      parts.add((single.size() > 1 ? "a law for each of " : "the law of ") + listed(single));
    }
    List<String> normal =
        IntStream.range(0, names.size()).filter(i -> blockOf(i) < 0).mapToObj(names::get).toList();
    if (!normal.isEmpty()) {
      parts.add("only the moments of " + listed(normal));
    }
    return "the marginal closure keeps "
        + String.join("; ", parts)
        + (exact ? ", which is exact" : "");
  }

  private static String listed(List<String> names) {
    int shown = names.size() > 12 ? 10 : names.size() - 1;
    String last = shown == names.size() - 1 ? names.get(shown) : (names.size() - shown) + " more";
    return shown == 0 ? last : String.join(", ", names.subList(0, shown)) + " and " + last;
  }
}
