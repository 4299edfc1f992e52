package qtide.ratefunctions.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.toml.Spelling;
import qtide.ratefunctions.model.Syntax.Call;
import qtide.ratefunctions.model.Syntax.Literal;
import qtide.ratefunctions.model.Syntax.Loop;
import qtide.ratefunctions.model.Syntax.Name;
import qtide.ratefunctions.model.Syntax.Range;
import qtide.ratefunctions.model.Syntax.Reduction;
import qtide.ratefunctions.model.Syntax.Series;
import qtide.ratefunctions.model.Syntax.TableKey;

/**
 * Reads expressions, loops and keys by recursive descent. A power binds tightest and groups to the
 * right, so {@code -x^2} is {@code -(x^2)}. No word is reserved: {@code in} or {@code sum} is a
 * name wherever a name can stand.
 */
final class ExpressionParser {
  static final int MAX_LENGTH = 4000;
  static final int MAX_NESTING = 64;

  /** The operators between operands, from the loosest to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("or"),
          List.of("and"),
          Functions.COMPARISONS,
          List.of("+", "-"),
          List.of("*", "/"));

  private static final int COMPARISON = 2;
  private static final int SUM = 3;

  private final Tokens tokens;
  private final Mentions mentions;
  private int nesting;

  /** A part of a file, with the text that its errors point into. */
  record Parsed<T>(Excerpt source, T syntax) {}

  /** Collects the plain names that expressions use, and those that loops give to their indices. */
  record Mentions(Set<String> names, Set<String> indices) {
    Mentions() {
      this(new LinkedHashSet<>(), new LinkedHashSet<>());
    }
  }

  private ExpressionParser(Tokens tokens, Mentions mentions) {
    this.tokens = tokens;
    this.mentions = mentions;
  }

  static Parsed<Syntax> expression(Excerpt source, Mentions mentions) {
    return parse(source, mentions, ExpressionParser::expression);
  }

  /** Such as {@code i in 1..K, j in 1..K if i != j}. */
  static Parsed<Loop> loop(Excerpt source, Mentions mentions) {
    return parse(source, mentions, parser -> parser.loop(true));
  }

  /** Such as {@code x}, {@code x[i + 1]}, {@code x[1..K]} or {@code x[i in 1..K]}. */
  static Parsed<TableKey> key(Excerpt source, Mentions mentions) {
    return parse(source, mentions, ExpressionParser::key);
  }

  private static <T> Parsed<T> parse(
      Excerpt source, Mentions mentions, Function<ExpressionParser, T> rule) {
    if (source.text().length() > MAX_LENGTH) {
      throw new InputException("the expression is longer than " + MAX_LENGTH + " characters")
          .at(source.place());
    }
    var parser = new ExpressionParser(new Tokens(source), mentions);
    T syntax = rule.apply(parser);
    if (parser.tokens.sees(")") || parser.tokens.sees("]")) {
      throw parser.tokens.error("this bracket closes none");
    }
    if (!parser.tokens.atEnd()) {
      throw parser.unexpected("");
    }
    return new Parsed<>(source, syntax);
  }

  private TableKey key() {
    String name = tokens.name();
    int bracket = tokens.place();
    if (name.isEmpty() || !tokens.take("[")) {
      return new TableKey(name, Loop.ONCE);
    }
    Loop loop = loop(false);
    close(bracket, "]");
    return new TableKey(name, loop);
  }

  private Loop loop(boolean named) {
    var ranges = new ArrayList<Range>();
    do {
      if (ranges.size() == MAX_NESTING / 8) {
        throw tokens.error("a loop may have up to " + ranges.size() + " ranges");
      }
      ranges.add(range(named));
    } while (tokens.take(",") || tokens.take("for"));
    return new Loop(ranges, tokens.take("if") ? expression() : null);
  }

  private Range range(boolean named) {
    int start = tokens.place();
    String index = tokens.name();
    if (index.isEmpty() || !tokens.take("in")) {
      if (named) {
        throw tokens.error("expected an index and its range here, as in i in 1..K", start);
      }
      index = "";
      tokens.backTo(start);
    }
    mentions.indices().add(index);
    Syntax first = series(SUM);
    if (tokens.take("..")) {
      return new Range(start, index, first, series(SUM));
    }
    if (!index.isEmpty()) {
      throw tokens.error("expected two points and the last index here, as in 1..K");
    }
    return new Range(start, index, first, first);
  }

  private Syntax expression() {
    return series(0);
  }

  private Syntax series(int level) {
    if (level == LEVELS.size()) {
      return signed();
    }
    int start = tokens.place();
    if (level == COMPARISON && takeNot()) {
      descend();
      Syntax test = series(level);
      nesting--;
      return new Call(start, "not", List.of(test));
    }
    var operands = new ArrayList<>(List.of(series(level + 1)));
    var operators = new ArrayList<String>();
    while (true) {
      if (tokens.sees("**")) {
        throw tokens.error("write a power with ^");
      }
      String operator = tokens.takeAny(LEVELS.get(level));
      if (operator == null) {
        return operators.isEmpty() ? operands.get(0) : new Series(start, operands, operators);
      }
      operators.add(operator);
      operands.add(series(level + 1));
    }
  }

  /** The word is an operator only before an operand, so it can still be a name. */
  private boolean takeNot() {
    int start = tokens.place();
    if (tokens.take("not") && (tokens.atName() || tokens.atNumber() || tokens.sees("("))) {
      return true;
    }
    tokens.backTo(start);
    return false;
  }

  private Syntax signed() {
    descend();
    int start = tokens.place();
    Syntax result;
    if (tokens.take("-")) {
      result = new Call(start, "-", List.of(signed()));
    } else if (tokens.take("+")) {
      result = signed();
    } else {
      Syntax base = atom();
      result = tokens.take("^") ? new Call(start, "^", List.of(base, signed())) : base;
    }
    nesting--;
    return result;
  }

  private void descend() {
    if (++nesting > MAX_NESTING) {
      throw tokens.error("the expression nests deeper than " + MAX_NESTING);
    }
  }

  private Syntax atom() {
    int start = tokens.place();
    if (tokens.take("(")) {
      Syntax inner = expression();
      close(start, ")");
      return inner;
    }
    if (tokens.atNumber()) {
      return new Literal(start, tokens.number());
    }
    String name = tokens.name();
    if (name.isEmpty()) {
      throw tokens.error("expected a number, a name or a bracket here");
    }
    int bracket = tokens.place();
    if (tokens.take("(")) {
      return call(name, start, bracket);
    }
    if (!tokens.take("[")) {
      mentions.names().add(name);
      return new Name(start, name, List.of());
    }
    List<Syntax> indices = list();
    if (tokens.sees("..")) {
      throw tokens.error("add up a family with sum(" + name + "[i] for i in 1..K)");
    }
    close(bracket, "]");
    return new Name(start, name, indices);
  }

  private List<Syntax> list() {
    var items = new ArrayList<Syntax>();
    do {
      items.add(expression());
    } while (tokens.take(","));
    return items;
  }

  private Syntax call(String function, int start, int bracket) {
    if (!Functions.NAMES.contains(function)) {
      throw tokens.error(Spelling.unknown("function", function, Functions.NAMES), start);
    }
    List<Syntax> arguments = list();
    if (arguments.size() == 1 && Functions.REDUCTIONS.contains(function) && tokens.take("for")) {
      Loop loop = loop(true);
      close(bracket, ")");
      return new Reduction(start, function, arguments.get(0), loop);
    }
    int end = tokens.place();
    close(bracket, ")");
    String misuse = Functions.misuse(function, arguments.size());
    if (misuse != null) {
      throw tokens.error(function + " " + misuse, end);
    }
    return new Call(start, function, arguments);
  }

  private void close(int bracket, String closing) {
    if (!tokens.take(closing)) {
      throw tokens.atEnd()
          ? tokens.error("this bracket is never closed", bracket)
          : unexpected(" or a closing bracket");
    }
  }

  /** Names the spelling here of an operator from another language. */
  private InputException unexpected(String alternative) {
    int start = tokens.place();
    String foreign = tokens.takeAny(List.of("=", "&", "|", "%", "?"));
    String cause =
        switch (foreign == null ? "" : foreign) {
          case "=" -> "write a comparison as ==, <= or >=";
          case "&", "|" -> "join tests with the words and, or";
          case "%" -> "write a remainder as mod(a, b)";
          case "?" -> "write a choice as if(test, a, b)";
          default -> "expected one of + - * / ^" + alternative + " here";
        };
    return tokens.error(cause, start);
  }
}
