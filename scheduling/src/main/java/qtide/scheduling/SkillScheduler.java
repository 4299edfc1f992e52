package qtide.scheduling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.skills.SkillBrief;
import qtide.planning.internal.staffing.Shrinkage;
import qtide.planning.skills.SkillPlan;
import qtide.planning.skills.SkillPlanner;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.queue.ClosedTime;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.SkillCentre;
import qtide.scheduling.internal.cover.Covering;
import qtide.scheduling.internal.cover.Needs;
import qtide.scheduling.internal.menu.Crew;
import qtide.scheduling.internal.menu.Handout;
import qtide.scheduling.internal.menu.Menu;
import qtide.scheduling.internal.menu.Timetable;

/**
 * Chooses shifts for the groups of a centre with skills. It covers each group's needs, and then
 * tries the whole schedule on fresh callers. Where that misses a target, it raises a need and
 * covers again. Immutable.
 */
public final class SkillScheduler {
  private static final int MOST_TRIALS = 5;

  /**
   * A spare person is charged this many handle times for leaving, so that the smoother cover wins.
   */
  private static final double DROP = 0.5;

  private final SkillPlanner planner;
  private final Terms terms;

  private SkillScheduler(SkillPlanner planner, Terms terms) {
    this.planner = planner;
    this.terms = terms;
  }

  public static SkillScheduler of(SkillPlanner planner, List<Shift> shifts) {
    return new SkillScheduler(planner, Terms.of(shifts));
  }

  /** As {@link Scheduler#withShrinkage}. */
  public SkillScheduler withShrinkage(double share) {
    return new SkillScheduler(planner, terms.withShrinkage(share));
  }

  /** As {@link Scheduler#cyclic}. */
  public SkillScheduler cyclic() {
    return new SkillScheduler(planner, terms.cyclic());
  }

  /** As {@link Scheduler#withEffort}. */
  public SkillScheduler withEffort(double factor) {
    return new SkillScheduler(planner, terms.withEffort(factor));
  }

  /** A group that may work no shift gets nobody. */
  public SkillSchedule search(SkillCentre described) {
    Settings settings = planner.forecaster().settings();
    Timetable timetable = terms.timetable(described.hours(), settings, crews(described));
    SkillCentre centre =
        Blame.on(
            "among the groups that have a shift",
            () ->
                described.keeping(group -> terms.shifts().stream().anyMatch(crew(group)::mayWork)));
    var menu = new Menu(timetable, terms.shifts(), crews(centre));
    int size = timetable.size();
    if (timetable.repeats() && centre.calls().get(0).centre().closed() == ClosedTime.WAIT) {
      throw new InputException(
          "a cyclic schedule with skills cannot follow a backlog that waits in closed time");
    }
    Forecaster forecaster =
        timetable.repeats()
            ? planner.forecaster().after(timetable.unrolled(-size, 0))
            : planner.forecaster();
    UnaryOperator<Piecewise> repeat =
        function ->
            timetable.repeats()
                ? timetable.repeated(function, timetable.unrolled(-size, 2 * size))
                : function;
    SkillCentre queues = centre.withEachQueue(queue -> queue.withEach(repeat));
    SkillPlan needs =
        planner.with(forecaster.withProgress(share -> settings.report(0.8 * share))).search(queues);
    int[] wanted =
        IntStream.range(0, menu.cells())
            .map(
                cell ->
                    (int)
                        Shrinkage.scheduled(
                            needs
                                .forecast()
                                .agents(centre.groups().get(cell / size).name(), cell % size),
                            terms.shrinkage()))
            .toArray();
    double[] starts = IntStream.range(0, size).mapToDouble(timetable::start).toArray();
    SkillBrief brief = planner.brief(centre);
    int[] before = {};
    for (int trial = 1; ; trial++) {
      int[] counts = Covering.cheapest(menu, needs(brief, wanted, size), terms.effort());
      int[] people = menu.people(counts);
      SkillCentre staffed =
          queues.withAgents(
              group -> {
                int first = size * centre.indexOfGroup(group.name());
                return repeat.apply(
                    Piecewise.steps(
                        starts,
                        Arrays.stream(people, first, first + size)
                            .mapToDouble(count -> Shrinkage.present(count, terms.shrinkage()))
                            .toArray()));
              });
      SkillPlan plan =
          planner
              .with(
                  forecaster.withSeed(settings.seed() * 100 + 50 + trial).withProgress(share -> {}))
              .judge(staffed);
      settings.report(1 - 0.2 / (1 + trial));
      if (plan.meetsTargets() || trial == MOST_TRIALS || Arrays.equals(people, before)) {
        return new SkillSchedule(
            new Assignments(Handout.of(menu, counts), timetable, true), plan, needs);
      }
      raise(wanted, people, plan, centre);
      before = people;
    }
  }

  private static Crew crew(AgentGroup group) {
    return new Crew(Optional.of(group.name()), group.cost());
  }

  private static List<Crew> crews(SkillCentre centre) {
    return centre.groups().stream().map(SkillScheduler::crew).toList();
  }

  private Needs needs(SkillBrief brief, int[] wanted, int size) {
    double handleTime = brief.centre().calls().get(0).centre().queue().meanHandleTime().min();
    return new Needs() {
      @Override
      public int least(int cell) {
        return wanted[cell];
      }

      @Override
      public double most(int cell) {
        return Shrinkage.mostPeople(brief.bounds().get(cell / size).most(), terms.shrinkage());
      }

      @Override
      public double overtime(int cell) {
        return DROP * handleTime;
      }
    };
  }

  /**
   * Asks for one more person wherever a target is missed, in the largest group that takes those
   * calls.
   */
  private static void raise(int[] wanted, int[] people, SkillPlan plan, SkillCentre centre) {
    int size = plan.forecast().grid().size();
    plan.scopes()
        .forEach(
            (queue, own) -> {
              List<AgentGroup> able =
                  queue
                      .map(name -> centre.serving(centre.calls().get(centre.indexOfCalls(name))))
                      .orElse(centre.groups());
              var missed = new TreeSet<>(own.missed());
              for (Forecast day : own.missedDays()) {
                int first = plan.forecast().grid().intervalAt(day.grid().from());
                IntStream.range(0, day.grid().size())
                    .filter(i -> day.get(Measure.SERVICE_LEVEL, i) < day.serviceLevel())
                    .forEach(i -> missed.add(first + i));
              }
              for (int i : missed) {
                int cell =
                    able.stream()
                        .map(group -> size * centre.indexOfGroup(group.name()) + i)
                        .max(Comparator.comparingInt(each -> people[each]))
                        .orElseThrow();
                wanted[cell] = Math.max(wanted[cell], people[cell] + 1);
              }
            });
  }
}
