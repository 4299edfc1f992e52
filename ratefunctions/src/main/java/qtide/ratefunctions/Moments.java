package qtide.ratefunctions;

import java.util.Arrays;
import java.util.List;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Quantity;

/** What a solver knows at the end of an interval. No mean of a state, or variance, is negative. */
public final class Moments {
  private final Blueprint chain;
  private final double[] ofStates;
  private final double[] ofOutputs;
  private final double[] tallies;
  private final boolean strained;
  private final double lostMass;
  private final List<String> inCutTail;

  /**
   * For Qtide's own solvers; not promised.
   *
   * @param ofStates means and covariances, as {@code Layout} has them
   * @param ofOutputs each output's mean and variance in turn
   */
  public Moments(
      Blueprint chain,
      double[] ofStates,
      double[] ofOutputs,
      double[] tallies,
      boolean strained,
      double lostMass) {
    this(chain, ofStates, ofOutputs, tallies, strained, lostMass, List.of());
  }

  private Moments(
      Blueprint chain,
      double[] ofStates,
      double[] ofOutputs,
      double[] tallies,
      boolean strained,
      double lostMass,
      List<String> inCutTail) {
    this.inCutTail = inCutTail;
    this.chain = chain;
    this.ofStates = ofStates;
    this.ofOutputs = ofOutputs;
    this.tallies = tallies;
    this.strained = strained;
    this.lostMass = lostMass;
  }

  public double mean(State state) {
    return Math.max(0, ofStates[state.index()]);
  }

  public double variance(State state) {
    return covariance(state, state);
  }

  public double covariance(State first, State second) {
    int high = Math.max(first.index(), second.index());
    int low = Math.min(first.index(), second.index());
    double covariance = ofStates[chain.states().size() + high * (high + 1) / 2 + low];
    return high == low ? Math.max(0, covariance) : covariance;
  }

  public double mean(String output) {
    return ofOutputs[2 * indexOf(output, chain.outputs())];
  }

  public double variance(String output) {
    return Math.max(0, ofOutputs[2 * indexOf(output, chain.outputs()) + 1]);
  }

  /** A tally over the interval that ends here. */
  public double tally(String name) {
    return tallies[indexOf(name, chain.tallies())];
  }

  /**
   * Whether the waits at the declared stations were measured. For Qtide's own use; not promised.
   */
  public boolean hasFates() {
    return tallies.length > chain.tallies().size();
  }

  /**
   * A fate of those who came to a declared station in the interval, by its place among all fates.
   * Its standard error is that for a given number of them. For Qtide's own use; not promised.
   */
  public double fate(int place) {
    return tallies[chain.tallies().size() + place];
  }

  /** For Qtide's own solvers; not promised. */
  public Moments withFates(double[] fates) {
    double[] all = Arrays.copyOf(tallies, chain.tallies().size() + fates.length);
    System.arraycopy(fates, 0, all, chain.tallies().size(), fates.length);
    return new Moments(chain, ofStates, ofOutputs, all, strained, lostMass, inCutTail);
  }

  /** Whether a limit left its valid range at any time in the interval. */
  public boolean isStrained() {
    return strained;
  }

  /** The probability that the exact method has dropped since its start. Zero for other methods. */
  public double lostMass() {
    return lostMass;
  }

  /** The outputs that depend on a tail which the exact method has cut, and so are too small. */
  public List<String> outputsInCutTail() {
    return inCutTail;
  }

  /** For Qtide's own solvers; not promised. */
  public Moments withOutputsInCutTail(List<String> names) {
    return new Moments(chain, ofStates, ofOutputs, tallies, strained, lostMass, List.copyOf(names));
  }

  private static int indexOf(String name, List<Quantity> quantities) {
    int index = Quantity.indexOf(name, quantities);
    if (index < 0) {
      throw new InputException("the chain has no output or tally \"" + name + "\"");
    }
    return index;
  }
}
