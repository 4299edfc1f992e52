package qtide.ratefunctions;

import java.util.List;
import qtide.profiles.InputException;

/** States that share a name and differ in an index, such as x_1 to x_20. Immutable. */
public final class Family {
  private final String name;
  private final int first;
  private final List<State> members;

  Family(String name, int first, List<State> members) {
    this.name = name;
    this.first = first;
    this.members = List.copyOf(members);
  }

  public State at(int index) {
    if (index < first || index > last()) {
      throw new InputException(
          name + "[" + index + "] is out of range: its index runs from " + first + " to " + last());
    }
    return members.get(index - first);
  }

  public int first() {
    return first;
  }

  public int last() {
    return first + members.size() - 1;
  }

  /** The sum of all members. */
  public Rate total() {
    return Rate.sum(first, last(), this::at);
  }
}
