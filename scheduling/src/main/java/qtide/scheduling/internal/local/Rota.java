package qtide.scheduling.internal.local;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.catalogue.TourRules;

/**
 * Keeps the teams' slots of a schedule in step with the shifts that a local search moves. Not
 * thread-safe.
 */
final class Rota {
  private final int[] schedule;
  private final SplittableRandom random;
  private final Map<Integer, Deque<Integer>> unclaimed;

  // For each of the teams' shifts, as the search numbers them, its rules and its slot; and the
  // reverse.
  private final List<TourRules> rulesOf = new ArrayList<>();
  private final int[] slotOf;
  private final int[] whoAt;

  /** It changes the schedule in place. */
  Rota(ShiftCatalogue catalogue, int[] schedule, SplittableRandom random) {
    this.random = random;
    this.schedule = schedule;
    unclaimed = catalogue.slotsByStart(schedule);
    slotOf = new int[schedule.length];
    whoAt = new int[schedule.length];
  }

  /** Gives the next shift to somebody who has its start. */
  void add(TourRules rules, int start) {
    place(rulesOf.size(), Objects.requireNonNull(unclaimed.get(start)).remove(), start + 1);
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

  /** The number of a start in the same week, or -1. */
  int onAnyDay(int who) {
    TourRules rules = rulesOf.get(who);
    TourRules.Start start = rules.onAnyDay(rules.start(schedule[slotOf[who]] - 1), random);
    return start == null ? -1 : start.choice().number();
  }

  /** Gives a shift another start, unless its person could not work that. */
  boolean move(int who, int start) {
    int from = slotOf[who];
    int old = schedule[from] - 1;
    if (old == start) {
      return true;
    }
    TourRules rules = rulesOf.get(who);
    int to = slotFor(who, start);
    if (to != from && schedule[to] > 0) {
      return false;
    }
    schedule[from] = 0;
    place(who, to, start + 1);
    if (rules.allows(schedule, rules.memberAt(from))) {
      return true;
    }
    undo(who, old);
    return false;
  }

  /** Gives a shift its old start back. */
  void undo(int who, int start) {
    int to = slotFor(who, start);
    schedule[slotOf[who]] = 0;
    place(who, to, start + 1);
  }

  private int slotFor(int who, int start) {
    TourRules rules = rulesOf.get(who);
    return slotOf[who] + rules.start(start).day() - rules.start(schedule[slotOf[who]] - 1).day();
  }

  /**
   * Has two people of a team trade a run of days, if both can. The cover stays, but other moves
   * become possible.
   */
  void trade(int who) {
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
