package qtide.ratefunctions.model;

import java.util.Random;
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
