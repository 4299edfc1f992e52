package qtide.ratefunctions.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.Rate;

/** The operators and functions of a model file, and the rate that each stands for. */
final class Functions {
  static final List<String> NAMES =
      List.of(
          "min", "max", "abs", "exp", "log", "sqrt", "sin", "cos", "floor", "mod", "if", "sum",
          "prod");

  /** These take any number of arguments, or a term and a loop. */
  static final List<String> REDUCTIONS = List.of("min", "max", "sum", "prod");

  /** Each comes before those that it starts with. */
  static final List<String> COMPARISONS = List.of("<=", ">=", "==", "!=", "<", ">");

  private Functions() {}

  /** What is wrong with so many arguments, or null if nothing is. */
  static @Nullable String misuse(String function, int arguments) {
    return switch (function) {
      case "min", "max" -> arguments >= 2 ? null : "takes two or more arguments";
      case "sum", "prod" ->
          arguments >= 2 ? null : "needs a loop, as in " + function + "(x[i] for i in 1..K)";
      case "mod" -> arguments == 2 ? null : "takes two arguments";
      case "if" ->
          arguments == 3 ? null : "takes a test, the value if it holds, and the value if not";
      default -> arguments == 1 ? null : "takes one argument";
    };
  }

  static Rate apply(String function, Rate a) {
    return switch (function) {
      case "-" -> a.times(-1);
      case "not" -> Rate.not(a);
      case "abs" -> Rate.abs(a);
      case "exp" -> Rate.exp(a);
      case "log" -> Rate.log(a);
      case "sqrt" -> Rate.sqrt(a);
      case "sin" -> Rate.sin(a);
      case "cos" -> Rate.cos(a);
      case "floor" -> Rate.floor(a);
      default -> throw new IllegalArgumentException(function + " takes no single argument");
    };
  }

  static Rate apply(String operator, Rate a, Rate b) {
    return switch (operator) {
      case "+", "sum" -> a.plus(b);
      case "-" -> a.minus(b);
      case "*", "prod" -> a.times(b);
      case "/" -> a.over(b);
      case "^" -> a.pow(b);
      case "min" -> Rate.min(a, b);
      case "max" -> Rate.max(a, b);
      case "mod" -> a.minus(b.times(Rate.floor(a.over(b))));
      case "<" -> a.lessThan(b);
      case "<=" -> a.atMost(b);
      case ">" -> a.greaterThan(b);
      case ">=" -> a.atLeast(b);
      case "==" -> a.equalTo(b);
      case "!=" -> a.notEqualTo(b);
      case "and" -> a.and(b);
      case "or" -> a.or(b);
      default -> throw new IllegalArgumentException(operator + " takes no two arguments");
    };
  }
}
