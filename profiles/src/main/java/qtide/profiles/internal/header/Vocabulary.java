package qtide.profiles.internal.header;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells what a header means in one kind of file, or what a call's outcome means. */
public enum Vocabulary {
  PROFILE(
      "[profile]",
      " start end queue calls arrival_rate agents aht patience concurrency volume_cv "),
  /** The headers of what really happened in an interval. */
  OBSERVED("[observed]", " service_level answered_in_time abandon_rate short_abandoned asa "),
  LOG("[log]", " arrival wait handle outcome queue "),
  /** The headers of a log's columns that hold moments, where Answer Time is no duration. */
  MOMENT("[moment]", ""),
  /** The words in a log's outcome and direction columns. */
  OUTCOME("[outcome]", "");

  /** Where a header may be cut into a prefix and the rest. */
  static final Pattern WORD_BREAK = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|[\\s_.:|\\[(-]+");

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
    return read(header, ideas);
  }

  /** What a header would mean without its words for a forecast, a plan or an actual. */
  public Heading whateverItsSource(Heading heading) {
    var ideas = new HashSet<>(heading.ideas());
    ideas.removeAll(Heading.PLANS);
    ideas.removeAll(Set.of("actual", "scheduled"));
    return ideas.equals(heading.ideas())
        ? heading
        : read(heading.text(), ideas.isEmpty() ? Set.of("calls") : ideas);
  }

  private Heading read(String header, Set<String> ideas) {
    for (Synonyms.Rule rule : Synonyms.INSTANCE.rules(section)) {
      if (rule.fits(ideas)) {
        return new Heading(header, rule.role(), rule.rank(), ideas);
      }
    }
    return new Heading(header, Role.UNKNOWN, 1, ideas);
  }

  /** Reads a table's headers, without a prefix such as {@code acd_} that its times have too. */
  List<Heading> readAll(List<String> headers) {
    var headings = new ArrayList<Heading>();
    headers.forEach(header -> headings.add(read(header)));
    if (headings.stream().anyMatch(heading -> heading.role().tellsStart())) {
      return headings;
    }
    var bare = new HashMap<Integer, Heading>();
    var prefixes = new HashMap<Integer, String>();
    var timed = new HashSet<String>();
    for (int i = 0; i < headers.size(); i++) {
      String[] parts = WORD_BREAK.split(headers.get(i), 2);
      if (parts.length == 2 && read(parts[0]).says(Synonyms.UNKNOWN)) {
        Heading rest = read(parts[1]);
        bare.put(i, rest.under(headers.get(i)));
        prefixes.put(i, parts[0]);
        if (rest.role().tellsStart()) {
          timed.add(parts[0]);
        }
      }
    }
    bare.forEach(
        (i, heading) -> {
          String prefix = prefixes.get(i);
          if (timed.contains(prefix)
              && 2 * Collections.frequency(prefixes.values(), prefix) > headers.size()) {
            headings.set(i, heading);
          }
        });
    return headings;
  }
}
