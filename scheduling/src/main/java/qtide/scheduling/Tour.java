package qtide.scheduling;

import java.util.List;

/**
 * What one person of a team works.
 *
 * @param shifts in the order of their starts, each for one person
 */
public record Tour(Team team, String person, List<Assignment> shifts) {
  public Tour {
    shifts = List.copyOf(shifts);
  }
}
