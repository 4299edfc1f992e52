package qtide.planning.internal.operation;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.limits.Limit;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.chains.Affordability;
import qtide.planning.internal.chains.Solvers;
import qtide.planning.internal.day.MixedRun;
import qtide.planning.internal.day.Opening;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.day.Stations;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.engine.QueueSolutions;
import qtide.planning.internal.engine.SimulatorEngine;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.trust.Ladder;
import qtide.planning.internal.trust.Series;
import qtide.planning.internal.trust.Solutions;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.Rule;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * The ways to solve a network, as {@link Ladder} asks for them. Its stations compile to one chain.
 */
public record NetworkPart(Operation network) implements Solutions<OperationFigures> {
  /** The rules that the chain of a network follows. */
  private static final Set<Rule> RULES =
      EnumSet.of(
          Rule.VOLUME_CV,
          Rule.FINISH_CALLS,
          Rule.BACKLOG_WAITS,
          Rule.CONCURRENCY,
          Rule.AVAILABILITY,
          Rule.SHORT_ABANDONS,
          Rule.ANSWERED_ONLY);

  /** The seconds of work for the simulation that adds a stay level to the equations' figures. */
  private static final double STAY_LEVEL_SECONDS = 0.5;

  private static final int FEWEST_REPLICATIONS = 20;

  /**
   * Under {@code auto}. It moves a service level by about 1e-4, which is far less than the closure
   * does.
   */
  private static final double TOLERANCE = 1e-5;

  /**
   * Where calls go on after the last interval, its callers are followed for so many times their
   * service.
   */
  private static final double SERVICES_FOLLOWED = 4;

  /** Fewer visits in an interval are lost in a solver's errors, and no target applies to them. */
  private static final double FEWEST_VISITS = 1e-3;

  /** What keeps the chain from following the network, if anything does. */
  Optional<String> obstacle() {
    SkillCentre centre = network.centre();
    Centre calling = null;
    for (CallType type : centre.calls()) {
      Centre own = centre.withAllItsAgents(type);
      if (type.groups().size() > 1
          || centre.serving(type).stream().anyMatch(group -> group.skills().size() > 1)) {
        return Optional.of("the shared [[groups]] of \"" + type.name() + "\"");
      }
      Optional<Rule> rule = Rule.unclaimed(own, RULES);
      if (rule.isPresent()) {
        return Optional.of(rule.get().label() + " at \"" + type.name() + "\"");
      }
      if (own.queue().arrivalRate().max() > 0) {
        if (calling != null && !Steps.areEqual(calling.volumeCv(), own.volumeCv())) {
          return Optional.of(Rule.VOLUME_CV.label() + " that differs between stations");
        }
        calling = own;
      }
    }
    return Optional.empty();
  }

  /** Its figures by the settings' method. */
  OperationFigures figures(Settings settings) {
    Optional<String> overload = settings.startsSteady() ? overload() : Optional.empty();
    if (overload.isPresent() && settings.method() != Method.SIMULATE) {
      if (settings.isChecked()) {
        throw new InputException(overload.get());
      }
      // A search must be able to try too few agents, and learns from a long queue that they are.
      double from = grid().from();
      return solve(
          settings
              .startingFrom(Map.of())
              .withHistory(
                  Grid.span(from - ClockedPart.WARM_UP * network.centre().longestService(), from)));
    }
    if (isSimulated(settings)) {
      OperationFigures figures = solve(Evaluator.simulating(settings, network));
      if (settings.method() == Method.AUTO) {
        remarks(figures)
            .note(
                "auto took simulate, because the chain of a network cannot follow "
                    + obstacle().orElseThrow());
      }
      return figures;
    }
    OperationFigures figures;
    if (settings.method() == Method.AUTO) {
      figures = new Ladder<>(this, eased(settings), true).auto();
    } else if (settings.isChecked() && settings.method() != Method.EXACT) {
      figures = new Ladder<>(this, settings, true).checked();
    } else {
      if (settings.isChecked()) {
        requireRoom(settings);
      }
      figures = solve(settings);
    }
    if (method(figures) != Method.SIMULATE && settings.isChecked() && settings.needsLongWaits()) {
      addStayLevel(settings, figures);
    }
    return figures;
  }

  /** Whether it goes to the simulator. Any other method that cannot follow it is refused. */
  private boolean isSimulated(Settings settings) {
    Method method = settings.method();
    Optional<String> obstacle = obstacle();
    if (method == Method.SIMULATE || (method == Method.AUTO && obstacle.isPresent())) {
      return true;
    }
    if (!Solvers.isStepwise(method) || obstacle.isPresent()) {
      throw new InputException(
          "the method "
              + method.label()
              + " cannot follow "
              + (Solvers.isStepwise(method)
                  ? obstacle.orElseThrow() + " in a network"
                  : "a network")
              + "; the methods auto and simulate can");
    }
    return false;
  }

  /**
   * Settings with no choice left to {@code auto}, which is exact if that takes no more than so many
   * seconds.
   */
  public Settings settled(Settings settings, double seconds) {
    if (isSimulated(settings)) {
      return Evaluator.simulating(settings, network);
    }
    if (settings.method() == Method.EXACT) {
      requireRoom(settings);
    }
    return settings.method() != Method.AUTO
        ? settings
        : isExactWithin(settings, seconds)
            ? settings.withMethod(Method.EXACT)
            : eased(settings).withMethod(Method.MARGINAL);
  }

  private static Settings eased(Settings settings) {
    return settings.tolerance() == Limit.DEFAULT_TOLERANCE && !settings.startsSteady()
        ? settings.withTolerance(TOLERANCE)
        : settings;
  }

  /**
   * Why the rates at the start lead to no steady state, if they do not. Nobody is taken to hang up
   * upstream.
   */
  public Optional<String> overload() {
    SkillCentre loaded = network.withFlows().centre();
    double time = grid().from();
    for (CallType type : loaded.calls()) {
      Centre station = atItsSpeed(loaded, type);
      if (!Opening.isStable(station, time)) {
        CallQueue queue = station.queue();
        return Optional.of(
            "there is no steady state: the load at \""
                + type.name()
                + "\" is "
                + Decimals.format(
                    Math.rint(1e4 * queue.arrivalRate().at(time) * queue.meanHandleTime().at(time))
                        / 1e4)
                + " for "
                + Decimals.format(queue.agents().at(time))
                + " agents, and nobody gives up");
      }
    }
    return Optional.empty();
  }

  private static Centre atItsSpeed(SkillCentre centre, CallType type) {
    Centre own = centre.withAllItsAgents(type);
    return type.groups().size() == 1 ? OnePool.slowed(own, centre.serving(type).get(0)) : own;
  }

  private Stations stations(Settings settings, SkillCentre centre) {
    List<Double> thresholds =
        centre.calls().stream().map(type -> type.answerWithin(settings.answerWithin())).toList();
    return new Stations(
        centre.calls().stream().map(type -> atItsSpeed(centre, type)).toList(),
        all -> QueueChain.network(all, centre.routes(), thresholds, settings.axis()),
        true);
  }

  /** A chain is brought to rest at the first interval, and needs no time to warm up. */
  private ClockedPart clocked(Settings settings, Grid grid) {
    return ClockedPart.of(
        settings, new Operation(network.centre(), grid), !settings.startsSteady());
  }

  private boolean isExactWithin(Settings settings, double seconds) {
    ClockedPart part = clocked(settings, grid());
    Stations stations = stations(settings, part.centre());
    return Affordability.isWithin(
        seconds,
        stations.chain(),
        part.grid(),
        part.start(),
        settings.startsSteady(),
        MixedRun.size(stations.largest()));
  }

  private void requireRoom(Settings settings) {
    ClockedPart part = clocked(settings, grid());
    Stations stations = stations(settings, part.centre());
    Affordability.requireExact(
        stations.chain(),
        part.grid(),
        part.start(),
        settings.startsSteady(),
        MixedRun.size(stations.largest()));
  }

  @Override
  public OperationFigures solve(Settings settings) {
    OperationFigures figures =
        settings.method() == Method.SIMULATE
            ? SimulatedPart.solve(settings, network)
            : byChain(settings);
    for (int i = 0; i < grid().size(); i++) {
      int interval = i;
      List<IntervalTotals> rows =
          figures.queues().stream().map(queue -> queue.intervals().get(interval)).toList();
      boolean takesCalls = rows.stream().anyMatch(row -> row.get(Count.CALLS) > 0);
      for (IntervalTotals row : rows) {
        double routed = row.get(Count.FIRST_ATTEMPTS) - row.get(Count.CALLS);
        row.set(Count.ROUTED, takesCalls && routed >= FEWEST_VISITS ? routed : 0);
      }
    }
    return figures;
  }

  private OperationFigures byChain(Settings settings) {
    ClockedPart part = clocked(settings, settings.needsLongWaits() ? followed() : grid());
    Stations stations = stations(settings, part.centre());
    List<Problem> problems =
        stations.centres().stream()
            .map(centre -> new Problem(centre, part.grid(), part.start(), part.shown()))
            .toList();
    // Emptying a network takes as long as its day, and a search only needs the price of that.
    boolean skipsDrain =
        !settings.isChecked() && !settings.needsLongWaits() && part.grid().gaps() == 0;
    // The stations have their own thresholds, which one in the settings would override.
    List<DayFigures> queues =
        new ChainEngine(settings.withAnswerWithin(Double.NaN))
            .solve(
                skipsDrain
                    ? new Stations(stations.centres(), stations.compiler(), false)
                    : stations,
                problems);
    if (skipsDrain) {
      estimateDrain(problems, queues);
    }
    if (settings.needsLongWaits()) {
      Stays.addTo(network.centre().routes(), problems, queues);
    }
    queues.forEach(queue -> queue.measures().addAll(EnumSet.of(Measure.VISITS, Measure.STAY)));
    part.finish(queues);
    return new OperationFigures(
            queues,
            network.centre().groups().stream()
                .map(
                    group ->
                        queues
                            .get(network.centre().indexOfCalls(group.skills().get(0)))
                            .intervals())
                .toList())
        .slice(0, grid().size());
  }

  /** Counts the work after the last interval as if all who are left then were served. */
  private void estimateDrain(List<Problem> problems, List<DayFigures> queues) {
    int last = grid().size() - 1;
    double[] visits =
        network
            .centre()
            .routes()
            .visits(
                queues.stream()
                    .mapToDouble(queue -> queue.get(Measure.MEAN_SYSTEM, last))
                    .toArray());
    for (int k = 0; k < visits.length; k++) {
      Centre station = problems.get(k).centre();
      double end = problems.get(k).grid().to();
      IntervalTotals closed = queues.get(k).closings().get(last);
      if (closed != null && station.queue().agents().at(end) > 0) {
        closed.set(
            Count.BUSY_TIME,
            visits[k]
                * station.queue().meanHandleTime().at(end)
                / station.serversPerAgent().at(end));
      } else if (closed != null) {
        closed.set(Level.MEAN_QUEUE, visits[k]);
      }
    }
  }

  /** The intervals, and if calls go on after them, more in which their callers still wait. */
  private Grid followed() {
    Grid grid = grid();
    if (network.centre().calls().stream()
        .allMatch(type -> type.centre().queue().arrivalRate().at(grid.to()) == 0)) {
      return grid;
    }
    double span = SERVICES_FOLLOWED * network.centre().longestService();
    return grid.followedBy(
        Grid.uniform(
            grid.to(), grid.to() + span, Math.max(span / 24, grid.length(grid.size() - 1))));
  }

  private void addStayLevel(Settings settings, OperationFigures figures) {
    if (network.centre().calls().stream().allMatch(type -> Double.isNaN(type.stayWithin()))) {
      return;
    }
    Settings simulating =
        settings
            .withMethod(Method.SIMULATE)
            .withPrecision(Double.NaN)
            .withProgress(done -> {})
            .withReplications(
                Math.min(
                    settings.replications(),
                    Math.max(
                        FEWEST_REPLICATIONS, replicationsWithin(settings, STAY_LEVEL_SECONDS))));
    OperationFigures simulated = solve(simulating);
    for (int k = 0; k < network.queues(); k++) {
      DayFigures own = figures.queues().get(k);
      DayFigures other = simulated.queues().get(k);
      own.measures().add(Measure.STAY_LEVEL);
      own.standardErrors()
          .put(
              Measure.STAY_LEVEL,
              Objects.requireNonNull(other.standardErrors().get(Measure.STAY_LEVEL)));
      for (int i = 0; i < grid().size(); i++) {
        IntervalTotals row = own.intervals().get(i);
        row.set(
            Count.LEFT_IN_TIME,
            other.intervals().get(i).get(Count.ENTERED) > 0
                ? row.get(Count.ENTERED) * other.get(Measure.STAY_LEVEL, i)
                : 0);
      }
    }
    remarks(figures).note("stay_level alone comes from " + simulating.describeSimulation());
  }

  @Override
  public Grid grid() {
    return network.grid();
  }

  @Override
  public @Nullable OperationFigures exact(Settings settings, double seconds) {
    return isExactWithin(settings, seconds)
        ? solve(
            settings
                .withMethod(Method.EXACT)
                .withTolerance(Math.min(settings.tolerance(), Limit.DEFAULT_TOLERANCE)))
        : null;
  }

  @Override
  public List<Method> closures() {
    return List.of(Method.MARGINAL, Method.ADJUSTED);
  }

  @Override
  public int replicationsWithin(Settings settings, double seconds) {
    ClockedPart part = ClockedPart.of(settings, network, true);
    double[] calls =
        part.centre().calls().stream()
            .mapToDouble(
                type ->
                    type.centre().queue().arrivalRate().integral(part.start(), part.grid().to()))
            .toArray();
    double each =
        SimulatorEngine.seconds(
            Arrays.stream(network.centre().routes().visits(calls)).sum(),
            2.0 * network.queues() * grid().size());
    return (int) Math.min(Ladder.MANY_REPLICATIONS, seconds / each);
  }

  @Override
  public Method method(OperationFigures figures) {
    return figures.queues().get(0).method();
  }

  /**
   * A Gaussian is too poor a witness against the marginal closure at a few agents, and a short
   * simulation too rough. With exponential times and fixed shares, its errors are under the noise
   * of a long one (bench/run networks).
   */
  @Override
  public boolean isExact(OperationFigures figures) {
    return method(figures) == Method.MARGINAL;
  }

  @Override
  public Remarks remarks(OperationFigures figures) {
    return figures.queues().get(0).remarks();
  }

  @Override
  public List<Series> series(OperationFigures figures, OperationFigures beside) {
    return IntStream.range(0, network.queues())
        .boxed()
        .flatMap(
            k ->
                QueueSolutions.series(
                    figures.queues().get(k), beside.queues().get(k), "_" + network.queue(k).name())
                    .stream())
        .toList();
  }
}
