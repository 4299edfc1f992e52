package qtide.profiles.internal.log;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import qtide.profiles.internal.header.Role;

/**
 * Makes one call of the rows that share an id and a queue: phones rung together or in turn, entries
 * to the same queue, and the legs of a transfer. A visit to another queue stays a call of that
 * queue, under the same id, from which routes are learnt.
 */
final class CallJoin {
  /** The rows of one call are sought within this many, which bounds the memory. */
  private static final int ROWS_HELD = 100_000;

  /** In seconds. An id that comes back after a longer absence was used again for another call. */
  private static final double LONGEST_ABSENCE = 600;

  /** In seconds. Talks that end this close together are one, recorded for two channels. */
  private static final double SAME_END = 2;

  /** What was answered more often than this is no call, and its id is a placeholder. */
  private static final int MOST_ANSWERS = 10;

  private final double second;
  private final ObjIntConsumer<Leg> listener;
  private final Deque<List<Leg>> held = new ArrayDeque<>();
  private final Map<String, List<Leg>> byId = new HashMap<>();
  private int rows;

  /** The listener hears each call with the number of its rows, in the order of their first. */
  CallJoin(boolean isClock, ObjIntConsumer<Leg> listener) {
    // In model time there are no seconds, and legs must touch.
    this.second = isClock ? 1 : 1e-9;
    this.listener = listener;
  }

  void add(Leg leg) {
    List<Leg> legs =
        leg.id().isEmpty()
            ? new ArrayList<>(1)
            : byId.computeIfAbsent(leg.id(), id -> new ArrayList<>(1));
    if (legs.isEmpty()) {
      held.add(legs);
    }
    legs.add(leg);
    rows++;
    while (rows > ROWS_HELD) {
      release();
    }
  }

  void finish() {
    while (!held.isEmpty()) {
      release();
    }
  }

  private void release() {
    List<Leg> legs = held.remove();
    rows -= legs.size();
    byId.remove(legs.get(0).id());
    if (legs.size() == 1) {
      listener.accept(legs.get(0), 1);
      return;
    }
    legs.sort(Comparator.comparingDouble(Leg::instant));
    var together = new ArrayList<Leg>();
    double end = Double.NEGATIVE_INFINITY;
    for (Leg leg : legs) {
      if (leg.instant() > end + LONGEST_ABSENCE * second) {
        releaseByQueue(together, end);
        together.clear();
      }
      together.add(leg);
      end = Math.max(end, leg.end());
    }
    releaseByQueue(together, end);
  }

  private void releaseByQueue(List<Leg> legs, double end) {
    if (legs.stream().filter(CallJoin::isTalk).count() > MOST_ANSWERS) {
      legs.forEach(leg -> listener.accept(leg, 1));
      return;
    }
    var visits = new ArrayList<List<Leg>>();
    var open = new HashMap<String, List<Leg>>();
    for (Leg leg : legs) {
      List<Leg> here = open.get(leg.queue());
      if (here == null) {
        // One who was served here and then went elsewhere visits anew on coming back.
        open.values().removeIf(visit -> visit.stream().anyMatch(CallJoin::isTalk));
        here = new ArrayList<>();
        visits.add(here);
        open.put(leg.queue(), here);
      }
      here.add(leg);
    }
    for (List<Leg> visit : visits) {
      Leg call = joined(visit);
      // One who is still in another queue afterwards has not hung up.
      boolean wentOn =
          visits.size() > 1
              && call.outcome() == Role.ABANDONED
              && call.waited() != 0
              && end > call.end() + SAME_END * second;
      listener.accept(wentOn ? call.since(call, Double.NaN, Role.DIVERTED) : call, visit.size());
    }
  }

  /** A switch also writes answers that last no time, as it hangs up or passes a call on. */
  private static boolean isTalk(Leg leg) {
    return leg.outcome() == Role.HANDLED && leg.handleTime() != 0;
  }

  /** The wait runs to the first talk, or else to the end of the last leg that was not blocked. */
  private Leg joined(List<Leg> legs) {
    var talks = new ArrayList<>(legs.stream().filter(CallJoin::isTalk).toList());
    if (talks.isEmpty()) {
      Leg last =
          Collections.max(
              legs,
              Comparator.comparing((Leg leg) -> leg.outcome() != Role.BLOCKED)
                  .thenComparing(leg -> leg.outcome() != Role.HANDLED || leg.waited() != 0)
                  .thenComparingDouble(Leg::waitEnd)
                  .thenComparingDouble(Leg::instant));
      return last.since(legs.get(0), last.handleTime(), last.outcome());
    }
    talks.sort(Comparator.comparingDouble(Leg::waitEnd));
    double handleTime = Double.NaN;
    double end = Double.NEGATIVE_INFINITY;
    for (Leg talk : talks) {
      if (talk.handleTime() > 0 && Math.abs(talk.end() - end) > SAME_END * second) {
        handleTime = talk.handleTime() + (Double.isNaN(handleTime) ? 0 : handleTime);
        end = talk.end();
      }
    }
    return talks.get(0).since(legs.get(0), handleTime, Role.HANDLED);
  }
}
