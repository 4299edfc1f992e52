package qtide.ratefunctions.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.internal.toml.Section;
import qtide.ratefunctions.model.ExpressionParser.Mentions;
import qtide.ratefunctions.model.ExpressionParser.Parsed;
import qtide.ratefunctions.model.Syntax.Loop;
import qtide.ratefunctions.model.Syntax.TableKey;

/** The parts of a model file, parsed but not yet written out. Never changed once made. */
final class Outline {
  static final String TIME_UNIT = "time_unit";

  final List<Entry> parameters;
  final List<Entry> states;
  final List<Entry> outputs;
  final List<Rule> transitions = new ArrayList<>();
  final List<Rule> events = new ArrayList<>();

  final List<StationEntry> stations = new ArrayList<>();
  final Mentions mentioned = new Mentions();

  /**
   * One line of a table, which stands for one name or a family.
   *
   * @param place its file and line
   * @param key what is left of the equals sign
   * @param values the items of a list by their positions, or one expression at no position
   */
  record Entry(String place, Parsed<TableKey> key, Map<List<Integer>, Parsed<Syntax>> values) {
    String name() {
      return key.syntax().name();
    }

    boolean isList() {
      return !values.containsKey(List.of());
    }
  }

  /**
   * A transition or an event, or a family of them.
   *
   * @param name what messages call it
   * @param place the file and line of its rate or time
   * @param loop its {@code for}
   * @param when its rate or its time
   * @param changes its jump, or what it sets
   */
  record Rule(
      String name, String place, Parsed<Loop> loop, Parsed<Syntax> when, List<Entry> changes) {}

  /**
   * A station, or a family of them.
   *
   * @param name its name, or empty to take its state's
   * @param state the key of its state, with its servers for a value
   * @param answerWithin null if it has none
   */
  record StationEntry(
      String name,
      String place,
      Parsed<Loop> loop,
      Entry state,
      Parsed<Syntax> serviceRate,
      Parsed<Syntax> patienceRate,
      @Nullable Parsed<Syntax> answerWithin) {}

  Outline(Section root) {
    if (root.has("format") && root.number("format") != 1) {
      throw root.error("format", "this version reads model files of format 1 only");
    }
    root.allowOnly(
        List.of(
            "states",
            "parameters",
            "transitions",
            "outputs",
            "events",
            "stations",
            TIME_UNIT,
            "format"));
    states = declarations(root.section("states"), "state");
    if (states.isEmpty()) {
      throw root.error("states", "a model needs a [states] table with at least one state");
    }
    List<Section> moves = root.sections("transitions");
    parameters = declarations(root.section("parameters"), "parameter");
    Set<String> stateNames = namesOf(states);
    for (Entry parameter : parameters) {
      if (stateNames.contains(parameter.name())) {
        throw root.section("parameters")
            .error(
                parameter.key().source().text(),
                "\"" + parameter.name() + "\" is both a state and a parameter");
      }
    }
    for (Section entry : moves) {
      transitions.add(rule(entry, "transition", transitions.size(), "rate", "jump"));
    }
    for (Section entry : root.has("events") ? root.sections("events") : List.<Section>of()) {
      events.add(rule(entry, "event", events.size(), "at", "set"));
    }
    outputs = declarations(root.section("outputs"), "output");
    for (Section entry : root.has("stations") ? root.sections("stations") : List.<Section>of()) {
      stations.add(station(entry));
    }
  }

  private StationEntry station(Section entry) {
    entry.allowOnly(
        List.of(
            "name", "for", "state", "servers", "service_rate", "patience_rate", "answer_within"));
    String state = entry.text("state");
    String name = entry.has("name") ? entry.text("name") : "";
    if (entry.has("name") && !Tokens.isName(name)) {
      throw entry.error(
          "name",
          "\"" + name + "\" is not a name: use letters, digits and _, and start with a letter");
    }
    String label = "station \"" + (name.isEmpty() ? state : name) + "\"";
    Function<String, Parsed<Syntax>> value =
        key -> expression(entry.placeOf(key) + ", " + label, entry.text(key));
    Parsed<TableKey> key =
        ExpressionParser.key(new Excerpt(entry.placeOf("state") + ", " + label, state), mentioned);
    return new StationEntry(
        name,
        entry.placeOf(""),
        loop(entry, label),
        new Entry(entry.placeOf("state"), key, Map.of(List.of(), value.apply("servers"))),
        value.apply("service_rate"),
        entry.has("patience_rate") ? value.apply("patience_rate") : expression(label, "0"),
        entry.has("answer_within") ? value.apply("answer_within") : null);
  }

  static Set<String> namesOf(List<Entry> entries) {
    var names = new HashSet<String>();
    for (Entry entry : entries) {
      names.add(entry.name());
    }
    return names;
  }

  private List<Entry> declarations(Section section, String kind) {
    for (String key : section.keys()) {
      String name = key.contains("[") ? key.substring(0, key.indexOf('[')).strip() : key;
      if (!Tokens.isName(name)) {
        throw section.error(
            key,
            "\"" + key + "\" is not a name: use letters, digits and _, and start with a letter");
      }
      if (name.equals("t") || name.equals("pi")) {
        throw section.error(key, "\"" + name + "\" already has a meaning; choose another name");
      }
    }
    return entries(section, key -> kind + " \"" + key + "\"");
  }

  private List<Entry> entries(Section section, Function<String, String> owner) {
    var entries = new ArrayList<Entry>();
    for (String key : section.keys()) {
      String place = section.placeOf(key) + ", " + owner.apply(key);
      var values = new LinkedHashMap<List<Integer>, Parsed<Syntax>>();
      Map<List<Integer>, String> texts =
          section.isList(key) ? section.items(key) : Map.of(List.of(), section.text(key));
      texts.forEach((position, text) -> values.put(position, expression(place, text)));
      Parsed<TableKey> parsed = ExpressionParser.key(new Excerpt(place, key), mentioned);
      entries.add(new Entry(section.placeOf(key), parsed, values));
    }
    return entries;
  }

  private Rule rule(Section entry, String kind, int earlier, String when, String changes) {
    entry.allowOnly(List.of("name", "for", changes, when));
    String name = entry.has("name") ? entry.text("name") : "number " + (earlier + 1);
    String label = kind + " \"" + name + "\"";
    List<Entry> changed = entries(entry.section(changes), key -> label);
    if (changed.isEmpty()) {
      String example = changes + " = { " + states.get(0).name() + " = 1 }";
      throw entry.error(changes, label + " needs a " + changes + ", such as " + example);
    }
    Parsed<Loop> loop = loop(entry, label);
    String place = entry.placeOf(when);
    return new Rule(name, place, loop, expression(place + ", " + label, entry.text(when)), changed);
  }

  private Parsed<Loop> loop(Section entry, String label) {
    String place = entry.placeOf("for") + ", " + label;
    return entry.has("for")
        ? ExpressionParser.loop(new Excerpt(place, entry.text("for")), mentioned)
        : new Parsed<>(new Excerpt(place, ""), Loop.ONCE);
  }

  private Parsed<Syntax> expression(String place, String text) {
    return ExpressionParser.expression(new Excerpt(place, text), mentioned);
  }
}
