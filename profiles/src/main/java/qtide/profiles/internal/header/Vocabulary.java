package qtide.profiles.internal.header;

import java.util.HashSet;
import java.util.Set;

/** Tells what a header means in one kind of file, or what a call's outcome means. */
public enum Vocabulary {
  PROFILE(
      "[profile]",
      " start end queue calls arrival_rate agents aht patience concurrency volume_cv "),
  LOG("[log]", " arrival wait handle outcome queue "),
  /** The words in a log's outcome column, which mean {@code HANDLED} or {@code ABANDONED}. */
  OUTCOME("[outcome]", "");

  private final String section;
  private final String ownNames;

  Vocabulary(String section, String ownNames) {
    this.section = section;
    this.ownNames = ownNames;
  }

  public Heading read(String header) {
    // A file with Qtide's own headers never needs the synonyms loaded.
    Role own = ownNames.contains(" " + header + " ") ? Role.withKey(header) : null;
    if (own != null || header.isEmpty()) {
      return new Heading(header, own == null ? Role.UNKNOWN : own, 1, Set.of());
    }
    Set<String> ideas = Synonyms.INSTANCE.ideas(header);
    var units = new HashSet<>(ideas);
    units.retainAll(Heading.UNITS);
    // "Hour of day" is sound, but "AHT (min:sec)" names a format and not a unit.
    if (units.size() > 1 && !units.contains("day")) {
      ideas.removeAll(units);
    }
    for (Synonyms.Rule rule : Synonyms.INSTANCE.rules(section)) {
      if (rule.fits(ideas)) {
        return new Heading(header, rule.role(), rule.rank(), ideas);
      }
    }
    return new Heading(header, Role.UNKNOWN, 1, ideas);
  }
}
