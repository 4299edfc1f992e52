package qtide.exact.calls.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One group of agents in one run. An agent who holds several contacts counts as that many. */
public final class GroupState {
  final List<Piece> pieces;
  final double slowdown;
  final Tally tally;

  int index;

  /** The queues that a free agent looks at, by priority. */
  Skill[][] tiers = {};

  Skill[] skills = {};

  double agents;
  int wholeAgents;
  double fraction;

  /** The whole agents who are on a call. */
  int busy;

  /** What the fractional agent is doing, if anything. */
  @Nullable PartialService partial;

  /** The fraction while it is on a call, and otherwise 0. */
  double busyFraction;

  private double since;
  private double busyTime;

  /** The agents of the pieces are this group's. */
  public GroupState(List<Piece> pieces, double slowdown, Tally tally) {
    this.pieces = pieces;
    this.slowdown = slowdown;
    this.tally = tally;
    since = pieces.get(0).from();
    agents = pieces.get(0).agents();
  }

  void enter(int number) {
    agents = pieces.get(number).agents();
    wholeAgents = (int) agents;
    fraction = agents - wholeAgents;
    tally.enter(pieces.get(number));
  }

  /** Counts the time up to now. It must come before every change in who is busy. */
  void accrueTo(double now) {
    busyTime += (busy + busyFraction) * (now - since);
    since = now;
  }

  /** Adds time that agents will spend on calls after the run has ended. */
  void addWork(double duration) {
    busyTime += duration;
  }

  /** Reports the work of a piece, both for the group and for each queue that it serves. */
  void leave() {
    tally.worked(busyTime);
    for (Skill skill : skills) {
      skill.queue.tally.worked(busyTime);
      tally.took(skill.queue.index, skill.answered);
      skill.answered = 0;
    }
    busyTime = 0;
    tally.leave(busy, 0, 0);
  }

  boolean hasFreeFraction() {
    return fraction > 0 && partial == null;
  }

  /**
   * The queue whose turn it is, or null if nobody waits.
   *
   * @param isWhole whether the agent is whole, and so may take over from a fractional one
   */
  @Nullable Skill next(boolean isWhole) {
    for (Skill[] tier : tiers) {
      Skill oldest = null;
      long least = Long.MAX_VALUE;
      for (Skill skill : tier) {
        Caller head = isWhole ? skill.queue.head() : skill.queue.waiting.peekFirst();
        if (head != null && head.arrivalOrder < least) {
          least = head.arrivalOrder;
          oldest = skill;
        }
      }
      if (oldest != null) {
        return oldest;
      }
    }
    return null;
  }
}
