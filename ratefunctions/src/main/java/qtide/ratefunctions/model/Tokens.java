package qtide.ratefunctions.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;

/** A cursor over the names, numbers and symbols of an expression. */
final class Tokens {
  private final Excerpt source;
  private final String text;
  private int at;

  Tokens(Excerpt source) {
    this.source = source;
    text = source.text();
  }

  static boolean isName(String word) {
    return !word.isEmpty() && startsName(word.charAt(0)) && nameEnd(word, 0) == word.length();
  }

  /** Where the next token starts. */
  int place() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  void backTo(int place) {
    at = place;
  }

  boolean atEnd() {
    return place() == text.length();
  }

  boolean atName() {
    return !atEnd() && startsName(text.charAt(at));
  }

  boolean atNumber() {
    return !atEnd() && isInNumber(at);
  }

  /** Whether a symbol or a whole word comes next. */
  boolean sees(String token) {
    return text.startsWith(token, place())
        && (!startsName(token.charAt(0)) || nameEnd(text, at) == at + token.length());
  }

  boolean take(String token) {
    boolean found = sees(token);
    at += found ? token.length() : 0;
    return found;
  }

  /** Takes the first of these that comes next. */
  @Nullable String takeAny(List<String> tokens) {
    for (String token : tokens) {
      if (take(token)) {
        return token;
      }
    }
    return null;
  }

  /** The name that comes next, which is empty if none does. */
  String name() {
    int start = place();
    at = atName() ? nameEnd(text, at) : at;
    return text.substring(start, at);
  }

  double number() {
    int start = place();
    while (at < text.length() && isInNumber(at)) {
      at++;
    }
    if (text.regionMatches(true, at, "e", 0, 1)) {
      at += text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? 2 : 1;
      while (at < text.length() && isDigit(text.charAt(at))) {
        at++;
      }
    }
    String digits = text.substring(start, at);
    try {
      double value = Double.parseDouble(digits);
      if (Double.isInfinite(value)) {
        throw error(digits + " is too large", start);
      }
      return value;
    } catch (NumberFormatException e) {
      throw error("\"" + digits + "\" is not a number", start);
    }
  }

  InputException error(String cause) {
    return error(cause, place());
  }

  InputException error(String cause, int place) {
    return source.error(cause, place, "");
  }

  /** Two points in a row belong to a range. */
  private boolean isInNumber(int place) {
    return isDigit(text.charAt(place))
        || (text.charAt(place) == '.' && !text.startsWith("..", place));
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean startsName(char c) {
    return Character.isLetter(c) || c == '_';
  }

  private static int nameEnd(String text, int from) {
    int end = from;
    while (end < text.length() && (startsName(text.charAt(end)) || isDigit(text.charAt(end)))) {
      end++;
    }
    return end;
  }
}
