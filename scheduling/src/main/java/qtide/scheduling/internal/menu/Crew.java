package qtide.scheduling.internal.menu;

import java.util.List;
import java.util.Optional;
import qtide.scheduling.Shift;

/**
 * A group of agents who are scheduled together.
 *
 * @param cost a factor on the cost of their shifts
 */
public record Crew(Optional<String> name, double cost) {
  /** The agents of a centre that has no groups. */
  public static final List<Crew> EVERYONE = List.of(new Crew(Optional.empty(), 1));

  public boolean mayWork(Shift shift) {
    return shift.groups().isEmpty() || name.filter(shift.groups()::contains).isPresent();
  }
}
