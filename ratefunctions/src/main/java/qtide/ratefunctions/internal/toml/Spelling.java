package qtide.ratefunctions.internal.toml;

import java.util.Collection;
import qtide.profiles.internal.text.EditDistance;

/** Suggests the known word that an unknown one was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** Such as {@code unknown name "sytem"; the nearest is "system"}. */
  public static String unknown(String kind, String word, Collection<String> known) {
    String nearest = null;
    int least = Integer.MAX_VALUE;
    for (String candidate : known) {
      int distance = EditDistance.between(word, candidate);
      if (distance < least) {
        least = distance;
        nearest = candidate;
      }
    }
    String unknown = "unknown " + kind + " \"" + word + "\"";
    return nearest == null ? unknown : unknown + "; the nearest known one is \"" + nearest + "\"";
  }
}
