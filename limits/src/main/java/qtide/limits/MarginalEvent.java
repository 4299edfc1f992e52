package qtide.limits;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import qtide.limits.internal.blocks.Block;
import qtide.limits.internal.blocks.BlockLaw;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Expr;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.runs.Outcomes;

/**
 * An event under the marginal closure. One that reads a single block is played on each of its
 * cells, and the other blocks hear of each change that it can make by that change's regression on
 * them. Any other event is taken under a Gaussian, and the states that it moves start again from
 * normal laws.
 */
final class MarginalEvent {
  private final Blueprint chain;
  private final MarginalLaw law;
  private final Layout layout;
  private final double time;
  private final double[] tallies;

  MarginalEvent(Blueprint chain, MarginalLaw law, double time, double[] tallies) {
    this.chain = chain;
    this.law = law;
    this.time = time;
    this.tallies = tallies;
    layout = law.layout;
  }

  void apply(Event event, Region region) {
    var moved = new BitSet();
    var byBlock = new TreeMap<Integer, Event>();
    if (event instanceof Event.Reset reset) {
      // Values that each stay within a block can be set one block after another.
      var values = new TreeMap<Integer, Map<Integer, Expr>>();
      reset
          .values()
          .forEach(
              (state, value) -> {
                moved.set(state);
                values
                    .computeIfAbsent(blockOf(Ties.read(state, value)), b -> new TreeMap<>())
                    .put(state, value);
              });
      values.forEach(
          (b, some) -> byBlock.put(b, new Event.Reset(reset.label(), reset.time(), some)));
    } else {
      var read = new BitSet();
      for (Event.Members group : ((Event.Sample) event).groups()) {
        read.or(Ties.read(group.each()));
        Arrays.stream(group.each().states()).forEach(moved::set);
      }
      byBlock.put(blockOf(read.isEmpty() ? moved : read), event);
    }
    if (byBlock.containsKey(-1)) {
      underGaussian(event, moved, region);
    } else {
      byBlock.forEach(this::play);
    }
  }

  /** The one block that holds all these states, or -1. */
  private int blockOf(BitSet states) {
    int[] blocks = states.stream().map(law::blockOf).distinct().toArray();
    return blocks.length == 1 ? blocks[0] : -1;
  }

  private void underGaussian(Event event, BitSet moved, Region region) {
    double[] state = Arrays.copyOf(law.moments, law.moments.length + tallies.length);
    EventMoments.apply(event, chain, Limit.ADJUSTED, region, layout, state, time);
    System.arraycopy(state, 0, law.moments, 0, law.moments.length);
    Arrays.setAll(tallies, t -> tallies[t] + state[law.moments.length + t]);
    moved.stream().forEach(law::forget);
  }

  private void play(int b, Event event) {
    BlockLaw read = law.read(b);
    var outcomes = new Outcomes(chain, event, time);
    int n = layout.states();
    NavigableMap<int[], Double> after = Block.byCell();
    // For each change of state: its indicator's covariance with each state, and last its chance.
    NavigableMap<int[], double[]> changes = Block.byCell();
    double[] before = new double[n];
    for (int c = 0; c < read.masses.length; c++) {
      int cell = c;
      if (read.masses[c] > 0) {
        outcomes.tally(read.block.place(c, before), read.masses[c], tallies, 0);
        outcomes.spread(
            before,
            read.masses[c],
            (state, mass) -> {
              after.merge(Block.cellOf(read.states, state), mass, Double::sum);
              int[] change = new int[n];
              Arrays.setAll(change, i -> (int) (state[i] - before[i]));
              double[] sums = changes.computeIfAbsent(change, key -> new double[n + 1]);
              sums[n] += mass;
              for (int k = 0; k < read.states.length; k++) {
                sums[read.states[k]] += mass * read.deviations[k][cell];
              }
            });
      }
    }
    changes
        .values()
        .forEach(sums -> read.extend(sums, law.moments, new double[read.states.length]));
    int[] moved =
        IntStream.range(0, n)
            .filter(i -> changes.keySet().stream().anyMatch(change -> change[i] != 0))
            .toArray();
    int[] touched =
        Arrays.stream(moved).map(law::blockOf).filter(other -> other >= 0).distinct().toArray();
    for (int other : touched) {
      law.blocks.set(
          other, other == b ? Block.of(read.states, after) : shifted(law.read(other), changes));
    }
    moveMoments(moved, changes);
    Arrays.stream(touched).forEach(law::read);
  }

  private Block shifted(BlockLaw other, NavigableMap<int[], double[]> changes) {
    NavigableMap<int[], Double> after = Block.byCell();
    double[] given = new double[other.masses.length];
    changes.forEach(
        (change, sums) -> {
          double chance = sums[layout.states()];
          other.regress(chance, other.slopes(sums, new double[other.states.length]), 0, 1, given);
          double scale = chance / other.mean(given);
          int[] jump = Arrays.stream(other.states).map(i -> change[i]).toArray();
          for (int c = 0; c < given.length; c++) {
            if (other.masses[c] * given[c] > 0) {
              after.merge(
                  Block.plus(other.block.cells[c], jump),
                  scale * other.masses[c] * given[c],
                  Double::sum);
            }
          }
        });
    return Block.of(other.states, after);
  }

  private void moveMoments(int[] moved, NavigableMap<int[], double[]> changes) {
    int n = layout.states();
    double[] means = new double[n];
    changes.forEach((change, sums) -> Arrays.setAll(means, i -> means[i] + sums[n] * change[i]));
    for (int i : moved) {
      law.moments[i] += means[i];
      changes.forEach(
          (change, sums) -> {
            for (int j = 0; j < n; j++) {
              double noise = j <= i ? sums[n] * (change[i] - means[i]) * (change[j] - means[j]) : 0;
              law.moments[layout.pair(i, j)] += (i == j ? 2 : 1) * sums[j] * change[i] + noise;
            }
          });
    }
  }
}
