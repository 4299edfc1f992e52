package qtide.planning.internal.staffing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qtide.planning.internal.objective.Prices;
import qtide.planning.internal.objective.WholeDays;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.internal.Ratio;

/**
 * A span's staffing with its price by {@link Prices}, and trials of changes to it. Not thread-safe.
 */
final class PricedStaffing {

  /** A search may solve each interval this many times on average, or the least number in all. */
  private static final int SOLVES_PER_INTERVAL = 40;

  private static final int LEAST_SOLVES = 4000;

  /**
   * A day is held this far above its overall service level, since its trials are slightly rough.
   */
  private static final double SAFETY = 2e-5;

  private final CachedEvaluator trials;
  private final Brief brief;
  private final Ratio serviceLevel;
  private final double stepCharge;

  /** The number of each interval's day. */
  private final int[] days;

  /** The intervals that miss a target at the start. They are neither held to it nor cut. */
  private final BitSet missed = new BitSet();

  private final long budget;
  private Account account;

  /**
   * The intervals from {@code first} up to {@code last}, and the parts of agents to add to each.
   */
  record Change(int first, int last, int parts) {}

  /**
   * What a staffing comes to.
   *
   * @param surpluses for each day, the calls answered in time beyond its overall service level
   */
  record Account(double price, List<Double> surpluses) {}

  PricedStaffing(CachedEvaluator trials, Brief brief, TimeAxis axis) {
    this.trials = trials;
    this.brief = brief;
    Span span = trials.span();
    serviceLevel = Ratio.serviceLevel(span.centre().serviceLevelRule());
    stepCharge = span.handleTime() / span.parts() * span.prices().step();
    days = new int[trials.size()];
    List<Integer> firsts = WholeDays.firsts(span.problem().shown(), axis);
    for (int day = 0; day + 1 < firsts.size(); day++) {
      Arrays.fill(days, firsts.get(day), firsts.get(day + 1), day);
    }
    for (int i = 0; i < days.length; i++) {
      missed.set(i, !trials.meets(i));
    }
    budget = trials.solved() + Math.max(LEAST_SOLVES, (long) SOLVES_PER_INTERVAL * days.length);
    account = Objects.requireNonNull(addUp());
    trials.keepPath();
  }

  Span span() {
    return trials.span();
  }

  Account account() {
    return account;
  }

  int dayOf(int interval) {
    return days[interval];
  }

  boolean isMissed(int interval) {
    return missed.get(interval);
  }

  /** Whether some intervals have fewer agents at both their ends than their neighbours do. */
  boolean isDip(int first, int last) {
    return trials.agents(first) < trials.agents(first - 1)
        && trials.agents(last - 1) < trials.agents(last);
  }

  /** Whether the work that a search may do is used up. */
  boolean isSpent() {
    return trials.solved() > budget;
  }

  /** What a change would add to the price if it moved no work elsewhere, and no overtime. */
  double listPrice(Change change) {
    double before = steps(change);
    shift(change, 1);
    double after = steps(change);
    shift(change, -1);
    double length = 0;
    for (int i = change.first; i < change.last; i++) {
      length += span().grid().length(i);
    }
    return length * change.parts / span().parts() + stepCharge * (after - before);
  }

  /** What the staffing would come to after some changes; null if they break a bound or a target. */
  @Nullable Account tryOut(Change... changes) {
    boolean allowed = true;
    for (Change change : changes) {
      shift(change, 1);
      for (int i = change.first; i < change.last; i++) {
        allowed &=
            trials.agents(i) >= brief.leastParts()
                && trials.agents(i) <= brief.mostParts()
                && (change.parts > 0 || !missed.get(i));
      }
    }
    Account result = allowed ? addUp() : null;
    for (Change change : changes) {
      shift(change, -1);
    }
    return result;
  }

  /** Makes changes that have been tried out. */
  void make(Change... changes) {
    for (Change change : changes) {
      shift(change, 1);
    }
    account = Objects.requireNonNull(addUp());
    trials.keepPath();
  }

  private void shift(Change change, int sign) {
    for (int i = change.first; i < change.last; i++) {
      trials.set(i, trials.agents(i) + sign * change.parts);
    }
  }

  private double steps(Change change) {
    return step(change.first) + step(change.last);
  }

  private double step(int into) {
    return into == 0 || into == days.length
        ? 0
        : Math.abs(trials.agents(into) - trials.agents(into - 1));
  }

  private @Nullable Account addUp() {
    double overall = brief.targets().overallServiceLevel().orElse(0);
    double price = 0;
    double[] surpluses = new double[days[days.length - 1] + 1];
    for (int i = 0; i < days.length; i++) {
      CachedEvaluator.Trial trial = trials.trial(i);
      if (trial.slack() < 0 && !missed.get(i)) {
        return null;
      }
      price += trial.time() + stepCharge * step(i);
      if (overall > 0) {
        surpluses[days[i]] +=
            serviceLevel.numerator(trial.totals())
                - (overall + SAFETY) * serviceLevel.denominator(trial.totals());
      }
    }
    return new Account(price, Arrays.stream(surpluses).boxed().toList());
  }
}
