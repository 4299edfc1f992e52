package qtide.exact.calls.internal;

import java.util.ArrayDeque;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.Redials;

/**
 * One queue in one run. Callers who have hung up stay in it until their turn comes, which gives the
 * virtual wait. Patience is used up on a clock whose speed is the reciprocal of the present mean.
 */
public final class QueueState {
  /**
   * Who is turned away.
   *
   * @param at the number in system at which an attempt is turned away
   * @param mayRedial whether such a caller may try again
   */
  public record Blocking(double at, boolean mayRedial) {
    /** A centre's lines. */
    public static Blocking of(Centre centre) {
      return new Blocking(centre.lines(), true);
    }
  }

  /**
   * What is random about a queue.
   *
   * @param firstAttempts the draws for those who come from {@code arrivals}
   * @param others the stream for redials, and for callers who must wait again
   */
  public record Source(Arrivals arrivals, CallerDraws firstAttempts, SplittableRandom others) {}

  final List<Piece> pieces;
  final Arrivals arrivals;
  final CallerDraws firstAttempts;
  final CallerDraws laterAttempts;
  final SplittableRandom random;
  final Blocking blocking;
  final double balk;
  final Redials redials;
  final boolean everHangsUp;
  final Tally tally;

  /** Those who have not reached any agent, in order. */
  final ArrayDeque<Caller> waiting = new ArrayDeque<>();

  /** Those ahead of {@link #waiting}, who have reached a fractional agent. */
  final ArrayDeque<Caller> front = new ArrayDeque<>(0);

  int index;

  /** Where a new call looks for a free agent, in order. */
  Skill[] route = {};

  Piece piece;
  int system;
  int orbit;

  /** The callers in system whom no whole agent has. */
  int queued;

  /** The sum of the fractional agents who have callers of this queue. */
  double partlyServed;

  /** Null unless the run keeps control variates. */
  @Nullable Departures departures;

  private double since;
  private double patienceAtStart;

  public QueueState(
      Centre centre, List<Piece> pieces, Source source, Blocking blocking, Tally tally) {
    this.pieces = pieces;
    this.blocking = blocking;
    this.tally = tally;
    arrivals = source.arrivals;
    firstAttempts = source.firstAttempts;
    random = source.others;
    laterAttempts = CallerDraws.asNeeded(centre, random);
    balk = centre.balk();
    redials = centre.queue().redials();
    everHangsUp = centre.queue().meanPatience().min() < DueTimes.NEVER;
    piece = pieces.get(0);
    since = piece.from();
  }

  /** Moves on to a piece, and says whether the mean patience changes. */
  boolean enter(int number) {
    Piece last = piece;
    piece = pieces.get(number);
    patienceAtStart += (piece.from() - last.from()) / last.meanPatience();
    tally.enter(piece);
    return piece.meanPatience() != last.meanPatience();
  }

  /** Counts the time up to now. It must come before every change in the numbers of callers. */
  void accrueTo(double now) {
    tally.pass(now - since, system, queued - partlyServed, orbit);
    since = now;
  }

  double patienceClock(double now) {
    return patienceAtStart + (now - piece.from()) / piece.meanPatience();
  }

  /** When the patience clock reaches a reading, at its present speed. */
  double timeOf(double reading) {
    return piece.meanPatience() == DueTimes.NEVER
        ? DueTimes.NEVER
        : piece.from() + (reading - patienceAtStart) * piece.meanPatience();
  }

  boolean isEmpty() {
    return waiting.isEmpty() && front.isEmpty();
  }

  @Nullable Caller head() {
    return front.isEmpty() ? waiting.peekFirst() : front.peekFirst();
  }

  Caller takeHead() {
    return front.isEmpty() ? waiting.removeFirst() : front.removeFirst();
  }

  /** Settles the waiting measures of a caller who reaches an agent, or would have by holding on. */
  void turnCame(Caller caller, double now) {
    if (caller.interval >= 0) {
      if (caller.earlyShare > 0) {
        tally.turnCame(caller, caller.earlyWait, caller.earlyShare, !caller.hasLeft);
      }
      tally.turnCame(caller, now - caller.arrival, 1 - caller.earlyShare, !caller.hasLeft);
      caller.interval = -1;
    }
  }

  /** Counts the answer of a caller who had to wait. */
  void answer(Caller caller, Skill skill, double now) {
    turnCame(caller, now);
    if (caller.isSentBack) {
      tally.resumed();
    }
    if (!caller.wasAnswered) {
      caller.wasAnswered = true;
      skill.answered++;
      tally.answered(
          caller.arrival, now - caller.arrival, caller.work * skill.handleTime, caller.isRedial);
    }
  }

  /** A call with so much work first reaches an agent. */
  void begin(double work) {
    if (departures != null) {
      departures.begin(work);
    }
  }

  /** A caller who has waited reaches an agent, whole or not. */
  void begin(Caller caller) {
    if (!caller.hasBegun) {
      caller.hasBegun = true;
      begin(caller.work);
    }
  }
}
