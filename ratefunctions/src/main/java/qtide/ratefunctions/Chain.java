package qtide.ratefunctions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Quantity;
import qtide.ratefunctions.internal.Transition;

/**
 * A continuous-time Markov chain on counts: named states, and transitions that each have a jump and
 * a rate. Every method reads this one description. Immutable.
 */
public final class Chain {
  private final List<State> states;
  private final Blueprint blueprint;

  private Chain(List<State> states, Blueprint blueprint) {
    this.states = states;
    this.blueprint = blueprint;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The states, in the order declared. */
  public List<State> states() {
    return states;
  }

  public State state(String name) {
    int index = blueprint.states().indexOf(name);
    if (index < 0) {
      throw new InputException(
          "there is no state \""
              + name
              + "\"; the states are "
              + String.join(", ", blueprint.states()));
    }
    return states.get(index);
  }

  /** The outputs' names, in the order declared. */
  public List<String> outputs() {
    var names = new ArrayList<String>();
    for (Quantity output : blueprint.outputs()) {
      names.add(output.name());
    }
    return names;
  }

  /** The same chain, with some states starting at other values. */
  public Chain startingFrom(Map<String, Double> values) {
    var initial = new ArrayList<>(blueprint.initial());
    for (var entry : values.entrySet()) {
      initial.set(state(entry.getKey()).index(), checkStart("", entry.getKey(), entry.getValue()));
    }
    Blueprint old = blueprint;
    return new Chain(
        states,
        new Blueprint(
            old.states(), initial, old.transitions(), old.outputs(), old.tallies(), old.axis()));
  }

  /** The chain whose rates are, at all times, this one's at {@code time}. */
  public Chain frozenAt(double time) {
    return new Chain(states, blueprint.frozenAt(time));
  }

  /** For Qtide's own solvers; not promised. */
  public Blueprint blueprint() {
    return blueprint;
  }

  private static double checkStart(String place, String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new InputException(
          place
              + "state \""
              + name
              + "\" must start at zero or more, not "
              + Decimals.format(value));
    }
    return value;
  }

  /** Collects a chain's parts. */
  public static final class Builder {
    private final List<State> states = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<Double> initial = new ArrayList<>();
    private final List<Transition> transitions = new ArrayList<>();
    private final List<Quantity> outputs = new ArrayList<>();
    private final List<Quantity> tallies = new ArrayList<>();
    private TimeAxis axis = TimeAxis.MODEL;
    private String place = "";

    private Builder() {}

    /** Declares a state that starts at zero. */
    public State state(String name) {
      return state(name, 0);
    }

    public State state(String name, double initialValue) {
      requireNew(name, outputs);
      initial.add(checkStart(place, name, initialValue));
      names.add(name);
      states.add(new State(name, states.size()));
      return states.get(states.size() - 1);
    }

    public Builder transition(String name, Rate rate, Jump... jumps) {
      String label = place + "transition \"" + name + "\"";
      var sizeByState = new TreeMap<Integer, Integer>();
      for (Jump jump : jumps) {
        int index = own(jump.state(), label).index();
        sizeByState.put(index, sizeByState.getOrDefault(index, 0) + jump.size());
      }
      sizeByState.values().removeAll(Set.of(0));
      if (sizeByState.isEmpty()) {
        throw new InputException(label + " moves no state");
      }
      int[] moved = new int[sizeByState.size()];
      int[] sizes = new int[moved.length];
      int k = 0;
      for (var entry : sizeByState.entrySet()) {
        moved[k] = entry.getKey();
        sizes[k++] = entry.getValue();
      }
      transitions.add(new Transition(label, own(rate, label).expr(), moved, sizes));
      return this;
    }

    /** Asks for the mean and variance of {@code value} at the end of each interval. */
    public Builder output(String name, Rate value) {
      requireNew(name, outputs);
      String label = place + "output \"" + name + "\"";
      outputs.add(new Quantity(name, label, own(value, label).expr()));
      return this;
    }

    /**
     * Asks for the mean of {@code value}, integrated over each interval. The tally of a
     * transition's rate is the expected number of its jumps.
     */
    public Builder tally(String name, Rate value) {
      requireNew(name, tallies);
      String label = place + "tally \"" + name + "\"";
      tallies.add(new Quantity(name, label, own(value, label).expr()));
      return this;
    }

    /** How messages write a time. The default is a plain number. */
    public Builder axis(TimeAxis timeAxis) {
      axis = timeAxis;
      return this;
    }

    /** Where the parts that follow were written, such as a file and line, for messages. */
    public Builder writtenAt(String where) {
      place = where + ": ";
      return this;
    }

    public Chain build() {
      if (states.isEmpty()) {
        throw new InputException("a chain needs at least one state");
      }
      return new Chain(
          List.copyOf(states),
          new Blueprint(
              List.copyOf(names),
              List.copyOf(initial),
              List.copyOf(transitions),
              List.copyOf(outputs),
              List.copyOf(tallies),
              axis));
    }

    private void requireNew(String name, List<Quantity> others) {
      boolean taken = names.contains(name);
      for (Quantity other : others) {
        taken |= other.name().equals(name);
      }
      if (taken) {
        throw new InputException(place + "the name \"" + name + "\" is used twice");
      }
    }

    @SuppressWarnings("ReferenceEquality") // A state of another chain may have the same name.
    private <R extends Rate> R own(R rate, String label) {
      for (State state : rate.states()) {
        if (state.index() >= states.size() || states.get(state.index()) != state) {
          throw new InputException(label + " uses \"" + state + "\", a state of another chain");
        }
      }
      return rate;
    }
  }
}
