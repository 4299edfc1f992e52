package qtide.scheduling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import qtide.planning.Forecast;
import qtide.planning.Plan;
import qtide.planning.Planner;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.engine.Engines;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Progress;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.staffing.Planning;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.queue.Centre;
import qtide.scheduling.internal.cover.Covering;
import qtide.scheduling.internal.menu.Crew;
import qtide.scheduling.internal.menu.Handout;
import qtide.scheduling.internal.menu.Menu;
import qtide.scheduling.internal.queue.BestCase;
import qtide.scheduling.internal.queue.Demand;
import qtide.scheduling.internal.queue.Workplace;
import qtide.scheduling.internal.search.Descent;

/**
 * Chooses shifts and breaks. The same input always gives the same schedule. Immutable.
 *
 * <pre>{@code
 * Schedule day = Scheduler.of(planner, List.of(full, part)).search(centre, grid);
 * }</pre>
 */
public final class Scheduler {

  private final Planner planner;
  private final Terms terms;

  private Scheduler(Planner planner, Terms terms) {
    this.planner = planner;
    this.terms = terms;
  }

  /** The planner gives the targets, the bounds on agents, and the method that judges. */
  public static Scheduler of(Planner planner, List<Shift> shifts) {
    if (planner.brief().parts() > 1) {
      throw new InputException("a schedule is of whole people, so it cannot be fractional");
    }
    return new Scheduler(planner, Terms.of(shifts));
  }

  /** This share of the people at work is off the phones, beyond the breaks of their shifts. */
  public Scheduler withShrinkage(double share) {
    return new Scheduler(planner, terms.withShrinkage(share));
  }

  /** The profile repeats for ever, so shifts and callers wrap around its end. */
  public Scheduler cyclic() {
    return new Scheduler(planner, terms.cyclic());
  }

  /** Multiplies the work that a search may do. The usual effort is 1. */
  public Scheduler withEffort(double factor) {
    return new Scheduler(planner, terms.withEffort(factor));
  }

  /**
   * The cheapest schedule that is found to meet the targets on the time-varying queue. If none
   * does, it is the nearest, and its plan names the misses.
   */
  public Schedule search(Centre centre, Grid grid) {
    Workplace whole = workplace(centre, grid);
    return assemble(
        whole,
        Demand.ofErlang(whole, true),
        (place, menu, progress) -> {
          Optional<Demand> floor = BestCase.of(place, Demand.ofErlang(place, true));
          int[] rival = Covering.cheapest(menu, Demand.ofErlang(place, false), terms.effort());
          int[] counts =
              Descent.search(
                  place, menu, rival, floor.orElse(Demand.least(place)), terms.effort(), progress);
          return new Found(
              counts, floor.map(needs -> Covering.provenCost(menu, needs)).orElse(Double.NaN));
        });
  }

  /**
   * The usual two steps: each interval's need by Erlang C, and then the cheapest shifts that cover
   * it.
   */
  public Schedule erlangC(Centre centre, Grid grid) {
    return cover(workplace(centre, grid), false);
  }

  /** As {@link #erlangC}, by Erlang A. */
  public Schedule erlangA(Centre centre, Grid grid) {
    return cover(workplace(centre, grid), true);
  }

  private Schedule cover(Workplace whole, boolean withPatience) {
    return assemble(
        whole,
        Demand.ofErlang(whole, withPatience),
        (place, menu, progress) ->
            new Found(
                Covering.cheapest(menu, Demand.ofErlang(place, withPatience), terms.effort()),
                Double.NaN));
  }

  /** Earlier rows have no schedule, so no callers carry over from them. */
  private Workplace workplace(Centre centre, Grid grid) {
    Settings settings = planner.settings().withHistory(null);
    var place =
        new Workplace(
            settings.appliedTo(centre),
            terms.timetable(grid, settings, Crew.EVERYONE),
            planner.brief(),
            settings,
            terms.shrinkage());
    int[] usual =
        Demand.ofErlang(place, true).people().stream().mapToInt(Integer::intValue).toArray();
    return place.with(Planning.judge(settings, Problem.of(place.staffed(usual), grid)).settings());
  }

  private interface Chooser {
    Found choose(Workplace place, Menu menu, DoubleConsumer progress);
  }

  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and not compared.
  private record Found(int[] counts, double lowerBound) {}

  /**
   * Chooses for each stretch that shares neither callers nor a date with another, and judges the
   * whole.
   */
  private Schedule assemble(Workplace whole, Demand needs, Chooser chooser) {
    Settings settings = whole.settings();
    List<Integer> firsts =
        whole.timetable().cutAt(Planning.firsts(whole.span(), whole.brief(), settings));
    var progress = new Progress(planner.settings(), whole.grid().size());
    Workplace lean =
        whole.with(
            Planning.lean(settings, whole.brief().targets())
                .withThreads(Math.max(1, settings.threads() / (firsts.size() - 1))));
    var rows = new ArrayList<Assignment>();
    var people = new ArrayList<Integer>();
    var bounds = new ArrayList<Double>();
    InOrder.<Map.Entry<Menu, Found>>run(
        firsts.size() - 1,
        settings.threads(),
        k -> {
          Workplace place = lean.slice(firsts.get(k), firsts.get(k + 1));
          var menu = new Menu(place.timetable(), terms.shifts(), Crew.EVERYONE);
          return Map.entry(menu, chooser.choose(place, menu, progress.part(place.grid().size())));
        },
        part -> {
          rows.addAll(Handout.of(part.getKey(), part.getValue().counts));
          Arrays.stream(part.getKey().people(part.getValue().counts)).forEach(people::add);
          bounds.add(part.getValue().lowerBound);
        });
    int[] atWork = people.stream().mapToInt(Integer::intValue).toArray();
    DayFigures figures = whole.solve(Engines.checked(new ChainEngine(settings)), atWork);
    var plan =
        new Plan(
            new Forecast(figures, settings.axis()),
            whole.staffed(atWork),
            whole.brief().targets(),
            terms.shrinkage() > 0);
    double bound =
        plan.missed().isEmpty()
            ? bounds.stream().mapToDouble(Double::doubleValue).sum()
            : Double.NaN;
    return new Schedule(
        new Assignments(rows, whole.timetable(), false),
        plan,
        List.copyOf(people),
        needs.people(),
        bound);
  }
}
