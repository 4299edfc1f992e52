package qtide.exact.calls;

import java.util.ArrayDeque;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import qtide.profiles.ComputationException;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;

/**
 * One run of the queue, event by event.
 *
 * <p>Work and patience are drawn with a mean of 1, and used up on two clocks whose speeds are the
 * reciprocals of the current means. A change of mean therefore reschedules nothing.
 *
 * <p>With n + f agents, the first caller in line is served at speed f and loses patience at speed 1
 * - f. For waiting measures, a share f of a caller is answered on reaching that place and the rest
 * when a full agent would have taken the call. Callers who have left stay in line until their turn
 * comes, which gives that time, and the virtual wait.
 */
final class Replication {
  static final int MAX_CALLERS = 2_000_000;

  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Allows for rounding when a deterministic patience ends just as an agent comes free. */
  private static final double TIE = 1e-9;

  private final Centre centre;
  private final CallQueue queue;
  private final Arrivals arrivals;
  private final Blocking blocking;
  private final SplittableRandom random;
  private final Tally tally;

  private final CallsInService calls = new CallsInService();
  private final Deadlines deadlines = new Deadlines();
  private final ArrayDeque<Caller> line = new ArrayDeque<>();

  /** Those ahead of {@link #line} who have reached the fractional agent; its caller is the last. */
  private final ArrayDeque<Caller> front = new ArrayDeque<>();

  private @Nullable Caller partlyServed;
  private double partlyServedSince;
  private double partlyServedPatience;
  private double partlyServedUntil = NEVER;

  private Piece piece;
  private int fullAgents;
  private double fraction;
  private double workAtStart;
  private double patienceAtStart;

  private double now;
  private int system;
  private int orbit;
  private long tickets;
  private double nextRedial = NEVER;

  private final List<Piece> pieces;

  /**
   * Who is turned away.
   *
   * @param at the number in system at which an attempt is turned away
   * @param mayRedial whether such a caller may try again
   */
  record Blocking(double at, boolean mayRedial) {}

  Replication(
      Centre centre,
      List<Piece> pieces,
      Arrivals arrivals,
      Blocking blocking,
      SplittableRandom random,
      Tally tally) {
    this.centre = centre;
    queue = centre.queue();
    this.pieces = pieces;
    this.arrivals = arrivals;
    this.blocking = blocking;
    this.random = random;
    this.tally = tally;
    this.piece = pieces.get(0);
    this.now = piece.from();
  }

  /** Runs until every caller's turn has come, or never can. */
  void play(int initialSystem, int initialOrbit) {
    for (system = 0; system < initialSystem; system++) {
      Caller caller = new Caller(tickets++, now, queue.handleShape().sample(random));
      caller.wasAnswered = system < piece.agents();
      startWaiting(caller);
      line.addLast(caller);
    }
    changeOrbit(initialOrbit);
    for (Piece next : pieces) {
      if (!next.isOpen() && line.isEmpty() && front.isEmpty()) {
        tally.enter(next);
        tally.unfinished(calls.workLeft(workClock()) * next.meanHandleTime());
        tally.leave(0, orbit);
        return;
      }
      enter(next);
      playPiece();
      tally.leave(system, orbit);
    }
  }

  private void enter(Piece next) {
    Caller partial = partlyServed;
    double agentsBefore = piece.agents();
    releasePartlyServed();
    workAtStart = workClock();
    patienceAtStart = patienceClock();
    piece = next;
    fullAgents = (int) next.agents();
    fraction = next.agents() - fullAgents;
    tally.enter(next);
    if (!next.isOpen()) {
      nextRedial = NEVER;
    }
    while (!front.isEmpty()) {
      line.addFirst(front.removeLast());
    }
    if (centre.shiftEnd() == ShiftEnd.FINISH && next.agents() < agentsBefore) {
      endShifts(new Leavers(agentsBefore, next.agents(), random), partial);
    }
    if (calls.size() > fullAgents) {
      for (Caller caller : calls.interruptAllBut(fullAgents, workClock())) {
        caller.wasAnswered = true;
        caller.isSentBack = true;
        tally.sentBack();
        startWaiting(caller);
        line.addFirst(caller);
      }
    }
    assignAgents();
  }

  /** Takes out the calls of the agents who leave. A fractional agent is the last to be asked. */
  private void endShifts(Leavers leavers, @Nullable Caller partial) {
    double work = calls.workLeft(workClock());
    system -= calls.size();
    calls.removeWhere(leavers);
    system += calls.size();
    work -= calls.workLeft(workClock());
    if (partial != null && leavers.getAsBoolean()) {
      answerUpTo(partial, 1);
      countAnswer(partial);
      remove(partial);
      work += partial.work;
    }
    tally.overtime(work * piece.meanHandleTime());
  }

  private void playPiece() {
    double nextArrival = arrivals.nextPiece();
    while (true) {
      double nextEnd = piece.from() + (calls.earliestEnd() - workAtStart) * piece.meanHandleTime();
      double nextHangUp =
          piece.meanPatience() == NEVER
              ? NEVER
              : piece.from() + (deadlines.earliest() - patienceAtStart) * piece.meanPatience();
      double next =
          earlier(
              earlier(nextEnd, nextArrival),
              earlier(nextHangUp, earlier(nextRedial, partlyServedUntil)));
      if (next >= piece.to()) {
        if (piece.to() < NEVER) {
          passTo(piece.to());
        }
        return;
      }
      passTo(next);
      if (next == nextEnd) {
        calls.endEarliest();
        system--;
        assignAgents();
      } else if (next == nextArrival) {
        arrive(false);
        nextArrival = arrivals.next();
      } else if (next == nextHangUp) {
        abandon(deadlines.first());
      } else if (next == nextRedial) {
        changeOrbit(-1);
        arrive(true);
      } else {
        endPartialService();
      }
    }
  }

  private void passTo(double time) {
    if (time > now) {
      tally.pass(time - now, system, orbit);
      now = time;
    }
  }

  private void arrive(boolean isRedial) {
    if (system >= blocking.at) {
      tally.blocked(isRedial);
      if (blocking.mayRedial) {
        mayRedial();
      }
      return;
    }
    double atOnce = system == fullAgents ? fraction : 0;
    if (centre.balk() > 0 && system >= fullAgents) {
      double balks = centre.balk() * (1 - atOnce);
      if (random.nextDouble() < balks) {
        tally.balked(now, isRedial);
        mayRedial();
        return;
      }
      atOnce /= 1 - balks;
    }
    double work = queue.handleShape().sample(random);
    int ahead = system++;
    if (ahead < fullAgents) {
      tally.offered(isRedial, 1);
      tally.answered(now, 0, work * piece.meanHandleTime(), isRedial);
      calls.add(tickets++, workClock() + work);
      return;
    }
    if (line.size() + front.size() >= MAX_CALLERS) {
      throw new ComputationException(
          "the simulated queue grew past "
              + MAX_CALLERS
              + " callers; the fluid method has no such limit");
    }
    Caller caller = new Caller(tickets++, now, work);
    caller.isRedial = isRedial;
    caller.interval = isRedial ? -1 : piece.interval();
    caller.answeredShare = atOnce;
    tally.offered(isRedial, caller.answeredShare);
    startWaiting(caller);
    line.addLast(caller);
    assignAgents();
  }

  private void startWaiting(Caller caller) {
    caller.patience = queue.patienceShape().sample(random);
    caller.firstDeadline = patienceClock() + caller.patience;
    deadlines.add(caller, caller.firstDeadline);
  }

  private void assignAgents() {
    while (calls.size() < fullAgents) {
      Caller caller = front.isEmpty() ? line.pollFirst() : front.pollFirst();
      if (caller == null) {
        return;
      }
      answerUpTo(caller, 1);
      if (!caller.hasLeft) {
        releasePartlyServed();
        deadlines.remove(caller);
        countAnswer(caller);
        calls.add(caller.ticket, workClock() + caller.work);
      }
    }
    while (fraction > 0 && partlyServed == null && !line.isEmpty()) {
      Caller caller = line.removeFirst();
      answerUpTo(caller, fraction);
      front.addLast(caller);
      if (!caller.hasLeft) {
        partlyServed = caller;
        partlyServedSince = now;
        partlyServedPatience = deadlines.remove(caller) - patienceClock();
        partlyServedUntil = now + Math.min(timeToServe(caller), timeToLosePatience());
      }
    }
  }

  private void answerUpTo(Caller caller, double share) {
    if (caller.interval >= 0 && share > caller.answeredShare) {
      boolean isHolding = patienceClock() <= caller.firstDeadline + TIE;
      tally.turnCame(caller, now - caller.arrival, share - caller.answeredShare, isHolding);
      caller.answeredShare = share;
    }
  }

  private void countAnswer(Caller caller) {
    if (caller.isSentBack) {
      tally.resumed();
    }
    if (!caller.wasAnswered) {
      caller.wasAnswered = true;
      tally.answered(
          caller.arrival,
          now - caller.arrival,
          caller.work * piece.meanHandleTime(),
          caller.isRedial);
    }
  }

  private double timeToServe(Caller caller) {
    return caller.work * piece.meanHandleTime() / fraction;
  }

  private double timeToLosePatience() {
    return piece.meanPatience() == NEVER
        ? NEVER
        : partlyServedPatience * piece.meanPatience() / (1 - fraction);
  }

  private void endPartialService() {
    Caller caller = front.getLast();
    boolean isServed = timeToServe(caller) <= timeToLosePatience();
    if (isServed) {
      countAnswer(caller);
    }
    releasePartlyServed();
    if (isServed) {
      remove(caller);
    } else {
      abandon(caller);
    }
    assignAgents();
  }

  /** Makes the fractional agent's caller an ordinary waiting one, with less work and patience. */
  private void releasePartlyServed() {
    if (partlyServed != null) {
      double spent = now - partlyServedSince;
      partlyServed.work =
          Math.max(0, partlyServed.work - spent * fraction / piece.meanHandleTime());
      double patience = partlyServedPatience - spent * (1 - fraction) / piece.meanPatience();
      deadlines.add(partlyServed, patienceClock() + patience);
      partlyServed = null;
      partlyServedUntil = NEVER;
    }
  }

  private void abandon(Caller caller) {
    remove(caller);
    caller.firstDeadline = -NEVER;
    tally.abandoned(caller, now - caller.arrival);
    mayRedial();
  }

  private void mayRedial() {
    if (queue.redials().occur()
        && piece.isOpen()
        && random.nextDouble() < queue.redials().probability()) {
      changeOrbit(1);
    }
  }

  private void remove(Caller caller) {
    deadlines.remove(caller);
    caller.hasLeft = true;
    system--;
  }

  /** Redial times have no memory, so the next one is drawn afresh for the whole orbit. */
  private void changeOrbit(int change) {
    orbit += change;
    nextRedial =
        orbit == 0 ? NEVER : now + random.nextExponential() * queue.redials().meanTime() / orbit;
  }

  private double workClock() {
    return workAtStart + (now - piece.from()) / piece.meanHandleTime();
  }

  private double patienceClock() {
    return patienceAtStart + (now - piece.from()) / piece.meanPatience();
  }

  /** Faster than {@link Math#min}, which must look for NaN and negative zero. */
  private static double earlier(double one, double other) {
    return one < other ? one : other;
  }
}
