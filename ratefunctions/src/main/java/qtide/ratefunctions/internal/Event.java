package qtide.ratefunctions.internal;

import java.util.List;
import java.util.Map;

/** A change of state at one time. Its expressions depend on the state before it, and on no time. */
public sealed interface Event {
  /** What messages call it, with its place in a file if it has one. */
  String label();

  /**
   * Sets some states at once.
   *
   * @param label what messages call it
   * @param time when it happens
   * @param values the new value of each state that it sets
   */
  record Reset(String label, double time, Map<Integer, Expr> values) implements Event {}

  /**
   * Draws from a population at random, without replacement.
   *
   * @param label what messages call it
   * @param population how many there are, those in no group included
   * @param drawn how many are drawn
   * @param groups the members that change the state if they are drawn
   */
  record Sample(String label, double population, double drawn, List<Members> groups)
      implements Event {}

  /**
   * One group of a population.
   *
   * @param each the jump that each member makes if drawn, with their number in place of a rate
   * @param amounts what each member drawn adds to the tallies that these name
   */
  record Members(Transition each, List<Quantity> amounts) {
    public Expr count() {
      return each.rate();
    }
  }
}
