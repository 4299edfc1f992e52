package qtide.planning.internal.staffing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qtide.planning.Method;
import qtide.planning.Targets;
import qtide.planning.internal.chains.ChainMethods;
import qtide.planning.internal.chains.ChainRuns;
import qtide.planning.internal.chains.Solution;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.ForecastColumns;
import qtide.planning.internal.figures.StationFigures;
import qtide.planning.internal.objective.Bounds;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.operation.OperationFigures;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.waits.DeclaredStations;
import qtide.profiles.ComputationException;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.Table;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * Staffs the stations of any chain. To the search each station is a queue with a group of its own,
 * whose load is the offered one: what would be in service with ample servers. The figures of every
 * plan come from the chain itself.
 */
public final class ModelStaffing {
  private static final Piecewise AMPLE = Piecewise.constant(1e6);

  /** The seconds of work in which {@code auto} must solve one plan, since it solves dozens. */
  private static final double SECONDS = 3;

  private final Function<List<Piecewise>, Chain> chains;
  private final Objective objective;
  private final int[] draft;

  /**
   * Finds the offered load, and the method that judges.
   *
   * @param chains gives the chain for the servers of each station
   * @param parameters the name of each station's servers
   * @param brief what every station is asked for
   */
  public ModelStaffing(
      Function<List<Piecewise>, Chain> chains,
      List<String> parameters,
      Grid grid,
      Brief brief,
      Settings settings) {

    this.chains = chains;
    var ample =
        new ChainRuns(
            settings.withProgress(done -> {}),
            chains.apply(Collections.nCopies(parameters.size(), AMPLE)),
            grid);
    List<DayFigures> offered =
        ample.stationsOf(new ChainMethods(ample).solveUnchecked(Method.STANDARD));
    var calls = new ArrayList<CallType>();
    var groups = new ArrayList<AgentGroup>();
    for (Station station : ample.chain().blueprint().declaredStations()) {
      List<IntervalTotals> rows = offered.get(calls.size()).intervals();
      Centre centre = DeclaredStations.centreOf(station);
      Piecewise rate =
          Steps.over(
              grid,
              i ->
                  Math.max(0, rows.get(i).get(Count.BUSY_TIME))
                      / station.meanService().integral(grid.start(i), grid.end(i)));
      String name = parameters.get(calls.size());
      calls.add(
          new CallType(
              station.name(),
              centre.withQueue(centre.queue().withArrivalRate(rate)),
              grid,
              List.of(name),
              station.answerWithin()));
      groups.add(AgentGroup.of(name, List.of(List.of(station.name()))));
    }
    Objective asked =
        Objective.of(
            Operation.of(new SkillCentre(calls, groups)),
            eachAndAll(brief.targets(), calls.size(), Targets.NONE),
            eachAndAll(new Bounds(brief.least(), brief.most()), calls.size(), Bounds.NONE),
            1,
            settings);
    draft = erlang(asked, true);
    objective =
        asked.with(
            settings.method() == Method.AUTO
                ? judge(settings, asked.operation().staffed(cell -> draft[cell]))
                : settings);
  }

  private static <T> List<T> eachAndAll(T each, int stations, T all) {
    return Stream.concat(Collections.nCopies(stations, each).stream(), Stream.of(all)).toList();
  }

  private static int[] erlang(Objective objective, boolean withPatience) {
    Bounds bounds = objective.boundsOf(0);
    return Arrays.stream(ErlangPlan.byCell(objective, withPatience))
        .map(servers -> Math.max(bounds.least(), Math.min(bounds.most(), servers)))
        .toArray();
  }

  /** The most accurate method that is quick enough for a search. */
  private Settings judge(Settings settings, Operation staffed) {
    var methods = new ChainMethods(runs(settings.withProgress(done -> {}), staffed));
    if (methods.runs().exactIsWithin(SECONDS)) {
      return settings.withMethod(Method.EXACT);
    }
    try {
      Solution unused =
          methods.solve(
              settings.withMethod(Method.MARGINAL).withBudget(SECONDS).withProgress(done -> {}));
      return settings.withMethod(Method.MARGINAL);
    } catch (InputException | ComputationException e) {
      return settings.withMethod(methods.closures().get(0));
    }
  }

  private ChainRuns runs(Settings settings, Operation staffed) {
    return new ChainRuns(
        settings,
        chains.apply(staffed.centre().groups().stream().map(AgentGroup::agents).toList()),
        staffed.grid());
  }

  private OperationFigures solve(Settings settings, Operation staffed) {
    ChainRuns runs = runs(settings, staffed);
    var methods = new ChainMethods(runs);
    List<DayFigures> stations =
        runs.stationsOf(
            settings.isChecked() ? methods.solve(settings.method()) : methods.solve(settings));
    return new OperationFigures(stations, stations.stream().map(DayFigures::intervals).toList());
  }

  public Objective objective() {
    return objective;
  }

  /** The cheapest plan that is found to meet the targets at every station. */
  public StaffedOperation search() {
    return new RoundSearch(objective, this::solve, draft).run();
  }

  /** Each station and interval staffed for its offered load, by Erlang A or C. */
  public StaffedOperation byErlang(boolean withPatience) {
    int[] servers = erlang(objective, withPatience);
    Operation staffed = objective.operation().staffed(cell -> servers[cell]);
    return new StaffedOperation(staffed, solve(objective.settings(), staffed), null);
  }

  /**
   * The servers under their parameters' names, each station's columns, and then the other inputs,
   * which make it a profile.
   */
  public Table table(StaffedOperation plan, Profile inputs) {
    Operation staffed = plan.operation();
    Grid grid = staffed.grid();
    Table.Builder table = ForecastColumns.leading(objective.settings().axis(), grid);
    var others = new ArrayList<>(inputs.columnNames());
    for (AgentGroup group : staffed.centre().groups()) {
      table.numbers(
          group.name(),
          IntStream.range(0, grid.size())
              .mapToDouble(i -> group.agents().at(grid.start(i)))
              .toArray());
      others.remove(group.name());
    }
    List<Station> declared =
        runs(objective.settings(), staffed).chain().blueprint().declaredStations();
    List<StationFigures> stations =
        IntStream.range(0, declared.size())
            .mapToObj(
                k ->
                    new StationFigures(
                        declared.get(k),
                        plan.figures().queues().get(k).intervals(),
                        plan.figures().queues().get(k).standardErrors()))
            .toList();
    stations.forEach(station -> station.addTo(table));
    stations.forEach(station -> station.addErrorsTo(table));
    for (String name : others) {
      Piecewise column = name.equals(Profile.CALLS) ? inputs.arrivalRate() : inputs.column(name);
      table.numbers(
          name,
          IntStream.range(0, grid.size())
              .mapToDouble(
                  i ->
                      name.equals(Profile.CALLS)
                          ? column.integral(grid.start(i), grid.end(i))
                          : column.average(grid.start(i), grid.end(i)))
              .toArray());
    }
    return table.build();
  }
}
