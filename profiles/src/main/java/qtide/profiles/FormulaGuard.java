package qtide.profiles;

/** Keeps text from being run as a formula by a spreadsheet, with a leading apostrophe. */
public final class FormulaGuard {
  private FormulaGuard() {}

  /** The text, behind an apostrophe if a spreadsheet would run it. The reader removes it again. */
  public static String guard(String text) {
    return startsFormula(text) ? "'" + text : text;
  }

  /** Looks past apostrophes, so that text which already seems guarded survives a round trip. */
  private static boolean startsFormula(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '\'' && c != ' ') {
        return "=+-@\t\r\n".indexOf(c) >= 0;
      }
    }
    return false;
  }
}
