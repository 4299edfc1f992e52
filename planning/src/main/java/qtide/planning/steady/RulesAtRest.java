package qtide.planning.steady;

import static qtide.profiles.internal.messages.SettingNames.setting;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.internal.Rule;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.times.TimeLaw;

/** Those rules of a centre that matter under a constant load. */
record RulesAtRest(
    double serversPerAgent, double lines, double balk, ServiceLevelRule rule, double shortAbandon) {
  static final RulesAtRest NONE =
      new RulesAtRest(1, Double.POSITIVE_INFINITY, 0, ServiceLevelRule.OFFERED, Double.NaN);

  /**
   * Those that a steady queue holds itself, those that are held here, and those that need a change
   * in staffing.
   */
  private static final Set<Rule> RULES =
      EnumSet.of(
          Rule.HANDLE_TIME_LAW,
          Rule.PATIENCE_LAW,
          Rule.FIXED_PATIENCE,
          Rule.REDIALS,
          Rule.ARRIVAL_SCV,
          Rule.LINES,
          Rule.BALK,
          Rule.CONCURRENCY,
          Rule.AVAILABILITY,
          Rule.SHORT_ABANDONS,
          Rule.ANSWERED_ONLY,
          Rule.FINISH_CALLS,
          Rule.BACKLOG_WAITS);

  static RulesAtRest of(Centre centre) {
    // The volume of a constant load is taken as given, and the command says so.
    Optional<Rule> unclaimed = Rule.unclaimed(centre.toBuilder().volumeCv(0).build(), RULES);
    if (unclaimed.isPresent()) {
      throw new InputException("a steady state cannot follow " + unclaimed.get().label());
    }
    if (centre.concurrency().min() != centre.concurrency().max()) {
      throw new InputException("a steady state needs a concurrency that does not change");
    }
    return new RulesAtRest(
        centre.serversPerAgent().max(),
        centre.lines(),
        centre.balk(),
        centre.serviceLevelRule(),
        centre.shortAbandon(Double.NaN));
  }

  boolean limitsLines() {
    return lines < Double.POSITIVE_INFINITY;
  }

  /** The queue with a server for each contact that its agents can hold. */
  SteadyQueue servers(SteadyQueue queue) {
    return queue.withAgents(queue.agents() * serversPerAgent);
  }

  /** A rule that the stationary formulas lack, if one makes a difference to this queue. */
  Optional<String> beyondFormulas(SteadyQueue queue) {
    if (queue.arrivalRate() == 0) {
      return Optional.empty();
    }
    if (limitsLines() || balk > 0) {
      return Optional.of(setting(limitsLines() ? "lines" : "balk"));
    }
    boolean matters =
        rule != ServiceLevelRule.OFFERED
            && (!queue.patience().isNever()
                || (rule == ServiceLevelRule.ANSWERED && queue.hasWaitingRoomLimit()));
    return matters ? Optional.of(setting("service-level-rule")) : Optional.empty();
  }

  void requireStable(SteadyQueue queue) {
    try {
      stableAs(queue).requireStable();
    } catch (InputException e) {
      throw balk > 0 ? e.at("without the callers who balk for good") : e;
    }
  }

  /** A queue with none of these rules that is stable just when this one is. */
  SteadyQueue stableAs(SteadyQueue queue) {
    double returning = queue.redials().probability();
    if (returning == 1 && (limitsLines() || balk > 0)) {
      return SteadyQueue.of(
          queue.arrivalRate(),
          Math.min(queue.agents(), lines),
          queue.handleTime(),
          TimeLaw.never());
    }
    if (limitsLines()) {
      return queue.withWaitingRoom(0);
    }
    // While all are busy, each attempt joins the queue or balks, and then may come round again.
    double joining = balk > 0 ? (1 - balk) / (1 - balk * returning) : 1;
    return new SteadyQueue(
        queue.arrivalRate() * joining,
        queue.arrivalScv(),
        queue.agents(),
        queue.handleTime(),
        queue.patience(),
        queue.waitingRoom(),
        queue.redials());
  }

  /** The centre of a queue of {@link #servers}. */
  Centre centre(SteadyQueue queue) {
    // Callers who are blocked or balk may redial even if nobody runs out of patience.
    Centre.Builder centre =
        Centre.builder(
                limitsLines() || balk > 0
                    ? queue.asProfile().withRedials(queue.redials())
                    : queue.asProfile())
            .balk(balk)
            .serviceLevelRule(rule);
    if (limitsLines()) {
      centre.lines((int) lines);
    }
    return (Double.isNaN(shortAbandon) ? centre : centre.shortAbandon(shortAbandon)).build();
  }
}
