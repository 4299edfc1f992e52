package qtide.ratefunctions.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.internal.toml.Spelling;

/**
 * The names of a model as it is built. A name is a state, or else a parameter, or else a setting or
 * column, or else an earlier output. A setting or column overrides a parameter.
 */
final class Scope implements Names {
  private final Map<String, Rate> supplied;
  final boolean isTrial;
  private final Rate time;
  private final Set<String> stateNames;
  private final Set<String> parameterNames;
  private final Set<String> outputNames;
  private final Map<String, State> states = new LinkedHashMap<>();
  private final Map<String, Rate> parameters = new LinkedHashMap<>();
  private final Map<String, Rate> outputs = new LinkedHashMap<>();
  private final Map<String, List<List<Integer>>> families = new HashMap<>();
  private final Set<String> inputs = new LinkedHashSet<>();
  private boolean hasGuessed;

  /**
   * A scope with nothing declared yet.
   *
   * @param supplied the settings and columns
   * @param isTrial whether any other name is taken to be a column that is still to be read
   */
  Scope(Outline outline, Map<String, Rate> supplied, boolean isTrial, Rate time) {
    this.supplied = supplied;
    this.isTrial = isTrial;
    this.time = time;
    stateNames = Outline.namesOf(outline.states);
    parameterNames = Outline.namesOf(outline.parameters);
    outputNames = Outline.namesOf(outline.outputs);
  }

  /** The names met so far that a setting or a column can supply. */
  Set<String> inputs() {
    return inputs;
  }

  /** Whether a trial has taken some name to be a column. */
  boolean hasGuessed() {
    return hasGuessed;
  }

  /** Whether a name is neither a state nor built in. */
  boolean canBeSupplied(String name) {
    return !name.equals("t")
        && !name.equals("pi")
        && !stateNames.contains(name)
        && !states.containsKey(name);
  }

  /** What overrides a parameter: a value for that member, or else one for its whole family. */
  @Nullable Rate override(String name, List<Integer> indices) {
    return supplied.getOrDefault(Names.flat(name, indices), supplied.get(name));
  }

  /** Returns false if the name is in use. */
  boolean addParameter(String name, List<Integer> indices, Rate value) {
    String flat = Names.flat(name, indices);
    inputs.add(name);
    inputs.add(flat);
    addMember(name, indices);
    return parameters.put(flat, value) == null;
  }

  /** Returns false if the name is a parameter's. */
  boolean addState(String name, List<Integer> indices, State state) {
    addMember(name, indices);
    states.put(state.name(), state);
    return !parameters.containsKey(state.name());
  }

  void addOutput(String name, List<Integer> indices, Rate value) {
    addMember(name, indices);
    outputs.put(Names.flat(name, indices), value);
  }

  private void addMember(String name, List<Integer> indices) {
    if (!indices.isEmpty()) {
      families.computeIfAbsent(name, unused -> new ArrayList<>()).add(indices);
    }
  }

  @Override
  public boolean isTaken(String name) {
    return !canBeSupplied(name) || parameterNames.contains(name);
  }

  @Override
  public Rate valueOf(String name, List<Integer> indices) {
    String flat = Names.flat(name, indices);
    if (flat.equals("t") || flat.equals("pi")) {
      return flat.equals("t") ? time : Rate.of(Math.PI);
    }
    Rate declared = states.containsKey(flat) ? states.get(flat) : parameters.get(flat);
    if (declared != null) {
      return declared;
    }
    if (stateNames.contains(name) || parameterNames.contains(name)) {
      throw missing(name, indices);
    }
    inputs.add(flat);
    Rate other = supplied.getOrDefault(flat, outputs.get(flat));
    if (other != null) {
      return other;
    }
    if (families.containsKey(name)) {
      throw missing(name, indices);
    }
    if (isTrial) {
      hasGuessed = true;
      return Rate.TIME;
    }
    throw outputNames.contains(name)
        ? new InputException("the output \"" + name + "\" can be used only by later outputs")
        : new InputException(unknown(name, indices));
  }

  private String unknown(String name, List<Integer> indices) {
    var candidates = new ArrayList<>(states.keySet());
    for (Map<String, ?> known : List.of(parameters, supplied, outputs, families)) {
      candidates.addAll(known.keySet());
    }
    candidates.addAll(List.of("t", "pi"));
    return Spelling.unknown("name", name, candidates)
        + (indices.isEmpty() ? "" : ". A column for it would be " + Names.flat(name, indices));
  }

  /** The state that a jump or an event names. */
  State state(String name, List<Integer> indices, Function<String, InputException> ifUnknown) {
    State state = states.get(Names.flat(name, indices));
    if (state != null) {
      return state;
    }
    throw ifUnknown.apply(
        stateNames.contains(name)
            ? Names.written(name, indices) + ", but " + extent(name)
            : "the " + Spelling.unknown("state", name, stateNames));
  }

  private InputException missing(String name, List<Integer> indices) {
    if (stateNames.contains(name) && !families.containsKey(name) && indices.isEmpty()) {
      return new InputException(
          "\"" + name + "\" is a state, which only rates, events and outputs can use");
    }
    if (!families.containsKey(name) && !parameters.containsKey(name) && states.isEmpty()) {
      return new InputException(
          "a parameter can use only earlier parameters, and \"" + name + "\" is not one");
    }
    return new InputException(
        (indices.isEmpty()
                ? "\"" + name + "\" needs an index: "
                : Names.written(name, indices) + " is out of range: ")
            + extent(name));
  }

  private String extent(String name) {
    List<List<Integer>> members = families.get(name);
    if (members == null) {
      boolean isPlain = states.containsKey(name) || parameters.containsKey(name);
      return name + (isPlain ? " has no index" : " has no members");
    }
    return name
        + " runs from "
        + Names.written(name, members.get(0))
        + " to "
        + Names.written(name, members.get(members.size() - 1));
  }
}
