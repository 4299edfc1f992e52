package qtide.profiles.internal.header;

import java.util.Collections;
import java.util.Set;

/**
 * A header, and what it means.
 *
 * @param rank the lower, the better a claim to the role
 * @param ideas what its words stand for in {@code headers.txt}
 */
public record Heading(String text, Role role, int rank, Set<String> ideas) {
  /** The units of time among the ideas, which {@link DurationText#unit} knows too. */
  static final Set<String> UNITS = Set.of("millisecond", "second", "minute", "hour", "day");

  /** Ideas that make a column a measure of time or of service, and so no start and no volume. */
  public static final Set<String> MEASURES =
      Set.of(
          ("duration handle talk hold wrap wait average answer answered abandoned agents percent"
                  + " rate patience maximum measure")
              .split(" "));

  static final Set<String> PLANS = Set.of("forecast", "planned", "budget");

  /** Whether the column holds a forecast or a plan, and not what happened. */
  public boolean isPlan() {
    return saysAny(PLANS);
  }

  public boolean says(String idea) {
    return ideas.contains(idea);
  }

  public boolean saysAny(Set<String> some) {
    return !Collections.disjoint(ideas, some);
  }

  /** The same meaning under another header. */
  public Heading under(String header) {
    return new Heading(header, role, rank, ideas);
  }

  /** Whether this is the very name that Qtide gives the role. */
  public boolean isOwnName() {
    return text.equalsIgnoreCase(role.key());
  }

  /** The unit of time that the header names, or {@code otherwise}. */
  public String unit(String otherwise) {
    for (String unit : UNITS) {
      if (says(unit)) {
        return unit;
      }
    }
    return otherwise;
  }
}
