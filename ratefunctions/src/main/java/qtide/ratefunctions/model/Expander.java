package qtide.ratefunctions.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.model.ExpressionParser.Parsed;
import qtide.ratefunctions.model.Syntax.Call;
import qtide.ratefunctions.model.Syntax.Literal;
import qtide.ratefunctions.model.Syntax.Loop;
import qtide.ratefunctions.model.Syntax.Name;
import qtide.ratefunctions.model.Syntax.Range;
import qtide.ratefunctions.model.Syntax.Reduction;
import qtide.ratefunctions.model.Syntax.Series;

/**
 * Writes out the loops and sums of one model as plain rates, within a budget. Its errors name the
 * indices that it had reached. Not thread-safe.
 */
final class Expander {
  /** The numbers, names and operations of a whole model, once written out. */
  static final int MAX_TERMS = 2_000_000;

  /** The same for one expression. */
  static final int MAX_SIZE = 100_000;

  /** The longest expression that can be typed is this deep, and solvers can recurse that far. */
  private static final int MAX_DEPTH = ExpressionParser.MAX_LENGTH / 2 + 100;

  /** A number this near a whole one, relative to its size, is one: 0.7 * 90 is 63. */
  private static final double ROUNDING = 1e-12;

  private static final Rate FALSE = Rate.of(0);
  private static final Rate TRUE = Rate.of(1);

  private final Names names;
  private final Map<String, Integer> indices = new LinkedHashMap<>();
  private long steps;
  private long written;
  private boolean lackedConstant;

  Expander(Names names) {
    this.names = names;
  }

  Rate rate(Parsed<Syntax> expression) {
    Rate rate = evaluate(expression.syntax(), expression.source());
    written += rate.expr().size();
    requireRoom(written, expression.source(), 0);
    return rate;
  }

  /** The value of an expression that must depend on no state and no time. */
  double constant(Parsed<Syntax> expression, String what) {
    return constant(expression.syntax(), expression.source(), what);
  }

  /** The name in columns and flags, if the expression is one name and nothing more. */
  @Nullable String soleName(Parsed<Syntax> expression) {
    if (!(expression.syntax() instanceof Name name) || indices.containsKey(name.name())) {
      return null;
    }
    return Names.flat(
        name.name(), name.indices().stream().map(at -> index(at, expression.source())).toList());
  }

  /** Runs the body with each combination of indices, which expressions can use meanwhile. */
  void each(Loop loop, Excerpt source, Consumer<List<Integer>> body) {
    each(loop, source, new ArrayList<>(), body);
  }

  /** Such as {@code " with i = 3"}, and empty outside any loop. */
  String position() {
    var text = new StringJoiner(", ", " with ", "").setEmptyValue("");
    indices.forEach((name, value) -> text.add(name + " = " + value));
    return text.toString();
  }

  /** Whether a value that changes with time stood where a constant would have settled things. */
  boolean lackedConstant() {
    return lackedConstant;
  }

  static double withoutRounding(double value) {
    double whole = Math.rint(value);
    return Math.abs(value - whole) <= ROUNDING * Math.abs(whole) ? whole : value;
  }

  private void each(Loop loop, Excerpt source, List<Integer> taken, Consumer<List<Integer>> body) {
    if (taken.size() == loop.ranges().size()) {
      Syntax filter = loop.filter();
      if (filter == null || constant(filter, source, "the test of a loop") != 0) {
        body.accept(List.copyOf(taken));
      }
      return;
    }
    Range range = loop.ranges().get(taken.size());
    int first = index(range.first(), source);
    int last = index(range.last(), source);
    String name = range.index();
    if (indices.containsKey(name) || names.isTaken(name)) {
      throw error(
          "\"" + name + "\" already has a meaning; choose another index", source, range.at());
    }
    steps += Math.max(0, (long) last - first + 1);
    requireRoom(steps, source, range.at());
    for (int value = first; value <= last; value++) {
      if (!name.isEmpty()) {
        indices.put(name, value);
      }
      taken.add(value);
      each(loop, source, taken, body);
      taken.remove(taken.size() - 1);
    }
    indices.remove(name);
  }

  private int index(Syntax syntax, Excerpt source) {
    double value = constant(syntax, source, "an index");
    if (value != Math.rint(value) || Math.abs(value) > 1e9) {
      String cause = "an index must be a whole number up to 1e9, not " + Decimals.format(value);
      throw error(cause, source, syntax.at());
    }
    return (int) value;
  }

  private double constant(Syntax syntax, Excerpt source, String what) {
    Rate rate = evaluate(syntax, source);
    if (!rate.expr().isNumber()) {
      lackedConstant = !rate.expr().hasState();
      String cause = lackedConstant ? "changes with time" : "depends on a state";
      throw error(what + " must be a constant, but this " + cause, source, syntax.at());
    }
    if (!Double.isFinite(rate.expr().value())) {
      throw error(what + " must be a finite number", source, syntax.at());
    }
    return withoutRounding(rate.expr().value());
  }

  private Rate evaluate(Syntax syntax, Excerpt source) {
    requireRoom(++steps, source, syntax.at());
    if (syntax instanceof Literal literal) {
      return Rate.of(literal.value());
    }
    if (syntax instanceof Name name) {
      return lookUp(name, source);
    }
    if (syntax instanceof Series series) {
      return series(series, source);
    }
    if (syntax instanceof Reduction reduction) {
      var terms = new ArrayList<Rate>();
      each(reduction.loop(), source, at -> terms.add(evaluate(reduction.term(), source)));
      return reduce(reduction, terms, source);
    }
    return sized(call((Call) syntax, source), source, syntax.at());
  }

  private Rate lookUp(Name name, Excerpt source) {
    Integer index = indices.get(name.name());
    if (index != null && name.indices().isEmpty()) {
      return Rate.of(index);
    }
    var values = new ArrayList<Integer>();
    for (Syntax syntax : name.indices()) {
      values.add(index(syntax, source));
    }
    try {
      return names.valueOf(name.name(), values);
    } catch (InputException e) {
      throw error(String.valueOf(e.getMessage()), source, name.at());
    }
  }

  /** Tests stop at the operand that settles them, and {@code a < b < c} means both comparisons. */
  private Rate series(Series series, Excerpt source) {
    String kind = series.operators().get(0);
    boolean compares = Functions.COMPARISONS.contains(kind);
    Rate previous = evaluate(series.operands().get(0), source);
    Rate result = compares ? TRUE : previous;
    for (int i = 0; i < series.operators().size(); i++) {
      if (kind.equals("or") && isSettled(result, source, series.at()) && !isZero(result)) {
        return TRUE;
      }
      if ((compares || kind.equals("and"))
          && isSettled(result, source, series.at())
          && isZero(result)) {
        return FALSE;
      }
      Syntax operand = series.operands().get(i + 1);
      Rate next = evaluate(operand, source);
      Rate joined = Functions.apply(series.operators().get(i), compares ? previous : result, next);
      sized(joined, source, operand.at());
      result = compares && i > 0 ? sized(result.and(joined), source, operand.at()) : joined;
      previous = next;
    }
    return result;
  }

  private Rate call(Call call, Excerpt source) {
    List<Syntax> arguments = call.arguments();
    Rate result = evaluate(arguments.get(0), source);
    if (call.function().equals("if")) {
      return isSettled(result, source, arguments.get(0).at())
          ? evaluate(arguments.get(isZero(result) ? 2 : 1), source)
          : Rate.choose(
              result, evaluate(arguments.get(1), source), evaluate(arguments.get(2), source));
    }
    if (arguments.size() == 1) {
      return Functions.apply(call.function(), result);
    }
    for (Syntax argument : arguments.subList(1, arguments.size())) {
      result = Functions.apply(call.function(), result, evaluate(argument, source));
    }
    return result;
  }

  /** Halving keeps the tree shallow, however many terms there are. */
  private Rate reduce(Reduction reduction, List<Rate> terms, Excerpt source) {
    String function = reduction.function();
    if (terms.size() > 1) {
      Rate left = reduce(reduction, terms.subList(0, terms.size() / 2), source);
      Rate right = reduce(reduction, terms.subList(terms.size() / 2, terms.size()), source);
      return sized(Functions.apply(function, left, right), source, reduction.at());
    }
    if (terms.isEmpty() && (function.equals("min") || function.equals("max"))) {
      throw error("this loop is empty, so it has no " + function, source, reduction.at());
    }
    return terms.isEmpty() ? Rate.of(function.equals("sum") ? 0 : 1) : terms.get(0);
  }

  private boolean isSettled(Rate test, Excerpt source, int at) {
    if (test.expr().isNumber() && Double.isNaN(test.expr().value())) {
      throw error("this test compares something that is not a number", source, at);
    }
    // A test on a column is not settled, though it is once that column is set to a number.
    lackedConstant |= !test.expr().isNumber() && !test.expr().hasState();
    return test.expr().isNumber();
  }

  static boolean isZero(Rate rate) {
    return rate.expr().isNumber() && rate.expr().value() == 0;
  }

  private Rate sized(Rate rate, Excerpt source, int at) {
    if (rate.expr().size() > MAX_SIZE) {
      throw error("written out, this expression has over " + MAX_SIZE + " terms", source, at);
    }
    if (rate.expr().depth() > MAX_DEPTH) {
      throw error("written out, this expression is over " + MAX_DEPTH + " steps deep", source, at);
    }
    return rate;
  }

  private void requireRoom(long used, Excerpt source, int at) {
    if (used > MAX_TERMS) {
      throw error("written out, the model has over " + MAX_TERMS + " terms", source, at);
    }
  }

  InputException error(String cause, Excerpt source, int at) {
    return source.error(cause, at, position());
  }
}
