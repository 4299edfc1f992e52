package qtide.scheduling;

import java.util.List;
import java.util.Optional;

/**
 * Some people who work the same shift at the same times. Times are on the profile's axis, and in a
 * cyclic schedule they may run past its end.
 *
 * @param group their group, where the centre has groups
 * @param breaks when each of the shift's breaks starts
 * @param count how many people
 * @param paidHours of all of them together; in the profile's own unit in model time
 * @param cost of those hours
 * @param changes what a repair tells each of them, in words; none if the row stands
 */
public record Assignment(
    Shift shift,
    Optional<String> group,
    double start,
    List<Double> breaks,
    int count,
    double paidHours,
    double cost,
    List<String> changes) {
  public Assignment {
    breaks = List.copyOf(breaks);
    changes = List.copyOf(changes);
  }

  /** A row with no changes. */
  public Assignment(
      Shift shift,
      Optional<String> group,
      double start,
      List<Double> breaks,
      int count,
      double paidHours,
      double cost) {
    this(shift, group, start, breaks, count, paidHours, cost, List.of());
  }

  public double end() {
    return start + shift.length();
  }
}
