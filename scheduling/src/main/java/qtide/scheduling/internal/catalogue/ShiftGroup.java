package qtide.scheduling.internal.catalogue;

import java.util.Optional;
import qtide.scheduling.Shift;

/**
 * A group of agents who are scheduled together.
 *
 * @param cost a factor on the cost of their shifts
 */
public record ShiftGroup(Optional<String> name, double cost) {

  public boolean mayWork(Shift shift) {
    return shift.groups().isEmpty() || name.filter(shift.groups()::contains).isPresent();
  }
}
