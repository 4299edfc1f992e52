package qtide.ratefunctions.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import qtide.profiles.Piecewise;

/**
 * The timed events of a chain. A draw holds its step function and no list of drops, so its size
 * does not grow with their number.
 *
 * @param resets in order of time
 * @param draws in the order declared
 * @param frozen whether the chain's clock is stopped, so that none of them happens
 */
public record Events(List<Event.Reset> resets, List<Draw> draws, boolean frozen) {
  /**
   * A sample at every drop of a step function.
   *
   * @param label what messages call it
   * @param level the size of the population
   * @param groups as {@link Event.Sample} has them, but in terms of time too
   */
  public record Draw(String label, Piecewise level, List<Event.Members> groups) {
    /** The sample at a time where the level drops. */
    public Event.Sample at(double time) {
      var now = new ArrayList<Event.Members>();
      for (Event.Members group : groups) {
        now.add(
            new Event.Members(
                group.each().frozenAt(Math.nextDown(time)),
                Quantity.frozenAt(group.amounts(), time)));
      }
      return new Event.Sample(label, level.before(time), level.before(time) - level.at(time), now);
    }
  }

  /** Vectors whose combinations include every change of state that an event can make. */
  public List<double[]> directions(int states) {
    var directions = new ArrayList<double[]>();
    for (Draw draw : draws) {
      for (Event.Members group : draw.groups()) {
        directions.add(group.each().jump(states));
      }
    }
    for (Event.Reset reset : resets) {
      var byTerm = new LinkedHashMap<Expr, double[]>();
      for (var entry : reset.values().entrySet()) {
        Expansion change = Expansion.of(entry.getValue().minus(Expr.state(entry.getKey())));
        var terms = new LinkedHashMap<>(change.curved());
        terms.put(Expr.ONE, change.constant());
        change.linear().forEach((state, weight) -> terms.put(Expr.state(state), weight));
        terms.forEach(
            (term, weight) ->
                byTerm.computeIfAbsent(term, t -> new double[states])[entry.getKey()] =
                    weight.value());
      }
      directions.addAll(byTerm.values());
    }
    return directions;
  }
}
