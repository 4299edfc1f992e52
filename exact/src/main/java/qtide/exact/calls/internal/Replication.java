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
  private final Floor floor;
  private final Line[] lines;
  private final Team[] teams;
  private final CallsInService calls;

  /** The next first attempt of each queue. */
  private final DueTimes arrivals;

  /** The random stream picks the agents who leave. */
  public Replication(
      Routing routing, Line[] lines, Team[] teams, ShiftEnd shiftEnd, SplittableRandom random) {
    this.routing = routing;
    this.lines = lines;
    this.teams = teams;
    this.shiftEnd = shiftEnd;
    this.random = random;
    floor = new Floor(routing, lines, teams);
    calls = floor.calls;
    arrivals = new DueTimes(floor.now, lines.length);
  }

  /** One queue with its own agents, and one random stream for everything. */
  public static Replication ofOnePool(
      Centre centre,
      List<Piece> pieces,
      Arrivals arrivals,
      Line.Blocking blocking,
      SplittableRandom random,
      Tally tally) {
    var source = new Line.Source(arrivals, Draws.asNeeded(centre, random), random);
    return new Replication(
        Routing.ONE_POOL,
        new Line[] {new Line(centre, pieces, source, blocking, tally)},
        new Team[] {new Team(pieces, 1, Tally.NONE)},
        centre.shiftEnd(),
        random);
  }

  /** Starts each queue with so many callers, and runs until every turn has come, or never can. */
  public void play(int initialSystem, int initialOrbit) {
    for (Line line : lines) {
      floor.fill(line, initialSystem, initialOrbit);
    }
    for (int number = 0; number < lines[0].pieces.size(); number++) {
      if (!lines[0].pieces.get(number).isOpen() && nobodyWaits()) {
        finish(number);
        return;
      }
      enter(number);
      playPiece();
      leave();
    }
  }

  private boolean nobodyWaits() {
    for (Line line : lines) {
      if (!line.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** The calls in progress need no more events. */
  private void finish(int number) {
    enterQueues(number);
    for (Team team : teams) {
      team.enter(number);
    }
    for (int slot : calls.slots()) {
      calls.skill(slot).team.addWork(calls.ends.time(slot) - floor.now);
    }
    for (Line line : lines) {
      line.system = 0;
    }
    leave();
  }

  private void enter(int number) {
    var partials = new @Nullable PartialService[teams.length];
    for (Team team : teams) {
      partials[team.index] = team.partial;
      floor.stopPartialService(team);
    }
    enterQueues(number);
    var leavers = new @Nullable Leavers[teams.length];
    boolean anyLeave = false;
    for (Team team : teams) {
      double before = team.agents;
      team.enter(number);
      if (shiftEnd == ShiftEnd.FINISH && team.agents < before) {
        leavers[team.index] = new Leavers(before, team.agents, random);
        anyLeave = true;
      }
    }
    if (anyLeave) {
      endShifts(leavers, partials);
    }
    sendBack();
    for (int group : routing.firstChoicesFirst()) {
      floor.assignAgents(teams[group]);
    }
    for (int group : routing.firstChoicesFirst()) {
      floor.assignFraction(teams[group]);
    }
  }

  /** Callers who are present use up their work and patience at the speeds of the new piece. */
  private void enterQueues(int number) {
    for (Line line : lines) {
      if (line.enter(number)) {
        floor.deadlines.reschedule(line);
      }
      if (!line.piece.isOpen()) {
        floor.seldom.set(line.index, NEVER);
      }
      while (!line.front.isEmpty()) {
        line.waiting.addFirst(line.front.removeLast());
      }
    }
    double[] stretch = new double[floor.skills.length];
    boolean changes = false;
    for (Skill skill : floor.skills) {
      double handleTime = skill.line.piece.meanHandleTime() * skill.team.slowdown;
      stretch[skill.index] = handleTime / skill.handleTime;
      changes |= handleTime != skill.handleTime;
      skill.handleTime = handleTime;
    }
    for (int slot : changes ? calls.slots() : new int[0]) {
      double left = calls.ends.time(slot) - floor.now;
      calls.ends.set(slot, floor.now + left * stretch[calls.skill(slot).index]);
    }
  }

  /** Takes out the calls of the agents who leave. A fractional agent is the last to be asked. */
  private void endShifts(@Nullable Leavers[] leavers, @Nullable PartialService[] partials) {
    for (int slot : calls.slots()) {
      Leavers ofGroup = leavers[calls.skill(slot).team.index];
      if (ofGroup != null && ofGroup.getAsBoolean()) {
        double left = calls.ends.time(slot) - floor.now;
        countOvertime(floor.takeOut(slot), left);
      }
    }
    for (Team team : teams) {
      Leavers ofGroup = leavers[team.index];
      PartialService partial = partials[team.index];
      if (ofGroup != null && partial != null && ofGroup.getAsBoolean()) {
        Skill skill = partial.skill();
        skill.line.answer(partial.caller(), skill, floor.now);
        floor.finishAtTheFront(partial.caller());
        countOvertime(skill, partial.caller().work * skill.handleTime);
      }
    }
  }

  private static void countOvertime(Skill skill, double duration) {
    skill.line.tally.overtime(duration);
    skill.team.tally.overtime(duration);
  }

  /** Where a group has more calls than agents, the latest go back to the head of their queues. */
  private void sendBack() {
    var interrupted = new ArrayList<Caller>();
    for (Team team : teams) {
      int excess = team.busy - team.wholeAgents;
      for (int slot : excess > 0 ? calls.latest(team, excess) : new int[0]) {
        double left = Math.max(0, calls.ends.time(slot) - floor.now);
        Skill skill = floor.takeOut(slot);
        interrupted.add(
            new Caller(skill.line, calls.ticket(slot), Double.NaN, left / skill.handleTime));
      }
    }
    interrupted.sort(Comparator.comparingLong(caller -> -caller.ticket));
    for (Caller caller : interrupted) {
      caller.wasAnswered = true;
      caller.isSentBack = true;
      caller.line.system++;
      caller.line.tally.sentBack();
      floor.startWaiting(caller, caller.line.laterAttempts);
      caller.line.waiting.addFirst(caller);
    }
  }

  private void playPiece() {
    for (Line line : lines) {
      arrivals.set(line.index, line.arrivals.nextPiece());
    }
    double end = lines[0].piece.to();
    while (true) {
      double nextEnd = calls.ends.earliest();
      double nextArrival = arrivals.earliest();
      double nextHangUp = floor.deadlines.earliest();
      double nextOther = earlier(earlier(nextHangUp, floor.seldom.earliest()), end);
      if (nextEnd <= nextArrival && nextEnd <= nextOther && nextEnd < end) {
        floor.now = nextEnd;
        floor.endCall();
      } else if (nextArrival <= nextOther && nextArrival < end) {
        floor.now = nextArrival;
        Line line = lines[arrivals.first()];
        floor.arrive(line, false);
        arrivals.set(line.index, line.arrivals.next());
      } else if (nextOther >= end) {
        floor.now = end < NEVER ? end : floor.now;
        return;
      } else {
        floor.now = nextOther;
        if (nextOther == nextHangUp) {
          floor.abandon(floor.deadlines.first());
        } else {
          floor.doSeldom();
        }
      }
    }
  }

  private void leave() {
    for (Team team : teams) {
      team.passTo(floor.now);
      team.leave();
    }
    for (Line line : lines) {
      line.passTo(floor.now);
      line.tally.leave(line.system, line.queued - line.partlyServed, line.orbit);
    }
  }

  /** Faster than {@link Math#min}, which must look for NaN and negative zero. */
  private static double earlier(double one, double other) {
    return one < other ? one : other;
  }
}
