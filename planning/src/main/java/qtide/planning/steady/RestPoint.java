package qtide.planning.steady;

import java.util.EnumSet;
import java.util.Optional;
import java.util.function.DoubleFunction;
import qtide.exact.calls.Replications;
import qtide.limits.Limit;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.chains.Solvers;
import qtide.planning.internal.figures.SteadyMeasures;
import qtide.profiles.Grid;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.State;
import qtide.ratefunctions.SteadyStart;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.stationary.SteadyMeasure;
import qtide.ratefunctions.stationary.SteadyModel;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.SystemLaw;
import qtide.ratefunctions.stationary.Thresholds;

/**
 * Where a time-varying method comes to rest: its forecast of a constant profile that starts steady.
 */
record RestPoint(Method method, RulesAtRest rules, Replications replications)
    implements SteadyModel {
  /** The calls that each replication of a simulation measures. */
  private static final double SIMULATED_CALLS = 200_000;

  @Override
  public Optional<String> obstacle(SteadyQueue queue) {
    Optional<String> rule = rules.beyondFormulas(queue);
    String cause = rule.map(name -> " with " + name).orElse(" where callers redial");
    if (queue.arrivalScv() != 1 || queue.hasWaitingRoomLimit()) {
      return Optional.of(
          "needs Poisson arrivals and an unlimited waiting room"
              + (method == Method.EXACT || rule.isPresent() ? cause : ""));
    }
    if ((method == Method.EXACT || method == Method.AUTO) && !queue.asProfile().isMarkov()) {
      return Optional.of("needs exponential handle times and patience" + cause);
    }
    return queue.arrivalRate() > 0 ? Optional.empty() : Optional.of("needs some calls");
  }

  @Override
  public SteadyState solve(SteadyQueue queue, Thresholds thresholds) {
    requireInRange(rules.stableAs(queue));
    return answer(queue, thresholds).state();
  }

  /** Names the method that was used, which {@code AUTO} leaves to the forecast. */
  Answer answer(SteadyQueue queue, Thresholds thresholds) {
    Forecaster forecaster =
        Forecaster.using(method)
            .startingSteady()
            .withReplications(replications.count())
            .withSeed(replications.seed())
            .withThreads(replications.threads());
    if (thresholds.define(SteadyMeasure.SERVICE_LEVEL)) {
      forecaster = forecaster.answeringWithin(thresholds.answerWithin());
    }
    Centre centre = rules.centre(queue);
    double span =
        method == Method.SIMULATE
            ? SIMULATED_CALLS / queue.arrivalRate()
            : queue.handleTime().mean();
    Forecast rest = forecaster.forecast(centre, Grid.span(0, span));
    Method ran = rest.figures().method();
    if (ran == Method.SIMULATE) {
      return new Answer(SteadyMethod.SIMULATE, queue, simulated(rest, thresholds).build());
    }
    SteadyMethod used = steadyMethod(ran);
    StepwiseSolver solver = Solvers.of(ran, Limit.DEFAULT_TOLERANCE);
    SteadyState.Builder state = SteadyState.builder(thresholds).law(() -> law(solver, centre));
    for (var column : Measure.values()) {
      SteadyMeasures.of(column).ifPresent(measure -> state.set(measure, rest.get(column, 0)));
    }
    addPerAttempt(rest, state);
    if (thresholds.define(SteadyMeasure.P_TAIL)) {
      state.set(SteadyMeasure.P_TAIL, law(solver, centre).tail(thresholds.systemTail()));
    }
    if (used != SteadyMethod.EXACT) {
      rest.notes().forEach(state::note);
    }
    // The forecast's own warnings name times of day.
    if (!rest.warnings().isEmpty()) {
      state.warn("this limit is weak for this queue; exact and simulate are not");
    }
    if (method != Method.AUTO && ran != method) {
      state.warn(
          method.label() + " left its valid range, so these are the results of " + used.label());
    }
    return new Answer(used, queue, state.build());
  }

  /** Only averages over time are kept: a count at one moment has the noise of a few runs. */
  private SteadyState.Builder simulated(Forecast rest, Thresholds thresholds) {
    SteadyState.Builder state = SteadyState.builder(thresholds);
    for (Measure measure : EnumSet.range(Measure.ABANDON_RATE, Measure.ASA)) {
      state.set(
          measure == Measure.AVG_QUEUE
              ? SteadyMeasure.MEAN_QUEUE
              : SteadyMeasures.of(measure).orElseThrow(),
          rest.get(measure, 0),
          rest.standardError(measure, 0));
    }
    addPerAttempt(rest, state);
    return state.note(
        replications.count() + " replications after a warm-up, seed " + replications.seed());
  }

  private void addPerAttempt(Forecast rest, SteadyState.Builder state) {
    double attempts = rest.get(Measure.OFFERED, 0);
    state.set(
        SteadyMeasure.MEAN_WAIT, rest.get(Measure.AVG_QUEUE, 0) * rest.grid().end(0) / attempts);
    if (rules.limitsLines()) {
      state.set(SteadyMeasure.P_BLOCK, rest.get(Measure.BLOCKED, 0) / attempts);
    }
  }

  private static SteadyMethod steadyMethod(Method method) {
    return switch (method) {
      case AUTO -> SteadyMethod.AUTO;
      case EXACT -> SteadyMethod.EXACT;
      case STANDARD -> SteadyMethod.STANDARD;
      case ADJUSTED -> SteadyMethod.ADJUSTED;
      case SKEW -> SteadyMethod.SKEW;
      case MARGINAL -> SteadyMethod.MARGINAL;
      case FLUID -> SteadyMethod.FLUID;
      case DGA -> SteadyMethod.DGA;
      case TGA -> SteadyMethod.TGA;
      case SIMULATE -> SteadyMethod.SIMULATE;
    };
  }

  private static SystemLaw law(StepwiseSolver solver, Centre centre) {
    Chain chain = QueueChain.of(centre, TimeAxis.MODEL, 1);
    SystemLaw[] seen = new SystemLaw[1];
    SteadyStart.of(solver, chain, 0)
        .advance(
            1e-6 * centre.queue().meanHandleTime().at(0),
            new Run.Watcher() {
              @Override
              public State watched() {
                return chain.states().get(0);
              }

              @Override
              public void see(double from, double to, DoubleFunction<CountLaw> lawAt) {
                CountLaw law = lawAt.apply(to);
                double[] mass = new double[1];
                seen[0] =
                    SystemLaw.of(
                        (double) law.lowest(),
                        (double) law.highest(),
                        count -> {
                          law.masses(count, 1, mass);
                          return mass[0];
                        });
              }
            });
    return seen[0];
  }
}
