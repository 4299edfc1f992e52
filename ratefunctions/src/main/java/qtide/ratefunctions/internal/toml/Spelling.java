package qtide.ratefunctions.internal.toml;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;

/** Suggests the known word that an unknown one was meant to be. */
public final class Spelling {
  private static final int COMPARED = 64;

  private Spelling() {}

  /** Such as {@code unknown name "sytem"; the nearest is "system"}. */
  public static String unknown(String kind, String word, Collection<String> known) {
    String nearest = null;
    int least = Integer.MAX_VALUE;
    for (String candidate : known) {
      int distance = edits(folded(word), folded(candidate));
      if (distance < least) {
        least = distance;
        nearest = candidate;
      }
    }
    String unknown = "unknown " + kind + " \"" + word + "\"";
    return nearest == null ? unknown : unknown + "; the nearest known one is \"" + nearest + "\"";
  }

  private static String folded(String word) {
    return word.substring(0, Math.min(word.length(), COMPARED)).toLowerCase(Locale.ROOT);
  }

  /** Levenshtein's distance. */
  private static int edits(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, 1 + Math.min(row[j], row[j + 1]));
      }
    }
    return row[b.length()];
  }
}
