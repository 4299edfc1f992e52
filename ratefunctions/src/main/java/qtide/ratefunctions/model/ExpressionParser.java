package qtide.ratefunctions.model;

import java.util.List;
import java.util.function.Function;
import qtide.profiles.InputException;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.internal.toml.Spelling;

/**
 * Reads an arithmetic expression by recursive descent. A power binds tightest and groups to the
 * right, so {@code -x^2} is {@code -(x^2)}.
 */
final class ExpressionParser {
  static final int MAX_LENGTH = 4000;
  static final int MAX_NESTING = 64;

  private static final List<String> FUNCTIONS =
      List.of("min", "max", "abs", "exp", "log", "sqrt", "sin", "cos");
  private static final int SHOWN = 60;

  private final String text;
  private final Function<String, Rate> names;
  private int at;
  private int nesting;

  private ExpressionParser(String text, Function<String, Rate> names) {
    this.text = text;
    this.names = names;
  }

  /**
   * Errors point at their place in the text.
   *
   * @param names gives what a name stands for, or throws an {@link InputException}
   */
  static Rate parse(String text, Function<String, Rate> names) {
    if (text.length() > MAX_LENGTH) {
      throw new InputException("the expression is longer than " + MAX_LENGTH + " characters");
    }
    var parser = new ExpressionParser(text, names);
    Rate rate = parser.sum();
    if (parser.peek() == ')') {
      throw parser.error("this bracket closes none", parser.at);
    }
    if (parser.at < text.length()) {
      throw parser.error("expected one of + - * / ^ here", parser.at);
    }
    return rate;
  }

  static boolean isName(String word) {
    return !word.isEmpty() && startsName(word.charAt(0)) && nameEnd(word, 0) == word.length();
  }

  private Rate sum() {
    Rate sum = product();
    while (peek() == '+' || peek() == '-') {
      sum = text.charAt(at++) == '+' ? sum.plus(product()) : sum.minus(product());
    }
    return sum;
  }

  private Rate product() {
    Rate product = signed();
    while (peek() == '*' || peek() == '/') {
      if (text.startsWith("**", at)) {
        throw error("write a power with ^", at);
      }
      product = text.charAt(at++) == '*' ? product.times(signed()) : product.over(signed());
    }
    return product;
  }

  private Rate signed() {
    if (++nesting > MAX_NESTING) {
      throw error("the expression nests deeper than " + MAX_NESTING, at);
    }
    Rate rate;
    if (take('-')) {
      rate = signed().times(-1);
    } else if (take('+')) {
      rate = signed();
    } else {
      Rate base = atom();
      rate = take('^') ? base.pow(signed()) : base;
    }
    nesting--;
    return rate;
  }

  private Rate atom() {
    char first = peek();
    int start = at;
    if (take('(')) {
      Rate inner = sum();
      close(start);
      return inner;
    }
    if (isDigit(first) || first == '.') {
      return number();
    }
    if (!startsName(first)) {
      throw error("expected a number, a name or a bracket here", at);
    }
    at = nameEnd(text, at);
    String name = text.substring(start, at);
    if (peek() == '(') {
      return call(name, start);
    }
    try {
      return name.equals("pi") ? Rate.of(Math.PI) : names.apply(name);
    } catch (InputException e) {
      throw error(String.valueOf(e.getMessage()), start);
    }
  }

  private Rate number() {
    int start = at;
    while (at < text.length() && (isDigit(text.charAt(at)) || text.charAt(at) == '.')) {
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
      return Rate.of(value);
    } catch (NumberFormatException e) {
      throw error("\"" + digits + "\" is not a number", start);
    }
  }

  private Rate call(String name, int start) {
    if (!FUNCTIONS.contains(name)) {
      throw error(Spelling.unknown("function", name, FUNCTIONS), start);
    }
    int bracket = at++;
    Rate result = sum();
    boolean takesMore = name.equals("min") || name.equals("max");
    if (takesMore != (peek() == ',') && (peek() == ',' || peek() == ')')) {
      throw error(name + (takesMore ? " takes two or more arguments" : " takes one argument"), at);
    }
    while (takesMore && take(',')) {
      result = name.equals("min") ? Rate.min(result, sum()) : Rate.max(result, sum());
    }
    close(bracket);
    return switch (name) {
      case "abs" -> Rate.abs(result);
      case "exp" -> Rate.exp(result);
      case "log" -> Rate.log(result);
      case "sqrt" -> Rate.sqrt(result);
      case "sin" -> Rate.sin(result);
      case "cos" -> Rate.cos(result);
      default -> result;
    };
  }

  private void close(int bracket) {
    if (!take(')')) {
      throw at < text.length()
          ? error("expected one of + - * / ^ or a closing bracket here", at)
          : error("this bracket is never closed", bracket);
    }
  }

  private boolean take(char wanted) {
    boolean found = peek() == wanted;
    at += found ? 1 : 0;
    return found;
  }

  /** The next character after any white space, or a space at the end. */
  private char peek() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length() ? text.charAt(at) : ' ';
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

  private InputException error(String cause, int place) {
    int from = Math.max(0, place - SHOWN);
    String shown = text.substring(from, Math.min(text.length(), place + SHOWN));
    return new InputException(
        cause
            + "\n  "
            + shown.replaceAll("\\p{Cntrl}", " ")
            + "\n  "
            + " ".repeat(place - from)
            + "^");
  }
}
