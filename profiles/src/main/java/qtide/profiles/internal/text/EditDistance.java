package qtide.profiles.internal.text;

import java.util.Arrays;
import java.util.Locale;

/** How far apart two words are, whatever their case. */
public final class EditDistance {
  private static final int COMPARED = 64;

  private EditDistance() {}

  public static int between(String first, String second) {
    return edits(folded(first), folded(second));
  }

  /** Whether a word may be a name mistyped. Short names are too easily near by chance. */
  public static boolean isSlipFor(String word, String name) {
    return between(word, name) <= Math.min(2, (Math.max(word.length(), name.length()) + 1) / 4);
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
