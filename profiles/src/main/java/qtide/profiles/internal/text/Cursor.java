package qtide.profiles.internal.text;

import java.text.Normalizer;
import java.util.Locale;

/** A position in a short text that has been {@linkplain #fold folded}. */
public final class Cursor {
  private final String text;
  private int at;

  public Cursor(String text) {
    this.text = fold(text).toLowerCase(Locale.ROOT);
  }

  /** The text without accents, full-width forms, special spaces or long dashes. */
  public static String fold(String text) {
    int ascii = 0;
    while (ascii < text.length() && text.charAt(ascii) <= '~') {
      ascii++;
    }
    if (ascii == text.length()) {
      return text;
    }
    var plain = new StringBuilder();
    String apart = Normalizer.normalize(text, Normalizer.Form.NFKD);
    for (int i = 0; i < apart.length(); i++) {
      char c = apart.charAt(i);
      if (Character.getType(c) != Character.NON_SPACING_MARK) {
        plain.append(Character.getType(c) == Character.DASH_PUNCTUATION || c == '−' ? '-' : c);
      }
    }
    return plain.toString();
  }

  public int position() {
    return at;
  }

  public void moveTo(int position) {
    at = position;
  }

  public boolean atEnd() {
    return at == text.length();
  }

  /** The next character, or 0 at the end. */
  char peek() {
    return atEnd() ? 0 : text.charAt(at);
  }

  boolean take(char c) {
    boolean found = peek() == c;
    at += found ? 1 : 0;
    return found;
  }

  /** Takes the first of these that stands here and does not run on into more letters. */
  boolean takeWord(String... words) {
    for (String word : words) {
      int end = at + word.length();
      if (text.startsWith(word, at) && (end == text.length() || !isLetter(text.charAt(end)))) {
        at = end;
        return true;
      }
    }
    return false;
  }

  void skip(String characters) {
    while (!atEnd() && characters.indexOf(peek()) >= 0) {
      at++;
    }
  }

  /** How many digits stand here. */
  public int digits() {
    int end = at;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end - at;
  }

  /** Takes up to nine of the {@link #digits}. */
  int number(int count) {
    int value = 0;
    for (int i = 0; i < count; i++) {
      value = value * 10 + (text.charAt(at++) - '0');
    }
    return value;
  }

  /** Takes the letters that stand here. */
  public String word() {
    int from = at;
    while (isLetter(peek())) {
      at++;
    }
    return text.substring(from, at);
  }

  private static boolean isLetter(char c) {
    return c >= 'a' && c <= 'z';
  }
}
