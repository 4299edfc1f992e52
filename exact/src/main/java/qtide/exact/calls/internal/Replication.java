package qtide.exact.calls.internal;

import static qtide.exact.calls.internal.DueTimes.NEVER;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;

/**
 * One run of a centre, piece by piece and event by event. The pieces of all its queues and groups
 * are cut at the same times.
 */
public final class Replication {
  public static final int MAX_CALLERS = 2_000_000;

  private final Routing routing;
  private final ShiftEnd shiftEnd;
  private final SplittableRandom random;
  private final EventHandlers events;
  private final QueueState[] queues;
  private final GroupState[] groups;
  private final CallsInService calls;

  /** The next first attempt of each queue. */
  private final DueTimes arrivals;

  private @Nullable ControlVariates controls;

  /** The random stream picks the agents who leave. */
  public Replication(
      Routing routing,
      QueueState[] queues,
      GroupState[] groups,
      ShiftEnd shiftEnd,
      SplittableRandom random) {
    this.routing = routing;
    this.queues = queues;
    this.groups = groups;
    this.shiftEnd = shiftEnd;
    this.random = random;
    events = new EventHandlers(routing, queues, groups);
    calls = events.calls;
    arrivals = new DueTimes(events.now, queues.length);
  }

  /** One queue with its own agents, and one random stream for everything. */
  public static Replication ofOnePool(
      Centre centre,
      List<Piece> pieces,
      Arrivals arrivals,
      QueueState.Blocking blocking,
      SplittableRandom random,
      Tally tally) {
    var source = new QueueState.Source(arrivals, CallerDraws.asNeeded(centre, random), random);
    return new Replication(
        Routing.ONE_POOL,
        new QueueState[] {new QueueState(centre, pieces, source, blocking, tally)},
        new GroupState[] {new GroupState(pieces, 1, Tally.NONE)},
        centre.shiftEnd(),
        random);
  }

  /** Has the run give control variates to the queues' tallies. They change nothing that happens. */
  public void keep(ControlVariates variates) {
    controls = variates;
    variates.watch(queues);
  }

  /** Starts each queue with so many callers, and runs until every turn has come, or never can. */
  public void play(int initialSystem, int initialOrbit) {
    for (QueueState queue : queues) {
      events.fill(queue, initialSystem, initialOrbit);
    }
    for (int number = 0; number < queues[0].pieces.size(); number++) {
      if (!queues[0].pieces.get(number).isOpen() && nobodyWaits() && !events.anyMayMoveOn()) {
        finish(number);
        return;
      }
      enter(number);
      playPiece(number);
      leave();
    }
  }

  private boolean nobodyWaits() {
    for (QueueState queue : queues) {
      if (!queue.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** The calls in progress need no more events. */
  private void finish(int number) {
    enterQueues(number);
    for (GroupState group : groups) {
      group.enter(number);
    }
    for (int slot : calls.slots()) {
      calls.skill(slot).group.addWork(calls.ends.time(slot) - events.now);
    }
    for (QueueState queue : queues) {
      queue.system = 0;
    }
    leave();
  }

  private void enter(int number) {
    var partials = new @Nullable PartialService[groups.length];
    for (GroupState group : groups) {
      partials[group.index] = group.partial;
      events.stopPartialService(group);
    }
    enterQueues(number);
    var leavers = new @Nullable LeavingAgents[groups.length];
    boolean anyLeave = false;
    for (GroupState group : groups) {
      double before = group.agents;
      group.enter(number);
      if (shiftEnd == ShiftEnd.FINISH && group.agents < before) {
        leavers[group.index] = new LeavingAgents(before, group.agents, random);
        anyLeave = true;
      }
    }
    if (anyLeave) {
      endShifts(leavers, partials);
    }
    sendBack();
    for (int index : routing.firstChoicesFirst()) {
      events.assignAgents(groups[index]);
    }
    for (int index : routing.firstChoicesFirst()) {
      events.assignFraction(groups[index]);
    }
  }

  /** Callers who are present use up their work and patience at the speeds of the new piece. */
  private void enterQueues(int number) {
    for (QueueState queue : queues) {
      if (queue.enter(number)) {
        events.deadlines.reschedule(queue);
      }
      if (!queue.piece.isOpen()) {
        events.otherEvents.set(queue.index, NEVER);
      }
      while (!queue.front.isEmpty()) {
        queue.waiting.addFirst(queue.front.removeLast());
      }
    }
    double[] stretch = new double[events.skills.length];
    boolean changes = false;
    for (Skill skill : events.skills) {
      double handleTime = skill.queue.piece.meanHandleTime() * skill.group.slowdown;
      stretch[skill.index] = handleTime / skill.handleTime;
      changes |= handleTime != skill.handleTime;
      skill.handleTime = handleTime;
    }
    for (int slot : changes ? calls.slots() : new int[0]) {
      double left = calls.ends.time(slot) - events.now;
      calls.ends.set(slot, events.now + left * stretch[calls.skill(slot).index]);
    }
  }

  /** Takes out the calls of the agents who leave. A fractional agent is the last to be asked. */
  private void endShifts(@Nullable LeavingAgents[] leavers, @Nullable PartialService[] partials) {
    for (int slot : calls.slots()) {
      LeavingAgents ofGroup = leavers[calls.skill(slot).group.index];
      if (ofGroup != null && ofGroup.getAsBoolean()) {
        double left = calls.ends.time(slot) - events.now;
        countOvertime(events.takeOut(slot), left, calls.journey(slot));
      }
    }
    for (GroupState group : groups) {
      LeavingAgents ofGroup = leavers[group.index];
      PartialService partial = partials[group.index];
      if (ofGroup != null && partial != null && ofGroup.getAsBoolean()) {
        Skill skill = partial.skill();
        skill.queue.answer(partial.caller(), skill, events.now);
        events.finishAtTheFront(partial.caller());
        countOvertime(skill, partial.caller().work * skill.handleTime, partial.caller().journey);
      }
    }
  }

  private void countOvertime(Skill skill, double duration, @Nullable Journey journey) {
    events.moveOnAfter(duration, skill.queue, journey);
    skill.queue.tally.overtime(duration);
    skill.group.tally.overtime(duration);
  }

  /** Where a group has more calls than agents, the latest go back to the head of their queues. */
  private void sendBack() {
    var interrupted = new ArrayList<Caller>();
    for (GroupState group : groups) {
      int excess = group.busy - group.wholeAgents;
      for (int slot : excess > 0 ? calls.latest(group, excess) : new int[0]) {
        double left = Math.max(0, calls.ends.time(slot) - events.now);
        Skill skill = events.takeOut(slot);
        var caller =
            new Caller(skill.queue, calls.arrivalOrder(slot), Double.NaN, left / skill.handleTime);
        caller.journey = calls.journey(slot);
        interrupted.add(caller);
      }
    }
    interrupted.sort(Comparator.comparingLong(caller -> -caller.arrivalOrder));
    for (Caller caller : interrupted) {
      caller.hasBegun = true;
      caller.wasAnswered = true;
      caller.isSentBack = true;
      caller.queue.system++;
      caller.queue.tally.sentBack();
      events.startWaiting(caller, caller.queue.laterAttempts);
      caller.queue.waiting.addFirst(caller);
    }
  }

  private void playPiece(int number) {
    for (QueueState queue : queues) {
      arrivals.set(queue.index, queue.arrivals.nextPiece());
    }
    if (controls == null || !queues[0].piece.isOpen()) {
      playUntil(queues[0].piece.to());
      return;
    }
    Slices slices = controls.slices;
    controls.enter(slices.first(number));
    for (int slice = slices.first(number); slice < slices.first(number + 1); slice++) {
      controls.open();
      playUntil(slices.end(slice));
      controls.close(slice);
    }
    controls.leave();
  }

  private void playUntil(double end) {
    while (true) {
      double nextEnd = calls.ends.earliest();
      double nextArrival = arrivals.earliest();
      double nextHangUp = events.deadlines.earliest();
      double nextOther = earlier(earlier(nextHangUp, events.otherEvents.earliest()), end);
      if (nextEnd <= nextArrival && nextEnd <= nextOther && nextEnd < end) {
        events.now = nextEnd;
        events.endCall();
      } else if (nextArrival <= nextOther && nextArrival < end) {
        events.now = nextArrival;
        QueueState queue = queues[arrivals.first()];
        events.arrive(queue, false);
        arrivals.set(queue.index, queue.arrivals.next());
      } else if (nextOther >= end) {
        events.now = end < NEVER ? end : events.now;
        return;
      } else {
        events.now = nextOther;
        if (nextOther == nextHangUp) {
          events.abandon(events.deadlines.first());
        } else {
          events.fireOtherEvent();
        }
      }
    }
  }

  private void leave() {
    for (GroupState group : groups) {
      group.accrueTo(events.now);
      group.leave();
    }
    for (QueueState queue : queues) {
      queue.accrueTo(events.now);
      queue.tally.leave(queue.system, queue.queued - queue.partlyServed, queue.orbit);
    }
  }

  /** Faster than {@link Math#min}, which must look for NaN and negative zero. */
  private static double earlier(double one, double other) {
    return one < other ? one : other;
  }
}
