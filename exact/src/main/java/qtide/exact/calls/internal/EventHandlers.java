package qtide.exact.calls.internal;

import static qtide.exact.calls.internal.DueTimes.NEVER;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qtide.profiles.ComputationException;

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

  /** The next redial of each queue, and then the end of each group's partial service. */
  final DueTimes otherEvents;

  double now;
  private long arrivals;

  EventHandlers(Routing routing, QueueState[] queues, GroupState[] groups) {
    this.queues = queues;
    this.groups = groups;
    skills = routing.join(queues, groups);
    now = queues[0].piece.from();
    double agents = 1;
    for (GroupState group : groups) {
      agents += group.agents;
    }
    calls = new CallsInService(skills, now, agents);
    deadlines = new Deadlines(now);
    otherEvents = new DueTimes(now, queues.length + groups.length);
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
    queue.accrueTo(now);
    if (queue.system >= queue.blocking.at()) {
      block(queue, isRedial);
      return;
    }
    for (Skill skill : queue.route) {
      GroupState group = skill.group;
      if (group.busy < group.wholeAgents) {
        double handleTime = draws.work() * skill.handleTime;
        queue.system++;
        queue.tally.answeredAtOnce(now, handleTime, isRedial);
        skill.answered++;
        group.accrueTo(now);
        group.busy++;
        calls.add(skill, arrivals++, now + handleTime);
        return;
      }
    }
    findNobodyFree(queue, draws, isRedial);
  }

  private void block(QueueState queue, boolean isRedial) {
    queue.tally.blocked(isRedial);
    if (queue.blocking.mayRedial()) {
      mayRedial(queue);
    }
  }

  private void findNobodyFree(QueueState queue, CallerDraws draws, boolean isRedial) {
    GroupState fractional = null;
    for (Skill skill : queue.route) {
      fractional = fractional == null && skill.group.hasFreeFraction() ? skill.group : fractional;
    }
    double atOnce = fractional == null ? 0 : fractional.fraction;
    if (queue.balk > 0) {
      double balks = queue.balk * (1 - atOnce);
      if (draws.balkUniform() < balks) {
        queue.tally.balked(now, isRedial);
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
    assignAgents(takeOut(calls.ends.first()).group);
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
    queue.answer(caller, skill, now);
    skill.group.busy++;
    calls.add(skill, caller.arrivalOrder, now + caller.work * skill.handleTime);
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

  /** Makes the redial or the end of a partial service that is due. */
  void fireOtherEvent() {
    int slot = otherEvents.first();
    if (slot < queues.length) {
      queues[slot].accrueTo(now);
      changeOrbit(queues[slot], -1);
      arrive(queues[slot], true);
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
