package qtide.exact.calls.internal;

import static qtide.exact.calls.internal.DueTimes.NEVER;

import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import qtide.profiles.ComputationException;
import qtide.ratefunctions.queue.internal.Routes;

/**
 * What happens to callers and agents at each event. No agent is free while a caller waits whom that
 * agent could take.
 *
 * <p>A caller who reaches a fraction f of an agent, and is served in the end, counts in the waiting
 * measures with a share f at that moment and the rest when a whole agent takes over or the call
 * ends. One who hangs up instead counts as delayed and abandoned in full.
 */
final class EventHandlers {
  final QueueState[] queues;
  final GroupState[] groups;
  final Skill[] skills;
  final CallsInService calls;
  final Deadlines deadlines;

  /**
   * The next redial of each queue, the end of each group's partial service, and in a network the
   * next end of overtime.
   */
  final DueTimes otherEvents;

  double now;
  private long arrivals;
  private final @Nullable Routes onward;

  /** A network's calls that agents finish after their shift, after which the callers move on. */
  private final PriorityQueue<Overtime> overtime = new PriorityQueue<>(1);

  private record Overtime(double end, QueueState queue, Journey journey)
      implements Comparable<Overtime> {
    @Override
    public int compareTo(Overtime other) {
      return Double.compare(end, other.end);
    }
  }

  EventHandlers(Routing routing, QueueState[] queues, GroupState[] groups) {
    this.queues = queues;
    this.groups = groups;
    skills = routing.join(queues, groups);
    now = queues[0].piece.from();
    double agents = 1;
    for (GroupState group : groups) {
      agents += group.agents < Routes.AMPLE ? group.agents : 0;
    }
    calls = new CallsInService(skills, now, agents);
    deadlines = new Deadlines(now);
    onward = routing.onward;
    otherEvents = new DueTimes(now, queues.length + groups.length + (onward == null ? 0 : 1));
  }

  /** Puts callers in a queue before the run starts. They are not measured. */
  void fill(QueueState queue, int system, int orbit) {
    for (int ahead = 0; ahead < system; ahead++) {
      var caller = new Caller(queue, arrivals++, now, queue.laterAttempts.work());
      caller.wasAnswered = ahead < queue.piece.agents();
      queue.system++;
      startWaiting(caller, queue.laterAttempts);
      queue.waiting.addLast(caller);
    }
    changeOrbit(queue, orbit);
  }

  void arrive(QueueState queue, boolean isRedial) {
    CallerDraws draws = isRedial ? queue.laterAttempts : queue.firstAttempts;
    draws.nextCaller();
    visit(
        queue, draws, isRedial, onward == null ? null : Journey.begin(queue, draws, isRedial, now));
  }

  /** Sends a caller who has been served to the next queue, or out of the network. */
  private void moveOn(QueueState from, @Nullable Journey journey) {
    if (journey == null || onward == null) {
      return;
    }
    int next = onward.next(from.index, journey.random().nextDouble());
    if (next < 0) {
      Journey.end(journey, now, true);
    } else {
      queues[next].firstAttempts.nextCaller(journey.random());
      visit(queues[next], queues[next].firstAttempts, false, journey);
    }
  }

  /** Has a caller move on once an agent whose shift is over has finished the call. */
  void moveOnAfter(double duration, QueueState from, @Nullable Journey journey) {
    if (journey != null) {
      overtime.add(new Overtime(now + duration, from, journey));
      scheduleOvertime();
    }
  }

  private void scheduleOvertime() {
    otherEvents.set(
        queues.length + groups.length, overtime.isEmpty() ? NEVER : overtime.element().end);
  }

  /** Whether anybody who is being served may yet come to another queue. */
  boolean anyMayMoveOn() {
    return onward != null && (calls.ends.earliest() < NEVER || !overtime.isEmpty());
  }

  private void visit(
      QueueState queue, CallerDraws draws, boolean isRedial, @Nullable Journey journey) {
    queue.accrueTo(now);
    if (queue.system >= queue.blocking.at()) {
      block(queue, isRedial);
      Journey.end(journey, now, false);
      return;
    }
    for (Skill skill : queue.route) {
      GroupState group = skill.group;
      if (group.busy < group.wholeAgents) {
        double work = draws.work();
        double handleTime = work * skill.handleTime;
        queue.begin(work);
        queue.system++;
        queue.tally.answeredAtOnce(now, handleTime, isRedial);
        skill.answered++;
        group.accrueTo(now);
        group.busy++;
        calls.add(skill, arrivals++, now + handleTime, journey);
        return;
      }
    }
    findNobodyFree(queue, draws, isRedial, journey);
  }

  private void block(QueueState queue, boolean isRedial) {
    queue.tally.blocked(isRedial);
    if (queue.blocking.mayRedial()) {
      mayRedial(queue);
    }
  }

  private void findNobodyFree(
      QueueState queue, CallerDraws draws, boolean isRedial, @Nullable Journey journey) {
    GroupState fractional = null;
    for (Skill skill : queue.route) {
      fractional = fractional == null && skill.group.hasFreeFraction() ? skill.group : fractional;
    }
    double atOnce = fractional == null ? 0 : fractional.fraction;
    if (queue.balk > 0) {
      double balks = queue.balk * (1 - atOnce);
      if (draws.balkUniform() < balks) {
        queue.tally.balked(now, isRedial);
        Journey.end(journey, now, false);
        mayRedial(queue);
        return;
      }
      atOnce /= 1 - balks;
    }
    if (queue.waiting.size() + queue.front.size() >= Replication.MAX_CALLERS) {
      throw new ComputationException(
          "the simulated queue grew past "
              + Replication.MAX_CALLERS
              + " callers; the fluid method has no such limit");
    }
    var caller = new Caller(queue, arrivals++, now, draws.work());
    caller.isRedial = isRedial;
    caller.journey = journey;
    caller.interval = isRedial ? -1 : queue.piece.interval();
    caller.earlyShare = atOnce;
    queue.system++;
    queue.tally.delayed(isRedial);
    startWaiting(caller, draws);
    queue.waiting.addLast(caller);
    if (fractional != null) {
      assignFraction(fractional);
    }
  }

  void startWaiting(Caller caller, CallerDraws draws) {
    caller.queue.queued++;
    caller.patience = draws.patience();
    caller.deadline = caller.queue.patienceClock(now) + caller.patience;
    deadlines.add(caller);
  }

  /** Ends the call that is due, and gives its agent the next caller. */
  void endCall() {
    int slot = calls.ends.first();
    Journey journey = calls.journey(slot);
    Skill skill = takeOut(slot);
    if (journey != null) {
      // The agent chooses once the caller has joined the next queue, and that caller passes nobody.
      int held = skill.group.next(true) == null ? 0 : 1;
      skill.group.busy += held;
      moveOn(skill.queue, journey);
      skill.group.busy -= held;
    }
    assignAgents(skill.group);
  }

  /** Takes a call from its agent, and out of the system. */
  Skill takeOut(int slot) {
    Skill skill = calls.skill(slot);
    calls.ends.remove(slot);
    skill.queue.accrueTo(now);
    skill.queue.system--;
    skill.group.accrueTo(now);
    skill.group.busy--;
    return skill;
  }

  /** Gives callers to a group's free whole agents. */
  void assignAgents(GroupState group) {
    while (group.busy < group.wholeAgents) {
      Skill skill = group.next(true);
      if (skill == null) {
        return;
      }
      takeNext(skill);
    }
  }

  private void takeNext(Skill skill) {
    QueueState queue = skill.queue;
    boolean mayBeWithAFraction = !queue.front.isEmpty();
    Caller caller = queue.takeHead();
    if (caller.hasLeft) {
      queue.turnCame(caller, now);
      return;
    }
    queue.accrueTo(now);
    GroupState relieved = mayBeWithAFraction ? holderOf(caller) : null;
    if (relieved != null) {
      stopPartialService(relieved);
    }
    deadlines.remove(caller);
    queue.queued--;
    queue.begin(caller);
    queue.answer(caller, skill, now);
    skill.group.busy++;
    calls.add(skill, caller.arrivalOrder, now + caller.work * skill.handleTime, caller.journey);
    if (relieved != null) {
      assignFraction(relieved);
    }
  }

  private static @Nullable GroupState holderOf(Caller caller) {
    for (Skill skill : caller.queue.route) {
      if (skill.group.partial != null && skill.group.partial.caller() == caller) {
        return skill.group;
      }
    }
    return null;
  }

  /** Gives a caller to a group's fractional agent, if it has one who is free. */
  void assignFraction(GroupState group) {
    while (group.hasFreeFraction()) {
      Skill skill = group.next(false);
      if (skill == null) {
        return;
      }
      Caller caller = skill.queue.waiting.removeFirst();
      skill.queue.front.addLast(caller);
      if (caller.earlyShare == 0) {
        caller.earlyShare = group.fraction;
        caller.earlyWait = now - caller.arrival;
      }
      if (!caller.hasLeft) {
        deadlines.remove(caller);
        skill.queue.accrueTo(now);
        group.accrueTo(now);
        skill.queue.begin(caller);
        group.partial = PartialService.begin(caller, skill, now);
        otherEvents.set(queues.length + group.index, group.partial.end());
      }
    }
  }

  /** Makes the caller of a group's fractional agent, if there is one, an ordinary waiting one. */
  void stopPartialService(GroupState group) {
    PartialService partial = group.partial;
    if (partial != null) {
      partial.skill().queue.accrueTo(now);
      group.accrueTo(now);
      partial.stop(now);
      deadlines.add(partial.caller());
      group.partial = null;
      otherEvents.set(queues.length + group.index, NEVER);
    }
  }

  /** Makes the redial, or the end of a partial service or of overtime, that is due. */
  void fireOtherEvent() {
    int slot = otherEvents.first();
    if (slot < queues.length) {
      queues[slot].accrueTo(now);
      changeOrbit(queues[slot], -1);
      arrive(queues[slot], true);
      return;
    }
    if (slot == queues.length + groups.length) {
      Overtime ended = overtime.remove();
      scheduleOvertime();
      moveOn(ended.queue, ended.journey);
      return;
    }
    GroupState group = groups[slot - queues.length];
    PartialService partial = Objects.requireNonNull(group.partial);
    boolean isServed = partial.endsServed();
    if (isServed) {
      partial.skill().queue.answer(partial.caller(), partial.skill(), now);
    }
    stopPartialService(group);
    if (isServed) {
      finishAtTheFront(partial.caller());
    } else {
      abandon(partial.caller());
    }
    assignFraction(group);
    if (isServed) {
      moveOn(partial.skill().queue, partial.caller().journey);
    }
  }

  /** A fractional agent's caller is done, so the turn of those ahead who hung up has come too. */
  void finishAtTheFront(Caller caller) {
    QueueState queue = caller.queue;
    remove(caller);
    while (!queue.front.isEmpty() && queue.front.getFirst().hasLeft) {
      queue.turnCame(queue.front.removeFirst(), now);
    }
  }

  void abandon(Caller caller) {
    remove(caller);
    caller.queue.tally.abandoned(caller, now - caller.arrival);
    Journey.end(caller.journey, now, false);
    mayRedial(caller.queue);
  }

  private void remove(Caller caller) {
    deadlines.remove(caller);
    caller.hasLeft = true;
    caller.queue.accrueTo(now);
    caller.queue.system--;
    caller.queue.queued--;
  }

  private void mayRedial(QueueState queue) {
    if (queue.redials.occur()
        && queue.piece.isOpen()
        && queue.random.nextDouble() < queue.redials.probability()) {
      changeOrbit(queue, 1);
    }
  }

  /** Redial times have no memory, so the next one is drawn afresh for the whole orbit. */
  private void changeOrbit(QueueState queue, int change) {
    queue.orbit += change;
    otherEvents.set(
        queue.index,
        queue.orbit == 0
            ? NEVER
            : now + queue.random.nextExponential() * queue.redials.meanTime() / queue.orbit);
  }
}
