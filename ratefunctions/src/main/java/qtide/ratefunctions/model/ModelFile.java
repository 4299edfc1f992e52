package qtide.ratefunctions.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import qtide.profiles.Decimals;
import qtide.profiles.Durations;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Jump;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.internal.toml.Section;
import qtide.ratefunctions.internal.toml.Spelling;
import qtide.ratefunctions.internal.toml.TomlText;

/**
 * A chain written in TOML, whose parameters can still be set or taken from a profile. Every error
 * is an {@link InputException} that names the file and the line.
 */
public final class ModelFile {
  private static final int MAX_STATES = 300;
  private static final int MAX_TRANSITIONS = 5000;
  private static final int MAX_OUTPUTS = 300;
  private static final int MAX_JUMP = 1_000_000;
  private static final String TIME_UNIT = "time_unit";

  private final Section root;
  private final Section states;
  private final Section outputs;
  private final List<Section> transitions;
  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private final Set<String> inputs = new LinkedHashSet<>();

  private ModelFile(Section root) {
    this.root = root;
    root.allowOnly(List.of("states", "parameters", "transitions", "outputs", TIME_UNIT));
    states = root.section("states");
    outputs = root.section("outputs");
    if (states.keys().isEmpty()) {
      throw root.error("states", "a model needs a [states] table with at least one state");
    }
    transitions = root.sections("transitions");
    requireAtMost(MAX_STATES, states.keys().size(), "states");
    requireAtMost(MAX_TRANSITIONS, transitions.size(), "transitions");
    requireAtMost(MAX_OUTPUTS, outputs.keys().size(), "outputs");
    Section declared = root.section("parameters");
    for (Section section : List.of(states, declared, outputs)) {
      requireNames(section);
    }
    for (String name : declared.keys()) {
      if (states.has(name)) {
        throw declared.error(name, "\"" + name + "\" is both a state and a parameter");
      }
      parameters.put(name, declared.number(name));
    }
    if (root.has(TIME_UNIT)) {
      secondsPerUnit();
    }
    // Building once finds every fault that needs no profile, and the names that are used.
    build(
        TimeAxis.MODEL,
        1,
        name -> {
          inputs.add(name);
          return Rate.TIME;
        });
    inputs.addAll(parameters.keySet());
  }

  public static ModelFile read(Path file) {
    return parse(TomlText.read(file), file.toString());
  }

  /** Messages call the text {@code name}. */
  public static ModelFile parse(String text, String name) {
    return new ModelFile(TomlText.parse(text, name));
  }

  private void requireAtMost(int limit, int count, String key) {
    if (count > limit) {
      throw root.error(
          key, "a model may have up to " + limit + " " + key + ", but this has " + count);
    }
  }

  private static void requireNames(Section section) {
    for (String name : section.keys()) {
      if (!ExpressionParser.isName(name)) {
        throw section.error(
            name,
            "\"" + name + "\" is not a name: use letters, digits and _, and start with a letter");
      }
      if (name.equals("t") || name.equals("pi")) {
        throw section.error(name, "\"" + name + "\" already has a meaning; choose another name");
      }
    }
  }

  /** The names that a setting or a profile's column can supply. */
  public Set<String> inputs() {
    return Collections.unmodifiableSet(inputs);
  }

  /** The chain in model time, with some parameters set. */
  public Chain chain(Map<String, Double> settings) {
    return chain(settings, TimeAxis.MODEL, Map.of());
  }

  /**
   * The chain on a profile's time axis. A setting overrides a column, and a column overrides the
   * file. In clock time, {@code arrival_rate}, {@code aht} and {@code patience} are converted to
   * the model's time unit.
   *
   * @param linearArrivals whether {@code arrival_rate} is linear within each row
   */
  public Chain chain(Map<String, Double> settings, Profile profile, boolean linearArrivals) {
    double unit = profile.axis().isClock() ? secondsPerUnit() : 1;
    var columns = new LinkedHashMap<String, Rate>();
    for (String name : profile.columnNames()) {
      Rate column = Rate.of(profile.column(name));
      boolean isDuration = name.equals(Profile.AHT) || name.equals(Profile.PATIENCE);
      columns.put(name, isDuration ? column.over(unit) : column);
    }
    if (profile.has(Profile.CALLS) || profile.has(Profile.ARRIVAL_RATE)) {
      Piecewise rate = linearArrivals ? profile.linearArrivalRate() : profile.arrivalRate();
      columns.put(Profile.ARRIVAL_RATE, Rate.of(rate).times(unit));
    }
    return chain(settings, profile.axis(), columns);
  }

  private Chain chain(Map<String, Double> settings, TimeAxis axis, Map<String, Rate> columns) {
    var known = new LinkedHashMap<String, Rate>();
    parameters.forEach((name, value) -> known.put(name, Rate.of(value)));
    known.putAll(columns);
    for (var setting : settings.entrySet()) {
      if (!inputs.contains(setting.getKey())) {
        throw root.error(
            "parameters",
            "cannot set the " + Spelling.unknown("parameter", setting.getKey(), inputs));
      }
      known.put(setting.getKey(), Rate.of(setting.getValue()));
    }
    return build(axis, axis.isClock() ? secondsPerUnit() : 1, name -> lookUp(name, known));
  }

  private Rate lookUp(String name, Map<String, Rate> known) {
    Rate rate = known.get(name);
    if (rate == null) {
      var candidates = new ArrayList<>(states.keys());
      candidates.addAll(known.keySet());
      candidates.addAll(List.of("t", "pi"));
      throw new InputException(Spelling.unknown("name", name, candidates));
    }
    return rate;
  }

  private double secondsPerUnit() {
    if (!root.has(TIME_UNIT)) {
      throw root.error(
          TIME_UNIT,
          "the profile has clock times, so the model's first line must give the unit of its rates,"
              + " such as time_unit = \"minute\"");
    }
    String unit = root.text(TIME_UNIT);
    if (!ExpressionParser.isName(unit) || !Durations.hasUnit("1" + unit)) {
      throw root.error(TIME_UNIT, "\"" + unit + "\" is not second, minute, hour or day");
    }
    return Durations.seconds("1" + unit);
  }

  private Chain build(TimeAxis axis, double unit, Function<String, Rate> others) {
    Chain.Builder chain = Chain.builder().axis(axis);
    var declared = new LinkedHashMap<String, State>();
    for (String name : states.keys()) {
      declared.put(name, chain.writtenAt(states.placeOf(name)).state(name, states.number(name)));
    }
    Function<String, Rate> names =
        name -> {
          State state = declared.get(name);
          return state != null
              ? state
              : name.equals("t") ? Rate.TIME.over(unit) : others.apply(name);
        };
    for (int i = 0; i < transitions.size(); i++) {
      Section entry = transitions.get(i);
      entry.allowOnly(List.of("name", "jump", "rate"));
      String name = entry.has("name") ? entry.text("name") : "number " + (i + 1);
      String label = "transition \"" + name + "\"";
      Jump[] jumps = jumps(entry, label, declared);
      Rate rate = expression(entry, "rate", label, names).over(unit);
      chain.writtenAt(entry.placeOf("rate")).transition(name, rate, jumps);
    }
    for (String name : outputs.keys()) {
      Rate value = expression(outputs, name, "output \"" + name + "\"", names);
      chain.writtenAt(outputs.placeOf(name)).output(name, value);
    }
    return chain.build();
  }

  private static Jump[] jumps(Section transition, String label, Map<String, State> declared) {
    Section jump = transition.section("jump");
    if (jump.keys().isEmpty()) {
      throw transition.error(
          "jump",
          label
              + " needs a jump, such as jump = { "
              + declared.keySet().iterator().next()
              + " = 1 }");
    }
    var jumps = new ArrayList<Jump>();
    for (String name : jump.keys()) {
      State state = declared.get(name);
      if (state == null) {
        throw jump.error(
            name, label + " jumps on the " + Spelling.unknown("state", name, declared.keySet()));
      }
      double size = jump.number(name);
      if (size != Math.rint(size) || Math.abs(size) > MAX_JUMP) {
        throw jump.error(
            name,
            label
                + " moves "
                + name
                + " by "
                + Decimals.format(size)
                + ", but a jump must be a whole number up to "
                + MAX_JUMP);
      }
      jumps.add(state.plus((int) size));
    }
    return jumps.toArray(new Jump[0]);
  }

  private static Rate expression(
      Section section, String key, String label, Function<String, Rate> names) {
    String text = section.text(key);
    try {
      return ExpressionParser.parse(text, names);
    } catch (InputException e) {
      throw e.at(section.placeOf(key) + ", " + label);
    }
  }
}
