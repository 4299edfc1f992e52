package qtide.ratefunctions.model;

import qtide.profiles.InputException;

/**
 * Some text of a model file, such as a rate, and how messages point into it.
 *
 * @param place the file and line, and what the text belongs to
 * @param text what was written
 */
record Excerpt(String place, String text) {
  private static final int SHOWN = 60;

  /**
   * An error with a mark under one character.
   *
   * @param indices such as {@code " with i = 3"}, or empty
   */
  InputException error(String cause, int at, String indices) {
    int from = Math.max(0, at - SHOWN);
    String shown = text.substring(from, Math.min(text.length(), at + SHOWN));
    String mark = " ".repeat(at - from) + "^";
    return new InputException(cause + "\n  " + shown.replaceAll("\\p{Cntrl}", " ") + "\n  " + mark)
        .at(place + indices);
  }
}
