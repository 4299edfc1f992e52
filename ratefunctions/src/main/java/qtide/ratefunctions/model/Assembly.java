package qtide.ratefunctions.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Jump;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;
import qtide.ratefunctions.model.ExpressionParser.Parsed;
import qtide.ratefunctions.model.Outline.Entry;
import qtide.ratefunctions.model.Outline.Rule;
import qtide.ratefunctions.model.Outline.StationEntry;

/** Builds the chain of a model file, once, for one choice of settings and columns. */
final class Assembly {
  private static final int MAX_PARAMETERS = 200_000;
  private static final int MAX_STATES = 300;
  private static final int MAX_TRANSITIONS = 5000;
  private static final int MAX_EVENTS = 5000;
  private static final int MAX_OUTPUTS = 300;
  private static final int MAX_JUMP = 1_000_000;

  final Scope scope;
  final Expander expander;

  /** The servers of each station. */
  final List<Servers> servers = new ArrayList<>();

  private final Outline outline;
  private final double unit;
  private final Chain.Builder chain;
  private final Map<String, Integer> counts = new HashMap<>();

  /**
   * How a station's servers were written.
   *
   * @param parameter null unless they are just one name
   */
  record Servers(Excerpt source, @Nullable String parameter) {}

  /**
   * An assembly that has done nothing yet.
   *
   * @param unit the length of the model's unit of time, on the axis
   * @param isTrial as {@link Scope} has it
   */
  Assembly(
      Outline outline, Map<String, Rate> supplied, TimeAxis axis, double unit, boolean isTrial) {
    this.outline = outline;
    this.unit = unit;
    scope = new Scope(outline, supplied, isTrial, Rate.TIME.over(unit));
    expander = new Expander(scope);
    chain = Chain.builder().axis(axis);
  }

  Chain build() {
    for (Entry entry : outline.parameters) {
      declare(entry, (indices, value) -> addParameter(entry, indices, value));
    }
    for (Entry entry : outline.states) {
      declare(entry, (indices, value) -> addState(entry, indices, value));
    }
    if (!counts.containsKey("states")) {
      throw new InputException("the model has no states").at(outline.states.get(0).place());
    }
    for (Rule rule : outline.transitions) {
      expander.each(rule.loop().syntax(), rule.loop().source(), at -> addTransition(rule, at));
    }
    outline.events.forEach(this::addEvents);
    for (Entry entry : outline.outputs) {
      declare(entry, (indices, value) -> addOutput(entry, indices, value));
    }
    for (StationEntry station : outline.stations) {
      expander.each(
          station.loop().syntax(), station.loop().source(), at -> addStation(station, at));
    }
    return chain.build();
  }

  /** A list with no range in its key is a family whose indices start at 1. */
  private void declare(Entry entry, BiConsumer<List<Integer>, Parsed<Syntax>> member) {
    if (entry.isList() && entry.key().syntax().loop().ranges().isEmpty()) {
      entry.values().forEach(member);
      return;
    }
    members(
        entry,
        (indices, value) -> {
          if (indices.stream().anyMatch(index -> index < 0)) {
            throw error(
                entry, Names.written(entry.name(), indices) + " has a negative index; start at 0");
          }
          member.accept(indices, value);
        });
  }

  private void members(Entry entry, BiConsumer<List<Integer>, Parsed<Syntax>> member) {
    List<Parsed<Syntax>> values = List.copyOf(entry.values().values());
    int[] count = {0};
    expander.each(
        entry.key().syntax().loop(),
        entry.key().source(),
        indices -> {
          int item = entry.isList() ? count[0]++ : 0;
          if (item < values.size()) {
            member.accept(indices, values.get(item));
          }
        });
    if (entry.isList() && count[0] != values.size()) {
      throw error(
          entry,
          "the list for " + entry.name() + " has " + values.size() + " items, not " + count[0]);
    }
  }

  private void addParameter(Entry entry, List<Integer> indices, Parsed<Syntax> definition) {
    count("parameters", MAX_PARAMETERS, entry.place());
    Rate value = scope.override(entry.name(), indices);
    if (value == null) {
      value = expander.rate(definition);
      if (value.expr().isNumber() && Double.isNaN(value.expr().value())) {
        throw expander.error("this is not a number", definition.source(), 0);
      }
    }
    if (!scope.addParameter(entry.name(), indices, value)) {
      throw error(entry, "the name \"" + Names.flat(entry.name(), indices) + "\" is used twice");
    }
  }

  private void addState(Entry entry, List<Integer> indices, Parsed<Syntax> start) {
    count("states", MAX_STATES, entry.place());
    String name = Names.flat(entry.name(), indices);
    double value = expander.constant(start, "an initial value");
    if (!scope.addState(entry.name(), indices, chain.writtenAt(entry.place()).state(name, value))) {
      throw error(entry, "\"" + name + "\" is both a state and a parameter");
    }
  }

  private void addOutput(Entry entry, List<Integer> indices, Parsed<Syntax> definition) {
    count("outputs", MAX_OUTPUTS, entry.place());
    Rate value = expander.rate(definition);
    chain.writtenAt(entry.place()).output(Names.flat(entry.name(), indices), value);
    scope.addOutput(entry.name(), indices, value);
  }

  private void addStation(StationEntry station, List<Integer> indices) {
    Entry entry = station.state();
    members(
        entry,
        (at, written) -> {
          State state =
              scope.state(
                  entry.name(),
                  at,
                  what -> error(entry, "a station" + expander.position() + " counts " + what));
          String name =
              station.name().isEmpty()
                  ? state.name()
                  : Names.flat(station.name(), indices.isEmpty() ? at : indices);
          Rate staff = expander.rate(written);
          servers.add(new Servers(written.source(), expander.soleName(written)));
          Rate service = expander.rate(station.serviceRate()).over(unit);
          Rate patience = expander.rate(station.patienceRate()).over(unit);
          Parsed<Syntax> within = station.answerWithin();
          double threshold =
              within == null ? Double.NaN : unit * expander.constant(within, "answer_within");
          // A trial has no values for the columns, so it cannot tell whether the rates agree.
          if (!scope.isTrial) {
            chain
                .writtenAt(station.place() + expander.position())
                .station(name, state, staff, service, patience, threshold);
          }
        });
  }

  /** In a family, a member that never happens or moves nothing is left out. */
  private void addTransition(Rule rule, List<Integer> indices) {
    Rate rate = expander.rate(rule.when()).over(unit);
    if (!indices.isEmpty() && Expander.isZero(rate)) {
      return;
    }
    String label = "transition \"" + rule.name() + "\"" + expander.position();
    var sizes = new LinkedHashMap<State, Integer>();
    for (Entry entry : rule.changes()) {
      members(
          entry,
          (at, size) -> {
            State state =
                scope.state(entry.name(), at, what -> error(entry, label + " jumps on " + what));
            sizes.merge(state, jumpSize(entry, label + " moves " + state, size), Integer::sum);
          });
    }
    var jumps = new ArrayList<Jump>();
    sizes.forEach((state, size) -> jumps.add(state.plus(size)));
    if (indices.isEmpty() || jumps.stream().anyMatch(jump -> jump.size() != 0)) {
      count("transitions", MAX_TRANSITIONS, rule.place());
      chain
          .writtenAt(rule.place() + expander.position())
          .transition(rule.name(), rate, jumps.toArray(new Jump[0]));
    }
  }

  private int jumpSize(Entry entry, String move, Parsed<Syntax> written) {
    double size = expander.constant(written, "a jump");
    if (size != Math.rint(size) || Math.abs(size) > MAX_JUMP) {
      throw error(
          entry,
          move
              + " by "
              + Decimals.format(size)
              + ", but a jump must be a whole number up to "
              + MAX_JUMP);
    }
    return (int) size;
  }

  /** The members of a family that share a time are one event, so each sees the old state. */
  private void addEvents(Rule rule) {
    var byTime = new LinkedHashMap<Double, Map<State, Rate>>();
    expander.each(
        rule.loop().syntax(),
        rule.loop().source(),
        indices -> {
          double time = unit * expander.constant(rule.when(), "the time of an event");
          if (!byTime.containsKey(time)) {
            count("events", MAX_EVENTS, rule.place());
            byTime.put(time, new LinkedHashMap<>());
          }
          for (Entry entry : rule.changes()) {
            addValues(rule, entry, Objects.requireNonNull(byTime.get(time)));
          }
        });
    byTime.forEach(
        (time, values) -> chain.writtenAt(rule.place()).event(rule.name(), time, values));
  }

  private void addValues(Rule rule, Entry entry, Map<State, Rate> values) {
    String sets = "event \"" + rule.name() + "\"" + expander.position() + " sets ";
    members(
        entry,
        (at, written) -> {
          State state = scope.state(entry.name(), at, what -> error(entry, sets + what));
          Rate value = expander.rate(written);
          if (value.expr().isNumber()) {
            double count = Expander.withoutRounding(value.expr().value());
            if (!(count >= 0 && count <= 1e9 && count == Math.rint(count))) {
              throw error(
                  entry, sets + state + " to something other than a whole number from 0 to 1e9");
            }
            value = Rate.of(count);
          }
          if (values.put(state, value) != null) {
            throw error(entry, sets + state + " twice at one time");
          }
        });
  }

  private void count(String parts, int limit, String place) {
    if (counts.merge(parts, 1, Integer::sum) > limit) {
      throw new InputException(
              "a model may have up to " + limit + " " + parts + ", but this has more")
          .at(place + expander.position());
    }
  }

  private static InputException error(Entry entry, String cause) {
    return new InputException(cause).at(entry.place());
  }
}
