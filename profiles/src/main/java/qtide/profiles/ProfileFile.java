package qtide.profiles;

import java.util.List;

/**
 * What a file held.
 *
 * @param name the file's name, for messages
 * @param profiles one for each queue, in order of first appearance, all on one axis
 * @param notes short lines for a summary: which column became what, in which unit, and warnings
 */
public record ProfileFile(String name, List<Profile> profiles, List<String> notes) {
  public ProfileFile {
    profiles = List.copyOf(profiles);
    notes = List.copyOf(notes);
  }
}
