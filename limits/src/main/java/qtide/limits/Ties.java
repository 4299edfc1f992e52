package qtide.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import qtide.limits.internal.blocks.Block;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Events;
import qtide.ratefunctions.internal.Expansion;
import qtide.ratefunctions.internal.Expr;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Separation;
import qtide.ratefunctions.internal.Transition;

/**
 * Which states the marginal closure would rather keep in one block: those that one rate or event
 * reads together, or reads and lowers. Immutable.
 */
final class Ties {
  /** A block of more states has too many cells as soon as they move. */
  private static final int MAX_STATES = 8;

  // A block that holds only some of a tied set smooths rates on every cell, and so is kept small.
  private static final int MAX_PARTIAL_STATES = 3;
  private static final int MAX_PARTIAL_CELLS = 1500;

  /** For each state, those that it is tied to directly, itself included. */
  private final BitSet[] neighbours;

  private final int maxCells;

  private Ties(BitSet[] neighbours, int maxCells) {
    this.neighbours = neighbours;
    this.maxCells = maxCells;
  }

  Ties(Blueprint chain, int maxCells) {
    this.maxCells = maxCells;
    neighbours = new BitSet[chain.states().size()];
    for (int i = 0; i < neighbours.length; i++) {
      neighbours[i] = new BitSet();
      neighbours[i].set(i);
    }
    for (Transition transition : chain.transitions()) {
      BitSet tied = read(transition);
      // Two states are cheap to hold together, and a curved rate is what a regression misses.
      if (neighbours.length == 2 && !Expansion.of(transition.rate()).curved().isEmpty()) {
        tied.set(0, 2);
      }
      tie(tied);
    }
    for (Events.Draw draw : chain.events().draws()) {
      draw.groups().forEach(group -> tie(read(group.each())));
    }
    for (Event.Reset reset : chain.events().resets()) {
      reset.values().forEach((state, value) -> tie(read(state, value)));
    }
  }

  Ties withoutJointLaws() {
    return new Ties(neighbours, 1);
  }

  /** The states that a transition's rate reads, and those that it lowers. */
  static BitSet read(Transition transition) {
    BitSet states = Separation.support(transition.rate());
    for (int k = 0; k < transition.states().length; k++) {
      if (transition.sizes()[k] < 0) {
        states.set(transition.states()[k]);
      }
    }
    return states;
  }

  /** A state that an event sets, and those that its new value reads. */
  static BitSet read(int state, Expr value) {
    BitSet states = Separation.support(value);
    states.set(state);
    return states;
  }

  private void tie(BitSet states) {
    states.stream().forEach(i -> neighbours[i].or(states));
  }

  /** The states that are tied to one, directly or through others. */
  int[] tiedTo(int state) {
    var reached = (BitSet) neighbours[state].clone();
    for (int size = 1; size < reached.cardinality(); ) {
      size = reached.cardinality();
      for (int i : reached.stream().toArray()) {
        reached.or(neighbours[i]);
      }
    }
    return reached.stream().toArray();
  }

  /** Whether a joint law on so many cells may stay in one block. */
  boolean allows(int[] states, int cells) {
    boolean whole = states.length <= MAX_STATES && tiedTo(states[0]).length == states.length;
    // Each further state adds jumps to every cell, and cells to the margin.
    return cells * (states.length / 2.0) <= maxCells
        && maxCells > 1
        && (whole || (states.length <= MAX_PARTIAL_STATES && cells <= MAX_PARTIAL_CELLS));
  }

  /**
   * Smaller blocks with room to grow. The tied states that are most correlated are joined first.
   */
  List<Block> split(Block block, double least, double[] moments, Layout layout) {
    var pairs = new ArrayList<int[]>();
    var parts = new TreeMap<Integer, int[]>();
    for (int i : block.states) {
      parts.put(i, new int[] {i});
      for (int j : block.states) {
        if (j < i && neighbours[i].get(j) && Math.max(moments[i], moments[j]) < MarginalLaw.LARGE) {
          pairs.add(new int[] {i, j});
        }
      }
    }
    pairs.sort(
        Comparator.comparingDouble(pair -> -squaredCorrelation(pair[0], pair[1], moments, layout)));
    for (int[] pair : pairs) {
      int[] joined =
          Arrays.stream(pair)
              .flatMap(i -> Arrays.stream(Objects.requireNonNull(parts.get(i))))
              .distinct()
              .sorted()
              .toArray();
      if (joined.length < block.states.length
          && joined.length <= MAX_PARTIAL_STATES
          && allows(joined, 2 * block.marginal(joined).held(least))) {
        Arrays.stream(joined).forEach(i -> parts.put(i, joined));
      }
    }
    return parts.values().stream().distinct().map(block::marginal).toList();
  }

  private static double squaredCorrelation(int i, int j, double[] moments, Layout layout) {
    double covariance = moments[layout.pair(i, j)];
    return covariance
        * covariance
        / (moments[layout.pair(i, i)] * moments[layout.pair(j, j)] + 1e-9);
  }
}
