package qtide.scheduling;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import qtide.planning.Plan;
import qtide.planning.skills.SkillPlan;

/** Who works when, and what that delivers. Immutable. */
public final class Schedule {
  private final Assignments assignments;
  private final SkillPlan plan;
  private final @Nullable SkillPlan free;
  private final List<Integer> people;
  private final List<Integer> needs;

  // Set only on a fresh schedule, before it is handed out.
  private double lowerBound;
  private @Nullable Schedule before;
  private List<String> notes = List.of();
  private Map<String, Integer> morePeople = Map.of();

  Schedule(
      Assignments assignments,
      SkillPlan plan,
      @Nullable SkillPlan free,
      List<Integer> people,
      List<Integer> needs) {
    this.assignments = assignments;
    this.plan = plan;
    this.free = free;
    this.people = people;
    this.needs = needs;
  }

  Schedule boundedBy(double cost) {
    lowerBound = cost;
    return this;
  }

  Schedule repairing(Schedule published) {
    before = published;
    return this;
  }

  Schedule noting(List<String> assumed) {
    notes = assumed;
    return this;
  }

  Schedule lacking(Map<String, Integer> more) {
    morePeople = more;
    return this;
  }

  /**
   * Where the teams miss the targets, how many more people of each were found to hold them. Empty
   * if none were.
   */
  public Map<String, Integer> morePeople() {
    return morePeople;
  }

  /**
   * For a repair, the schedule as it was published. The plans of both are from the time of the
   * repair on.
   */
  public Optional<Schedule> before() {
    return Optional.ofNullable(before);
  }

  /** What was assumed of the input, in words. */
  public List<String> notes() {
    return notes;
  }

  public Assignments assignments() {
    return assignments;
  }

  /** The agents in each interval, their forecast, and the targets that they miss. */
  public Plan plan() {
    return plan.together();
  }

  /** The same for each queue and group. */
  public SkillPlan byQueue() {
    return plan;
  }

  /** Where a schedule for groups was searched for, their plan without shifts. */
  public Optional<SkillPlan> needs() {
    return Optional.ofNullable(free);
  }

  /** Those who are at work in an interval and not on a break, before any shrinkage. */
  public int people(int interval) {
    return people.get(interval);
  }

  /**
   * The people whom an interval would need if it stood alone: by Erlang A, or by the formula that
   * was covered. Groups need what their plan without shifts has.
   */
  public int need(int interval) {
    return needs.get(interval);
  }

  /** The cost of the paid hours, and of the overtime at their mean cost. */
  public double cost() {
    return assignments.costWith(plan().forecast().overtime());
  }

  /** A cost that no schedule which meets the targets is under; empty where none is proved. */
  public OptionalDouble lowerBound() {
    return lowerBound > 0 ? OptionalDouble.of(lowerBound) : OptionalDouble.empty();
  }
}
