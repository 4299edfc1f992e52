package qtide.ratefunctions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Events;
import qtide.ratefunctions.internal.Expr;
import qtide.ratefunctions.internal.Quantity;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.internal.Transition;

/**
 * A continuous-time Markov chain on counts: named states, and transitions that each have a jump and
 * a rate, and any events at fixed times. Every method reads this one description. Immutable.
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

  /** For Qtide's own solvers; not promised. */
  public static Chain of(Blueprint blueprint) {
    var states = new ArrayList<State>();
    for (String name : blueprint.states()) {
      states.add(new State(name, states.size()));
    }
    return new Chain(List.copyOf(states), blueprint);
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
    var moved =
        new Blueprint(
            old.states(),
            initial,
            old.transitions(),
            old.outputs(),
            old.tallies(),
            old.events(),
            old.stations(),
            old.axis());
    if (!values.isEmpty()) {
      // The chain may now reach states where a station's rates are not its own.
      StationCheck.require(moved);
    }
    return new Chain(states, moved);
  }

  /**
   * The chain whose rates are, at all times, this one's at {@code time}. No event happens, and it
   * has no stations.
   */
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
    private final List<Event.Reset> resets = new ArrayList<>();
    private final List<Events.Draw> draws = new ArrayList<>();
    private final List<Station> stations = new ArrayList<>();
    private final List<StationDeclaration> declared = new ArrayList<>();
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

    /** Declares the states {@code name_first} to {@code name_last}, which start at zero. */
    public Family states(String name, int first, int last) {
      return states(name, first, last, index -> 0);
    }

    public Family states(String name, int first, int last, IntToDoubleFunction initialValue) {
      var members = new ArrayList<State>();
      for (int index = first; index <= last; index++) {
        members.add(state(name + "_" + index, initialValue.applyAsDouble(index)));
      }
      return new Family(name, first, members);
    }

    public Builder transition(String name, Rate rate, Jump... jumps) {
      return transition(name, rate, Dispersion.POISSON, jumps);
    }

    /**
     * A transition that fires more or less evenly than a Poisson process does. Only the limits can
     * solve a chain that has one.
     */
    public Builder transition(String name, Rate rate, Dispersion dispersion, Jump... jumps) {
      String label = place + "transition \"" + name + "\"";
      Transition transition = move(label, rate, dispersion, List.of(jumps));
      if (transition.states().length == 0) {
        throw new InputException(label + " moves no state");
      }
      transitions.add(transition);
      return this;
    }

    /**
     * At a time, sets some states to expressions of the state just before. Each must be a whole
     * number from zero up wherever the chain can be.
     *
     * <p>The moments at that time are those before the event, which happens as the run moves on.
     * Events at one time happen in the order declared, after any draws.
     */
    public Builder event(String name, double time, Map<State, ? extends Rate> values) {
      String label = place + "event \"" + name + "\"";
      if (!Double.isFinite(time) || values.isEmpty()) {
        throw new InputException(label + " needs a finite time, and a state to set");
      }
      var byState = new TreeMap<Integer, Expr>();
      for (var entry : values.entrySet()) {
        Rate value = own(entry.getValue(), label);
        byState.put(own(entry.getKey(), label).index(), value.expr().frozenAt(time));
      }
      resets.add(new Event.Reset(label, time, byState));
      return this;
    }

    /**
     * Whenever a step function falls from n to n - d, draws d of the n at random without
     * replacement. The n are the members of the groups, and a rest whose drawing changes nothing.
     * Fractions are rounded at random, so that a group of c loses {@code c d / n} on average.
     *
     * <p>The moments at a drop are those before the draw, which happens as the run moves on, and
     * adds to the tallies of the interval that starts there. A run that starts at a drop, from the
     * initial state or at rest, draws nothing there.
     */
    public Builder draw(String name, Piecewise level, Group... groups) {
      String label = place + "draw \"" + name + "\"";
      if (!level.isStepwise() || level.min() < 0 || level.max() > 1e9) {
        throw new InputException(label + " needs a step function with values from 0 to 1e9");
      }
      var members = new ArrayList<Event.Members>();
      for (Group group : groups) {
        var amounts = new ArrayList<Quantity>();
        for (var entry : group.amounts().entrySet()) {
          amounts.add(new Quantity(entry.getKey(), label, entry.getValue().expr()));
        }
        members.add(
            new Event.Members(
                move(label, group.count(), Dispersion.POISSON, group.jumps()), amounts));
      }
      draws.add(new Events.Draw(label, level, members));
      return this;
    }

    private Transition move(String label, Rate rate, Dispersion dispersion, List<Jump> jumps) {
      var sizeByState = new TreeMap<Integer, Integer>();
      for (Jump jump : jumps) {
        int index = own(jump.state(), label).index();
        sizeByState.put(index, sizeByState.getOrDefault(index, 0) + jump.size());
      }
      sizeByState.values().removeAll(Set.of(0));
      int[] moved = new int[sizeByState.size()];
      int[] sizes = new int[moved.length];
      int k = 0;
      for (var entry : sizeByState.entrySet()) {
        moved[k] = entry.getKey();
        sizes[k++] = entry.getValue();
      }
      return new Transition(label, own(rate, label).expr(), moved, sizes, dispersion);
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

    /**
     * Declares that a state counts callers who wait for some servers or are served by them, first
     * come first served. A forecast then gives the waits of those who raise the state. The three
     * rates may change in steps, and depend on no state.
     *
     * <p>{@link #build} refuses the chain unless the rates that lower the state add up to {@code
     * serviceRate min(state, servers) + patienceRate max(state - servers, 0)}.
     *
     * @param answerWithin the threshold of its service level, or NaN for none of its own
     */
    public Builder station(
        String name,
        State state,
        Rate servers,
        Rate serviceRate,
        Rate patienceRate,
        double answerWithin) {
      String label = place + "station \"" + name + "\"";
      for (StationDeclaration other : declared) {
        if (other.name().equals(name) || other.state().index() == state.index()) {
          throw new InputException(label + " has the name or the state of an earlier station");
        }
      }
      declared.add(
          new StationDeclaration(
              label, name, own(state, label), servers, serviceRate, patienceRate, answerWithin));
      return this;
    }

    /**
     * For Qtide's own chains, which declare the station's tallies themselves; not promised.
     *
     * @hidden because Javadoc 17 fails on the record
     */
    @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that tag.
    public Builder station(Station station) {
      stations.add(station);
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
      var inOrder = new ArrayList<>(resets);
      if (inOrder.size() > 1) {
        inOrder.sort(Comparator.comparingDouble(Event.Reset::time));
      }
      List<Quantity> allTallies = withDrawnTallies();
      var allStations = new ArrayList<>(stations);
      for (StationDeclaration station : declared) {
        allStations.add(station.complete(transitions, allTallies));
      }
      var blueprint =
          new Blueprint(
              List.copyOf(names),
              List.copyOf(initial),
              List.copyOf(transitions),
              List.copyOf(outputs),
              List.copyOf(allTallies),
              new Events(inOrder, List.copyOf(draws), false),
              List.copyOf(allStations),
              axis);
      if (!declared.isEmpty()) {
        StationCheck.require(blueprint);
      }
      return new Chain(List.copyOf(states), blueprint);
    }

    private List<Quantity> withDrawnTallies() {
      var all = new ArrayList<>(tallies);
      for (Events.Draw draw : draws) {
        for (Event.Members group : draw.groups()) {
          for (Quantity amount : group.amounts()) {
            if (Quantity.indexOf(amount.name(), all) < 0) {
              all.add(new Quantity(amount.name(), amount.label(), Expr.ZERO));
            }
          }
        }
      }
      return all;
    }

    private void requireNew(String name, List<Quantity> others) {
      if (names.contains(name) || Quantity.indexOf(name, others) >= 0) {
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
