package qtide.planning.steady;

import static qtide.planning.steady.SteadyMethod.ADJUSTED;
import static qtide.planning.steady.SteadyMethod.AUTO;
import static qtide.planning.steady.SteadyMethod.DGA;
import static qtide.planning.steady.SteadyMethod.DIFFUSION;
import static qtide.planning.steady.SteadyMethod.DIFFUSION_HAZARD;
import static qtide.planning.steady.SteadyMethod.ED;
import static qtide.planning.steady.SteadyMethod.EXACT;
import static qtide.planning.steady.SteadyMethod.EXACT_FITTED;
import static qtide.planning.steady.SteadyMethod.FLUID;
import static qtide.planning.steady.SteadyMethod.QED;
import static qtide.planning.steady.SteadyMethod.SIMULATE;
import static qtide.planning.steady.SteadyMethod.SKEW;
import static qtide.planning.steady.SteadyMethod.STANDARD;
import static qtide.planning.steady.SteadyMethod.TGA;
import static qtide.planning.steady.SteadyMethod.TGA_G;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import qtide.exact.calls.Replications;
import qtide.exact.calls.SteadySimulator;
import qtide.exact.stationary.StationaryLaw;
import qtide.limits.stationary.StationaryLimit;
import qtide.planning.Method;
import qtide.planning.internal.staffing.Fewest;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Rule;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyModel;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.times.PhaseFit;
import qtide.ratefunctions.times.TimeLaw;

/**
 * Solves and staffs a queue under a constant load. Immutable.
 *
 * <pre>{@code
 * var queue = SteadyQueue.of(100 / 1800.0, 0, TimeLaw.exponential(180), TimeLaw.never());
 * var targets = List.of(new Target(SteadyMeasure.SERVICE_LEVEL, 0.8));
 * Steady.with(Thresholds.answeringWithin(20)).staff(SteadyMethod.AUTO, queue, targets).queue().agents();
 * }</pre>
 */
public final class Steady {
  public static final int DEFAULT_REPLICATIONS = 20;

  /** From here on, the diffusion is within about 0.01 of the true service level. */
  private static final int MANY_AGENTS = 50;

  /** The order in which {@code auto} turns to methods that it would not prefer. */
  private static final List<SteadyMethod> BY_ACCURACY =
      List.of(EXACT, SIMULATE, EXACT_FITTED, DIFFUSION_HAZARD, SKEW, TGA_G, FLUID);

  private final Thresholds thresholds;
  private final Replications replications;
  private final RulesAtRest rules;

  private Steady(Thresholds thresholds, Replications replications, RulesAtRest rules) {
    this.rules = rules;
    this.thresholds = thresholds;
    this.replications = replications;
  }

  public static Steady with(Thresholds thresholds) {
    return new Steady(thresholds, Replications.of(DEFAULT_REPLICATIONS, 1), RulesAtRest.NONE);
  }

  /** The settings for when the method is a simulation. */
  public Steady simulating(Replications settings) {
    if (settings.count() < 2) {
      throw new InputException("a simulation needs at least 2 replications");
    }
    return new Steady(thresholds, settings, rules);
  }

  /**
   * Runs each queue by a centre's lines, balking, concurrency, availability and rule for the
   * service level. The centre's own load and agents play no part.
   */
  public Steady under(Centre centre) {
    return new Steady(thresholds, replications, RulesAtRest.of(centre));
  }

  /**
   * The steady state of a queue.
   *
   * @throws InputException if there is none, or the method does not apply
   */
  public Answer solve(SteadyMethod method, SteadyQueue queue) {
    Answer answer = solveServers(method, rules.servers(queue));
    return new Answer(answer.method(), queue, answer.state());
  }

  private Answer solveServers(SteadyMethod method, SteadyQueue queue) {
    requireAnswerable(queue);
    if (method == AUTO) {
      RestPoint chain = restPoint(Method.AUTO);
      boolean isChain = needsChain(queue) && chain.obstacle(queue).isEmpty() && !asksBeyondChain();
      return isChain ? chain.answer(queue, thresholds) : solveServers(choose(queue), queue);
    }
    SteadyModel model = model(method, queue);
    Optional<String> obstacle = obstacle(method, queue);
    if (obstacle.isPresent()) {
      throw Obstacle.refusal(method, obstacle.get(), culprits(method, queue) + alternative(queue));
    }
    return model instanceof RestPoint chain
        ? chain.answer(queue, thresholds)
        : new Answer(method, queue, model.solve(queue, thresholds));
  }

  /**
   * The steady state with the fewest agents that meet every target. The queue's own agents are
   * ignored.
   */
  public Answer staff(SteadyMethod method, SteadyQueue queue, List<Target> targets) {
    SteadyQueue ample =
        queue.withAgents(
            Math.min(
                SteadyQueue.MAX_AGENTS, Math.ceil(queue.load() + Math.sqrt(queue.load())) + 1));
    for (Target target : targets) {
      if (!thresholds.define(target.measure())) {
        throw new InputException(
            "a target for " + target.measure().label() + " needs its threshold");
      }
      if (target.measure() == SteadyMeasure.P_BLOCK
          && !queue.hasWaitingRoomLimit()
          && !rules.limitsLines()) {
        throw new InputException(
            "a target for blocking needs a limited waiting room, or a limit on lines");
      }
      if (!gives(method, queue, target.measure())) {
        throw Obstacle.refusal(
            method, "does not give " + target.measure().label(), alternative(ample));
      }
    }
    if (queue.arrivalRate() == 0) {
      return solve(method, queue.withAgents(0));
    }
    SteadyQueue joining = rules.stableAs(queue.withAgents(SteadyQueue.MAX_AGENTS));
    int whole = (int) Math.rint(joining.load() / rules.serversPerAgent());
    SteadyQueue level = rules.servers(joining.withAgents(whole));
    boolean ignoresPatience =
        (method == QED || method == DIFFUSION) && queue.patience().density(0) == 0;
    int least =
        joining.losesCallers() && !ignoresPatience ? 1 : level.isUnderloaded() ? whole : whole + 1;
    // Below overload, abandonment is all that the Gaussian models estimate usefully.
    boolean isGaussian = method == DGA || method == TGA || method == TGA_G;
    boolean needsOverload =
        method == ED
            || (isGaussian
                && targets.stream()
                    .anyMatch(target -> target.measure() != SteadyMeasure.ABANDON_RATE));
    int most =
        !needsOverload
            ? (int) (SteadyQueue.MAX_AGENTS / Math.max(1, rules.serversPerAgent()))
            : level.isOverloaded() ? whole : whole - 1;
    var solved = new HashMap<Integer, Answer>();
    IntFunction<Answer> solver =
        agents -> solved.computeIfAbsent(agents, n -> solve(method, queue.withAgents(n)));
    double load = queue.load() / rules.serversPerAgent();
    int step = (int) Math.ceil(Math.sqrt(load) / 2 + 0.1);
    IntToDoubleFunction slack = agents -> Target.slack(targets, solver.apply(agents).state());
    return solver.apply(
        Fewest.passing(slack, (int) Math.ceil(load) + step, step, least, most)
            .orElseThrow(
                () ->
                    Obstacle.refusal(
                        method,
                        needsOverload
                            ? "can staff only in overload, and no staffing in overload meets the"
                                + " target"
                            : "finds no staffing that meets the target",
                        needsOverload ? alternative(ample) : "")));
  }

  /** {@link #solve} by every analytic method that applies. */
  public Answers solveAll(SteadyQueue queue) {
    requireAnswerable(rules.servers(queue));
    return all(queue, method -> solve(method, queue));
  }

  /** {@link #staff} by every analytic method that applies. */
  public Answers staffAll(SteadyQueue queue, List<Target> targets) {
    return all(queue, method -> staff(method, queue, targets));
  }

  private Answers all(SteadyQueue queue, Function<SteadyMethod, Answer> answer) {
    List<Answer> rows = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (SteadyMethod method : SteadyMethod.values()) {
      // On one queue the marginal closure is the exact method.
      if (method == AUTO
          || method == SIMULATE
          || method == SteadyMethod.MARGINAL
          || (method == EXACT_FITTED && PhaseFit.of(queue.handleTime()).isExact())) {
        continue;
      }
      try {
        Answer row = answer.apply(method);
        if (row.method() == method) {
          rows.add(row);
        } else {
          leftOut.add(method.label() + " left its valid range");
        }
      } catch (InputException | ComputationException e) {
        leftOut.add(
            method.label()
                + " "
                + (e.getCause() instanceof Obstacle why
                    ? why.getMessage()
                    : "failed: " + e.getMessage()));
      }
    }
    if (rows.isEmpty()) {
      throw new InputException("no analytic method applies, so use simulate: " + leftOut.get(0));
    }
    return new Answers(rows, leftOut);
  }

  private void requireAnswerable(SteadyQueue queue) {
    rules.requireStable(queue);
    Optional<String> rule = rules.beyondFormulas(queue);
    if (rule.isPresent() && asksBeyondChain()) {
      throw new InputException(
          "no method gives the effective abandonment or the tail of the virtual wait with "
              + rule.get());
    }
  }

  /** Whether the exact answer takes the chain, because no stationary formula covers the queue. */
  private boolean needsChain(SteadyQueue queue) {
    return (queue.hasRedials() && queue.arrivalRate() > 0)
        || rules.beyondFormulas(queue).isPresent();
  }

  private SteadyMethod choose(SteadyQueue queue) {
    if (!needsChain(queue)) {
      PhaseFit fit = PhaseFit.of(queue.handleTime());
      boolean isQuick = applies(EXACT_FITTED, queue) && StationaryLaw.FITTED.isQuick(queue);
      if (isQuick && applies(EXACT, queue)) {
        return EXACT;
      }
      if (isQuick && !fit.isPoor()) {
        return EXACT_FITTED;
      }
      if (queue.agents() >= MANY_AGENTS && !fit.isPoor() && applies(DIFFUSION_HAZARD, queue)) {
        return DIFFUSION_HAZARD;
      }
    }
    for (SteadyMethod method : BY_ACCURACY) {
      if (applies(method, queue) && !(method == EXACT && needsChain(queue))) {
        return method;
      }
    }
    throw new InputException(
        "no method covers this queue: exact "
            + model(EXACT, queue).obstacle(queue).orElse("does not give every measure asked for")
            + ", and simulate "
            + model(SIMULATE, queue).obstacle(queue).orElseThrow());
  }

  /** Names the queue's rules, if the method would take it without them. */
  private String culprits(SteadyMethod method, SteadyQueue queue) {
    SteadyQueue plain =
        SteadyQueue.of(
            queue.arrivalRate(),
            queue.agents(),
            TimeLaw.exponential(queue.handleTime().mean()),
            TimeLaw.exponential(queue.patience().mean()));
    Centre centre =
        Centre.builder(queue.asProfile()).arrivalScv(Math.min(2, queue.arrivalScv())).build();
    String held =
        Stream.of(Rule.values())
            .filter(rule -> rule.holdsIn(centre))
            .map(Rule::label)
            .collect(Collectors.joining(" and "));
    return held.isEmpty() || !applies(method, plain) ? "" : " (this queue has " + held + ")";
  }

  private String alternative(SteadyQueue queue) {
    if (rules.beyondFormulas(queue).isPresent() && applies(EXACT, queue)) {
      return "; exact applies";
    }
    if (queue.hasRedials() && applies(SKEW, queue) && !asksBeyondChain()) {
      return "; skew applies";
    }
    return BY_ACCURACY.stream().anyMatch(method -> applies(method, queue))
        ? "; " + choose(queue).label() + " applies"
        : "";
  }

  private boolean asksBeyondChain() {
    return thresholds.define(SteadyMeasure.EFFECTIVE_ABANDON_RATE)
        || thresholds.define(SteadyMeasure.P_WAIT_TAIL);
  }

  private boolean gives(SteadyMethod method, SteadyQueue queue, SteadyMeasure measure) {
    if (method == FLUID) {
      return measure == SteadyMeasure.ABANDON_RATE;
    }
    return measure != SteadyMeasure.EFFECTIVE_ABANDON_RATE
        || method == AUTO
        || !(model(method, queue) instanceof RestPoint);
  }

  private boolean applies(SteadyMethod method, SteadyQueue queue) {
    return obstacle(method, queue).isEmpty();
  }

  private Optional<String> obstacle(SteadyMethod method, SteadyQueue queue) {
    SteadyModel model = model(method, queue);
    Optional<String> rule = rules.beyondFormulas(queue);
    return rule.isEmpty() || model instanceof RestPoint
        ? model.obstacle(queue)
        : Optional.of("cannot follow " + rule.get());
  }

  private RestPoint restPoint(Method method) {
    return new RestPoint(method, rules, replications);
  }

  private SteadyModel model(SteadyMethod method, SteadyQueue queue) {
    return switch (method) {
      case AUTO -> throw new IllegalArgumentException("auto is a choice, and not a model");
      case EXACT -> needsChain(queue) ? restPoint(Method.EXACT) : StationaryLaw.EXACT;
      case EXACT_FITTED -> StationaryLaw.FITTED;
      case STANDARD -> restPoint(Method.STANDARD);
      case ADJUSTED -> restPoint(Method.ADJUSTED);
      case SKEW -> restPoint(Method.SKEW);
      case MARGINAL -> restPoint(Method.MARGINAL);
      case SIMULATE ->
          rules.beyondFormulas(queue).isPresent()
              ? restPoint(Method.SIMULATE)
              : new SteadySimulator(replications);
      case QED -> StationaryLimit.QED;
      case DIFFUSION -> StationaryLimit.DIFFUSION;
      case DIFFUSION_HAZARD -> StationaryLimit.DIFFUSION_HAZARD;
      case FLUID -> StationaryLimit.FLUID;
      case ED -> StationaryLimit.ED;
      case DGA -> StationaryLimit.DGA;
      case TGA -> StationaryLimit.TGA;
      case TGA_G -> StationaryLimit.TGA_G;
    };
  }
}
