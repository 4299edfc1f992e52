package qtide.ratefunctions.model;

import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * An expression in x0, x1 and t, as text and as plain Java that computes it.
 *
 * @param text with only the brackets that precedence needs
 * @param level how tightly its outermost operator binds
 * @param plain its value
 */
record RandomExpression(String text, int level, ToDoubleFunction<double[]> plain) {
  static final double TIME = 0.7;

  static RandomExpression draw(Random random, int depth) {
    if (depth == 0) {
      int leaf = random.nextInt(6);
      double number = (1 + random.nextInt(24)) / 4.0;
      return switch (leaf) {
        case 0 -> new RandomExpression(Double.toString(number), 4, x -> number);
        case 1 -> new RandomExpression("t", 4, x -> TIME);
        default -> new RandomExpression("x" + leaf % 2, 4, x -> x[leaf % 2]);
      };
    }
    RandomExpression a = draw(random, depth - 1);
    RandomExpression b = draw(random, random.nextInt(depth));
    return switch (random.nextInt(13)) {
      case 0 -> a.join(b, a.within(0) + " + " + b.within(1), 0, (p, q) -> p + q);
      case 1 -> a.join(b, a.within(0) + "-" + b.within(1), 0, (p, q) -> p - q);
      case 2, 3 -> a.join(b, a.within(1) + " * " + b.within(2), 1, (p, q) -> p * q);
      case 4, 5 -> a.join(b, "min(" + a.text + ", " + b.text + ")", 4, Math::min);
      case 6 -> a.join(b, "max(" + a.text + "," + b.text + ")", 4, Math::max);
      case 7 -> a.join(b, "-" + a.within(4) + "^2", 2, (p, q) -> -p * p);
      case 8 -> a.join(b, "abs(" + a.text + ")", 4, (p, q) -> Math.abs(p));
      case 9 ->
          a.join(b, a.within(1) + "/(40+" + b.within(4) + "^2)", 1, (p, q) -> p / (40 + q * q));
      case 10 -> a.join(b, "sqrt(9 + " + a.within(4) + "^2)", 4, (p, q) -> Math.sqrt(9 + p * p));
      case 11 -> a.join(b, "cos(x0/3) * " + a.within(2), 1, (p, q) -> p).timesCosine();
      default ->
          a.join(b, "log(20 + abs(" + a.text + "))", 4, (p, q) -> Math.log(20 + Math.abs(p)));
    };
  }

  /**
   * With comparisons, choices, floors and sums. Every number is a multiple of a power of a half, so
   * that plain Java compares without rounding.
   */
  static RandomExpression drawWithConditions(Random random, int depth) {
    if (depth == 0) {
      int leaf = random.nextInt(4);
      double number = random.nextInt(12) / 2.0;
      return leaf < 2
          ? new RandomExpression("x[" + leaf + "]", 4, x -> x[leaf])
          : new RandomExpression(Double.toString(number), 4, x -> number);
    }
    RandomExpression a = drawWithConditions(random, depth - 1);
    RandomExpression b = drawWithConditions(random, random.nextInt(depth));
    RandomExpression c = drawWithConditions(random, random.nextInt(depth));
    String index = "i" + depth;
    return switch (random.nextInt(16)) {
      case 0 -> a.compare(b, "<", (p, q) -> p < q);
      case 1 -> a.compare(b, " <= ", (p, q) -> p <= q);
      case 2 -> a.compare(b, " > ", (p, q) -> p > q);
      case 3 -> a.compare(b, ">=", (p, q) -> p >= q);
      case 4 -> a.compare(b, " == ", (p, q) -> p - q == 0);
      case 5 -> a.compare(b, "!=", (p, q) -> p - q != 0);
      case 6 -> a.join(b, a.within(-3) + " and " + b.within(-2), -3, (p, q) -> p * q != 0 ? 1 : 0);
      case 7 ->
          a.join(b, a.within(-4) + " or " + b.within(-3), -4, (p, q) -> p != 0 || q != 0 ? 1 : 0);
      case 8 -> a.join(b, "not " + a.within(-2), -2, (p, q) -> p == 0 ? 1 : 0);
      case 9 ->
          new RandomExpression(
              "if(" + a.text + ", " + b.text + ", " + c.text + ")",
              4,
              x -> a.at(x) != 0 ? b.at(x) : c.at(x));
      case 10 -> a.join(b, "floor(" + a.within(1) + "/2)", 4, (p, q) -> Math.floor(p / 2));
      case 11 ->
          new RandomExpression(
              "sum(x[%s] * %s + %s for %s in 0..1)".formatted(index, a.within(2), index, index),
              4,
              x -> (x[0] + x[1]) * a.at(x) + 1);
      case 12 ->
          new RandomExpression(
              "if(x0 > 0, %s * x0 / x0, %s)".formatted(a.within(1), b.text),
              4,
              x -> x[0] > 0 ? a.at(x) : b.at(x));
      case 13 -> a.join(b, a.within(0) + " - " + b.within(1), 0, (p, q) -> p - q);
      case 14 -> a.join(b, a.within(1) + " * " + b.within(2), 1, (p, q) -> p * q);
      default -> a.join(b, "min(" + a.text + ", " + b.text + ")", 4, Math::min);
    };
  }

  private RandomExpression compare(
      RandomExpression other, String operator, BiPredicate<Double, Double> holds) {
    return join(
        other, within(0) + operator + other.within(0), -1, (p, q) -> holds.test(p, q) ? 1 : 0);
  }

  private RandomExpression timesCosine() {
    return new RandomExpression(text, level, x -> Math.cos(x[0] / 3) * plain.applyAsDouble(x));
  }

  private String within(int least) {
    return level >= least ? text : "(" + text + ")";
  }

  private RandomExpression join(
      RandomExpression other, String joined, int newLevel, DoubleBinaryOperator op) {
    return new RandomExpression(
        joined,
        newLevel,
        x -> op.applyAsDouble(plain.applyAsDouble(x), other.plain.applyAsDouble(x)));
  }

  double at(double... state) {
    return plain.applyAsDouble(state);
  }
}
