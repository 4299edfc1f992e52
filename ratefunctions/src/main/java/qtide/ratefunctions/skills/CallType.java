package qtide.ratefunctions.skills;

import java.util.List;
import java.util.Map;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Routes;

/**
 * One kind of call, with its own first-come, first-served queue. In a network it is a station.
 *
 * @param centre the load from outside, the time laws and the rules of this queue; its agents are
 *     ignored
 * @param hours the rows in which the queue is open
 * @param groups where a new call looks for a free agent, in order
 * @param answerWithin the threshold of this queue's service level; NaN for that of the whole run
 * @param then the share of those served who go on to each queue; the rest leave
 * @param isAmple whether it is only a delay, with no queue and no staff
 * @param stayWithin the time within which those who enter here should have left; NaN for none
 */
public record CallType(
    String name,
    Centre centre,
    Grid hours,
    List<String> groups,
    double answerWithin,
    Map<String, Double> then,
    boolean isAmple,
    double stayWithin) {
  public CallType {
    groups = List.copyOf(groups);
    then = Routes.checked(name, then);
    if (answerWithin < 0) {
      throw new InputException("the time to answer within must not be negative");
    }
    if (stayWithin < 0) {
      throw new InputException("the time to stay within must not be negative");
    }

    if (isAmple && !groups.isEmpty()) {
      throw new InputException("queue \"" + name + "\" has ample agents, so no group can serve it");
    }
  }

  /** A queue whose callers leave once they are served. */
  public CallType(
      String name, Centre centre, Grid hours, List<String> groups, double answerWithin) {
    this(name, centre, hours, groups, answerWithin, Map.of(), false, Double.NaN);
  }

  /** A queue with no threshold of its own. */
  public static CallType of(String name, Centre centre, Grid hours, String... groups) {
    return new CallType(name, centre, hours, List.of(groups), Double.NaN);
  }

  /** A delay of the centre's handle time, in which nobody waits or is turned away. */
  public static CallType ample(String name, Centre centre, Grid hours) {
    return new CallType(name, centre, hours, List.of(), Double.NaN, Map.of(), true, Double.NaN);
  }

  public CallType withCentre(Centre other) {
    return new CallType(name, other, hours, groups, answerWithin, then, isAmple, stayWithin);
  }

  public CallType withHours(Grid other) {
    return new CallType(name, centre, other, groups, answerWithin, then, isAmple, stayWithin);
  }

  public CallType withGroups(List<String> others) {
    return new CallType(name, centre, hours, others, answerWithin, then, isAmple, stayWithin);
  }

  /** The queue with these shares of those served going on to others, by name. */
  public CallType withThen(Map<String, Double> shares) {
    return new CallType(name, centre, hours, groups, answerWithin, shares, isAmple, stayWithin);
  }

  public CallType withStayWithin(double time) {
    return new CallType(name, centre, hours, groups, answerWithin, then, isAmple, time);
  }

  /** The queue's own threshold, or else the one given. */
  public double answerWithin(double otherwise) {
    return Double.isNaN(answerWithin) ? otherwise : answerWithin;
  }
}
