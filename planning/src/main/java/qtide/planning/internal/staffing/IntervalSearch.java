package qtide.planning.internal.staffing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Changes a day's staffing until every interval meets its targets and no agent can be spared. It
 * sweeps through the day, giving each interval the fewest agents that serve it and do not let down
 * the callers who still wait from before.
 */
final class IntervalSearch {
  private static final int MAX_SWEEPS = 5;
  private static final int MAX_STEPS_BACK = 3;

  /** A sweep protects so many earlier intervals. The last stage checks them all. */
  private static final int PROTECTED = 3;

  /** From this many on, each agent is worth nearly as much as the one before. */
  private static final int MANY_AGENTS = 30;

  /** An agent is needed if the slack is under this share of what a draft found that agent worth. */
  private static final double SURELY_NEEDED = 0.75;

  private final CachedEvaluator day;
  private final int least;
  private final int most;

  private final DoubleConsumer progress;
  private Draft draft = Draft.NONE;

  /** The listener hears how far each sweep has come. */
  IntervalSearch(CachedEvaluator day, int least, int most, DoubleConsumer progress) {
    this.progress = progress;
    this.day = day;
    this.least = least;
    this.most = most;
  }

  /**
   * Lets each interval take what it needs itself, so that none is held up by a poor guess. The
   * guess is Erlang's, which does not know how the load lags behind the calls.
   */
  Draft draft() {
    double[] lags = OfferedLoad.lags(day.span());
    for (int i = 0; i < day.size(); i++) {
      day.set(i, within(day.agents(i) + (int) Math.round(lags[i] * day.span().parts())));
    }
    var found = new Draft(day.size());
    // What an agent was worth in one interval, and how far off its guess was, hint at the next.
    int shift = 0;
    for (int i = 0; i < day.size(); i++) {
      int guess = day.agents(i);
      int count = within(guess + shift);
      double spare =
          Math.floor(slack(i, count, List.of(i)) / (i == 0 ? Double.NaN : found.worths[i - 1]));
      day.set(i, Math.abs(spare) < count / 4.0 ? within(count - (int) spare) : count);
      choose(i, least, most, List.of(i));
      int chosen = day.agents(i);
      found.agents[i] = chosen;
      found.slacks[i] = day.slack(i);
      found.worths[i] =
          chosen > least ? found.slacks[i] - slack(i, chosen - 1, List.of(i)) : Double.NaN;
      day.set(i, chosen);
      shift = day.meets(i) ? (chosen - guess + shift) / 2 : 0;
    }
    return found;
  }

  /** What a rougher method found in each interval. */
  static final class Draft {
    static final Draft NONE = new Draft(0);

    private final int[] agents;
    private final double[] slacks;
    private final double[] worths;

    private Draft(int size) {
      agents = new int[size];
      slacks = new double[size];
      worths = new double[size];
    }

    /**
     * Whether one agent fewer must miss: this slack bears the draft out, and is well under that
     * agent's worth.
     */
    private boolean rulesOutFewer(int interval, int count, double slack) {
      if (interval >= agents.length
          || count < MANY_AGENTS
          || Math.abs(count - agents[interval]) > 1) {
        return false;
      }
      double worth = worths[interval];
      double expected = slacks[interval] + (count - agents[interval]) * worth;
      return slack >= 0 && slack < SURELY_NEEDED * worth && Math.abs(slack - expected) < worth / 2;
    }
  }

  private int within(int count) {
    return Math.max(least, Math.min(most, count));
  }

  void settle(Draft drafted) {
    draft = drafted;
    boolean changed = true;
    for (int sweep = 0; sweep < MAX_SWEEPS && changed; sweep++) {
      changed = sweep();
    }
    repair();
    do {
      changed = false;
      for (int i = 0; i < day.size(); i++) {
        changed |= spare(i);
      }
    } while (changed);
  }

  private boolean sweep() {
    boolean changed = false;
    int[] stepsBack = new int[day.size()];
    for (int i = 0; i < day.size(); ) {
      int before = day.agents(i);
      choose(i, least, most, nearby(i));
      changed |= day.agents(i) != before;
      progress.accept((double) i / day.size());
      // More agents here answer more of the last interval's callers, which may then need fewer.
      boolean back =
          day.agents(i) > before
              && i > 0
              && day.affects(i, i - 1)
              && stepsBack[i]++ < MAX_STEPS_BACK;
      i += back ? -1 : 1;
    }
    return changed;
  }

  /** An interval, and those just before it that depend on it and are met. */
  private List<Integer> nearby(int interval) {
    var kept = new ArrayList<>(List.of(interval));
    for (int j = interval - 1;
        j >= Math.max(0, interval - PROTECTED) && day.affects(interval, j);
        j--) {
      if (day.meets(j)) {
        kept.add(j);
      }
    }
    return kept;
  }

  /** Only adds agents. An interval that is missed at the cap gets help from its neighbours. */
  private void repair() {
    var missed = new BitSet();
    for (int i = 0; i < day.size(); i++) {
      choose(i, day.agents(i), most, List.of(i));
      missed.set(i, !day.meets(i));
    }
    if (missed.isEmpty()) {
      return;
    }
    int[] plan = new int[day.size()];
    for (int i = 0; i < plan.length; i++) {
      plan[i] = day.agents(i);
      day.set(i, most);
    }
    int[] curable = missed.stream().filter(day::meets).toArray();
    for (int i = 0; i < plan.length; i++) {
      day.set(i, plan[i]);
    }
    for (int i : curable) {
      for (int radius = 1; !day.meets(i) && radius < day.size(); radius++) {
        day.set(Math.max(0, i - radius), most);
        day.set(Math.min(day.size() - 1, i + radius), most);
      }
    }
  }

  /** Takes away the agents of an interval that no interval at all needs. */
  private boolean spare(int interval) {
    int before = day.agents(interval);
    if (before == least
        || !day.meets(interval)
        || draft.rulesOutFewer(interval, before, day.slack(interval))
        || slack(interval, before - 1, nearby(interval)) < 0) {
      day.set(interval, before);
      return false;
    }
    day.set(interval, before);
    var met = new ArrayList<Integer>();
    for (int j = 0; j < day.size(); j++) {
      if ((j >= interval || day.affects(interval, j)) && day.meets(j)) {
        met.add(j);
      }
    }
    choose(interval, least, before, met);
    return day.agents(interval) < before;
  }

  private void choose(int interval, int fewest, int utmost, List<Integer> kept) {
    int count =
        Fewest.passing(
                n -> isRuledOut(interval, n) ? Double.NEGATIVE_INFINITY : slack(interval, n, kept),
                day.agents(interval),
                1,
                fewest,
                utmost)
            .orElse(utmost);
    day.set(interval, count);
    day.forgetAlternatives(interval);
  }

  /** Whether the trial of one agent more, which has just been made, spares that of this many. */
  private boolean isRuledOut(int interval, int count) {
    return day.agents(interval) == count + 1
        && draft.rulesOutFewer(interval, count + 1, day.slack(interval));
  }

  /** The least slack of the kept intervals with so many agents, or that of the first to miss. */
  private double slack(int interval, int count, List<Integer> kept) {
    day.set(interval, count);
    double slack = Double.POSITIVE_INFINITY;
    for (int k = 0; k < kept.size() && slack >= 0; k++) {
      slack = Math.min(slack, day.slack(kept.get(k)));
    }
    return slack;
  }
}
