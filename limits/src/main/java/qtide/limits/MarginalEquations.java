package qtide.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import qtide.limits.internal.blocks.Averages;
import qtide.limits.internal.blocks.Block;
import qtide.limits.internal.blocks.BlockFlows;
import qtide.limits.internal.blocks.BlockLaw;
import qtide.ode.LawSystem;
import qtide.profiles.ComputationException;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.Transition;
import qtide.ratefunctions.internal.runs.Budget;

/**
 * The right-hand side of the marginal closure, for one choice of blocks. Its array holds the means
 * and covariances, then each block's masses, and then the tallies. The moments within a block are
 * taken from its law, and the others follow the equations of {@link MomentMatrix}.
 */
final class MarginalEquations implements LawSystem {
  private final Blueprint chain;
  private final Region region;
  private final Layout layout;
  private final Budget budget;
  private final Coefficients coefficients = new Coefficients();
  private final List<BlockLaw> laws = new ArrayList<>();
  private final List<BlockFlows> flows = new ArrayList<>();
  private final Averages averages;
  private final Averages.Weighted[] rates;
  private final Averages.Weighted[] tallies;
  private final MarginalOutputs outputs;

  /** Where each block's masses start, and last where the tallies do. */
  private final int[] starts;

  private final double[] moments;
  private double horizon;
  private double tolerance;
  private double slow;
  private boolean follows;
  private boolean strained;

  MarginalEquations(
      Blueprint chain, Region region, Layout layout, List<Block> blocks, Budget budget) {
    this.chain = chain;
    this.region = region;
    this.layout = layout;
    this.budget = budget;
    for (Block block : blocks) {
      var law = new BlockLaw(block, layout);
      laws.add(law);
      flows.add(new BlockFlows(law, layout));
    }
    averages = averagesOn(coefficients);
    rates = new Averages.Weighted[chain.transitions().size()];
    for (int r = 0; r < rates.length; r++) {
      Transition transition = chain.transitions().get(r);
      Averages.Weighted rate = averages.of(transition.rate(), transition.label());
      rates[r] = rate;
      Arrays.stream(transition.states())
          .map(averages::blockOf)
          .filter(b -> b >= 0)
          .distinct()
          .forEach(b -> flows.get(b).add(transition, rate));
    }
    tallies =
        chain.tallies().stream()
            .map(tally -> averages.of(tally.expr(), tally.label()))
            .toArray(Averages.Weighted[]::new);
    averages.tabulateBent();
    outputs = new MarginalOutputs(chain, averagesOn(coefficients), region, layout);
    starts = new int[blocks.size() + 1];
    moments = new double[layout.size(2)];
  }

  /** A new set of averages over the same laws. */
  Averages averagesOn(Coefficients others) {
    return new Averages(laws, region, others, layout);
  }

  /** Whether these blocks hold the same states as its own. */
  boolean suits(List<Block> blocks) {
    return blocks.size() == laws.size()
        && IntStream.range(0, laws.size())
            .allMatch(b -> Arrays.equals(laws.get(b).states, blocks.get(b).states));
  }

  BlockFlows flows(int block) {
    return flows.get(block);
  }

  /** Takes the cells of a law, and returns its array with the tallies at zero. */
  double[] pack(MarginalLaw law) {
    starts[0] = moments.length;
    for (int b = 0; b < laws.size(); b++) {
      flows.get(b).moveTo(law.blocks.get(b), region);
      starts[b + 1] = starts[b] + law.blocks.get(b).size();
    }
    double[] state = Arrays.copyOf(law.moments, starts[laws.size()] + tallies.length);
    for (int b = 0; b < laws.size(); b++) {
      System.arraycopy(law.blocks.get(b).masses, 0, state, starts[b], starts[b + 1] - starts[b]);
    }
    return state;
  }

  /** Moves a law to what an array holds, and adds the array's tallies to some totals. */
  void unpack(double time, double[] state, MarginalLaw law, double[] totals) {
    System.arraycopy(state, 0, law.moments, 0, moments.length);
    moveTo(time);
    for (int b = 0; b < laws.size(); b++) {
      law.blocks.set(b, blockIn(state, b));
      laws.get(b).read(law.blocks.get(b).masses, 0, law.moments);
    }
    flows.forEach(block -> block.requireSound(chain, time, law.moments));
    Arrays.setAll(totals, t -> totals[t] + state[starts[laws.size()] + t]);
  }

  Block blockIn(double[] state, int b) {
    return laws.get(b).block.with(Arrays.copyOfRange(state, starts[b], starts[b + 1]));
  }

  /** Has a block's law take its masses from an array, and write its moments. */
  void read(double[] state, int b, double[] into) {
    laws.get(b).read(state, starts[b], into);
  }

  /** Each output's mean and variance, for the law that was last unpacked. */
  double[] outputs(double[] reported) {
    return outputs.of(reported);
  }

  /**
   * Starts a stretch of time that ends at a stop.
   *
   * @param span the time in which a slow flow can add up
   * @param allowed the share of a flow that may find no cell
   * @param keepsBlocks whether another run decides when the blocks change
   */
  void aimAt(double stop, double span, double allowed, boolean keepsBlocks) {
    horizon = stop;
    tolerance = allowed;
    slow = allowed / span;
    follows = keepsBlocks;
    strained = false;
  }

  @Override
  public double enterPiece(double time, double[] state) {
    double end = coefficients.enterPiece(time, horizon);
    averages.refresh(true);
    return end;
  }

  private void moveTo(double time) {
    if (coefficients.anyMoves()) {
      coefficients.moveTo(time);
      averages.refresh(false);
    }
  }

  @Override
  public void derivative(double time, double[] state, double[] result) {
    moveTo(time);
    System.arraycopy(state, 0, moments, 0, moments.length);
    for (int b = 0; b < laws.size(); b++) {
      read(state, b, moments);
    }
    double work =
        averages.update(moments)
            + 10.0 * state.length
            + 8.0 * rates.length * (layout.states() + 10);
    for (int r = 0; r < rates.length; r++) {
      if (rates[r].mean() > 0 && Double.isFinite(rates[r].mean())) {
        addMoments(chain.transitions().get(r), rates[r], result);
      } else if (rates[r].mean() != 0 && !(rates[r].mean() > -1e-9)) {
        requireSound(r, time);
      }
    }
    for (int b = 0; b < laws.size(); b++) {
      work += flows.get(b).flow(result, starts[b], tolerance, slow);
      for (int i : laws.get(b).states) {
        result[i] = 0;
        for (int j : laws.get(b).states) {
          result[layout.pair(i, j)] = 0;
        }
      }
    }
    for (int t = 0; t < tallies.length; t++) {
      result[starts[laws.size()] + t] = tallies[t].mean();
    }
    spend(time, work);
  }

  /**
   * Looks into a mean rate that is negative or undefined. A closure's negative one counts as zero.
   */
  private void requireSound(int r, double time) {
    flows.forEach(block -> block.requireSound(chain, time, moments));
    Transition transition = chain.transitions().get(r);
    if (!transition.rate().hasState() || !Double.isFinite(rates[r].mean())) {
      throw chain.fault(transition, rates[r].mean(), time, moments);
    }
  }

  private void addMoments(Transition transition, Averages.Weighted rate, double[] result) {
    int[] moved = transition.states();
    int[] l = transition.sizes();
    double[] covariances = rate.shape().covariances;
    for (int a = 0; a < moved.length; a++) {
      int i = moved[a];
      double weight = l[a] * rate.weight();
      result[i] += l[a] * rate.mean();
      for (int j = 0; j < covariances.length; j++) {
        result[layout.pair(i, j)] += weight * covariances[j];
      }
      result[layout.pair(i, i)] += weight * covariances[i];
      for (int b = 0; b <= a; b++) {
        result[layout.pair(i, moved[b])] += rate.mean() * l[a] * l[b];
      }
    }
  }

  @Override
  public void spend(double time, double operations) {
    if (!budget.spend(operations)) {
      throw new ComputationException(
          "the marginal closure ran out of its budget of work at "
              + chain.formatRoughly(time)
              + ": its laws are too wide for rates this fast. Check the rates' units, or use a"
              + " shorter horizon or the method skew");
    }
  }

  @Override
  public double fastestRate() {
    double fastest = 0;
    for (BlockFlows block : flows) {
      fastest = Math.max(fastest, block.fastestRate());
    }
    return fastest;
  }

  @Override
  public boolean hasRoom() {
    for (int i = 0; i < layout.states(); i++) {
      int b = averages.blockOf(i);
      if (b < 0
          ? MarginalLaw.reach(moments, layout, i) < MarginalLaw.LARGE / 3
          : flows.get(b).isCrowded()) {
        return false;
      }
    }
    return follows
        || !(cannotAffordBlocks() && laws.stream().anyMatch(law -> law.states.length > 1));
  }

  /** Whether a third of the budget is gone, so that the rest is better spent on single laws. */
  boolean cannotAffordBlocks() {
    return budget.spent() > budget.left() / 2;
  }

  @Override
  public void stepped(double[] state) {
    for (BlockFlows block : flows) {
      strained |= block.isStrained();
    }
    for (Averages.Weighted rate : rates) {
      strained |= rate.mean() < -1e-3;
    }
  }

  /** Whether the closure left its valid range since it was last aimed. */
  boolean wasStrained() {
    return strained;
  }
}
