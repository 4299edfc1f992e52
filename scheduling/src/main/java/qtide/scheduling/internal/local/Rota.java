package qtide.scheduling.internal.local;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import qtide.scheduling.internal.catalogue.Choice;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.catalogue.TourRules;

/**
 * Keeps the teams' slots of a schedule in step with the shifts that a local search moves. Not
 * thread-safe.
 */
final class Rota {
  private final int[] schedule;
  private final Map<Integer, Deque<Integer>> unclaimed;

  // For each of the teams' shifts, as the search numbers them, its rules and its slot; and the
  // reverse.
  private final List<TourRules> rulesOf = new ArrayList<>();
  private final int[] slotOf;
  private final int[] whoAt;

  /** It changes the schedule in place. */
  Rota(ShiftCatalogue catalogue, int[] schedule) {
    this.schedule = schedule;
    unclaimed = catalogue.slotsByStart(schedule);
    slotOf = new int[schedule.length];
    whoAt = new int[schedule.length];
  }

  /** Gives the next shift to somebody who has its start. */
  void add(TourRules rules, Choice start) {
    place(
        rulesOf.size(),
        Objects.requireNonNull(unclaimed.get(start.number())).remove(),
        start.number() + 1);
    rulesOf.add(rules);
  }

  int size() {
    return rulesOf.size();
  }

  boolean holds(int who) {
    return who >= 0 && who < rulesOf.size();
  }

  private void place(int who, int slot, int content) {
    schedule[slot] = content;
    if (content > 0) {
      slotOf[who] = slot;
      whoAt[slot] = who;
    }
  }

  TourRules.@Nullable Start onAnyDay(int who, SplittableRandom random) {
    return rulesOf.get(who).onAnyDay(rulesOf.get(who).start(schedule[slotOf[who]] - 1), random);
  }

  /**
   * Gives a shift another start, unless its person could not work that. Giving the old start back
   * undoes it.
   */
  boolean move(int who, Choice start) {
    TourRules rules = rulesOf.get(who);
    int from = slotOf[who];
    int old = schedule[from];
    if (old == start.number() + 1) {
      return true;
    }
    int to = rules.slot(rules.memberAt(from), rules.start(start.number()).day());
    if (to != from && schedule[to] > 0) {
      return false;
    }
    schedule[from] = 0;
    place(who, to, start.number() + 1);
    if (rules.allows(schedule, rules.memberAt(from))) {
      return true;
    }
    schedule[to] = 0;
    place(who, from, old);
    return false;
  }

  /**
   * Has two people of a team trade a run of days, if both can. The cover stays, but other moves
   * become possible.
   */
  void trade(int who, SplittableRandom random) {
    TourRules rules = rulesOf.get(who);
    int one = rules.memberAt(slotOf[who]);
    int other = random.nextInt(rules.team().people().size());
    int first = random.nextInt(rules.days());
    int days = 1 + random.nextInt(Math.min(7, rules.days()));
    swap(rules, one, other, first, days);
    if (!rules.allows(schedule, one) || !rules.allows(schedule, other)) {
      swap(rules, one, other, first, days);
    }
  }

  private void swap(TourRules rules, int one, int other, int first, int days) {
    for (int day = first; day < first + days; day++) {
      int left = rules.slot(one, day % rules.days());
      int right = rules.slot(other, day % rules.days());
      int who = whoAt[left];
      int content = schedule[left];
      place(whoAt[right], left, schedule[right]);
      place(who, right, content);
    }
  }
}
