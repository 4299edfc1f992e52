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
 */
public record Assignment(
    Shift shift,
    Optional<String> group,
    double start,
    List<Double> breaks,
    int count,
    double paidHours,
    double cost) {
  public Assignment {
    breaks = List.copyOf(breaks);
  }

  public double end() {
    return start + shift.length();
  }
}
