package qtide.planning.skills;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import qtide.planning.Measure;
import qtide.planning.Plan;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.objective.Slack;
import qtide.planning.internal.staffing.SeparatePools;
import qtide.planning.internal.staffing.StaffedOperation;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/** Agents for each group and interval, and what they deliver. Immutable. */
public final class SkillPlan {
  private final SkillForecast forecast;
  private final Objective objective;
  private final @Nullable Baseline separate;

  /**
   * What it takes to staff each queue with a pool of its own.
   *
   * @param cost of the staffed time and the overtime
   */
  public record Baseline(double staffedTime, double cost) {}

  /**
   * How far a service level is over its target.
   *
   * @param queue empty for all queues together
   * @param standardError NaN unless it was simulated
   */
  public record Margin(Optional<String> queue, int interval, double excess, double standardError) {}

  /**
   * The station that holds a network back.
   *
   * @param share of all callers' time in the network that is spent there
   * @param waiting the share of that time in which they wait
   */
  public record Bottleneck(String name, double share, double waiting) {}

  /** For Qtide's own planners, which alone can make its arguments. */
  public SkillPlan(Objective objective, StaffedOperation staffed) {
    this.objective = objective;
    TimeAxis axis = objective.settings().axis();
    forecast = new SkillForecast(staffed.operation().centre(), staffed.figures(), axis);
    SeparatePools pools = staffed.separate();
    separate =
        pools == null
            ? null
            : new Baseline(pools.staffedTime(), pools.cost() / (axis.isClock() ? 3600 : 1));
  }

  /** Where the search simulated, this is of callers whom it had not seen. */
  public SkillForecast forecast() {
    return forecast;
  }

  /** The cost of the staffed time and the overtime. */
  public double cost() {
    return forecast.staffedCost() + forecast.overtimeCost();
  }

  /** Empty for a plan that was only judged. */
  public Optional<Baseline> separatePools() {
    return Optional.ofNullable(separate);
  }

  /** One queue against its own targets. */
  public Plan queue(String name) {
    SkillCentre centre = forecast.centre();
    return new Plan(
        forecast.queue(name),
        centre.withAllItsAgents(centre.calls().get(centre.indexOfCalls(name))),
        objective.targets().get(centre.indexOfCalls(name)),
        isFractional());
  }

  /**
   * All queues as one, against their common targets, or against all the targets of an only queue.
   * Its handle times are those of the first.
   */
  public Plan together() {
    return new Plan(
        forecast.together(),
        forecast.centre().withAllItsAgents(forecast.centre().calls().get(0)),
        objective.operation().queues() == 1 ? objective.alone(0) : objective.together(),
        isFractional());
  }

  /** The plan of each queue by its name, and last that of all together. */
  public Map<Optional<String>, Plan> scopes() {
    var all = new LinkedHashMap<Optional<String>, Plan>();
    forecast
        .centre()
        .calls()
        .forEach(type -> all.put(Optional.of(type.name()), queue(type.name())));
    all.put(Optional.empty(), together());
    return all;
  }

  public boolean meetsTargets() {
    return scopes().values().stream()
        .allMatch(plan -> plan.missed().isEmpty() && plan.missedDays().isEmpty());
  }

  /**
   * For a network that misses a target: of the stations that miss their own, the one with the most
   * waiting, and if only common targets are missed, the one where callers spend the most time.
   */
  public Optional<Bottleneck> bottleneck() {
    if (!forecast.centre().isNetwork() || meetsTargets()) {
      return Optional.empty();
    }
    List<CallType> all = forecast.centre().calls();
    ToDoubleFunction<CallType> waiting =
        type -> forecast.queue(type.name()).figures().all().get(Count.QUEUE_TIME);
    ToDoubleFunction<CallType> time = type -> waiting.applyAsDouble(type) + serviceTime(type);
    CallType worst =
        all.stream()
            .filter(this::missesItsOwn)
            .max(Comparator.comparingDouble(waiting))
            .orElseGet(() -> Collections.max(all, Comparator.comparingDouble(time)));
    return Optional.of(
        new Bottleneck(
            worst.name(),
            time.applyAsDouble(worst) / all.stream().mapToDouble(time).sum(),
            waiting.applyAsDouble(worst) / time.applyAsDouble(worst)));
  }

  private double serviceTime(CallType type) {
    return forecast.queue(type.name()).figures().all().get(Count.ANSWERED)
        * type.centre()
            .queue()
            .meanHandleTime()
            .average(forecast.grid().from(), forecast.grid().to());
  }

  private boolean missesItsOwn(CallType type) {
    Plan own = queue(type.name());
    return !own.missedDays().isEmpty()
        || own.missed().stream()
            .anyMatch(i -> !own.missedIn(i).equals(List.of(Measure.STAY_LEVEL)));
  }

  /** The service level that is nearest to its interval's target; empty if no interval has one. */
  public Optional<Margin> narrowestMargin() {
    var margins = new ArrayList<Margin>();
    scopes()
        .forEach(
            (queue, plan) -> {
              Double target = plan.targets().bounds().get(Measure.SERVICE_LEVEL);
              for (int i = 0; target != null && i < forecast.grid().size(); i++) {
                if (plan.forecast().figures().judged(i).applyAsDouble(Measure.CALLS) == 0
                    && plan.forecast().get(Measure.OFFERED, i) < Slack.FEW_CALLERS) {
                  continue;
                }
                margins.add(
                    new Margin(
                        queue,
                        i,
                        plan.forecast().get(Measure.SERVICE_LEVEL, i) - target,
                        plan.forecast().standardError(Measure.SERVICE_LEVEL, i)));
              }
            });
    return margins.stream()
        .filter(margin -> !Double.isNaN(margin.excess))
        .min(Comparator.comparingDouble(Margin::excess));
  }

  private boolean isFractional() {
    return objective.parts() > 1 || objective.shrinkage() > 0;
  }
}
