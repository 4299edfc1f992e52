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
final class Floor {
  final Line[] lines;
  final Team[] teams;
  final Skill[] skills;
  final CallsInService calls;
  final Deadlines deadlines;

  /** The next redial of each queue, and then the end of each group's partial service. */
  final DueTimes seldom;

  double now;
  private long tickets;

  Floor(Routing routing, Line[] lines, Team[] teams) {
    this.lines = lines;
    this.teams = teams;
    skills = routing.join(lines, teams);
    now = lines[0].piece.from();
    double agents = 1;
    for (Team team : teams) {
      agents += team.agents;
    }
    calls = new CallsInService(skills, now, agents);
    deadlines = new Deadlines(now);
    seldom = new DueTimes(now, lines.length + teams.length);
  }

  /** Puts callers in a queue before the run starts. They are not measured. */
  void fill(Line line, int system, int orbit) {
    for (int ahead = 0; ahead < system; ahead++) {
      var caller = new Caller(line, tickets++, now, line.laterAttempts.work());
      caller.wasAnswered = ahead < line.piece.agents();
      line.system++;
      startWaiting(caller, line.laterAttempts);
      line.waiting.addLast(caller);
    }
    changeOrbit(line, orbit);
  }

  void arrive(Line line, boolean isRedial) {
    Draws draws = isRedial ? line.laterAttempts : line.firstAttempts;
    draws.nextCaller();
    line.passTo(now);
    if (line.system >= line.blocking.at()) {
      block(line, isRedial);
      return;
    }
    for (Skill skill : line.route) {
      Team team = skill.team;
      if (team.busy < team.wholeAgents) {
        double handleTime = draws.work() * skill.handleTime;
        line.system++;
        line.tally.answeredAtOnce(now, handleTime, isRedial);
        skill.answered++;
        team.passTo(now);
        team.busy++;
        calls.add(skill, tickets++, now + handleTime);
        return;
      }
    }
    findNobodyFree(line, draws, isRedial);
  }

  private void block(Line line, boolean isRedial) {
    line.tally.blocked(isRedial);
    if (line.blocking.mayRedial()) {
      mayRedial(line);
    }
  }

  private void findNobodyFree(Line line, Draws draws, boolean isRedial) {
    Team fractional = null;
    for (Skill skill : line.route) {
      fractional = fractional == null && skill.team.hasFreeFraction() ? skill.team : fractional;
    }
    double atOnce = fractional == null ? 0 : fractional.fraction;
    if (line.balk > 0) {
      double balks = line.balk * (1 - atOnce);
      if (draws.nerve() < balks) {
        line.tally.balked(now, isRedial);
        mayRedial(line);
        return;
      }
      atOnce /= 1 - balks;
    }
    if (line.waiting.size() + line.front.size() >= Replication.MAX_CALLERS) {
      throw new ComputationException(
          "the simulated queue grew past "
              + Replication.MAX_CALLERS
              + " callers; the fluid method has no such limit");
    }
    var caller = new Caller(line, tickets++, now, draws.work());
    caller.isRedial = isRedial;
    caller.interval = isRedial ? -1 : line.piece.interval();
    caller.earlyShare = atOnce;
    line.system++;
    line.tally.delayed(isRedial);
    startWaiting(caller, draws);
    line.waiting.addLast(caller);
    if (fractional != null) {
      assignFraction(fractional);
    }
  }

  void startWaiting(Caller caller, Draws draws) {
    caller.line.queued++;
    caller.patience = draws.patience();
    caller.deadline = caller.line.patienceClock(now) + caller.patience;
    deadlines.add(caller);
  }

  /** Ends the call that is due, and gives its agent the next caller. */
  void endCall() {
    assignAgents(takeOut(calls.ends.first()).team);
  }

  /** Takes a call from its agent, and out of the system. */
  Skill takeOut(int slot) {
    Skill skill = calls.skill(slot);
    calls.ends.remove(slot);
    skill.line.passTo(now);
    skill.line.system--;
    skill.team.passTo(now);
    skill.team.busy--;
    return skill;
  }

  /** Gives callers to a group's free whole agents. */
  void assignAgents(Team team) {
    while (team.busy < team.wholeAgents) {
      Skill skill = team.next(true);
      if (skill == null) {
        return;
      }
      takeNext(skill);
    }
  }

  private void takeNext(Skill skill) {
    Line line = skill.line;
    boolean mayBeWithAFraction = !line.front.isEmpty();
    Caller caller = line.takeHead();
    if (caller.hasLeft) {
      line.turnCame(caller, now);
      return;
    }
    line.passTo(now);
    Team relieved = mayBeWithAFraction ? holderOf(caller) : null;
    if (relieved != null) {
      stopPartialService(relieved);
    }
    deadlines.remove(caller);
    line.queued--;
    line.answer(caller, skill, now);
    skill.team.busy++;
    calls.add(skill, caller.ticket, now + caller.work * skill.handleTime);
    if (relieved != null) {
      assignFraction(relieved);
    }
  }

  private static @Nullable Team holderOf(Caller caller) {
    for (Skill skill : caller.line.route) {
      if (skill.team.partial != null && skill.team.partial.caller() == caller) {
        return skill.team;
      }
    }
    return null;
  }

  /** Gives a caller to a group's fractional agent, if it has one who is free. */
  void assignFraction(Team team) {
    while (team.hasFreeFraction()) {
      Skill skill = team.next(false);
      if (skill == null) {
        return;
      }
      Caller caller = skill.line.waiting.removeFirst();
      skill.line.front.addLast(caller);
      if (caller.earlyShare == 0) {
        caller.earlyShare = team.fraction;
        caller.earlyWait = now - caller.arrival;
      }
      if (!caller.hasLeft) {
        deadlines.remove(caller);
        skill.line.passTo(now);
        team.passTo(now);
        team.partial = PartialService.begin(caller, skill, now);
        seldom.set(lines.length + team.index, team.partial.end());
      }
    }
  }

  /** Makes the caller of a group's fractional agent, if there is one, an ordinary waiting one. */
  void stopPartialService(Team team) {
    PartialService partial = team.partial;
    if (partial != null) {
      partial.skill().line.passTo(now);
      team.passTo(now);
      partial.stop(now);
      deadlines.add(partial.caller());
      team.partial = null;
      seldom.set(lines.length + team.index, NEVER);
    }
  }

  /** Makes the redial or the end of a partial service that is due. */
  void doSeldom() {
    int slot = seldom.first();
    if (slot < lines.length) {
      lines[slot].passTo(now);
      changeOrbit(lines[slot], -1);
      arrive(lines[slot], true);
      return;
    }
    Team team = teams[slot - lines.length];
    PartialService partial = Objects.requireNonNull(team.partial);
    boolean isServed = partial.endsServed();
    if (isServed) {
      partial.skill().line.answer(partial.caller(), partial.skill(), now);
    }
    stopPartialService(team);
    if (isServed) {
      finishAtTheFront(partial.caller());
    } else {
      abandon(partial.caller());
    }
    assignFraction(team);
  }

  /** A fractional agent's caller is done, so the turn of those ahead who hung up has come too. */
  void finishAtTheFront(Caller caller) {
    Line line = caller.line;
    remove(caller);
    while (!line.front.isEmpty() && line.front.getFirst().hasLeft) {
      line.turnCame(line.front.removeFirst(), now);
    }
  }

  void abandon(Caller caller) {
    remove(caller);
    caller.line.tally.abandoned(caller, now - caller.arrival);
    mayRedial(caller.line);
  }

  private void remove(Caller caller) {
    deadlines.remove(caller);
    caller.hasLeft = true;
    caller.line.passTo(now);
    caller.line.system--;
    caller.line.queued--;
  }

  private void mayRedial(Line line) {
    if (line.redials.occur()
        && line.piece.isOpen()
        && line.random.nextDouble() < line.redials.probability()) {
      changeOrbit(line, 1);
    }
  }

  /** Redial times have no memory, so the next one is drawn afresh for the whole orbit. */
  private void changeOrbit(Line line, int change) {
    line.orbit += change;
    seldom.set(
        line.index,
        line.orbit == 0
            ? NEVER
            : now + line.random.nextExponential() * line.redials.meanTime() / line.orbit);
  }
}
