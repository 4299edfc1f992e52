package qtide.planning.internal.questions;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.internal.toml.Spelling;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.skills.SkillCentre;
import qtide.ratefunctions.stationary.SteadyQueue;

/**
 * The changes of one run, in the order given. They alter the operation, so every method sees them.
 * Immutable.
 */
public final class Changes {
  private final List<Change> all;

  public Changes(List<Setting> written) {
    this(written.stream().map(Change::new));
  }

  private Changes(Stream<Change> all) {
    this.all = all.toList();
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  /** For a command that chooses the agents itself. */
  public void refuseAgents() {
    for (Change change : all) {
      if (change.key == Change.Key.AGENTS) {
        throw change.fault(
            "here the agents are found, not given; forecast shows what other agents would do");
      }
    }
  }

  /** For a load that never varies. */
  public void refuseWindows() {
    for (Change change : all) {
      if (!change.window.isAllTime()) {
        throw change.fault("a constant load has no windows");
      }
    }
  }

  /**
   * Refuses a name or a window that would alter nothing.
   *
   * @param groups empty if each queue has its own agents
   */
  public void requireIn(List<Profile> queues, List<String> groups) {
    for (Change change : all) {
      boolean isOfGroup = change.key == Change.Key.AGENTS && !groups.isEmpty();
      List<String> names =
          isOfGroup ? groups : queues.stream().flatMap(rows -> rows.queue().stream()).toList();
      if (!change.owner.isEmpty() && !names.contains(change.owner)) {
        throw change.fault(
            names.isEmpty()
                ? "the profile names no queues"
                : Spelling.unknown(isOfGroup ? "group" : "queue", change.owner, names));
      }
      List<Profile> own =
          queues.stream()
              .filter(rows -> isOfGroup || change.isFor(rows.queue().orElse("")))
              .toList();
      if (own.stream()
          .allMatch(rows -> Blame.on(change.place, () -> change.window.on(rows)).max() == 0)) {
        Profile first = own.get(0);
        throw change.fault(
            "the window is outside the profile's open time, which runs from "
                + first.axis().format(first.grid().from())
                + " to "
                + first.axis().format(first.grid().to()));
      }
    }
  }

  /**
   * The centre with its calls, handle times and patience changed.
   *
   * @param rows gives the profile of a queue by its name in the centre
   * @param isLinear whether its arrival rate runs straight within each row
   */
  public SkillCentre ofLoad(
      SkillCentre centre, Function<String, Profile> rows, Predicate<String> isLinear) {
    return new SkillCentre(
        centre.calls().stream()
            .map(
                type ->
                    type.withCentre(
                        type.centre()
                            .withQueue(
                                (centre.isNetwork() ? atStation(rows.apply(type.name())) : this)
                                    .ofLoad(
                                        type.centre().queue(),
                                        rows.apply(type.name()),
                                        isLinear.test(type.name())))))
            .toList(),
        centre.groups());
  }

  /** A station with no calls from outside gets some only from a change that names it. */
  private Changes atStation(Profile rows) {
    return rows.arrivalRate().max() > 0
        ? this
        : new Changes(
            all.stream()
                .filter(change -> change.key != Change.Key.CALLS || !change.owner.isEmpty()));
  }

  private CallQueue ofLoad(CallQueue queue, Profile rows, boolean isLinear) {
    Piecewise steps = rows.arrivalRate();
    Piecewise calls = of(Change.Key.CALLS, steps, rows);
    // A queue that opens after the others of its centre still has no calls before then.
    double from = rows.grid().from();
    double before = queue.arrivalRate().before(from) > 0 ? 1 : 0;
    Piecewise isOpen = Piecewise.steps(new double[] {from - 1, from}, new double[] {before, 1});
    return new CallQueue(
        Steps.areEqual(calls, steps)
            ? queue.arrivalRate()
            : Steps.times(isLinear ? linear(calls, rows) : calls, isOpen),
        queue.agents(),
        of(Change.Key.AHT, queue.meanHandleTime(), rows),
        queue.handleShape(),
        of(Change.Key.PATIENCE, queue.meanPatience(), rows),
        queue.patienceShape(),
        queue.redials());
  }

  /** The rate that a file with the changed rows would give. */
  private static Piecewise linear(Piecewise rate, Profile rows) {
    Grid grid = rows.grid();
    boolean counts = rows.has(Profile.CALLS);
    return Profile.of(rows.axis(), grid)
        .with(
            counts ? Profile.CALLS : Profile.ARRIVAL_RATE,
            IntStream.range(0, grid.size())
                .mapToDouble(
                    i -> rate.average(grid.start(i), grid.end(i)) * (counts ? grid.length(i) : 1))
                .toArray())
        .linearArrivalRate();
  }

  /** The agents of the queue or group that the rows are named for. */
  public Piecewise ofAgents(Piecewise agents, Profile rows) {
    return of(Change.Key.AGENTS, agents, rows);
  }

  private Piecewise of(Change.Key key, Piecewise steps, Profile rows) {
    Piecewise changed = steps;
    for (Change change : all) {
      changed =
          change.key == key && change.isFor(rows.queue().orElse(""))
              ? change.of(changed, rows)
              : changed;
    }
    return changed;
  }

  /** A constant load after the changes, whose calls are counted in each {@code interval}. */
  public SteadyQueue of(SteadyQueue queue, double interval, TimeAxis axis) {
    var values =
        new EnumMap<>(
            Map.of(
                Change.Key.CALLS,
                queue.arrivalRate(),
                Change.Key.AHT,
                queue.handleTime().mean(),
                Change.Key.PATIENCE,
                queue.patience().mean(),
                Change.Key.AGENTS,
                queue.agents()));
    ToDoubleFunction<Change.Key> value = key -> Objects.requireNonNull(values.get(key));
    for (Change change : all) {
      if (!change.owner.isEmpty() || !change.window.isAllTime()) {
        throw change.fault("a constant load has one queue, and no windows");
      }
      double per = change.key == Change.Key.CALLS ? interval : 1;
      values.put(
          change.key,
          change.checked(change.of(value.applyAsDouble(change.key), per, axis), per, () -> ""));
    }
    double patience = value.applyAsDouble(Change.Key.PATIENCE);
    return new SteadyQueue(
        value.applyAsDouble(Change.Key.CALLS),
        queue.arrivalScv(),
        value.applyAsDouble(Change.Key.AGENTS),
        queue.handleTime().withMean(value.applyAsDouble(Change.Key.AHT)),
        Double.isFinite(patience) ? queue.patience().withMean(patience) : queue.patience(),
        queue.waitingRoom(),
        queue.redials());
  }
}
