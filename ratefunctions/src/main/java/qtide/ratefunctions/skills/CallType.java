package qtide.ratefunctions.skills;

import java.util.List;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.Centre;

/**
 * One kind of call, with its own first-come, first-served queue.
 *
 * @param centre the load, the time laws and the rules of this queue; its agents are ignored
 * @param hours the rows in which the queue is open
 * @param groups where a new call looks for a free agent, in order
 * @param answerWithin the threshold of this queue's service level; NaN for that of the whole run
 */
public record CallType(
    String name, Centre centre, Grid hours, List<String> groups, double answerWithin) {
  public CallType {
    groups = List.copyOf(groups);
    if (answerWithin < 0) {
      throw new InputException("the time to answer within must not be negative");
    }
  }

  /** A queue with no threshold of its own. */
  public static CallType of(String name, Centre centre, Grid hours, String... groups) {
    return new CallType(name, centre, hours, List.of(groups), Double.NaN);
  }

  public CallType withCentre(Centre other) {
    return new CallType(name, other, hours, groups, answerWithin);
  }

  public CallType withHours(Grid other) {
    return new CallType(name, centre, other, groups, answerWithin);
  }

  /** The queue's own threshold, or else the one given. */
  public double answerWithin(double otherwise) {
    return Double.isNaN(answerWithin) ? otherwise : answerWithin;
  }
}
