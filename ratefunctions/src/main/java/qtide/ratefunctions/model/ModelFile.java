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
import qtide.profiles.Durations;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Parameter;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.internal.toml.Section;
import qtide.ratefunctions.internal.toml.Spelling;
import qtide.ratefunctions.internal.toml.TomlText;

/**
 * A chain written in TOML, whose parameters can still be set or taken from a profile. Every error
 * is an {@link InputException} that names the file and the line. Immutable.
 */
public final class ModelFile {
  private final Section root;
  private final Outline outline;
  private final Set<String> inputs;

  private ModelFile(Section root) {
    this.root = root;
    outline = new Outline(root);
    if (root.has(Outline.TIME_UNIT)) {
      secondsPerUnit();
    }
    inputs = tryOut(Map.of());
  }

  public static ModelFile read(Path file) {
    return parse(TomlText.read(file), file.toString());
  }

  /** Messages call the text {@code name}. */
  public static ModelFile parse(String text, String name) {
    return new ModelFile(TomlText.parse(text, name));
  }

  /** The names that a setting or a profile's column can supply. */
  public Set<String> inputs() {
    return inputs;
  }

  /** As {@link #inputs()}, where some settings may change the size of a family. */
  public Set<String> inputs(Map<String, Double> settings) {
    return settings.isEmpty() ? inputs : tryOut(settings);
  }

  /** Building once finds every fault that needs no profile, and the names that are used. */
  private Set<String> tryOut(Map<String, Double> settings) {
    var trial = new Assembly(outline, overridden(Map.of(), settings), TimeAxis.MODEL, 1, true);
    try {
      trial.build();
    } catch (InputException e) {
      // The fault may go away once a name that is still open is set.
      if (!(trial.scope.hasGuessed() && trial.expander.lackedConstant())) {
        throw e;
      }
    }
    return inputsOf(trial);
  }

  /** A branch that was not taken may be, under other settings, so its names count too. */
  private Set<String> inputsOf(Assembly assembly) {
    var names = new LinkedHashSet<>(assembly.scope.inputs());
    for (String name : outline.mentioned.names()) {
      if (assembly.scope.canBeSupplied(name) && !outline.mentioned.indices().contains(name)) {
        names.add(name);
      }
    }
    return Collections.unmodifiableSet(names);
  }

  /** Whether it declares any station. */
  public boolean hasStations() {
    return !outline.stations.isEmpty();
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
    return chain(settings, profile.axis(), columns(profile, linearArrivals));
  }

  /**
   * The parameter that gives each station's servers, in the order declared. For Qtide's own use;
   * not promised.
   *
   * @throws InputException unless there are stations, and each has a parameter of its own
   */
  public List<String> serverParameters(Map<String, Double> settings) {
    var trial = new Assembly(outline, overridden(Map.of(), settings), TimeAxis.MODEL, 1, true);
    trial.build();
    var names = new ArrayList<String>();
    for (Assembly.Servers servers : trial.servers) {
      String name = servers.parameter();
      if (name == null || !trial.scope.inputs().contains(name) || names.contains(name)) {
        throw servers
            .source()
            .error(
                "to be staffed, a station's servers must be one parameter that no other station"
                    + " has",
                0,
                "");
      }
      names.add(name);
    }
    if (names.isEmpty()) {
      throw root.error("stations", "a model needs [[stations]] to be staffed");
    }
    return names;
  }

  /**
   * Gives {@link #chain(Map, Profile, boolean)} for any servers, which take the place of the {@link
   * #serverParameters}. For Qtide's own use; not promised.
   */
  public Function<List<Piecewise>, Chain> staffed(
      Map<String, Double> settings, Profile profile, boolean linearArrivals) {
    requireKnown(settings);
    List<String> names = serverParameters(settings);
    Map<String, Rate> given = overridden(columns(profile, linearArrivals), settings);
    return servers -> {
      var all = new LinkedHashMap<>(given);
      for (int i = 0; i < names.size(); i++) {
        all.put(names.get(i), Rate.of(servers.get(i)));
      }
      return assembly(Map.of(), profile.axis(), all).build();
    };
  }

  /** A parameter of {@link #chain(Map)}. Those that are derived from it move with it. */
  public Parameter parameter(String name, Map<String, Double> settings) {
    return parameter(name, settings, TimeAxis.MODEL, Map.of());
  }

  /** A parameter of {@link #chain(Map, Profile, boolean)}, which must not change with time. */
  public Parameter parameter(
      String name, Map<String, Double> settings, Profile profile, boolean linearArrivals) {
    return parameter(name, settings, profile.axis(), columns(profile, linearArrivals));
  }

  private Parameter parameter(
      String name, Map<String, Double> settings, TimeAxis axis, Map<String, Rate> columns) {
    Assembly assembly = assembly(settings, axis, columns);
    assembly.build();
    if (!assembly.scope.inputs().contains(name)) {
      throw new InputException(Spelling.unknown("parameter", name, assembly.scope.inputs()));
    }
    Rate value = assembly.scope.valueOf(name, List.of());
    if (!value.expr().isNumber()) {
      throw new InputException(
          "\""
              + name
              + "\" is not a constant. Multiply it by a parameter such as scale = 1, and take"
              + " that");
    }
    var others = new LinkedHashMap<>(settings);
    return new Parameter(
        name,
        value.expr().value(),
        moved -> {
          var all = new LinkedHashMap<>(others);
          all.put(name, moved);
          return chain(all, axis, columns);
        });
  }

  private Map<String, Rate> columns(Profile profile, boolean linearArrivals) {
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
    return columns;
  }

  private Chain chain(Map<String, Double> settings, TimeAxis axis, Map<String, Rate> columns) {
    requireKnown(settings);
    return assembly(settings, axis, columns).build();
  }

  private void requireKnown(Map<String, Double> settings) {
    Set<String> known = inputs.containsAll(settings.keySet()) ? inputs : inputs(settings);
    for (String name : settings.keySet()) {
      if (!known.contains(name)) {
        throw root.error(
            "parameters", "cannot set the " + Spelling.unknown("parameter", name, known));
      }
    }
  }

  private Assembly assembly(
      Map<String, Double> settings, TimeAxis axis, Map<String, Rate> columns) {
    double unit = axis.isClock() ? secondsPerUnit() : 1;
    return new Assembly(outline, overridden(columns, settings), axis, unit, false);
  }

  private static Map<String, Rate> overridden(
      Map<String, Rate> columns, Map<String, Double> settings) {
    var supplied = new LinkedHashMap<>(columns);
    settings.forEach((name, value) -> supplied.put(name, Rate.of(value)));
    return supplied;
  }

  private double secondsPerUnit() {
    if (!root.has(Outline.TIME_UNIT)) {
      throw root.error(
          Outline.TIME_UNIT,
          "the profile has clock times, so the model's first line must give the unit of its rates,"
              + " such as time_unit = \"minute\"");
    }
    String unit = root.text(Outline.TIME_UNIT);
    if (!Tokens.isName(unit) || !Durations.hasUnit("1" + unit)) {
      throw root.error(Outline.TIME_UNIT, "\"" + unit + "\" is not second, minute, hour or day");
    }
    return Durations.seconds("1" + unit);
  }
}
