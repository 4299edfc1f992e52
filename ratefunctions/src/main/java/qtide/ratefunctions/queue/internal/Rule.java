package qtide.ratefunctions.queue.internal;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import qtide.profiles.internal.messages.SettingNames;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ClosedTime;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.ShiftEnd;

/**
 * Each way in which a centre can differ from Erlang A. Whatever solves a centre claims the rules
 * that it follows, and is never given one with another. A new rule is therefore refused by name
 * until somebody claims it.
 */
@SuppressWarnings("ImmutableEnumChecker") // The predicates have no state.
public enum Rule {
  HANDLE_TIME_LAW("aht", " that is not exponential", c -> !c.queue().handleShape().isExponential()),
  PATIENCE_LAW(
      "patience",
      " that is not exponential",
      c -> !c.queue().patienceShape().isExponential() && !isFixed(c)),
  FIXED_PATIENCE("patience", " that is deterministic", Rule::isFixed),
  REDIALS("redial-probability", "", c -> c.queue().redials().occur()),
  VOLUME_CV("volume-cv", "", c -> c.volumeCv().max() > 0),
  ARRIVAL_SCV("arrival-scv", " that is not Poisson's 1", c -> !c.hasPoissonArrivals()),
  FINISH_CALLS("shift-end", " finish", c -> c.shiftEnd() == ShiftEnd.FINISH),
  BACKLOG_WAITS("closed", " wait", c -> c.closed() == ClosedTime.WAIT),
  LINES("lines", "", Centre::limitsLines),
  BALK("balk", "", c -> c.balk() > 0),
  CONCURRENCY("concurrency", "", c -> c.concurrency().max() > 1),
  AVAILABILITY("availability", "", c -> c.availability() < 1),
  SHORT_ABANDONS(
      "service-level-rule",
      " that counts short abandons",
      c -> c.serviceLevelRule().countsShortAbandons()),
  ANSWERED_ONLY(
      "service-level-rule", " answered", c -> c.serviceLevelRule() == ServiceLevelRule.ANSWERED);

  private final String key;
  private final String qualifier;
  private final Predicate<Centre> test;

  Rule(String key, String qualifier, Predicate<Centre> test) {
    this.key = key;
    this.qualifier = qualifier;
    this.test = test;
  }

  private static boolean isFixed(Centre centre) {
    return centre.queue().patienceShape().scv() == 0;
  }

  /** The setting that turns it on, as a flag spells it. */
  public String key() {
    return key;
  }

  public boolean holdsIn(Centre centre) {
    return test.test(centre);
  }

  /** What messages call it. */
  public String label() {
    return SettingNames.setting(key) + qualifier;
  }

  /** The first rule of a centre that is not among those claimed. */
  public static Optional<Rule> unclaimed(Centre centre, Set<Rule> claimed) {
    for (Rule rule : values()) {
      if (!claimed.contains(rule) && rule.holdsIn(centre)) {
        return Optional.of(rule);
      }
    }
    return Optional.empty();
  }
}
